#include "base/memory.h"

#include "base/error.h"

#include <stdint.h>
#include <stdio.h>
#include <string.h>

static void *or_exit(void *block) {
    if (!block) {
        fputs("mvplab: error: out of memory; close other programs or try a smaller scene\n",
              stderr);
        exit(STATUS_MACHINE);
    }
    return block;
}

void *memory_new(size_t count, size_t item_size) {
    return or_exit(calloc(count ? count : 1, item_size));
}

void *memory_copy(const void *bytes, size_t size) {
    void *copy = memory_new(size + 1, 1);
    return size ? memcpy(copy, bytes, size) : copy;
}

void *memory_grow(void *items, size_t *capacity, size_t needed, size_t item_size) {
    const size_t roomy = *capacity + *capacity / 2 + 4;
    *capacity = needed > roomy ? needed : roomy;
    return or_exit(*capacity > SIZE_MAX / item_size ? NULL : realloc(items, *capacity * item_size));
}
