/* What real_shapes and our_shapes read, one shape a line:
 *
 *     KIND STYLE SLICES STACKS INWARD SIZE SIZE SIZE SIZE
 *
 * They answer with a line for each point, line or triangle, holding the position and normal of each
 * of its corners, and then the line "end". */
#ifndef TESTS_SHAPE_REQUEST_H
#define TESTS_SHAPE_REQUEST_H

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    char kind[16], style[16];
    int slices, stacks, inward;
    float size[4];
} Request;

static inline bool read_request(Request *request) {
    char line[256];
    int used = 0;
    if (!fgets(line, sizeof line, stdin) ||
        sscanf(line, "%15s %15s%n", request->kind, request->style, &used) != 2) {
        return false;
    }
    char *rest = line + used;
    request->slices = (int)strtol(rest, &rest, 10);
    request->stacks = (int)strtol(rest, &rest, 10);
    request->inward = (int)strtol(rest, &rest, 10);
    for (int i = 0; i < 4; i++) {
        request->size[i] = strtof(rest, &rest);
    }
    return true;
}

static inline bool is(const char *word, const char *other) {
    return strcmp(word, other) == 0;
}

/* Nine digits tell any two floats apart. */
static inline void print_corner(const float *position, const float *normal) {
    printf("%.9g %.9g %.9g %.9g %.9g %.9g ", position[0], position[1], position[2], normal[0],
           normal[1], normal[2]);
}

#endif
