#include "base/arena.h"

enum { BLOCK_SIZE = 32768, ALIGNMENT = 8 };

void *arena_new(Arena *arena, size_t size) {
    size = size ? (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT : ALIGNMENT;
    if (size > arena->left) {
        arena->left = size > BLOCK_SIZE ? size : BLOCK_SIZE;
        arena->next = memory_new(arena->left, 1);
        ARRAY_PUSH(&arena->blocks, arena->next);
    }
    arena->left -= size;
    arena->next += size;
    return arena->next - size;
}

const char *arena_string(Arena *arena, const char *bytes, size_t size) {
    return memcpy(arena_new(arena, size + 1), bytes, size);
}

void arena_free(Arena *arena) {
    for (size_t i = 0; i < arena->blocks.count; i++) {
        free(arena->blocks.items[i]);
    }
    ARRAY_FREE(&arena->blocks);
    *arena = (Arena){0};
}
