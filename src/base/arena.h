/* Many small allocations that end together. All zeros is the empty arena. */
#ifndef BASE_ARENA_H
#define BASE_ARENA_H

#include "base/memory.h"

typedef struct {
    ARRAY(char *) blocks;
    char *next;
    size_t left;
} Arena;

/* Zeroed, and aligned for pointers and doubles. */
void *arena_new(Arena *arena, size_t size);
const char *arena_string(Arena *arena, const char *bytes, size_t size);
void arena_free(Arena *arena);

#endif
