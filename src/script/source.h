/* A scene's text, however it was saved. Decoding loses nothing: line ends and typographic marks
 * stay as they are, so encoding the text again gives back the file's bytes. */
#ifndef SCRIPT_SOURCE_H
#define SCRIPT_SOURCE_H

#include "base/error.h"
#include "base/text.h"

typedef enum {
    ENCODING_UTF8,
    ENCODING_UTF16_LE,
    ENCODING_UTF16_BE,
    ENCODING_WINDOWS_1252
} Encoding;

/* How the user says that printed matrices are to be read. */
typedef enum { LAYOUT_BY_FORM, LAYOUT_ROWS, LAYOUT_COLUMNS } MatrixLayout;

typedef struct {
    Text text; /* UTF-8, with no byte-order mark */
    Encoding encoding;
    bool byte_order_mark;
    MatrixLayout layout;
    ARRAY(uint32_t) line_starts;
} Source;

/* Both count from 1; columns count characters. */
typedef struct {
    uint32_t line, column;
} Position;

/* Fills an all-zero source. Call source_free whether or not it succeeds. */
bool source_decode(Source *source, const char *bytes, size_t size, Error *error);
void source_encode(const Source *source, Text *bytes);
Source source_copy(const Source *source);
void source_free(Source *source);

void source_replace(Source *source, Span span, const char *replacement);

uint32_t source_line_at(const Source *source, uint32_t offset);
Position source_position(const Source *source, uint32_t offset);

/* Without its line end. */
Span source_line(const Source *source, uint32_t line);

/* The span's text on one line, cut short with an ellipsis if need be, for quoting in a message. */
Label source_excerpt(const Source *source, Span span);

/* The ASCII character that a typographic one stands for: '-' for a minus sign, ' ' for a no-break
 * space, '\n' for any line end. Other characters come back unchanged. */
uint32_t source_plain(uint32_t codepoint);

/* A copy of the text, of the same length, with whatever lies outside Markdown fences blanked. */
char *source_code(const Source *source);

#endif
