/* The textbook loop: the camera's matrices once, then one matrix and one draw for each object. */
#ifndef RENDER_DRAW_H
#define RENDER_DRAW_H

#include "render/renderer.h"

/* Draws the scene over the whole of the bound framebuffer, which is `pixels` large. */
void draw_scene(Renderer *renderer, const Scene *scene, Size pixels);

#endif
