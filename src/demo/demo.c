#include "demo/demo.h"

Pose demo_start(void) {
    return (Pose){
        .position = {{0, 0, -1500}},
        .rotation = 0,
        .scale = 100,
        .field_of_view = 45,
        .projection = PROJECTION_ORTHOGRAPHIC,
        .order = ORDER_TRS,
    };
}

static Mesh *triangle(void) {
    Mesh *mesh = mesh_new("triangle", PRIMITIVE_TRIANGLES);
    mesh->coloured = true;
    mesh_add_vertex(mesh, (Vertex){.position = {{0, 0.5F, 0, 1}}, .colour = {255, 0, 0, 255}});
    mesh_add_vertex(mesh, (Vertex){.position = {{0.5F, -0.5F, 0, 1}}, .colour = {0, 255, 0, 255}});
    mesh_add_vertex(mesh, (Vertex){.position = {{-0.5F, -0.5F, 0, 1}}, .colour = {0, 0, 255, 255}});
    mesh_add_triangle(mesh, 0, 1, 2);
    return mesh_seal(mesh);
}

/* Both follow the window's shape, so resizing never stretches the picture. */
static mat4s projection_matrix(const Pose *pose, float width, float height) {
    if (pose->projection == PROJECTION_PERSPECTIVE) {
        return glms_perspective(glm_rad(pose->field_of_view), width / height, 1, 10000);
    }
    return glms_ortho(-width / 2, width / 2, -height / 2, height / 2, -1, 10000);
}

/* Each triangle stands left of, below and nearer than the one before. */
static mat4s model_matrix(Pose pose, float index) {
    pose.position = glms_vec3_add(pose.position, vec3_of(-100 * index, -100 * index, 500 * index));
    return pose_matrix(&pose);
}

void demo_build(Scene *scene, const Pose *pose, Size size) {
    static const char *const names[] = {"triangle 1", "triangle 2", "triangle 3"};
    const Pass pass = {
        .projection = projection_matrix(pose, (float)size.width, (float)size.height),
        .view = glms_mat4_identity(),
        .state = draw_state_default(size),
    };

    scene_reset(scene, size);
    const Mesh *mesh = scene_keep_mesh(scene, triangle());
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const Object object = {
            .model = model_matrix(*pose, (float)i),
            .mesh = mesh,
            .pass = scene_add_pass(scene, &pass),
            .name = scene_add_string(scene, names[i]),
        };
        ARRAY_PUSH(&scene->objects, object);
    }
}
