/* mvplab render: frames to PNG files, with no display. */
#include "app/commands.h"
#include "app/context.h"
#include "app/report.h"
#include "base/file.h"

static bool write_frame(Renderer *renderer, const Frame *frame, const char *path, Error *error) {
    Image image = {0};
    Text png = {0};
    const bool written = renderer_capture(renderer, frame, &image, error) &&
                         image_encode_png(&image, &png, error) &&
                         file_write(path, png.items, png.count, error);
    image_free(&image);
    text_free(&png);
    return written;
}

bool command_render(Session *session, const Options *options, Error *error) {
    const Frame frame = {.pixels = session->pixels, .scene = stage_scene(&session->stage)};
    report_assumed(stderr, frame.scene, "mvplab: assumed: ");
    Context context;
    const bool fine = context_open_headless(&context, error) &&
                      write_frame(context.renderer, &frame, options->output, error);
    context_close(&context);
    return fine;
}
