/* Meshes for pointing things out. Each comes sealed. */
#ifndef SCENE_FIGURES_H
#define SCENE_FIGURES_H

#include "scene/mesh.h"

Mesh *figure_line(vec3s from, vec3s to);
Mesh *figure_arrow(vec3s from, vec3s to);

/* Arrows from the origin: x red, y green, z blue. */
Mesh *figure_axes(float length);

/* Unit squares in the plane y = 0, out to `reach` each way. */
Mesh *figure_grid(int reach);

#endif
