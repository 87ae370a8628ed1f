/* A grid of points on a quadric, in its canonical frame. The surface is symmetric in every axis
 * that has a square, so the grid covers only the positive side of those. With its mirror images it
 * covers all of the surface that is in the box, and little else. */
#ifndef SCENE_SHAPES_SHEET_H
#define SCENE_SHAPES_SHEET_H

#include "scene/shapes/canonical.h"

enum { SHEET_MOST_POINTS = 33 * 17 };

typedef struct {
    size_t rows, columns;             /* both odd */
    Triple points[SHEET_MOST_POINTS]; /* by rows; only the first can hold singular points */
} Sheet;

/* Returns false if the surface is found to miss the box. */
bool sheet_from_canonical(Sheet *sheet, const Canonical *form);

#endif
