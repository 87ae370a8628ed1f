/* Cuts a quadric's lines and triangles at the faces of its box. Every new corner lies both on the
 * face and on the surface, and neighbours that share an edge get the same one. */
#ifndef SCENE_SHAPES_TRIM_H
#define SCENE_SHAPES_TRIM_H

#include "scene/shapes/canonical.h"

typedef struct {
    Triple position; /* in object space, from the box's centre */
    Triple normal;
    int index; /* in the sheet; -1 for a corner made by a cut */
} Corner;

/* A line when it has two corners. */
typedef struct {
    Corner corners[12];
    size_t count;
} Outline;

/* The corner at canonical point y. Its normal is the gradient at `normal_from`. */
Corner corner_from_canonical(const Canonical *form, Triple y, Triple normal_from, int index);

bool corner_in_box(const Canonical *form, const Corner *corner);

void outline_trim(Outline *outline, const Canonical *form);

#endif
