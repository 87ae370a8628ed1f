/* The program's state between frames, with no window and no OpenGL: keys go in, a frame to draw
 * comes out. The window and the commands both drive one. */
#ifndef APP_SESSION_H
#define APP_SESSION_H

#include "app/bindings.h"
#include "app/options.h"
#include "ui/canvas.h"

typedef struct {
    Pose pose;
    Size size;     /* of the scene, in the screen's units */
    Size pixels;   /* of the framebuffer */
    float density; /* pixels for each unit: 2 on a HiDPI screen */
    Scene scene;
    Canvas canvas;
    Text message; /* shown until the next key */
    bool help_shown;
    bool stale; /* something changed since the last frame */
    bool wants_screenshot, wants_quit;
} Session;

/* Starts the demo and presses options->keys. Call session_free whether or not it succeeds. */
bool session_open(Session *session, const Options *options, Error *error);
void session_free(Session *session);

void session_resize(Session *session, Size pixels, float density);
void session_press(Session *session, Binding binding, int steps);
void session_say(Session *session, const char *message);

/* Brings the scene up to date. */
void session_update(Session *session);

#endif
