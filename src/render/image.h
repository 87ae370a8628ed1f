/* A picture in main memory. */
#ifndef RENDER_IMAGE_H
#define RENDER_IMAGE_H

#include "scene/scene.h"

typedef struct {
    Size size;
    uint8_t *rgb; /* three bytes a pixel, the top row first */
} Image;

Image image_new(Size size);
void image_free(Image *image);

/* Appends the picture as a PNG file's bytes. */
bool image_encode_png(const Image *image, Text *png, Error *error);

#endif
