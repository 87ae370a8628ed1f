/* Allocation and growable arrays. Running out of memory ends the program with a message and
 * STATUS_MACHINE, so callers never see a null pointer. */
#ifndef BASE_MEMORY_H
#define BASE_MEMORY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Zeroed room for `count` items. Release it with free(). */
void *memory_new(size_t count, size_t item_size);

/* A copy of `size` bytes with a zero byte after them. Release it with free(). */
void *memory_copy(const void *bytes, size_t size);

/* Moves `items` to a block of at least `needed` items and updates `capacity`. */
void *memory_grow(void *items, size_t *capacity, size_t needed, size_t item_size);

static inline bool same_bytes(const void *a, const void *b, size_t size) {
    return memcmp(a, b, size) == 0;
}

/* A growable array of T. All zeros is the empty array. */
#define ARRAY(T)         \
    struct {             \
        T *items;        \
        size_t count;    \
        size_t capacity; \
    }

/* Makes room for `extra` more items. */
#define ARRAY_RESERVE(array, extra)                                                               \
    ((array)->count + (extra) > (array)->capacity                                                 \
         ? (void)((array)->items = memory_grow((array)->items, &(array)->capacity,                \
                                               (array)->count + (extra), sizeof *(array)->items)) \
         : (void)0)

#define ARRAY_PUSH(array, ...)                                                \
    (ARRAY_RESERVE(array, 1), (array)->items[(array)->count] = (__VA_ARGS__), \
     (void)(array)->count++)

/* Adds all the items of another array of the same type. */
#define ARRAY_APPEND(array, other)                                             \
    ((other)->count ? (ARRAY_RESERVE(array, (other)->count),                   \
                       memcpy((array)->items + (array)->count, (other)->items, \
                              (other)->count * sizeof *(other)->items),        \
                       (void)((array)->count += (other)->count))               \
                    : (void)0)

#define ARRAY_LAST(array) ((array)->items[(array)->count - 1])

#define ARRAY_FREE(array) \
    (free((array)->items), (array)->items = NULL, (void)((array)->count = (array)->capacity = 0))

#endif
