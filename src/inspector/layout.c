/* Where the four parts go. */
#include "inspector/parts.h"

enum { STRIP_COLUMNS = 150, FOLDED_COLUMNS = 100, SOURCE_COLUMNS = 64 };

/* Text grows with the picture, but never so far that the folded strip does not fit. */
static Font font_for(Size pixels, float density, int text_size) {
    const float width = (float)pixels.width;
    const float height = (float)pixels.height;
    const float usual = fmaxf(7 * density, fminf(width / 180, height / 100) + 0.6F);
    const float most = floorf(fminf(width / FOLDED_COLUMNS, height / 62));
    return font_of(fmaxf(4, fminf(usual * powf(1.12F, (float)text_size), most)));
}

Layout layout_for(Size pixels, float density, int text_size, Size scene, bool alone) {
    Layout layout = {.font = font_for(pixels, density, text_size)};
    const Font font = layout.font;
    const Rect all = {0, 0, (float)pixels.width, (float)pixels.height};
    layout.unit = fmaxf(1, font.advance / 8);
    if (alone) {
        layout.font = font_of(font.advance * 1.25F);
        layout.unit *= 1.25F;
        layout.outside = all;
        return layout;
    }
    const float gap = roundf(font.advance / 2);
    layout.strip_folded = all.width < STRIP_COLUMNS * font.advance;
    layout.bar = (Rect){0, 0, all.width, font.line_height + 2 * gap};

    const float strip_height = roundf(font.line_height * (layout.strip_folded ? 12.3F : 7.9F));
    layout.strip = (Rect){gap, all.height - gap - strip_height, all.width - 2 * gap, strip_height};

    const float top = layout.bar.height;
    const float height = fmaxf(0, layout.strip.y - gap - top);
    const float side = roundf(fminf(SOURCE_COLUMNS * font.advance, all.width * 0.44F));
    const float left = all.width - gap - side;
    const float picture = side * (float)scene.height / (float)scene.width;
    const float camera = roundf(fminf(picture + 2 * font.line_height, height * 0.38F));
    layout.outside = (Rect){gap, top, fmaxf(0, left - 2 * gap), height};
    layout.camera = (Rect){left, top, side, camera};
    layout.source = (Rect){left, top + camera + gap, side, fmaxf(0, height - camera - gap)};
    return layout;
}
