/* The demo: three triangles, two projections. Keys move the pose (keys.c, pose.c), the pose becomes
 * matrices (demo.c), and render/draw.c uploads them to shaders/plain.vert. */
#ifndef DEMO_DEMO_H
#define DEMO_DEMO_H

#include "demo/pose.h"
#include "scene/scene.h"

Pose demo_start(void);

/* Fills the scene with the three triangles, for a window of this size. */
void demo_build(Scene *scene, const Pose *pose, Size size);

#endif
