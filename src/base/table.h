/* A hash table from 64-bit keys to array indices. All zeros is the empty table. */
#ifndef BASE_TABLE_H
#define BASE_TABLE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint64_t key;
    uint32_t index;
    bool used;
} TableSlot;

typedef struct {
    TableSlot *slots;
    size_t count;
    size_t capacity; /* zero or a power of two */
} Table;

bool table_find(const Table *table, uint64_t key, uint32_t *index);
void table_set(Table *table, uint64_t key, uint32_t index);
void table_free(Table *table);

#endif
