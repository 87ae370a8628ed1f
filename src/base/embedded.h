/* The files of shaders/ and assets/, compiled into the program by cmake/Embed.cmake. */
#ifndef BASE_EMBEDDED_H
#define BASE_EMBEDDED_H

#include <stddef.h>

typedef struct {
    const char *path;           /* from the project's root, such as "shaders/plain.vert" */
    const unsigned char *bytes; /* followed by a zero byte */
    size_t size;
} EmbeddedFile;

extern const EmbeddedFile embedded_files[];
extern const size_t embedded_file_count;

/* NULL if there is no such file. */
const EmbeddedFile *embedded_find(const char *path);

#endif
