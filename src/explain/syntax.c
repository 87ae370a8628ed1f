/* Questions about the syntax tree. */
#include "explain/inquiry.h"

Label quote(const Trial *trial, Span span) {
    return source_excerpt(&trial->source, span);
}

const char *name_of(const Trial *trial, const Node *node) {
    const bool named = node && (node->kind == NODE_NAME || node->kind == NODE_CALL ||
                                node->kind == NODE_MEMBER || node->kind == NODE_METHOD);
    return named ? program_name(trial->program, node->id)
           : node && node->kind == NODE_DECLARE
               ? program_name(trial->program, node->variable->symbol)
               : "";
}

static void list_nodes(Trial *trial, const Node *list) {
    for (const Node *node = list; node; node = node->next) {
        ARRAY_PUSH(&trial->nodes, node);
        list_nodes(trial, node->a);
        list_nodes(trial, node->b);
        list_nodes(trial, node->c);
    }
}

void list_all_nodes(Trial *trial) {
    list_nodes(trial, trial->program->top);
    for (size_t i = 0; i < trial->program->functions.count; i++) {
        list_nodes(trial, trial->program->functions.items[i]->body);
    }
}

const Node *node_with_span(const Trial *trial, Span span) {
    for (size_t i = 0; i < trial->nodes.count; i++) {
        if (same_bytes(&trial->nodes.items[i]->span, &span, sizeof span) &&
            trial->nodes.items[i]->kind != NODE_BLOCK) {
            return trial->nodes.items[i];
        }
    }
    return NULL;
}

const Node *find_call(const Trial *trial, const char *name, const char *argument) {
    for (size_t i = 0; i < trial->nodes.count; i++) {
        const Node *node = trial->nodes.items[i];
        if (node->kind == NODE_CALL && !strcmp(name_of(trial, node), name) &&
            (!argument || !strcmp(name_of(trial, node->a), argument))) {
            return node;
        }
    }
    return NULL;
}

static const Node *initialiser_of(const Node *node) {
    const Variable *variable = node->kind == NODE_NAME ? node->variable : NULL;
    return variable && !variable->parameter && variable->declaration &&
                   variable->declaration->kind == NODE_DECLARE
               ? variable->declaration->a
               : NULL;
}

const Node *resolved(const Node *node) {
    for (int depth = 0; depth < 8 && initialiser_of(node) && !node->variable->reassigned; depth++) {
        node = initialiser_of(node);
    }
    return node;
}

const Node *statement_of(const Node *node) {
    while (node->parent && node->parent->kind < NODE_BLOCK) {
        node = node->parent;
    }
    return node->kind == NODE_DECLARE && node->parent && node->parent->kind == NODE_BLOCK &&
                   !(node->parent->flags & FLAG_SCOPE)
               ? node->parent
               : node;
}

/* `patience` bounds the walk: initialisers can lead to one variable many times over. */
static bool mentions_within(const Trial *trial, const Node *node, const char *words,
                            int *patience) {
    if (!node || --*patience < 0) {
        return false;
    }
    bool found = contains_any(name_of(trial, node), words) ||
                 mentions_within(trial, initialiser_of(node), words, patience) ||
                 mentions_within(trial, node->b, words, patience) ||
                 mentions_within(trial, node->c, words, patience);
    for (const Node *child = node->a; child && !found; child = child->next) {
        found = mentions_within(trial, child, words, patience);
    }
    return found;
}

bool mentions(const Trial *trial, const Node *node, const char *words) {
    int patience = 200;
    return mentions_within(trial, node, words, &patience);
}

bool follows_the_clock(const Trial *trial, const Node *node) {
    return trial->scene.animated && !is_literal(resolved(node)) &&
           (mentions(trial, node, "time Time Ticks ELAPSED") ||
            (node->kind == NODE_NAME && resolved(node) == node));
}

bool is_literal(const Node *node) {
    return node->kind == NODE_NUMBER ||
           (node->kind == NODE_UNARY && node->op == '-' && node->a->kind == NODE_NUMBER);
}

const Node *draw_node(const Trial *trial) {
    for (size_t i = 0; i < trial->nodes.count; i++) {
        if (trial->nodes.items[i]->kind == NODE_CALL &&
            trial->nodes.items[i]->span.start == trial_object(trial)->span.start) {
            return trial->nodes.items[i];
        }
    }
    return NULL;
}
