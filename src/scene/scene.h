/* One frame as plain data: a list of objects, each a mesh with a model matrix, seen through the
 * projection and view of its pass. The demo and scripts write scenes; everything else reads them.
 */
#ifndef SCENE_SCENE_H
#define SCENE_SCENE_H

#include "base/error.h"
#include "base/text.h"
#include "scene/mesh.h"

typedef struct {
    int width;
    int height;
} Size;

/* In pixels, from the bottom left, as glViewport takes it. */
typedef struct {
    int x, y, width, height;
} Viewport;

/* In the order of OpenGL's constants, from GL_NEVER. */
typedef enum {
    DEPTH_NEVER,
    DEPTH_LESS,
    DEPTH_EQUAL,
    DEPTH_LEQUAL,
    DEPTH_GREATER,
    DEPTH_NOTEQUAL,
    DEPTH_GEQUAL,
    DEPTH_ALWAYS,
} DepthFunction;

typedef enum { FACES_NONE, FACES_FRONT, FACES_BACK, FACES_BOTH } Faces;
typedef enum { FILL_POINTS, FILL_LINES, FILL_SOLID } Fill;

/* The OpenGL state that shapes the picture. It has no padding, so memcmp compares it. */
typedef struct {
    Viewport viewport;
    float depth_near, depth_far; /* glDepthRange */
    float line_width, point_size;
    float vertex_w; /* multiplies each vertex's w: the 1.0 of vec4(position, 1.0) */
    DepthFunction depth_function;
    Faces culled;
    Fill fill;
    bool depth_test, depth_write, clockwise_front, blend;
} DrawState;

/* What a run of consecutive objects shares. */
typedef struct {
    mat4s projection;
    mat4s view;
    DrawState state;
} Pass;

typedef struct {
    mat4s model;
    const Mesh *mesh;
    uint32_t pass;
    uint32_t name; /* from scene_add_string; 0 stands for the mesh's name */
    Colour colour;
} Object;

typedef struct {
    Size size;
    Colour background;
    ARRAY(Object) objects;
    ARRAY(Pass) passes;
    ARRAY(Mesh *) meshes; /* one reference to each mesh that the objects use */
    Text strings;
} Scene;

/* Empties a scene, new (all zeros) or used, for a picture of this size. */
void scene_reset(Scene *scene, Size size);
void scene_free(Scene *scene);

/* The whole picture, depth test on, no face culling. */
DrawState draw_state_default(Size size);

/* Takes over the caller's reference to a sealed mesh, and returns the mesh. */
const Mesh *scene_keep_mesh(Scene *scene, Mesh *mesh);

/* Returns the index of an equal last pass, or else of a new one. */
uint32_t scene_add_pass(Scene *scene, const Pass *pass);

uint32_t scene_add_string(Scene *scene, const char *string);
const char *scene_object_name(const Scene *scene, const Object *object);

static inline const Pass *scene_pass_of(const Scene *scene, const Object *object) {
    return &scene->passes.items[object->pass];
}

#endif
