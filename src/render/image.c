#include "render/image.h"

#include <stb_image_write.h>

Image image_new(Size size) {
    return (Image){size, memory_new((size_t)size.width * (size_t)size.height, 3)};
}

void image_free(Image *image) {
    free(image->rgb);
    *image = (Image){0};
}

static void append(void *png, void *bytes, int size) {
    text_append_bytes(png, bytes, (size_t)size);
}

bool image_encode_png(const Image *image, Text *png, Error *error) {
    return stbi_write_png_to_func(append, png, image->size.width, image->size.height, 3, image->rgb,
                                  0) ||
           fail(error, STATUS_MACHINE, "out of memory for the PNG; choose a smaller --size");
}
