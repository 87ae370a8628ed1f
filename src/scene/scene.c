#include "scene/scene.h"

void scene_reset(Scene *scene, Size size) {
    while (scene->meshes.count) {
        mesh_release(scene->meshes.items[--scene->meshes.count]);
    }
    scene->size = size;
    scene->background = colour_from_floats(0.2F, 0.2F, 0.2F, 1);
    scene->objects.count = scene->passes.count = 0;
    text_truncate(&scene->strings, 0);
}

void scene_free(Scene *scene) {
    scene_reset(scene, scene->size);
    ARRAY_FREE(&scene->objects);
    ARRAY_FREE(&scene->passes);
    ARRAY_FREE(&scene->meshes);
    text_free(&scene->strings);
}

DrawState draw_state_default(Size size) {
    return (DrawState){
        .viewport = {0, 0, size.width, size.height},
        .depth_far = 1,
        .line_width = 1,
        .point_size = 1,
        .vertex_w = 1,
        .depth_function = DEPTH_LESS,
        .fill = FILL_SOLID,
        .depth_test = true,
        .depth_write = true,
    };
}

const Mesh *scene_keep_mesh(Scene *scene, Mesh *mesh) {
    ARRAY_PUSH(&scene->meshes, mesh);
    return mesh;
}

static bool same_pass(const Pass *a, const Pass *b) {
    return mat4_identical(&a->projection, &b->projection) && mat4_identical(&a->view, &b->view) &&
           same_bytes(&a->state, &b->state, sizeof a->state);
}

uint32_t scene_add_pass(Scene *scene, const Pass *pass) {
    if (!scene->passes.count || !same_pass(&ARRAY_LAST(&scene->passes), pass)) {
        ARRAY_PUSH(&scene->passes, *pass);
    }
    return (uint32_t)(scene->passes.count - 1);
}

uint32_t scene_add_string(Scene *scene, const char *string) {
    text_append_bytes(&scene->strings, "", 1);
    const size_t at = scene->strings.count;
    text_append(&scene->strings, string);
    return (uint32_t)at;
}

const char *scene_object_name(const Scene *scene, const Object *object) {
    return object->name ? scene->strings.items + object->name : object->mesh->name;
}
