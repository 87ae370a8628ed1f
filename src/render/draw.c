#include "render/draw.h"
#include "render/pen.h"
#include "scene/pipeline.h"

void draw_scene(Renderer *renderer, const Scene *scene, Size pixels) {
    Pen pen = pen_begin(renderer, scene, pixels);
    for (size_t i = 0; i < scene->objects.count; i++) {
        const Object *object = &scene->objects.items[i];
        if (pen_prepare(&pen, object)) {
            /* GL_FALSE: cglm stores columns one after another, just as OpenGL reads them. */
            glUniformMatrix4fv(pen.shader->projection_matrix, 1, GL_FALSE,
                               pen.pass->projection.raw[0]);
            glUniformMatrix4fv(pen.shader->view_matrix, 1, GL_FALSE, pen.pass->view.raw[0]);
        }
        const mat4s model = pipeline_world_from_mesh(pen.pass, object->model);
        glUniformMatrix4fv(pen.shader->model_matrix, 1, GL_FALSE, model.raw[0]);
        buffers_draw(&renderer->buffers, object->mesh, object->colour);
    }
    buffers_unbind(&renderer->buffers);
}
