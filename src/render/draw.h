/* The textbook loop: the camera's matrices once, then one matrix and one draw for each object. */
#ifndef MVPLAB_RENDER_DRAW_H
#define MVPLAB_RENDER_DRAW_H

#include "render/pen.h"

/* Draws the scene over the whole of the bound framebuffer, which is `pixels` large. With a NULL
 * culling, every object is drawn. */
void draw_scene(Renderer *renderer, const Scene *scene, const Culling *culling, Size pixels);

/* Its two steps, which batch.c uses too. */
void draw_prepare(Pen *pen, const Object *object, bool lit);
void draw_object(Pen *pen, const Object *object);

#endif
