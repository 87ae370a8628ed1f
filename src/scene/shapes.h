/* The built-in meshes, with the sizes and orientations that GLU and GLUT give them. */
#ifndef SCENE_SHAPES_H
#define SCENE_SHAPES_H

#include "scene/mesh.h"

typedef enum {
    SHAPE_TRIANGLE,    /* the demo's, with its colours */
    SHAPE_CUBE,        /* glutSolidCube(size[0]) */
    SHAPE_SPHERE,      /* glutSolidSphere(size[0], slices, stacks) */
    SHAPE_GLU_SPHERE,  /* gluSphere(size[0], slices, stacks) */
    SHAPE_TUBE,        /* gluCylinder(base size[0], top size[1], height size[2], slices, stacks) */
    SHAPE_CYLINDER,    /* glutSolidCylinder(radius size[0], height size[1], slices, stacks) */
    SHAPE_DISK,        /* gluPartialDisk(size[0], size[1], slices, stacks, size[2], size[3]) */
    SHAPE_CONE,        /* glutSolidCone(base size[0], height size[1], slices, stacks) */
    SHAPE_TORUS,       /* glutSolidTorus(tube size[0], ring size[1], sides slices, rings stacks) */
    SHAPE_TEAPOT,      /* glutSolidTeapot(size[0]) */
    SHAPE_TETRAHEDRON, /* GLUT's, as are the next three */
    SHAPE_OCTAHEDRON,
    SHAPE_DODECAHEDRON,
    SHAPE_ICOSAHEDRON,
    SHAPE_QUADRIC, /* the points with v' Q v = 0 inside the box from `size[0..2]` to `size[3..5]` */
} ShapeKind;

typedef enum { STYLE_SOLID, STYLE_WIRE, STYLE_SILHOUETTE, STYLE_POINTS } ShapeStyle;

/* Unused fields are zero and there is no padding, so equal shapes have equal bytes. */
typedef struct {
    ShapeKind kind;
    ShapeStyle style; /* GLU_FILL, GLU_LINE or glutWire..., GLU_SILHOUETTE, GLU_POINT */
    int slices, stacks;
    int inward; /* 1 for GLU_INSIDE */
    float size[6];
    float q[16]; /* symmetric */
} Shape;

/* At least as many vertices as shape_build would make, and no more than a few times that (a
 * quadric's is a constant). It takes no time, whatever the slices and stacks. */
double shape_vertex_bound(const Shape *shape);

/* A sealed mesh. Any numbers are safe. The mesh is empty where the real library draws nothing,
 * where a number is not finite, and where the bound is over 20 million.
 *
 * Windings and normals are the libraries': the teapot is clockwise seen from outside, and a
 * negative size may turn a shape inside out. A quadric faces the side where v' Q v is positive. */
Mesh *shape_build(const Shape *shape);

#endif
