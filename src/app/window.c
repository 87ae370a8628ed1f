/* The GLFW loop: wait for input, update, draw. It sleeps unless something is changing. */
#include "app/commands.h"
#include "app/context.h"
#include "app/input.h"
#include "app/overlay.h"
#include "base/file.h"

#include <GLFW/glfw3.h>

static const double FRAME_SECONDS = 1.0 / STEPS_PER_SECOND;

static Frame build_frame(Session *session) {
    session_update(session);
    overlay_build(session);
    return (Frame){.pixels = session->pixels, .scene = &session->scene, .canvas = &session->canvas};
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
    session_say(session, error.message);
    fprintf(stderr, "mvplab: %s\n", error.message);
    session->wants_screenshot = false;
    image_free(&image);
    text_free(&png);
    text_free(&path);
}

static bool run(Session *session, const Context *context, Input *input, Error *error) {
    /* Frames keep to this timetable even where the driver ignores the swap interval. */
    double next_frame = 0;
    while (!glfwWindowShouldClose(context->window)) {
        if (session->wants_screenshot) {
            save_screenshot(session, context->renderer);
        }
        if (session->wants_quit) {
            break;
        }
        const bool seen = !glfwGetWindowAttrib(context->window, GLFW_ICONIFIED);
        const double now = platform_seconds();
        if (now >= next_frame) {
            if (session->stale && seen) {
                const Frame frame = build_frame(session);
                if (!renderer_show(context->renderer, &frame, error)) {
                    return false;
                }
                glfwSwapBuffers(context->window);
                session->stale = false;
            }
            next_frame = (now < next_frame + FRAME_SECONDS ? next_frame : now) + FRAME_SECONDS;
        }
        const bool busy = seen && (session->stale || input->held.count);
        input_wait(input, busy ? next_frame - platform_seconds() : INFINITY);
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
