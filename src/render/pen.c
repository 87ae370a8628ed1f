#include "render/pen.h"

#include "render/state.h"

Pen pen_begin(Renderer *renderer, const Scene *scene, Size pixels) {
    const Pen pen = {renderer, scene, state_zoom(scene, pixels)};
    state_clear(&(Clear){.clears_colour = true,
                         .clears_depth = true,
                         .colour = scene->background,
                         .depth = scene->clear_depth},
                pen.zoom);
    return pen;
}

static void clear_up_to(Pen *pen, uint32_t clears) {
    while (pen->clears < clears) {
        state_clear(&pen->scene->clears.items[pen->clears++], pen->zoom);
    }
}

void pen_end(Pen *pen) {
    clear_up_to(pen, scene_pass_of(pen->scene, &ARRAY_LAST(&pen->scene->objects))->clears);
    buffers_unbind(&pen->renderer->buffers);
}

bool pen_prepare(Pen *pen, const Object *object, bool lit) {
    const Pass *pass = scene_pass_of(pen->scene, object);
    const float width = roundf(pass->state.line_width * pen->zoom.y);
    const bool wide = object->mesh->primitive == PRIMITIVE_LINES && width > 1;
    const Shader *shader = renderer_shader(pen->renderer, wide  ? SHADER_WIDE
                                                          : lit ? SHADER_LIT
                                                                : SHADER_PLAIN);
    if (pass == pen->pass && shader == pen->shader) {
        return false;
    }
    pen->pass = pass;
    pen->shader = shader;
    clear_up_to(pen, pass->clears);
    DrawState state = pass->state;
    glUseProgram(shader->id);
    if (wide) {
        state.culled = FACES_NONE;
        state.fill = FILL_SOLID;
        glUniform2f(glGetUniformLocation(shader->id, "lineReach"),
                    width / (pen->zoom.x * (float)state.viewport.width),
                    width / (pen->zoom.y * (float)state.viewport.height));
    }
    state_apply(&state, pen->zoom);
    return true;
}
