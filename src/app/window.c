/* The GLFW loop: wait for input, update, draw. It sleeps unless something is changing. */
#include "app/commands.h"
#include "app/context.h"
#include "app/input.h"
#include "app/overlay.h"
#include "base/file.h"

#include <GLFW/glfw3.h>

static const double FRAME_SECONDS = 1.0 / STEPS_PER_SECOND;
static const double WATCH_SECONDS = 0.15;

static Frame build_frame(Session *session) {
    session_update(session);
    overlay_build(session);
    return (Frame){.pixels = session->pixels,
                   .scene = stage_scene(&session->stage),
                   .canvas = &session->canvas};
}

static void save_screenshot(Session *session, Renderer *renderer) {
    const Frame frame = build_frame(session);
    Image image = {0};
    Text png = {0};
    Text path = {0};
    Error error;
    if (renderer_capture(renderer, &frame, &image, &error) &&
        image_encode_png(&image, &png, &error) &&
        file_write_new("mvplab", "png", &png, &path, &error)) {
        snprintf(error.message, sizeof error.message, "saved %s", path.items);
    }
    session_say(session, "%s", error.message);
    fprintf(stderr, "mvplab: %s\n", error.message);
    session->wants_screenshot = false;
    image_free(&image);
    text_free(&png);
    text_free(&path);
}

static void serve_requests(Session *session, const Context *context) {
    if (session->wants_paste) {
        session->wants_paste = false;
        session_open_paste(session, glfwGetClipboardString(context->window));
    }
    if (session->wants_screenshot) {
        save_screenshot(session, context->renderer);
    }
}

static bool draw(Session *session, const Context *context, Error *error) {
    const Frame frame = build_frame(session);
    if (!renderer_show(context->renderer, &frame, error)) {
        return false;
    }
    glfwSwapBuffers(context->window);
    session->stale = false;
    return true;
}

static bool run(Session *session, const Context *context, Input *input, Error *error) {
    /* Frames keep to this timetable even where the driver ignores the swap interval. */
    double next_frame = 0;
    double next_watch = 0;
    double clock = platform_seconds();
    while (!glfwWindowShouldClose(context->window)) {
        serve_requests(session, context);
        if (session->wants_quit) {
            break;
        }
        const bool seen = !glfwGetWindowAttrib(context->window, GLFW_ICONIFIED);
        const double now = platform_seconds();
        if (session->watched.count && now >= next_watch) {
            session_watch(session);
            next_watch = now + WATCH_SECONDS;
        }
        if (now >= next_frame) {
            session_pass_time(session, now - clock);
            clock = now;
            if (session->stale && seen && !draw(session, context, error)) {
                return false;
            }
            next_frame = (now < next_frame + FRAME_SECONDS ? next_frame : now) + FRAME_SECONDS;
        }
        const bool playing = session_is_playing(session);
        const bool busy = seen && (session->stale || input->held.count || playing);
        const double wake = busy ? next_frame : session->watched.count ? next_watch : INFINITY;
        input_wait(input, wake - platform_seconds());
        clock = playing ? clock : platform_seconds();
    }
    return true;
}

bool command_window(Session *session, const Options *options, Error *error) {
    Context context;
    bool fine = context_open_window(&context, options->size, error);
    if (fine) {
        Input input;
        glfwSwapInterval(1);
        input_attach(&input, context.window, session);
        fine = run(session, &context, &input, error);
        input_free(&input);
    }
    context_close(&context);
    return fine;
}
