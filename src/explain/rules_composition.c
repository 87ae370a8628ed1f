/* Unbalanced stacks, transposed matrices, and w = 0. */
#include "explain/inquiry.h"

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
            Fix *fix = propose(trial, "add glPopMatrix(); after line %u",
                               (unsigned)source_line_at(&trial->source, last->span.end - 1));
            fix_insert(fix, trial, last, true, "glPopMatrix();");
            const Node *loop = last->parent ? last->parent->parent : NULL;
            loop = loop && loop->kind == NODE_LOOP && !loop->next && loop->parent
                       ? loop->parent
                       : loop; /* a for stands in a block of its own */
            if (loop && !strcmp(name_of(trial, loop->next), "glPopMatrix")) {
                text_append(&fix->advice, ", in place of the one after the loop");
                fix_remove(fix, trial, loop->next);
            }
        }
    }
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
        fix_unwrap(fix, node);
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
        if (kind) {
            text_printf(&ARRAY_LAST(&trial->suspects).message, ". So is the %s",
                        link_role(trial, link));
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
