/* Large scenes: small meshes are moved and lit on the CPU, and merged into few draws. */
#ifndef MVPLAB_RENDER_BATCH_H
#define MVPLAB_RENDER_BATCH_H

#include "render/shader.h"
#include "scene/cull.h"

typedef struct {
    vec4s position_world;
    Colour colour;
} BatchVertex;

typedef struct {
    GLuint vertex_array, vertex_buffer, index_buffer;
    ARRAY(BatchVertex) vertices;
    ARRAY(uint16_t) indices;
    Primitive primitive;

    const Mesh *planes_of;  /* valid within one frame */
    ARRAY(vec4s) planes;    /* of that mesh's triangles */
    ARRAY(uint16_t) places; /* of its vertices in the batch, from 1 */
} Batch;

struct Renderer;

/* As draw_scene, and the same picture but for rounding. */
void draw_scene_batched(struct Renderer *renderer, const Scene *scene, const Culling *culling,
                        Size pixels);
void batch_free(Batch *batch);

#endif
