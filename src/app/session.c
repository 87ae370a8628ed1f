#include "app/session.h"

#include "demo/demo.h"

static bool press_list(Session *session, const char *keys, Error *error) {
    Binding binding;
    int steps = 0;
    while (bindings_read(&keys, &binding, &steps, error)) {
        if (!binding.name) {
            return true;
        }
        session_press(session, binding, steps);
    }
    return false;
}

bool session_open(Session *session, const Options *options, Error *error) {
    *session = (Session){.pose = demo_start()};
    session_resize(session, options->size, 1);
    if (!press_list(session, options->keys, error)) {
        return false;
    }
    session_update(session);
    return true;
}

void session_free(Session *session) {
    scene_free(&session->scene);
    canvas_free(&session->canvas);
    text_free(&session->message);
}

void session_resize(Session *session, Size pixels, float density) {
    session->pixels = pixels;
    session->density = density;
    session->size = (Size){(int)fmaxf(1, roundf((float)pixels.width / density)),
                           (int)fmaxf(1, roundf((float)pixels.height / density))};
    session->stale = true;
}

void session_press(Session *session, Binding binding, int steps) {
    if (!steps) {
        return;
    }
    session_say(session, "");
    switch (binding.action) {
    case ACTION_POSE:
        pose_move(&session->pose, binding.pose_key->move, binding.pose_key->direction * steps);
        break;
    case ACTION_RESET: session->pose = demo_start(); break;
    case ACTION_HELP: session->help_shown ^= steps % 2; break;
    case ACTION_SCREENSHOT: session->wants_screenshot = true; break;
    case ACTION_QUIT: session->wants_quit = true; break;
    }
}

void session_say(Session *session, const char *message) {
    text_truncate(&session->message, 0);
    text_append(&session->message, message);
    session->stale = true;
}

void session_update(Session *session) {
    demo_build(&session->scene, &session->pose, session->size);
}
