/* Matrices that are right in themselves but put together wrongly. */
#include "explain/inquiry.h"
#include "scene/lens.h"

void rule_stack(Trial *trial) {
    for (size_t i = 0; i < trial->record.events.count; i++) {
        const Event *event = &trial->record.events.items[i];
        if (event->kind == EVENT_EMPTY_POP) {
            suspect(trial, CODE_UNBALANCED_STACK, SEVERITY_WARNING, event->node->span,
                    "this glPopMatrix has no glPushMatrix; OpenGL reports a stack underflow and "
                    "restores nothing");
            fix_remove(propose(trial, "remove it, or push before the moves that it should undo"),
                       trial, event->node);
        } else if (event->kind == EVENT_OPEN_PUSH) {
            const Node *last = statement_of(event->node);
            for (int depth = 1; last->next && last->next->kind != NODE_RETURN &&
                                !strstr(name_of(trial, last->next), "Swap");
                 last = last->next) {
                /* What follows the first draw, up to the next push, is taken to be the next
                 * object's. */
                depth += !strcmp(name_of(trial, last->next), "glPushMatrix") -
                         !strcmp(name_of(trial, last->next), "glPopMatrix");
                if (depth == 2 && (starts_with(name_of(trial, last), "glut") ||
                                   !strcmp(name_of(trial, last), "glEnd"))) {
                    break;
                }
            }
            suspect(trial, CODE_UNBALANCED_STACK, SEVERITY_WARNING, event->node->span,
                    "this glPushMatrix is never popped, so its moves leak into what follows, and "
                    "the stack overflows within about 32 frames");
            fix_insert(propose(trial, "add glPopMatrix(); after line %u",
                               (unsigned)source_line_at(&trial->source, last->span.end - 1)),
                       trial, last, true, "glPopMatrix();");
        }
    }
}

typedef struct {
    const Node *nodes[16];
    int ranks[16]; /* where each belongs, from the left; -1 if that is not known */
    size_t count;
} Product;

static int rank_of(Trial *trial, const Node *node) {
    const Builtin *row =
        node->kind == NODE_CALL ? builtin_find(trial->program, name_of(trial, node)).rows : NULL;
    const Naming naming = node->kind == NODE_NAME || node->kind == NODE_MEMBER
                              ? program_naming(trial->program, node->id)
                              : (Naming){ROLE_NONE};
    if (row) {
        return row->meaning == MEANING_LOOK_AT                                        ? 1
               : row->meaning >= MEANING_PERSPECTIVE && row->meaning <= MEANING_ORTHO ? 0
                                                                                      : -1;
    }
    const bool number =
        node->kind == NODE_NAME && node->variable && node->variable->type->kind < TYPE_MATRIX;
    return naming.rank <= RANK_HINT || number ? -1
           : naming.role & ROLE_PROJECTION    ? 0
           : naming.role & ROLE_VIEW          ? 1
                                              : 2;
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
    suspect(trial, CODE_WRONG_ORDER, SEVERITY_ERROR, span,
            "the factor nearest the vertex acts first, and the vertex stands on the right; so the "
            "order is projection * view * model * vertex");
    Fix *fix = propose(trial, "write ");
    for (size_t i = 0; i < sorted.count; i++) {
        const Span from = sorted.nodes[i]->span;
        text_printf(&fix->advice, "%s%s", i ? joint : "", quote(trial, from).text);
        fix_replace(fix, product->nodes[i]->span, "%.*s", (int)(from.end - from.start),
                    trial->source.text.items + from.start);
    }
}

/* Code written for row vectors has every product and matrix the other way round, and is sound. */
static bool ends_up_right(const Trial *trial) {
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

void rule_product_order(Trial *trial) {
    const ShaderLine *line = &trial->program->shader;
    if (ends_up_right(trial)) {
        return;
    }
    if (line->statement) {
        Product product = {.count = line->count};
        for (size_t i = 0; i < line->count; i++) {
            product.nodes[i] = line->factors[i];
            product.ranks[i] = i == line->vertex_at ? 3 : rank_of(trial, line->factors[i]);
        }
        judge_order(trial, &product, line->statement->span, " * ");
    }
    for (size_t i = 0; i < trial->nodes.count && !trial->suspects.count; i++) {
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
        }
        for (size_t at = 0; product.count > 1 && at < trial->scene.chain.count; at++) {
            const Link *link = &trial->scene.chain.items[at];
            if (link->meaning == MEANING_PRODUCT &&
                same_bytes(&link->span, &node->span, sizeof(Span))) {
                judge_order(trial, &product, node->span, multiplies ? ", " : " * ");
                break;
            }
        }
    }
    judge_stack_order(trial);
}

/* A translation in the bottom row, or a perspective's -1 in the last column. */
static bool looks_transposed(mat4s matrix, double error) {
    const mat4s turned = glms_mat4_transpose(matrix);
    const float slack = (float)error + 1e-6F;
    if (matrix.m33 == 0) {
        return is_plain_lens(turned, error) && fabsf(turned.m23) == 1 &&
               !(is_plain_lens(matrix, error) && fabsf(matrix.m23) == 1);
    }
    return mat4_is_finite(matrix) && mat4_is_affine(turned, slack) &&
           !mat4_is_affine(matrix, 4 * slack);
}

static void undo_transpose(Trial *trial, const Link *link, Fix *fix) {
    const Node *node = node_with_span(trial, link->span);
    const char *name = name_of(trial, node);
    if (!node || node->kind != NODE_CALL) {
        return;
    }
    if (strstr(name, "UniformMatrix")) {
        fix_replace(fix, node_at(node->a, node_count(node->a) - 2)->span, "GL_FALSE");
    } else if (strstr(name, "TransposeMatrix") || ends_with(name, "_transpose_to")) {
        fix_rename(fix, trial, node, starts_with(name, "glm") ? "transpose_to" : "Transpose",
                   starts_with(name, "glm") ? "copy" : "");
    } else if (starts_with(name, "glm_")) {
        fix_remove(fix, trial, node);
    } else {
        fix_replace(fix, (Span){node->span.start, node->a->span.start}, "%s", "");
        fix_replace(fix, (Span){node->a->span.end, node->span.end}, "%s", "");
    }
}

/* For entries that were assigned one by one, as m[0][3] = x. */
static void swap_indices(Trial *trial, const Link *link, Fix *fix) {
    const char *name = name_of(trial, node_with_span(trial, link->span));
    for (size_t i = 0; i < trial->nodes.count; i++) {
        const Node *target =
            trial->nodes.items[i]->kind == NODE_ASSIGN ? trial->nodes.items[i]->a : NULL;
        if (target && target->kind == NODE_INDEX && target->a->kind == NODE_INDEX &&
            !strcmp(name_of(trial, target->a->a), name)) {
            fix_swap(fix, trial, target->a->b->span, target->b->span);
        }
    }
}

static bool is_wrongly_turned(const Trial *trial, const Link *link) {
    const Link *given =
        link->meaning == MEANING_TRANSPOSE ? chain_link(&trial->scene.chain, link->left) : NULL;
    const bool uploaded = given && strstr(quote(trial, link->span).text, "UniformMatrix");
    const bool from_library =
        given && given->meaning >= MEANING_TRANSLATE && given->meaning != MEANING_TRANSPOSE;
    return link->meaning == MEANING_TRANSPOSE &&
           !mat4_close(link->value, glms_mat4_transpose(link->value), 1e-6F) &&
           (looks_transposed(link->value, 0) ||
            (uploaded && from_library && !ends_up_right(trial)));
}

static bool is_turned_later(const Trial *trial, const Link *link) {
    for (const Link *other = link; (other = next_used_link(trial, other));) {
        if (other->meaning == MEANING_TRANSPOSE &&
            (chain_link(&trial->scene.chain, other->left) == link ||
             !is_wrongly_turned(trial, other))) {
            return true;
        }
    }
    return false;
}

/* All that are transposed in one way are one finding. */
void rule_transposed(Trial *trial) {
    Fix *fix = NULL;
    Meaning kind = MEANING_NONE;
    Span last = {0, 0};
    for (const Link *link = NULL; (link = next_used_link(trial, link));) {
        const bool typed =
            (link->meaning == MEANING_NUMBERS || (link->meaning == MEANING_GIVEN && !link->left)) &&
            looks_transposed(link->value, trial->error) && !is_turned_later(trial, link);
        if ((!typed && !is_wrongly_turned(trial, link)) || (kind && kind != link->meaning) ||
            link->span.start < last.end) {
            continue;
        }
        const mat4s m = link->value;
        if (!fix) {
            Suspect *found = suspect(trial, CODE_TRANSPOSED, SEVERITY_ERROR, link->span,
                                     "the %s matrix is transposed", link_role(trial, link));
            if (m.m33 == 0 || m.m33 == 1) {
                text_printf(&found->message,
                            m.m33 == 0
                                ? ": its %s is in the last column, and belongs in the bottom row"
                                : ": its translation %s is in the bottom row, where it changes w",
                            m.m33 == 0 ? number_brief(m.m32).text
                                       : describe_point(vec3_of(m.m03, m.m13, m.m23)).text);
            }
            text_append(&found->message,
                        !typed ? ". GLM and cglm already store matrices as OpenGL reads them"
                        : trial->program->pasted
                            ? ""
                            : ". OpenGL, GLM and cglm list a matrix column by column");
            fix = propose(trial, "%s",
                          !typed ? "do not transpose it: an upload takes GL_FALSE"
                          : link->meaning == MEANING_GIVEN
                              ? "the first index is the column: the translation is m[3][0], "
                                "m[3][1] and m[3][2]"
                          : trial->program->layout_guessed
                              ? "if each printed line is a column, the matrix is fine: add "
                                "--layout columns. Otherwise transpose it"
                              : "swap its rows and columns");
        }
        kind = link->meaning;
        last = link->span;
        if (link->meaning == MEANING_GIVEN) {
            swap_indices(trial, link, fix);
        } else if (typed) {
            fix_transpose_entries(fix, trial, link);
        } else {
            undo_transpose(trial, link, fix);
        }
    }
}

void rule_w_zero(Trial *trial) {
    const Node *w = trial->program->shader.w;
    const Mesh *mesh = trial_object(trial)->mesh;
    bool all_zero = mesh->vertices.count > 0;
    for (size_t i = 0; i < mesh->vertices.count && all_zero; i++) {
        all_zero = mesh->vertices.items[i].position.w == 0;
    }
    if (trial_pass(trial)->state.vertex_w == 0 && trial->program->shader.statement) {
        suspect(trial, CODE_W_ZERO, SEVERITY_ERROR,
                w ? w->span : trial->program->shader.statement->span,
                "with w = 0 the vertex is a direction and not a point, so no translation moves it, "
                "not even the camera's");
        Fix *fix = propose(trial, "a position has w = 1: vec4(position, 1.0)");
        if (w) {
            fix_replace(fix, w->span, "1.0");
        }
    } else if (all_zero && trial->sight.fate != FATE_SHOWS) {
        suspect(trial, CODE_W_ZERO, SEVERITY_ERROR, trial_object(trial)->span,
                "every vertex here has w = 0, which makes it a direction and not a point");
        Fix *fix = propose(trial, "a position has w = 1");
        for (size_t i = 0; i < trial->nodes.count; i++) {
            const Node *node = trial->nodes.items[i];
            if (starts_with(name_of(trial, node), "glVertex4") && node_count(node->a) == 4 &&
                span_contains(trial_object(trial)->span, node->span)) {
                fix_replace(fix, node_at(node->a, 3)->span, "1");
            }
        }
    }
    for (const Link *link = NULL; (link = next_used_link(trial, link));) {
        mat4s mended = link->value;
        mended.m33 = 1;
        if (link->meaning == MEANING_NUMBERS && link->value.m33 == 0 && mat4_is_affine(mended, 0) &&
            glms_mat4_det(mended) != 0 && strcmp(link_role(trial, link), "projection") != 0) {
            suspect(trial, CODE_W_ZERO, SEVERITY_ERROR, link->span,
                    "the %s matrix's last entry is 0, so every vertex comes out with w = 0, as a "
                    "direction and not a point",
                    link_role(trial, link));
            fix_entries(propose(trial, "make the last entry 1"), trial, link, mended);
        }
    }
}

/* A scale or a turn on the left of a translation acts on that translation too. */
void rule_model_order(Trial *trial) {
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
