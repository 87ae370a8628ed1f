#include "app/session.h"

#include <stdarg.h>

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
    *session = (Session){.stage = {.time = options->time, .needs_run = true}};
    Stage *stage = &session->stage;
    stage_reset_pose(stage);
    session_resize(session, options->size, 1);
    if (options->scene && !document_open(&stage->document, options->scene, error)) {
        return false;
    }
    if (stage->document.kind == DOCUMENT_FILE) {
        text_append(&session->watched, options->scene);
        session->watched_stamp = stage->document.stamp;
    }
    return stage_update(stage, error) && press_list(session, options->keys, error) &&
           stage_update(stage, error);
}

void session_free(Session *session) {
    stage_free(&session->stage);
    text_free(&session->problem);
    text_free(&session->watched);
    canvas_free(&session->canvas);
    text_free(&session->message);
}

void session_resize(Session *session, Size pixels, float density) {
    session->pixels = pixels;
    session->density = density;
    session->run_failed = false;
    session->stage.size = (Size){(int)fmaxf(1, roundf((float)pixels.width / density)),
                                 (int)fmaxf(1, roundf((float)pixels.height / density))};
    session->stale = true;
}

void session_press(Session *session, Binding binding, int steps) {
    if (!steps) {
        return;
    }
    text_truncate(&session->message, 0);
    session->stale = true;
    switch (binding.action) {
    case ACTION_POSE:
        stage_move(&session->stage, binding.pose_key->move, binding.pose_key->direction * steps);
        break;
    case ACTION_RESET: stage_reset_pose(&session->stage); break;
    case ACTION_PREVIOUS_LESSON: session_step_lessons(session, -steps); break;
    case ACTION_NEXT_LESSON: session_step_lessons(session, steps); break;
    case ACTION_PAUSE: session->paused ^= steps % 2; break;
    case ACTION_PASTE: session->wants_paste = true; break;
    case ACTION_HELP: session->help_shown ^= steps % 2; break;
    case ACTION_SCREENSHOT: session->wants_screenshot = true; break;
    case ACTION_QUIT: session->wants_quit = true; break;
    }
}

void session_say(Session *session, const char *format, ...) {
    char message[sizeof(Error)];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    text_truncate(&session->message, 0);
    text_append(&session->message, message);
    session->stale = true;
}

bool session_is_playing(const Session *session) {
    return session->stage.written.animated && !session->paused && !session->run_failed;
}

void session_pass_time(Session *session, double seconds) {
    if (session_is_playing(session)) {
        session->stage.time += seconds;
        session->stale = true;
    }
}

void session_update(Session *session) {
    Stage *stage = &session->stage;
    Error error;
    if (session->run_failed && !stage->needs_run && !stage->needs_steering) {
        return;
    }
    if (!stage_update(stage, &error)) {
        session_set_problem(session, &stage->document, &error);
        session->run_failed = true;
    }
}
