#include "ui/theme.h"

#include "ui/canvas.h"

/* clang-format off */
#define HEX(rgb) {(rgb) >> 16, (rgb) >> 8 & 255, (rgb) & 255, 255}

static const Theme DARK = {
    .window = HEX(0x14161A), .panel = HEX(0x1D2026), .space = HEX(0x23262E),
    .raised = HEX(0x30343E), .rule = HEX(0x444A57),
    .text = HEX(0xE4E7ED), .quiet = HEX(0xA0A7B4), .faint = HEX(0x737B8A),
    .accent = HEX(0xFFC857), .on_accent = HEX(0x1D2026),
    .camera = HEX(0xB9C7E6), .good = HEX(0x7FD79A), .bad = HEX(0xFF8A80), .warning = HEX(0xFFB86B),
    .axes = {HEX(0xFF6B66), HEX(0x6FD66F), HEX(0x6AA5FF)},
    .linear = HEX(0x5B9BFF), .translation = HEX(0x4CD08A), .projective = HEX(0xD58BFF),
    .comment = HEX(0x8B94A5), .keyword = HEX(0xC9A0F5), .function = HEX(0x86B9FF),
    .number = HEX(0xFFD28A), .string = HEX(0x9BD8A4),
};

static const Theme LIGHT = {
    .window = HEX(0xD9DDE4), .panel = HEX(0xFFFFFF), .space = HEX(0xF1F3F7),
    .raised = HEX(0xE3E7EE), .rule = HEX(0xB9C0CC),
    .text = HEX(0x1B1F27), .quiet = HEX(0x505867), .faint = HEX(0x7C8595),
    .accent = HEX(0xB25E00), .on_accent = HEX(0xFFFFFF),
    .camera = HEX(0x3B4C73), .good = HEX(0x14733A), .bad = HEX(0xC0261C), .warning = HEX(0x9A5200),
    .axes = {HEX(0xD1302A), HEX(0x1C8A2E), HEX(0x1F62D6)},
    .linear = HEX(0x2F76E8), .translation = HEX(0x15A05A), .projective = HEX(0xA43FE0),
    .comment = HEX(0x667082), .keyword = HEX(0x7A35C2), .function = HEX(0x1856BD),
    .number = HEX(0xA14F00), .string = HEX(0x1C7534),
};
/* clang-format on */

const Theme *theme_of(bool light) {
    return light ? &LIGHT : &DARK;
}

static float brightness(Colour colour) {
    return (0.3F * (float)colour.r + 0.59F * (float)colour.g + 0.11F * (float)colour.b) / 255;
}

Colour theme_legible(const Theme *theme, Colour colour) {
    const float contrast = fabsf(brightness(colour) - brightness(theme->space));
    return colour_mixed(colour, theme->text, theme == &LIGHT ? 0.65F - contrast : 0.2F - contrast);
}
