#include "inspector/copy.h"

#include <ctype.h>

static const struct {
    const char *name;
    bool code; /* in C, which lists columns */
    const char *before_name, *opening, *line_start, *between, *line_end, *ending;
} formats[] = {
    {"cglm", true, "mat4 ", " = { // by columns\n", "    {", ", ", "},\n", "}};\n"},
    {"GLM", true, "glm::mat4 ", "( // by columns\n", "    ", ", ", ",\n", ");\n"},
    {"LaTeX", false, "", " = \\begin{bmatrix}\n", "", " & ", " \\\\\n", "\n\\end{bmatrix}\n"},
    {"numbers", false, "", "\n", "", " ", "\n", "\n"},
};

const char *copy_format_name(CopyFormat format) {
    return formats[format].name;
}

static void append_entry(Text *text, float entry, CopyFormat format) {
    const Label digits = number_exact(entry);
    const char *exponent = strchr(digits.text, 'e');
    if (!isfinite(entry) && format != COPY_PLAIN) {
        const bool code = formats[format].code;
        text_printf(text, "%s%s", entry < 0 ? "-" : "",
                    isnan(entry) ? (code ? "NAN" : "\\mathrm{NaN}")
                                 : (code ? "INFINITY" : "\\infty"));
    } else if (format == COPY_LATEX && exponent) {
        text_printf(text, "%.*s \\times 10^{%ld}", (int)(exponent - digits.text), digits.text,
                    strtol(exponent + 1, NULL, 10));
    } else {
        text_printf(text, "%s%s", digits.text,
                    !formats[format].code        ? ""
                    : strpbrk(digits.text, ".e") ? "f"
                                                 : ".0f");
    }
}

void copy_matrix(Text *text, mat4s matrix, const char *name, CopyFormat format) {
    const mat4s lines = formats[format].code ? matrix : glms_mat4_transpose(matrix);
    const char letter[] = {(char)toupper((unsigned char)name[0]), '\0'};
    text_printf(text, "%s%s%s", formats[format].before_name,
                format != COPY_LATEX       ? name
                : strcmp(name, "viewport") ? letter
                                           : "W",
                formats[format].opening);
    for (size_t i = 0; i < 16; i++) {
        text_append(text, i % 4 ? formats[format].between : formats[format].line_start);
        append_entry(text, lines.raw[i / 4][i % 4], format);
        text_append(text, i == 15      ? formats[format].ending
                          : i % 4 == 3 ? formats[format].line_end
                                       : "");
    }
}
