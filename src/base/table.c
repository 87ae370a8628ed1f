#include "base/table.h"

#include "base/hash.h"
#include "base/memory.h"

static TableSlot *slot_for(const Table *table, uint64_t key) {
    size_t at = (size_t)hash_word(0, key) & (table->capacity - 1);
    while (table->slots[at].used && table->slots[at].key != key) {
        at = (at + 1) & (table->capacity - 1);
    }
    return &table->slots[at];
}

static void grow(Table *table) {
    const Table old = *table;
    table->capacity = old.capacity ? old.capacity * 2 : 32;
    table->slots = memory_new(table->capacity, sizeof(TableSlot));
    for (size_t i = 0; i < old.capacity; i++) {
        if (old.slots[i].used) {
            *slot_for(table, old.slots[i].key) = old.slots[i];
        }
    }
    free(old.slots);
}

bool table_find(const Table *table, uint64_t key, uint32_t *index) {
    const TableSlot *slot = table->count ? slot_for(table, key) : NULL;
    if (!slot || !slot->used) {
        return false;
    }
    *index = slot->index;
    return true;
}

void table_set(Table *table, uint64_t key, uint32_t index) {
    if (table->count * 2 >= table->capacity) {
        grow(table);
    }
    TableSlot *slot = slot_for(table, key);
    table->count += !slot->used;
    *slot = (TableSlot){.key = key, .index = index, .used = true};
}

void table_free(Table *table) {
    free(table->slots);
    *table = (Table){0};
}
