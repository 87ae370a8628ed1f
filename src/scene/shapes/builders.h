/* What shapes.c calls for each kind. A builder fills an empty mesh with triangles or lines, as its
 * primitive says, and sets `closed`. It is called only when its bound is above zero, and the
 * shape's sizes are finite. */
#ifndef SCENE_SHAPES_BUILDERS_H
#define SCENE_SHAPES_BUILDERS_H

#include "scene/shapes.h"

/* polyhedra.c */
double polyhedron_bound(const Shape *shape);
void polyhedron_build(Mesh *mesh, const Shape *shape);

/* glut.c */
double glut_sphere_bound(const Shape *shape);
double glut_cone_bound(const Shape *shape); /* also the cylinder's */
double glut_torus_bound(const Shape *shape);
void glut_sphere_build(Mesh *mesh, const Shape *shape);
void glut_cone_build(Mesh *mesh, const Shape *shape); /* also the cylinder */
void glut_torus_build(Mesh *mesh, const Shape *shape);

/* glu.c */
double glu_sphere_bound(const Shape *shape);
double glu_tube_bound(const Shape *shape);
double glu_disk_bound(const Shape *shape);
void glu_sphere_build(Mesh *mesh, const Shape *shape);
void glu_tube_build(Mesh *mesh, const Shape *shape);
void glu_disk_build(Mesh *mesh, const Shape *shape);

/* teapot.c */
double teapot_bound(const Shape *shape);
void teapot_build(Mesh *mesh, const Shape *shape);

/* quadric.c */
double quadric_bound(const Shape *shape);
void quadric_build(Mesh *mesh, const Shape *shape);

#endif
