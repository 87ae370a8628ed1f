/* A matrix in words. `error` is how far off its entries may be from printing. */
#ifndef MVPLAB_EXPLAIN_DESCRIBE_H
#define MVPLAB_EXPLAIN_DESCRIBE_H

#include "scene/scene.h"

void describe_matrix(Text *text, Slot slot, mat4s matrix, double error);

/* "(2, 1, 6)" */
Label describe_point(vec3s point);

/* Whether it has the zeros of what glFrustum or glOrtho makes. */
bool is_plain_lens(mat4s projection, double error);

/* Whether its linear part keeps lengths and angles. */
bool is_rigid(mat4s matrix, double error);

#endif
