#include "render/draw.h"

#include "scene/pipeline.h"

void draw_prepare(Pen *pen, const Object *object, bool lit) {
    if (pen_prepare(pen, object, lit)) {
        /* GL_FALSE: cglm stores columns one after another, just as OpenGL reads them. */
        glUniformMatrix4fv(pen->shader->projection_matrix, 1, GL_FALSE,
                           pen->pass->projection.raw[0]);
        glUniformMatrix4fv(pen->shader->view_matrix, 1, GL_FALSE, pen->pass->view.raw[0]);
    }
}

void draw_object(Pen *pen, const Object *object) {
    draw_prepare(pen, object, object->mesh->lit);
    const mat4s model = pipeline_world_from_mesh(pen->pass, object->model);
    glUniformMatrix4fv(pen->shader->model_matrix, 1, GL_FALSE, model.raw[0]);
    buffers_draw(&pen->renderer->buffers, object->mesh, object->colour);
}

void draw_scene(Renderer *renderer, const Scene *scene, const Culling *culling, Size pixels) {
    Pen pen = pen_begin(renderer, scene, pixels);
    for (size_t i = 0; i < scene->objects.count; i++) {
        if (!culling || culling->verdicts.items[i] == VERDICT_DRAWN) {
            draw_object(&pen, &scene->objects.items[i]);
        }
    }
    pen_end(&pen);
}
