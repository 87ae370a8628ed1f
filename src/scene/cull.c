#include "scene/cull.h"

#include "scene/clip.h"
#include "scene/pipeline.h"

enum { BUCKETS = 4096, FEWEST_CELLS = 24 }; /* a box on fewer cells hides too little to pay */

/* A wide line or a point may reach into the picture from outside the volume. */
static bool keeps_within_bounds(const Object *object, const DrawState *state) {
    return (object->mesh->primitive == PRIMITIVE_TRIANGLES && state->fill == FILL_SOLID) ||
           (object->mesh->primitive == PRIMITIVE_LINES && state->line_width <= 1);
}

/* A float's leading bits order it, with equal shares for each doubling of the distance. */
static size_t bucket_of(float depth) {
    const float nearness = depth < 1 ? glm_min(1 - depth, 2) : 0;
    uint32_t bits = 0;
    memcpy(&bits, &nearness, sizeof bits);
    const uint32_t from_nearest = (0x40000000U - bits) >> 16;
    return from_nearest < BUCKETS ? from_nearest : BUCKETS - 1;
}

/* From near to far, each object is tested against those before it, and then joins them. */
static void cull_hidden(Culling *culling, const Scene *scene, const Pass *pass,
                        mat4s clip_from_world) {
    uint32_t *heads = memory_new(BUCKETS, sizeof *heads);
    for (size_t i = 0; i < culling->occludees.count; i++) {
        uint32_t *head = &heads[bucket_of(culling->occludees.items[i].footprint.depth)];
        culling->occludees.items[i].next = *head;
        *head = (uint32_t)i + 1;
    }
    for (size_t bucket = 0; bucket < BUCKETS; bucket++) {
        for (uint32_t at = heads[bucket]; at; at = culling->occludees.items[at - 1].next) {
            const Occludee *occludee = &culling->occludees.items[at - 1];
            const Footprint footprint = occludee->footprint;
            if (depth_grid_hides(&culling->grid, footprint)) {
                culling->verdicts.items[occludee->object] = VERDICT_HIDDEN;
            } else if ((footprint.right - footprint.left) * (footprint.top - footprint.bottom) >=
                           FEWEST_CELLS &&
                       scene->objects.items[occludee->object].mesh->box) {
                const Object *object = &scene->objects.items[occludee->object];
                depth_grid_add_box(
                    &culling->grid,
                    glms_mat4_mul(clip_from_world, pipeline_world_from_mesh(pass, object->model)),
                    object->mesh->bounds, &pass->state);
            }
        }
    }
    free(heads);
}

/* The objects from `first` to `end` share a pass. Only they can hide one another. */
static void cull_pass(Culling *culling, const Scene *scene, size_t first, size_t end) {
    const Pass *pass = scene_pass_of(scene, &scene->objects.items[first]);
    const mat4s clip_from_world = glms_mat4_mul(pass->projection, pass->view);
    bool occludes = false;
    for (size_t i = first; i < end && !occludes && !culling->no_occlusion && end - first > 1 &&
                           scene->passes.count <= 64;
         i++) {
        occludes = scene->objects.items[i].mesh->box && draw_state_hides(&pass->state);
    }
    if (occludes) {
        depth_grid_reset(&culling->grid, pass->state.viewport);
    }
    culling->occludees.count = 0;
    for (size_t i = first; i < end; i++) {
        const Object *object = &scene->objects.items[i];
        const mat4s clip_from_mesh =
            glms_mat4_mul(clip_from_world, pipeline_world_from_mesh(pass, object->model));
        const bool outside = keeps_within_bounds(object, &pass->state) &&
                             clip_box(clip_from_mesh, object->mesh) == VISIBILITY_OUTSIDE;
        culling->verdicts.items[i] =
            outside && !culling->no_frustum ? VERDICT_OUTSIDE : VERDICT_DRAWN;
        if (occludes && !outside && object->mesh->bounded &&
            object->mesh->primitive == PRIMITIVE_TRIANGLES) {
            ARRAY_PUSH(&culling->occludees,
                       (Occludee){depth_grid_footprint(&culling->grid, clip_from_mesh,
                                                       object->mesh->bounds),
                                  (uint32_t)i});
        }
    }
    if (occludes) {
        cull_hidden(culling, scene, pass, clip_from_world);
    }
}

void cull_scene(Culling *culling, const Scene *scene) {
    const Object *objects = scene->objects.items;
    culling->verdicts.count = 0;
    ARRAY_RESERVE(&culling->verdicts, scene->objects.count);
    culling->verdicts.count = scene->objects.count;
    for (size_t first = 0, end = 0; first < scene->objects.count; first = end) {
        while (end < scene->objects.count && objects[end].pass == objects[first].pass) {
            end++;
        }
        cull_pass(culling, scene, first, end);
    }
    memset(culling->counts, 0, sizeof culling->counts);
    for (size_t i = 0; i < scene->objects.count; i++) {
        culling->counts[culling->verdicts.items[i]]++;
    }
}

void culling_free(Culling *culling) {
    ARRAY_FREE(&culling->verdicts);
    ARRAY_FREE(&culling->occludees);
    ARRAY_FREE(&culling->grid.depths);
}
