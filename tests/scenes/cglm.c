/* cglm's array and struct interfaces, side by side. */
#include <cglm/struct.h>

typedef struct { vec3 position; float size; } Body;
Body bodies[2] = {{{1, 2, 3}, 2}, {.position = {4, 5, 6}, .size = 3}};

static void place(const Body *body, mat4 dest) {
    glm_translate_make(dest, (float *)body->position);
    glm_scale_uni(dest, body->size);
}

mat4 proj, model = GLM_MAT4_IDENTITY_INIT, both;
glm_perspective(glm_rad(90.0f), 2.0f, 1.0f, 3.0f, proj);
mat4s view = glms_lookat((vec3s){{0, 0, 5}}, GLMS_VEC3_ZERO, (vec3s){.x = 0, .y = 1, .z = 0});
for (size_t i = 0; i < sizeof bodies / sizeof *bodies; ++i) {
    place(&bodies[i], model);
    glm_rotate(model, GLM_PI_2f, (vec3){0, 0, 1});
    glm_mat4_mulN((mat4 *[]){&proj, &view.raw, &model}, 3, both);
    glUniformMatrix4fv(mvpLocation, 1, GL_FALSE, (float *)both);
    glDrawArrays(GL_TRIANGLES, 0, 36);
}
