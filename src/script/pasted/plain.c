#include "script/pasted/plain.h"

#include <ctype.h>

/* The escape itself is often lost or spelt out on the way through a clipboard. */
static void blank_colour_codes(char *text) {
    static const char *const spellings[] = {"\033", "^[", "\\033", "\\x1b", "\\e"};
    for (char *bracket = strchr(text, '['); bracket; bracket = strchr(bracket + 1, '[')) {
        const size_t size = 1 + strspn(bracket + 1, "0123456789;");
        if (size > 1 && bracket[size] == 'm') {
            memset(bracket, ' ', size + 1);
            for (size_t i = 0; i < COUNT_OF(spellings); i++) {
                const size_t length = strlen(spellings[i]);
                if ((size_t)(bracket - text) >= length &&
                    same_bytes(bracket - length, spellings[i], length)) {
                    memset(bracket - length, ' ', length);
                }
            }
        }
    }
}

static char plain_character(uint32_t codepoint) {
    const uint32_t plain = source_plain(codepoint);
    const bool bracket_piece = (codepoint >= 0x239B && codepoint <= 0x23A6) || codepoint == 0x2502;
    return (char)(codepoint == 0xD7       ? 'x'
                  : bracket_piece         ? '|'
                  : plain && plain < 0x80 ? plain
                                          : ' ');
}

static void blank_digits(char *from, const char *to) {
    for (; from < to; from++) {
        *from = (char)(isdigit((unsigned char)*from) ? ' ' : *from);
    }
}

/* A log line starts with a date or a time of day, and perhaps ids, before its first word. */
static void blank_log_prefixes(char *text) {
    for (char *line = text; *line; line += strcspn(line, "\n"), line += *line == '\n') {
        const size_t size = strspn(line, "0123456789 [].,:/-TZ+");
        for (size_t at = 1; at + 2 < size; at++) {
            if (line[at] == ':' && isdigit((unsigned char)line[at - 1]) &&
                strspn(line + at + 1, "0123456789") == 2 && line[at + 3] == ':') {
                blank_digits(line, isalpha((unsigned char)line[size])
                                       ? line + size
                                       : line + at + strspn(line + at, "0123456789:.,"));
                break;
            }
        }
    }
}

/* As in "view (camera at 0,0,3):". */
static void blank_remarks(char *text) {
    for (char *open = strchr(text, '('); open; open = strchr(open + 1, '(')) {
        const size_t size = strcspn(open + 1, "()\n=");
        if (open > text && open[-1] == ' ' && open[1 + size] == ')' &&
            plain_word_size(open + 1) > 1 &&
            !plain_listed(" nan inf ", open + 1, plain_word_size(open + 1))) {
            blank_digits(open, open + size + 1);
        }
    }
}

char *plain_copy(const Source *source) {
    char *text = source_code(source);
    for (size_t at = 0; at < source->text.count;) {
        const size_t start = at;
        const uint32_t codepoint = utf8_next(text, source->text.count, &at);
        memset(text + start, codepoint == 0xD7 ? 'x' : ' ', at - start);
        text[at - 1] =
            (char)(codepoint == '\r' && text[at] == '\n' ? ' ' : plain_character(codepoint));
        if (codepoint == 0x221E) {
            memcpy(text + start, "inf", at - start);
        }
    }
    blank_colour_codes(text);
    blank_log_prefixes(text);
    blank_remarks(text);
    return text;
}

bool plain_listed(const char *list, const char *word, size_t size) {
    char spaced[32] = " ";
    if (size == 0 || size + 3 > sizeof spaced) {
        return false;
    }
    for (size_t i = 0; i < size; i++) {
        spaced[i + 1] = (char)tolower((unsigned char)word[i]);
    }
    spaced[size + 1] = ' ';
    return strstr(list, spaced) != NULL;
}

size_t plain_word_size(const char *text) {
    size_t size = 0;
    while (isalpha((unsigned char)text[size]) || text[size] == '_' || text[size] == '$' ||
           (size && isdigit((unsigned char)text[size]))) {
        size++;
    }
    return size;
}

/* Words in brackets, as in "view (row major):", are no call. */
static bool is_call(const char *word, size_t size) {
    static const char wrappers[] =
        " mat4x4 dmat4x4 fmat4x4 mat4 dmat4 mat3x3 array tensor matrix matrix4 matrix4x4 matrix44 "
        "qmatrix4x4 "
        "float32array float64array float4x4 simd_float4x4 print to_string nan left shape ";
    const char *open = word + size + strspn(word + size, " \t");
    if (*open != '(' || plain_listed(wrappers, word, size)) {
        return false;
    }
    const char *close = open + strcspn(open, ")\n");
    const char next = (char)(*close == ')' ? close[1 + strspn(close + 1, " ")] : ' ');
    return next == ';' || next == '{' || starts_with(word, "gl") ||
           (open == word + size && next != ':' && next != '=');
}

TextKind plain_kind(const char *text) {
    static const char keywords[] = " gl_position #include #define #version #pragma ";
    static const char types[] = " float double glfloat gldouble mat4 mat4s const auto int ";
    bool declares = false;
    for (const char *at = text; *at;) {
        const size_t size = *at == '#' ? 1 + plain_word_size(at + 1) : plain_word_size(at);
        if (starts_with(at, ">>>") || starts_with(at, "(gdb)") || starts_with(at, "(lldb)")) {
            at += strcspn(at, "\n");
        } else if (size && (plain_listed(keywords, at, size) || is_call(at, size))) {
            return TEXT_CODE;
        } else {
            declares |= plain_listed(types, at, size) && at[size] == ' ' &&
                        plain_word_size(at + size + strspn(at + size, " "));
            at += size ? size : 1;
        }
    }
    return declares ? TEXT_EITHER : TEXT_MATRICES;
}

/* They are if no run of text without spaces has two commas between digits, or a comma and a point.
 */
bool plain_has_decimal_commas(const char *text) {
    bool found = false;
    size_t marks = 0;
    bool comma = false;
    for (const char *at = text; *at; at++) {
        const bool inner =
            at > text && isdigit((unsigned char)at[-1]) && isdigit((unsigned char)at[1]);
        if (isspace((unsigned char)*at) || *at == ';' || *at == '&' || *at == '|') {
            marks = 0;
            comma = false;
        } else if (inner && (*at == ',' || *at == '.')) {
            comma |= *at == ',';
            found |= comma;
            if (++marks > 1 && comma) {
                return false;
            }
        }
    }
    return found;
}
