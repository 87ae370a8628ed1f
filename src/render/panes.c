/* The inspector's panes. Each is drawn into a texture, which serves until the pane changes. */
#include "base/hash.h"
#include "render/parts.h"
#include "render/state.h"

typedef enum { PART_INSIDE, PART_GHOST, PART_ALL } Part;

static GLint uniform(const Shader *shader, const char *name) {
    return glGetUniformLocation(shader->id, name);
}

/* A pane is antialiased by drawing it at twice its size. */
static int samples_for(const Frame *frame, Rect rect) {
    return frame->fine && fmaxf(rect.width, rect.height) <= 4096 ? 2 : 1;
}

static Size size_for(Rect rect, int samples) {
    return (Size){(int)rect.width * samples, (int)rect.height * samples};
}

static void clear_to(Colour colour) {
    state_clear(&(Clear){.clears_colour = true, .clears_depth = true, .colour = colour, .depth = 1},
                vec2_of(1, 1));
}

static void draw_picture(Renderer *renderer, GLuint texture, const vec4s *corners, vec4s part,
                         float opacity, vec2s depths) {
    const Shader *shader = renderer_shader(renderer, SHADER_PICTURE);
    if (!renderer->no_vertices) {
        glGenVertexArrays(1, &renderer->no_vertices);
    }
    glUseProgram(shader->id);
    glUniform4fv(uniform(shader, "corners"), 4, corners[0].raw);
    glUniform4fv(uniform(shader, "part"), 1, part.raw);
    glUniform1f(uniform(shader, "opacity"), opacity);
    glUniform2fv(uniform(shader, "depths"), 1, depths.raw);
    glBindTexture(GL_TEXTURE_2D, texture);
    glBindVertexArray(renderer->no_vertices);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
}

/* Opaque solids come first, and then whatever can be seen through. */
static void draw_figures(Renderer *renderer, const OutsidePane *pane, bool opaque) {
    const Shader *shader = renderer_shader(renderer, SHADER_OUTSIDE);
    const OutsideSettings *settings = &pane->settings;
    const GLint part = uniform(shader, "part");
    const GLint tint = uniform(shader, "tint");
    const GLint look = uniform(shader, "look");
    glUseProgram(shader->id);
    glUniformMatrix4fv(shader->projection_matrix, 1, GL_FALSE, settings->screen_from_world.raw[0]);
    glUniformMatrix4fv(shader->view_matrix, 1, GL_FALSE, settings->clip_from_world.raw[0]);
    glUniform3fv(uniform(shader, "lightWorld"), 1, settings->light_world.raw);
    glUniform3f(uniform(shader, "fading"), settings->ghost_opacity, settings->behind_opacity,
                settings->divided);
    for (size_t i = 0; i < pane->figures.count; i++) {
        const Figure *figure = &pane->figures.items[i];
        const bool drawn[] = {figure->solid && opaque == (figure->opacity == UINT8_MAX),
                              figure->ghost && !opaque};
        for (Part which = PART_INSIDE; which <= PART_GHOST; which++) {
            if (drawn[which]) {
                const Colour by = figure->tint;
                glUniformMatrix4fv(shader->model_matrix, 1, GL_FALSE, figure->model.raw[0]);
                glUniform4f(tint, (float)by.r / 255, (float)by.g / 255, (float)by.b / 255,
                            (float)by.a / 255);
                glUniform2f(look, (float)figure->opacity / 255, figure->mesh->lit);
                glUniform1i(part, (GLint)(figure->uncut ? PART_ALL : which));
                buffers_draw(&renderer->buffers, figure->mesh, figure->colour);
            }
        }
    }
    buffers_unbind(&renderer->buffers);
}

static void draw_outside(Renderer *renderer, const OutsidePane *pane, int samples) {
    const OutsideSettings *settings = &pane->settings;
    DrawState state = draw_state_default(renderer->outside.size);
    state.depth_function = DEPTH_LEQUAL;
    state.point_size = 2 * (float)samples;
    clear_to(settings->background);
    state_apply(&state, vec2_of(1, 1));
    draw_figures(renderer, pane, true);
    state.depth_write = false;
    state.blend = true;
    state_apply(&state, vec2_of(1, 1));
    draw_figures(renderer, pane, false);
    if (settings->picture_opacity > 0) {
        draw_picture(renderer, renderer->camera.colour, settings->picture, settings->picture_part,
                     settings->picture_opacity, vec2_of(0, 0));
    }
    renderer_paint(renderer, &pane->lines, samples, true);
}

/* A fine picture serves a coarse frame too. */
static bool is_current(const Target *target, uint64_t *kept_key, uint64_t revision, Rect rect,
                       int samples) {
    const uint64_t key = hash_bytes(revision, &rect, sizeof rect);
    const bool current = key == *kept_key && target->size.width >= size_for(rect, samples).width;
    *kept_key = key;
    return current;
}

bool panes_prepare(Renderer *renderer, const Frame *frame, Error *error) {
    if (!frame->scene) {
        return true; /* the panes stay as they were last drawn */
    }
    const CameraPane *camera = &frame->panes->camera;
    const OutsidePane *outside = &frame->panes->outside;
    const int samples = samples_for(frame, outside->settings.rect);
    const bool camera_current = is_current(&renderer->camera, &renderer->camera_key,
                                           camera->revision, camera->rect, samples);
    const bool outside_current = is_current(&renderer->outside, &renderer->outside_key,
                                            outside->revision, outside->settings.rect, samples);
    if (!camera_current) {
        if (!target_bind(&renderer->camera, size_for(camera->rect, samples), error)) {
            return false;
        }
        renderer_draw_scene(renderer, frame, renderer->camera.size);
    }
    if (!camera_current || !outside_current) {
        if (!target_bind(&renderer->outside, size_for(outside->settings.rect, samples), error)) {
            return false;
        }
        draw_outside(renderer, outside, samples);
        buffers_sweep(&renderer->buffers);
    }
    return true;
}

static void show(Renderer *renderer, const Frame *frame, GLuint texture, Rect rect, vec2s depths) {
    const vec4s corners[] = {{{-1, -1, 0, 1}}, {{1, -1, 0, 1}}, {{-1, 1, 0, 1}}, {{1, 1, 0, 1}}};
    DrawState state = draw_state_default(frame->pixels);
    state.viewport = (Viewport){(int)rect.x, frame->pixels.height - (int)rect_bottom(rect),
                                (int)rect.width, (int)rect.height};
    state.depth_test = false;
    state_apply(&state, vec2_of(1, 1));
    draw_picture(renderer, texture, corners, vec4_of(0, 0, 1, 1), 1, depths);
}

void panes_show(Renderer *renderer, const Frame *frame) {
    const CameraPane *camera = &frame->panes->camera;
    state_clear(&(Clear){.clears_colour = true, .colour = frame->panes->background}, vec2_of(1, 1));
    show(renderer, frame, renderer->outside.colour, frame->panes->outside.settings.rect,
         vec2_of(0, 0));
    if (camera->shown) {
        show(renderer, frame, camera->depth ? renderer->camera.depth : renderer->camera.colour,
             camera->rect,
             camera->depth ? vec2_of(camera->nearest, camera->farthest) : vec2_of(0, 0));
    }
}
