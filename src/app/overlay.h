/* The text over the picture: status line, key hint, messages and help. */
#ifndef APP_OVERLAY_H
#define APP_OVERLAY_H

#include "app/session.h"

/* Refills session->canvas. */
void overlay_build(Session *session);

#endif
