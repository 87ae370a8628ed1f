/* What a run noticed on the way, for `explain`: one entry for each place in the source, however
 * often it ran. All zeros is the empty record. */
#ifndef SCRIPT_RECORD_H
#define SCRIPT_RECORD_H

#include "script/builtin.h"

typedef enum {
    EVENT_CALL,             /* of a function that makes or changes a matrix */
    EVENT_INTEGER_DIVISION, /* numbers: dividend and divisor */
    EVENT_DISCARDED,        /* a statement that computes a matrix and drops it */
    EVENT_UNSET,            /* a matrix declared with no value */
    EVENT_EMPTY_POP,
    EVENT_OPEN_PUSH, /* still on the stack at the end */
} EventKind;

typedef struct {
    EventKind kind;
    const Node *node;
    Callee callee;
    const Builtin *row;
    uint32_t count;
    bool varies;       /* the numbers were not the same each time */
    bool whole;        /* every argument was an integer */
    float numbers[12]; /* the first time: the arguments' numbers and vectors, in order */
    float latest[12];
    mat4s result; /* what the call alone does: its factor, or its whole result */
} Event;

typedef struct {
    ARRAY(Event) events;
    Table by_node;
    size_t steps; /* the run's cost */
} Record;

/* Finds or adds the node's event of this kind, and counts one more occurrence with these numbers.
 */
Event *record_note(Record *record, EventKind kind, const Node *node, const float *numbers,
                   size_t count);
void record_free(Record *record);

#endif
