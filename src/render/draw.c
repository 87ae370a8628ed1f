#include "render/draw.h"

#include "render/parts.h"
#include "render/state.h"

void draw_scene(Renderer *renderer, const Scene *scene, Size pixels) {
    const Shader *shader = renderer_shader(renderer, SHADER_PLAIN);
    const Pass *camera = NULL;

    state_clear(scene->background);
    glUseProgram(shader->id);
    for (size_t i = 0; i < scene->objects.count; i++) {
        const Object *object = &scene->objects.items[i];
        const Pass *pass = scene_pass_of(scene, object);
        if (pass != camera) {
            camera = pass;
            state_apply(&pass->state, state_zoom(scene, pixels));
            /* GL_FALSE: cglm stores columns one after another, just as OpenGL reads them. */
            glUniformMatrix4fv(shader->projection_matrix, 1, GL_FALSE, pass->projection.raw[0]);
            glUniformMatrix4fv(shader->view_matrix, 1, GL_FALSE, pass->view.raw[0]);
        }
        glUniformMatrix4fv(shader->model_matrix, 1, GL_FALSE, object->model.raw[0]);
        buffers_draw(&renderer->buffers, object->mesh, object->colour);
    }
    buffers_unbind(&renderer->buffers);
}
