#include "script/record.h"

Event *record_note(Record *record, EventKind kind, const Node *node, const float *numbers,
                   size_t count) {
    const uint64_t key = (uint64_t)(uintptr_t)node + kind; /* nodes lie further apart than that */
    uint32_t index = (uint32_t)record->events.count;
    if (!table_find(&record->by_node, key, &index)) {
        ARRAY_PUSH(&record->events, (Event){.kind = kind, .node = node});
        table_set(&record->by_node, key, index);
    }
    Event *event = &record->events.items[index];
    for (size_t i = 0; i < count && i < COUNT_OF(event->numbers); i++) {
        event->numbers[i] = event->count ? event->numbers[i] : numbers[i];
        event->latest[i] = numbers[i];
    }
    event->varies =
        event->varies || !same_bytes(event->numbers, event->latest, sizeof event->numbers);
    event->count++;
    return event;
}

void record_free(Record *record) {
    ARRAY_FREE(&record->events);
    table_free(&record->by_node);
    record->steps = 0;
}
