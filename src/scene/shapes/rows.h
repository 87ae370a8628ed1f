/* Rows of vertices, and the lines and triangles along and between them. Lines without length, and
 * triangles with two corners in one place, cover no pixel and are left out. */
#ifndef SCENE_SHAPES_ROWS_H
#define SCENE_SHAPES_ROWS_H

#include "scene/mesh.h"

/* Consecutive vertices, counted modulo `count`: a ring closes on itself, and a pole is a row of
 * one. */
typedef struct {
    uint32_t first, count;
} Row;

/* How the cells between rows a and b become triangles. By default a cell runs a0, b0, b1, a1 and is
 * split from a0 to b1.
 *
 *     a0 --- a1
 *      |  \   |
 *     b0 --- b1
 */
typedef struct {
    bool reversed;
    bool other_diagonal;
} Split;

void row_add_lines(Mesh *mesh, Row row, uint32_t cells);

/* The line from a's vertex `column` to b's. */
void rows_add_line(Mesh *mesh, Row a, Row b, uint32_t column);

/* Triangles for a solid mesh; for a wire one, the lines from each vertex of a to b's. */
void rows_join(Mesh *mesh, Row a, Row b, uint32_t cells, Split split);

/* A circle about the z axis, with the normal's parts away from the axis and along it. */
typedef struct {
    float radius, z;
    float normal_out, normal_z;
} Ring;

/* A vertex in each of the unit directions. */
Row row_from_ring(Mesh *mesh, Ring ring, const vec2s *directions, uint32_t count);

/* One vertex on the z axis. */
Row row_from_pole(Mesh *mesh, float z, float normal_z);

/* A ring with only its normal set: that of a side which narrows by `taper` over `height`. */
Ring ring_on_slope(float taper, float height);

#endif
