/* The text over the picture: status line, key hint, messages and help. */
#ifndef APP_OVERLAY_H
#define APP_OVERLAY_H

#include "app/session.h"

/* Adds to session->canvas. */
void overlay_build(Session *session);

#endif
