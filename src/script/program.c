#include "script/program.h"

#include "base/hash.h"
#include "script/limits.h"

uint32_t program_symbol(Program *program, const char *bytes, size_t size) {
    uint64_t key = hash_bytes(0, bytes, size);
    uint32_t symbol = 0;
    for (; table_find(&program->symbol_table, key, &symbol); key++) {
        const char *text = program_name(program, symbol);
        if (!strncmp(text, bytes, size) && !text[size]) {
            return symbol;
        }
    }
    symbol = (uint32_t)program->symbols.count;
    ARRAY_PUSH(&program->symbols, (Symbol){.text = arena_string(&program->arena, bytes, size)});
    table_set(&program->symbol_table, key, symbol);
    return symbol;
}

Naming program_naming(Program *program, uint32_t symbol) {
    Symbol *entry = &program->symbols.items[symbol];
    if (!entry->naming_known) {
        entry->naming = role_of_name(entry->text);
        entry->naming_known = true;
    }
    return entry->naming;
}

const Type *program_array_type(Program *program, const Type *element, int64_t length) {
    if (length > (LIMIT_MEMORY_MIB << 20) / (int64_t)element->size ||
        element->depth >= LIMIT_NESTING) {
        return NULL;
    }
    const uint64_t key = hash_word(hash_word(0, (uintptr_t)element), (uint64_t)length);
    uint32_t index = (uint32_t)program->array_types.count;
    if (!table_find(&program->array_table, key, &index)) {
        Type *type = arena_new(&program->arena, sizeof *type);
        *type = (Type){TYPE_ARRAY,       "array", (uint32_t)(length ? length : 1) * element->size,
                       (uint32_t)length, element, .depth = element->depth + 1};
        ARRAY_PUSH(&program->array_types, type);
        table_set(&program->array_table, key, index);
    }
    return program->array_types.items[index];
}

void program_free(Program *program) {
    if (!program) {
        return;
    }
    arena_free(&program->arena);
    ARRAY_FREE(&program->symbols);
    table_free(&program->symbol_table);
    ARRAY_FREE(&program->literals);
    ARRAY_FREE(&program->array_types);
    table_free(&program->array_table);
    ARRAY_FREE(&program->functions);
    ARRAY_FREE(&program->implicit_variables);
    ARRAY_FREE(&program->notes);
    free(program);
}

size_t node_count(const Node *list) {
    size_t count = 0;
    for (; list; list = list->next) {
        count++;
    }
    return count;
}

const Node *node_at(const Node *list, size_t index) {
    for (; list && index > 0; index--) {
        list = list->next;
    }
    return list;
}

const Node *node_last(const Node *list) {
    while (list && list->next) {
        list = list->next;
    }
    return list;
}
