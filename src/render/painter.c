#include "render/painter.h"

#include "render/buffers.h"
#include "render/state.h"

static const float FILLED = 1e6F; /* a stroke wider than any shape */

static void bind_buffer(Painter *painter) {
    const bool first = !painter->vertex_array;
    if (first) {
        glGenVertexArrays(1, &painter->vertex_array);
        glGenBuffers(1, &painter->buffer);
    }
    glBindVertexArray(painter->vertex_array);
    glBindBuffer(GL_ARRAY_BUFFER, painter->buffer);
    if (first) {
        attribute_floats(0, 3, sizeof(PaintVertex), offsetof(PaintVertex, position));
        attribute_colour(1, sizeof(PaintVertex), offsetof(PaintVertex, colour));
        attribute_floats(2, 2, sizeof(PaintVertex), offsetof(PaintVertex, local));
        attribute_floats(3, 4, sizeof(PaintVertex), offsetof(PaintVertex, outline));
    }
}

void painter_begin(Painter *painter, const Shader *shader, Size size, int samples,
                   bool among_solids) {
    /* One unit is one pixel, y runs down, and z passes through unchanged. */
    const mat4s clip_from_pixels = glms_ortho(0, (float)size.width, (float)size.height, 0, 1, -1);
    DrawState state = draw_state_default(size);
    state.depth_test = among_solids;
    state.depth_write = false;
    state.blend = true;
    state_apply(&state, vec2_of((float)samples, (float)samples));
    glUseProgram(shader->id);
    glUniformMatrix4fv(shader->projection_matrix, 1, GL_FALSE, clip_from_pixels.raw[0]);
    glyphs_bind(&painter->glyphs);
    bind_buffer(painter);
    painter->size = size;
    painter->clips = !among_solids;
}

static void scissor(const Painter *painter, Rect rect) {
    glEnable(GL_SCISSOR_TEST);
    glScissor((GLint)rect.x, painter->size.height - (GLint)rect_bottom(rect), (GLsizei)rect.width,
              (GLsizei)rect.height);
}

static void flush(Painter *painter) {
    if (!painter->waiting.count) {
        return;
    }
    if (painter->clips) {
        scissor(painter, painter->clip);
    }
    glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)(painter->waiting.count * sizeof(PaintVertex)),
                 painter->waiting.items, GL_STREAM_DRAW);
    glDrawArrays(GL_TRIANGLES, 0, (GLsizei)painter->waiting.count);
    painter->waiting.count = 0;
}

/* A parallelogram around centre.position, whose `local` runs `reach` either way from centre.local.
 */
static void add_quad(Painter *painter, PaintVertex centre, vec3s along, vec3s across, vec2s reach) {
    static const float corners[6][2] = {{-1, -1}, {1, -1}, {1, 1}, {-1, -1}, {1, 1}, {-1, 1}};
    ARRAY_RESERVE(&painter->waiting, COUNT_OF(corners));
    for (size_t i = 0; i < COUNT_OF(corners); i++) {
        PaintVertex corner = centre;
        corner.position = glms_vec3_muladds(along, corners[i][0], corner.position);
        corner.position = glms_vec3_muladds(across, corners[i][1], corner.position);
        corner.local.x += reach.x * corners[i][0];
        corner.local.y += reach.y * corners[i][1];
        painter->waiting.items[painter->waiting.count++] = corner;
    }
}

static void add_upright_quad(Painter *painter, PaintVertex centre, vec2s reach) {
    add_quad(painter, centre, vec3_of(reach.x, 0, 0), vec3_of(0, reach.y, 0), reach);
}

/* A software renderer clears a panel far faster than it shades one. */
static bool clear_if_plain(Painter *painter, const Mark *mark) {
    const Rect rect = rect_intersection(mark->box.rect, mark->clip);
    const Colour colour = mark->colour;
    const bool whole = rect.x == floorf(rect.x) && rect.y == floorf(rect.y) &&
                       rect.width == floorf(rect.width) && rect.height == floorf(rect.height);
    if (!whole || colour.a < UINT8_MAX || mark->box.radius > 0 || mark->box.stroke > 0 ||
        rect.width * rect.height < 8000) {
        return false;
    }
    flush(painter);
    scissor(painter, rect);
    glClearColor((float)colour.r / 255, (float)colour.g / 255, (float)colour.b / 255, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    return true;
}

static void add_box(Painter *painter, const Mark *mark) {
    const Rect rect = mark->box.rect;
    const vec2s half = vec2_of(rect.width / 2, rect.height / 2);
    const float radius = fminf(mark->box.radius, fminf(half.x, half.y));
    const PaintVertex centre = {
        .position = vec3_of(rect.x + half.x, rect.y + half.y, 0),
        .colour = mark->colour,
        .outline = {half.x - radius, half.y - radius, radius,
                    mark->box.stroke > 0 ? mark->box.stroke : FILLED},
    };
    add_upright_quad(painter, centre, vec2_of(half.x + 0.5F, half.y + 0.5F));
}

static void add_line(Painter *painter, const Mark *mark) {
    const vec3s half = glms_vec3_scale(glms_vec3_sub(mark->line.to, mark->line.from), 0.5F);
    const float half_length = hypotf(half.x, half.y);
    const vec3s along = half_length > 1e-3F ? glms_vec3_divs(half, half_length) : vec3_of(1, 0, 0);
    const float radius = mark->line.width / 2;
    const vec2s reach = vec2_of(half_length + radius + 0.5F, radius + 0.5F);
    const PaintVertex centre = {
        .position = glms_vec3_add(mark->line.from, half),
        .colour = mark->colour,
        .outline = {half_length, 0, radius, FILLED},
    };
    add_quad(painter, centre, vec3_of(along.x * reach.x, along.y * reach.x, half.z),
             vec3_of(-along.y * reach.y, along.x * reach.y, 0), reach);
}

static void add_glyph(Painter *painter, const Mark *mark, uint32_t codepoint, float x) {
    Glyph glyph;
    for (int tries = 0; !glyphs_find(&painter->glyphs, mark->text.font, codepoint, &glyph);
         tries++) {
        if (tries == 3) {
            return; /* larger than the largest texture */
        }
        flush(painter);
        glyphs_clear(&painter->glyphs);
    }
    const vec2s half = vec2_of(glyph.texels.width / 2, glyph.texels.height / 2);
    const PaintVertex centre = {
        .position =
            vec3_of(x + glyph.offset.x + half.x, mark->text.rect.y + glyph.offset.y + half.y, 0),
        .colour = mark->colour,
        .local = vec2_of(glyph.texels.x + half.x, glyph.texels.y + half.y),
        .outline = {0, 0, -1, 0},
    };
    add_upright_quad(painter, centre, half);
}

static void add_text(Painter *painter, const Mark *mark, const char *bytes) {
    float x = mark->text.rect.x;
    for (size_t at = 0; at < mark->text.size && x < rect_right(mark->clip);) {
        const uint32_t codepoint = utf8_next(bytes, mark->text.size, &at);
        if (codepoint != ' ') {
            add_glyph(painter, mark, codepoint, x);
        }
        x += mark->text.font.advance;
    }
}

void painter_add(Painter *painter, const Canvas *canvas, const Mark *mark) {
    if (!same_bytes(&mark->clip, &painter->clip, sizeof mark->clip)) {
        flush(painter);
        painter->clip = mark->clip;
    }
    switch (mark->kind) {
    case MARK_BOX:
        if (!clear_if_plain(painter, mark)) {
            add_box(painter, mark);
        }
        break;
    case MARK_LINE: add_line(painter, mark); break;
    case MARK_TEXT: add_text(painter, mark, canvas->strings.items + mark->text.start); break;
    }
}

void painter_end(Painter *painter) {
    flush(painter);
    glDisable(GL_SCISSOR_TEST);
}

void painter_free(Painter *painter) {
    glyphs_free(&painter->glyphs);
    glDeleteVertexArrays(1, &painter->vertex_array);
    glDeleteBuffers(1, &painter->buffer);
    ARRAY_FREE(&painter->waiting);
}
