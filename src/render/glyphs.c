#include "render/glyphs.h"

#include "base/embedded.h"

#include <stb_truetype.h>

enum { SMALLEST_SIDE = 256, LARGEST_SIDE = 2048 };

static void allocate(Glyphs *glyphs, int side) {
    glyphs->side = side;
    glTexImage2D(GL_TEXTURE_2D, 0, GL_R8, side, side, 0, GL_RED, GL_UNSIGNED_BYTE, NULL);
}

void glyphs_bind(Glyphs *glyphs) {
    if (glyphs->face) {
        glBindTexture(GL_TEXTURE_2D, glyphs->texture);
        return;
    }
    glyphs->face = memory_new(1, sizeof *glyphs->face);
    stbtt_InitFont(glyphs->face, embedded_find("assets/font/JetBrainsMono-Regular.ttf")->bytes, 0);
    glGenTextures(1, &glyphs->texture);
    glBindTexture(GL_TEXTURE_2D, glyphs->texture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    allocate(glyphs, SMALLEST_SIDE);
}

/* Glyphs fill the texture in rows. */
static bool place(Glyphs *glyphs, int width, int height, Rect *texels) {
    if (glyphs->next_x + width > glyphs->side) {
        glyphs->next_x = 0;
        glyphs->next_y += glyphs->row_height;
        glyphs->row_height = 0;
    }
    if (width > glyphs->side || glyphs->next_y + height > glyphs->side) {
        return false;
    }
    *texels = (Rect){(float)glyphs->next_x, (float)glyphs->next_y, (float)width, (float)height};
    glyphs->next_x += width;
    glyphs->row_height = height > glyphs->row_height ? height : glyphs->row_height;
    return true;
}

/* Thin strokes look faint when blended without gamma; lifting partial coverage makes up for it. */
static void strengthen(unsigned char *coverage, size_t count) {
    for (size_t i = 0; i < count; i++) {
        coverage[i] = (unsigned char)(coverage[i] + coverage[i] * (255 - coverage[i]) / 640);
    }
}

static bool rasterise(Glyphs *glyphs, Font font, int codepoint, Glyph *glyph) {
    int advance = 0;
    stbtt_GetCodepointHMetrics(glyphs->face, 'M', &advance, NULL);
    const float scale = font.advance / (float)advance;
    int width = 0;
    int height = 0;
    int left = 0;
    int top = 0;
    unsigned char *coverage = stbtt_GetCodepointBitmap(glyphs->face, scale, scale, codepoint,
                                                       &width, &height, &left, &top);
    const float baseline = roundf(font.line_height / 2 + font.advance * 0.6F);
    glyph->offset = vec2_of((float)left, baseline + (float)top);
    const bool placed = place(glyphs, width, height, &glyph->texels);
    if (placed && coverage) {
        strengthen(coverage, (size_t)width * (size_t)height);
        glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
        glTexSubImage2D(GL_TEXTURE_2D, 0, (GLint)glyph->texels.x, (GLint)glyph->texels.y, width,
                        height, GL_RED, GL_UNSIGNED_BYTE, coverage);
    }
    stbtt_FreeBitmap(coverage, NULL);
    return placed;
}

bool glyphs_find(Glyphs *glyphs, Font font, uint32_t codepoint, Glyph *glyph) {
    const uint64_t key = (uint64_t)font.advance << 32 | codepoint;
    uint32_t index = (uint32_t)glyphs->glyphs.count;
    if (table_find(&glyphs->by_character, key, &index)) {
        *glyph = glyphs->glyphs.items[index];
        return true;
    }
    if (!rasterise(glyphs, font, (int)codepoint, glyph)) {
        return false;
    }
    ARRAY_PUSH(&glyphs->glyphs, *glyph);
    table_set(&glyphs->by_character, key, index);
    return true;
}

void glyphs_clear(Glyphs *glyphs) {
    glyphs->next_x = glyphs->next_y = glyphs->row_height = 0;
    glyphs->glyphs.count = 0;
    table_free(&glyphs->by_character);
    allocate(glyphs, glyphs->side < LARGEST_SIDE ? glyphs->side * 2 : LARGEST_SIDE);
}

void glyphs_free(Glyphs *glyphs) {
    glDeleteTextures(1, &glyphs->texture);
    free(glyphs->face);
    ARRAY_FREE(&glyphs->glyphs);
    table_free(&glyphs->by_character);
}
