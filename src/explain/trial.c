/* Runs one version of the source, and keeps the suspects raised against it. */
#include <stdarg.h>

#include "explain/inquiry.h"

static void mark(Trial *trial, Origin origin, Slot slot) {
    if (chain_link(&trial->scene.chain, origin)) {
        trial->slots[origin] |= (uint8_t)(1U << slot);
    }
}

/* A link's factors come before it, so one sweep from the end reaches them all. */
static void mark_used_links(Trial *trial) {
    const Scene *scene = &trial->scene;
    trial->slots = memory_new(scene->chain.count + 1, 1);
    for (size_t i = 0; i < scene->objects.count; i++) {
        const Object *object = &scene->objects.items[i];
        mark(trial, object->origin, SLOT_MODEL);
        mark(trial, scene_pass_of(scene, object)->view_origin, SLOT_VIEW);
        mark(trial, scene_pass_of(scene, object)->projection_origin, SLOT_PROJECTION);
    }
    for (size_t origin = scene->chain.count; origin > 0; origin--) {
        const Link *link = &scene->chain.items[origin - 1];
        trial->slots[link->left] |= trial->slots[origin];
        trial->slots[link->right] |= trial->slots[origin];
    }
}

bool trial_run(Trial *trial, Source source, const RunSettings *settings, Error *error) {
    *trial = (Trial){.source = source, .program = script_parse(&source, error)};
    RunSettings recorded = *settings;
    recorded.record = &trial->record;
    if (!trial->program || !script_run(trial->program, &recorded, &trial->scene, error)) {
        return false;
    }
    mark_used_links(trial);
    list_all_nodes(trial);
    trial->sight = sight_of(&trial->scene, false);
    trial->error = trial->program->printing_error;

    /* In classic code, what is not set really is the identity. */
    const unsigned both = 1U << SLOT_VIEW | 1U << SLOT_MODEL;
    const Object *object = trial_object(trial);
    const char *drawn = text_string(&trial->source.text) + object->span.start;
    trial->classic = find_call(trial, "glMatrixMode", NULL) || starts_with(drawn, "glBegin") ||
                     starts_with(drawn, "glu") || starts_with(drawn, "glRect");
    for (size_t i = 0; i < trial->record.events.count; i++) {
        const Event *event = &trial->record.events.items[i];
        trial->classic |= event->kind == EVENT_CALL && dialect_of(event) == DIALECT_CLASSIC;
    }
    trial->judged = (trial_pass(trial)->assumed & both) != both ||
                    (trial->classic && object->span.end > object->span.start);
    trial->judged = trial->judged && !(trial->program->role_guessed && !trial->program->top->next);
    trial->stand_in = object->span.end == object->span.start;
    return true;
}

void trial_forget_suspects(Trial *trial) {
    for (; trial->suspects.count; trial->suspects.count--) {
        Suspect *last = &ARRAY_LAST(&trial->suspects);
        for (size_t i = 0; i < last->fixes.count; i++) {
            Fix *fix = &last->fixes.items[i];
            for (size_t j = 0; j < fix->edits.count; j++) {
                text_free(&fix->edits.items[j].text);
            }
            ARRAY_FREE(&fix->edits);
            text_free(&fix->advice);
        }
        ARRAY_FREE(&last->fixes);
        text_free(&last->message);
    }
}

void trial_free(Trial *trial) {
    trial_forget_suspects(trial);
    ARRAY_FREE(&trial->suspects);
    ARRAY_FREE(&trial->nodes);
    source_free(&trial->source);
    program_free(trial->program);
    scene_free(&trial->scene);
    record_free(&trial->record);
    free(trial->slots);
    *trial = (Trial){0};
}

mat4s trial_matrix(const Trial *trial, Slot slot) {
    return slot == SLOT_MODEL  ? trial_object(trial)->model
           : slot == SLOT_VIEW ? trial_pass(trial)->view
                               : trial_pass(trial)->projection;
}

static Origin origin_of(const Trial *trial, Slot slot) {
    return slot == SLOT_MODEL  ? trial_object(trial)->origin
           : slot == SLOT_VIEW ? trial_pass(trial)->view_origin
                               : trial_pass(trial)->projection_origin;
}

const Link *trial_link(const Trial *trial, Slot slot) {
    return chain_link(&trial->scene.chain, origin_of(trial, slot));
}

void trial_factors(const Trial *trial, Slot slot, Factors *factors) {
    chain_unfold(&trial->scene.chain, origin_of(trial, slot), factors);
}

const Link *next_used_link(const Trial *trial, const Link *link) {
    const Chain *chain = &trial->scene.chain;
    for (size_t i = link ? (size_t)(link - chain->items) + 1 : 0; i < chain->count; i++) {
        if (trial->slots[i + 1]) {
            return &chain->items[i];
        }
    }
    return NULL;
}

const char *link_role(const Trial *trial, const Link *link) {
    const unsigned slots = trial->slots[link - trial->scene.chain.items + 1];
    return role_name((Role)(slots & (0U - slots)));
}

const Event *next_call(const Trial *trial, const Event *event, Meaning first, Meaning last) {
    const Event *events = trial->record.events.items;
    for (size_t i = event ? (size_t)(event - events) + 1 : 0; i < trial->record.events.count; i++) {
        if (events[i].kind == EVENT_CALL && events[i].row->meaning >= first &&
            events[i].row->meaning <= last) {
            return &events[i];
        }
    }
    return NULL;
}

const Event *call_of(const Trial *trial, const Link *link) {
    const Event *event = NULL;
    while (link && (event = next_call(trial, event, link->meaning, link->meaning)) &&
           !same_bytes(&event->node->span, &link->span, sizeof(Span))) {
    }
    return event;
}

Suspect *suspect(Trial *trial, Code code, Severity severity, Span span, const char *format, ...) {
    ARRAY_PUSH(&trial->suspects, (Suspect){code, severity, span});
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&ARRAY_LAST(&trial->suspects).message, format, arguments);
    va_end(arguments);
    return &ARRAY_LAST(&trial->suspects);
}

Fix *propose(Trial *trial, const char *format, ...) {
    Suspect *last = &ARRAY_LAST(&trial->suspects);
    ARRAY_PUSH(&last->fixes, (Fix){{0}});
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&ARRAY_LAST(&last->fixes).advice, format, arguments);
    va_end(arguments);
    return &ARRAY_LAST(&last->fixes);
}

void fix_replace(Fix *fix, Span span, const char *format, ...) {
    ARRAY_PUSH(&fix->edits, (Edit){span});
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(&ARRAY_LAST(&fix->edits).text, format, arguments);
    va_end(arguments);
}

void fix_join_last(Trial *trial) {
    Suspect *last = &ARRAY_LAST(&trial->suspects);
    if (last->fixes.count > 1) {
        Fix *joined = &last->fixes.items[--last->fixes.count];
        ARRAY_APPEND(&ARRAY_LAST(&last->fixes).edits, &joined->edits);
        ARRAY_FREE(&joined->edits);
        text_free(&joined->advice);
    }
}
