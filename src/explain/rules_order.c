/* Products whose factors stand in the wrong order. */
#include <stdio.h>

#include "explain/inquiry.h"
#include "scene/lens.h"

enum { RANK_OF_VIEW = 2, RANK_OF_VERTEX = 4 };

typedef struct {
    const Node *nodes[16];
    int ranks[16]; /* where each belongs, from the left; -1 if that is not known */
    size_t count;
} Product;

/* A variable such as `mvp` may hold any part of the product while that is being built; its place
 * counts only if the result is no sound projection. */
static int rank_of(Trial *trial, const Node *node) {
    node = node->kind == NODE_UNARY && node->op == '&' ? node->a : node;
    const Builtin *row =
        node->kind == NODE_CALL ? builtin_find(trial->program, name_of(trial, node)).rows : NULL;
    const Naming naming = node->kind == NODE_NAME || node->kind == NODE_MEMBER
                              ? program_naming(trial->program, node->id)
                              : (Naming){ROLE_NONE};
    if (row) {
        return row->meaning == MEANING_LOOK_AT                                        ? RANK_OF_VIEW
               : row->meaning >= MEANING_PERSPECTIVE && row->meaning <= MEANING_ORTHO ? 0
                                                                                      : -1;
    }
    const bool number =
        node->kind == NODE_NAME && node->variable && node->variable->type->kind < TYPE_MATRIX;
    if (naming.rank <= RANK_HINT || number ||
        (naming.role == ROLE_ALL && is_plain_lens(trial_matrix(trial, SLOT_PROJECTION), 0) &&
         lens_is_perspective(trial_matrix(trial, SLOT_PROJECTION)))) {
        return -1;
    }
    return naming.role == ROLE_PROJECTION  ? 0
           : naming.role & ROLE_PROJECTION ? 1
           : naming.role & ROLE_VIEW       ? RANK_OF_VIEW
                                           : RANK_OF_VIEW + 1;
}

static void flatten(Trial *trial, const Node *node, Product *product) {
    if (node->kind == NODE_BINARY && node->op == '*' && product->count < 8) {
        flatten(trial, node->a, product);
        flatten(trial, node->b, product);
    } else if (product->count < COUNT_OF(product->nodes)) {
        product->ranks[product->count] = rank_of(trial, node);
        product->nodes[product->count++] = node;
    }
}

/* Those of known rank are sorted among their own places. */
static void judge_order(Trial *trial, const Product *product, Span span, const char *joint) {
    Product sorted = *product;
    bool moved = false;
    for (size_t a = 0; a < sorted.count; a++) {
        for (size_t b = a + 1; b < sorted.count; b++) {
            if (sorted.ranks[b] >= 0 && sorted.ranks[b] < sorted.ranks[a]) {
                const Product before = sorted;
                sorted.nodes[a] = before.nodes[b];
                sorted.ranks[a] = before.ranks[b];
                sorted.nodes[b] = before.nodes[a];
                sorted.ranks[b] = before.ranks[a];
                moved = true;
            }
        }
    }
    if (!moved) {
        return;
    }
    if (!trial->suspects.count) {
        suspect(
            trial, CODE_WRONG_ORDER, SEVERITY_ERROR, span,
            "the factor nearest the vertex acts first, and the vertex stands on the right; so the "
            "order is projection * view * model * vertex");
        propose(trial, "%s", *joint == ',' ? "pass the matrices in the order " : "write ");
    } else {
        text_append(&trial->suspects.items->fixes.items->advice, "; and then ");
    }
    Fix *fix = trial->suspects.items->fixes.items;
    for (size_t i = 0; i < sorted.count; i++) {
        const Span from = sorted.nodes[i]->span;
        text_printf(&fix->advice, "%s%s", i ? joint : "", quote(trial, from).text);
        fix_replace(fix, product->nodes[i]->span, "%.*s", (int)(from.end - from.start),
                    trial->source.text.items + from.start);
    }
}

bool ends_up_right(const Trial *trial) {
    const mat4s whole =
        mat4_product(trial_matrix(trial, SLOT_PROJECTION), trial_matrix(trial, SLOT_VIEW),
                     trial_matrix(trial, SLOT_MODEL));
    const mat4s rows = glms_mat4_transpose(whole);
    const vec3s depth = glms_vec3_normalize(glms_vec3(rows.col[2]));
    const vec3s w = glms_vec3_normalize(glms_vec3(rows.col[3]));
    bool transposes = false;
    for (const Link *link = NULL; (link = next_used_link(trial, link));) {
        transposes |= link->meaning == MEANING_TRANSPOSE;
    }
    return transposes && trial->sight.fate == FATE_SHOWS &&
           (!lens_is_perspective(whole) ||
            (glms_vec3_dot(depth, w) > 0.9999F &&
             fabsf(glms_vec3_norm(glms_vec3(rows.col[2])) / glms_vec3_norm(glms_vec3(rows.col[3])) -
                   1.25F) < 0.26F));
}

/* Each classic call multiplies on the right, so the lens must be called before the camera. */
static void judge_stack_order(Trial *trial) {
    const Link *camera = NULL;
    const Link *lens = NULL;
    Factors factors[SLOT_COUNT];
    for (Slot slot = 0; slot < SLOT_COUNT; slot++) {
        trial_factors(trial, slot, &factors[slot]);
        for (size_t i = 0; i < factors[slot].count; i++) {
            const Link *link = &factors[slot].links[i];
            const Event *call =
                link->meaning >= MEANING_PERSPECTIVE && link->meaning <= MEANING_ORTHO
                    ? call_of(trial, link)
                    : NULL;
            if (call && dialect_of(call) == DIALECT_CLASSIC && lens &&
                lens->meaning != MEANING_ORTHO) {
                suspect(trial, CODE_WRONG_ORDER, SEVERITY_ERROR, link->span,
                        "this multiplies onto the projection of line %u and does not replace it",
                        (unsigned)source_line_at(&trial->source, lens->span.start));
                fix_insert(propose(trial, "call glLoadIdentity() first"), trial, call->node, false,
                           "glLoadIdentity();");
                fix_remove(propose(trial, "remove one of the two"), trial, call->node);
                return;
            }
            if (call && dialect_of(call) == DIALECT_CLASSIC && camera) {
                suspect(trial, CODE_WRONG_ORDER, SEVERITY_ERROR, link->span,
                        "the last matrix call acts on the vertex first, so this projects before %s "
                        "has placed the camera",
                        quote(trial, camera->span).text);
                fix_swap(propose(trial, "swap the two calls"), trial, camera->span, link->span);
                return;
            }
            lens = call ? link : lens;
            camera = !camera && (link->meaning == MEANING_LOOK_AT ||
                                 (link->meaning == MEANING_TRANSLATE && link->value.m32 != 0))
                         ? link
                         : camera;
        }
    }
}

static const Node *uploaded(Trial *trial, Role role) {
    for (size_t i = 0; i < trial->nodes.count; i++) {
        const Node *call = trial->nodes.items[i];
        const Node *matrix = call->a && (strstr(name_of(trial, call), "UniformMatrix") ||
                                         strstr(name_of(trial, call), "Mat4"))
                                 ? node_last(call->a)
                                 : NULL;
        const Node *name = matrix;
        while (name && name->a) {
            name = name->a;
        }
        if (name && name->kind == NODE_NAME &&
            program_naming(trial->program, name->id).role == role) {
            return matrix;
        }
    }
    return NULL;
}

static void judge_swapped_uploads(Trial *trial) {
    const mat4s view = trial_matrix(trial, SLOT_VIEW);
    const Link *link = trial_link(trial, SLOT_VIEW);
    if (link && lens_is_perspective(view) && is_plain_lens(view, trial->error) &&
        fabsf(view.m23) == 1 && is_rigid(trial_matrix(trial, SLOT_PROJECTION), trial->error)) {
        const Node *first = uploaded(trial, ROLE_PROJECTION);
        const Node *second = uploaded(trial, ROLE_VIEW);
        suspect(trial, CODE_WRONG_ORDER, SEVERITY_ERROR, first ? first->span : link->span,
                "the view is a perspective and the projection is a camera: they are in each "
                "other's places");
        Fix *fix = propose(trial, "swap the two");
        if (first && second) {
            fix_swap(fix, trial, first->span, second->span);
        } else if (fix_entries(fix, trial, link, trial_matrix(trial, SLOT_PROJECTION))) {
            fix_entries(fix, trial, trial_link(trial, SLOT_PROJECTION), view);
        }
    }
}

void rule_product_order(Trial *trial) {
    const ShaderLine *line = &trial->program->shader;
    if (ends_up_right(trial)) {
        return;
    }
    if (line->statement) {
        Product product = {.count = line->count};
        for (size_t i = 0; i < line->count; i++) {
            product.nodes[i] = line->factors[i];
            product.ranks[i] =
                i == line->vertex_at ? RANK_OF_VERTEX : rank_of(trial, line->factors[i]);
        }
        judge_order(trial, &product, line->statement->span, " * ");
    }
    for (size_t i = 0; i < trial->nodes.count && !(line->statement && trial->suspects.count); i++) {
        const Node *node = trial->nodes.items[i];
        const char *name = name_of(trial, node);
        const bool multiplies = node->kind == NODE_CALL && starts_with(name, "glm") &&
                                (ends_with(name, "_mat4_mul") || !strcmp(name, "glm_mul"));
        Product product = {.count = 0};
        if (node->kind == NODE_BINARY && node->op == '*' &&
            !(node->parent && node->parent->kind == NODE_BINARY && node->parent->op == '*')) {
            flatten(trial, node, &product);
        } else if (multiplies && node_count(node->a) >= 2) {
            product = (Product){{node->a, node->a->next},
                                {rank_of(trial, node->a), rank_of(trial, node->a->next)},
                                2};
        } else if (node->kind == NODE_CALL && ends_with(name, "_mulN") && node->a) {
            const Node *list = resolved(node->a);
            for (list = list->a && list->a->kind == NODE_LIST ? list->a->a : list->a; list;
                 list = list->next) {
                flatten(trial, list, &product);
            }
        }
        for (size_t at = 0; product.count > 1 && at < trial->scene.chain.count; at++) {
            const Link *link = &trial->scene.chain.items[at];
            if (link->meaning == MEANING_PRODUCT &&
                same_bytes(&link->span, &node->span, sizeof(Span))) {
                judge_order(trial, &product, node->span, node->kind == NODE_CALL ? ", " : " * ");
                break;
            }
        }
    }
    if (!trial->suspects.count) {
        judge_stack_order(trial);
        judge_swapped_uploads(trial);
    }
}

static void judge_late_camera(Trial *trial) {
    const Event *look = next_call(trial, NULL, MEANING_LOOK_AT, MEANING_LOOK_AT);
    const Node *draw = draw_node(trial);
    char code[400];
    if (look && draw && dialect_of(look) == DIALECT_CLASSIC && !trial_link(trial, SLOT_VIEW) &&
        look->node->span.start > draw->span.start) {
        suspect(trial, CODE_WRONG_ORDER, SEVERITY_ERROR, look->node->span,
                "a draw uses the matrices as they stand, and this camera is set only after the "
                "draw of line %u",
                (unsigned)source_line_at(&trial->source, draw->span.start))
            ->needs_proof = true;
        snprintf(code, sizeof code, "%.*s;", (int)(look->node->span.end - look->node->span.start),
                 trial->source.text.items + look->node->span.start);
        Fix *fix = propose(trial, "move it before the draw");
        fix_insert(fix, trial, draw, false, code);
        fix_remove(fix, trial, look->node);
    }
}

/* A scale or a turn on the left of a translation acts on that translation too. */
void rule_model_order(Trial *trial) {
    if (trial_is_blank(trial)) {
        judge_late_camera(trial);
    }
    Factors factors;
    trial_factors(trial, SLOT_MODEL, &factors);
    const Fate fate = trial->sight.fate;
    for (size_t i = 0; i + 1 < factors.count && trial_is_blank(trial) && fate >= FATE_BEHIND &&
                       fate <= FATE_OFF_SCREEN;
         i++) {
        const Link *left = &factors.links[i];
        const Link *right = &factors.links[i + 1];
        if ((left->meaning == MEANING_SCALE || left->meaning == MEANING_ROTATE) &&
            right->meaning == MEANING_TRANSLATE && !span_contains(right->span, left->span)) {
            const vec3s offset = glms_vec3(right->value.col[3]);
            suspect(trial, CODE_WRONG_ORDER, SEVERITY_ERROR, left->span,
                    "the later call acts first, so this %s the translation too: %s becomes %s, "
                    "which is %s",
                    left->meaning == MEANING_SCALE ? "scales" : "turns",
                    describe_point(offset).text,
                    describe_point(glms_mat4_mulv3(left->value, offset, 0)).text, fate_words(fate))
                ->needs_proof = true;
            fix_swap(
                propose(trial, "swap the two, so that the translation comes first in the code"),
                trial, left->span, right->span);
        }
    }
}
