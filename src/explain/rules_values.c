/* Matrices that were never set, dropped, worked out in integers, or come out as nonsense. */
#include <stdio.h>

#include "explain/inquiry.h"

static const char *identity_for(const Trial *trial, const Node *node) {
    const Type *type = node->kind == NODE_DECLARE ? node->variable->type : node->type;
    return type->kind == TYPE_ARRAY
               ? (type->length == 4 ? "{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}"
                                    : "{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1}")
           : type->flavour == FLAVOUR_CGLM_ARRAY       ? "GLM_MAT4_IDENTITY_INIT"
           : type->flavour == FLAVOUR_CGLM_STRUCT      ? "GLMS_MAT4_IDENTITY_INIT"
           : strstr(trial->source.text.items, "glm::") ? "glm::mat4(1.0f)"
                                                       : "mat4(1.0)";
}

/* What Visual C++ fills fresh stack and heap memory with, in a debug build. */
static bool is_debug_fill(float value) {
    return fabsf(value + 107374176.0F) < 1e3F || fabsf(value + 431602080.0F) < 1e3F;
}

/* A member or an element has no declaration of its own to point at. */
static void judge_unset_value(Trial *trial, const Link *link) {
    const Node *call = link->meaning == MEANING_GIVEN && !link->left &&
                               mat4_close(link->value, glms_mat4_zero(), 0)
                           ? node_with_span(trial, link->span)
                           : NULL;
    if (link->meaning == MEANING_NUMBERS && is_debug_fill(link->value.m00)) {
        suspect(trial, CODE_UNINITIALISED_MATRIX, SEVERITY_ERROR, link->span,
                "%s is what a Visual C++ debug build puts in memory that has no value yet",
                number_rounded(link->value.m00, 0).text);
        fix_entries(propose(trial, "start the %s matrix as the identity", link_role(trial, link)),
                    trial, link, glms_mat4_identity());
    } else if (call && call->kind == NODE_CALL && call->a &&
               (call->a->kind == NODE_MEMBER || call->a->kind == NODE_INDEX)) {
        char code[128];
        snprintf(code, sizeof code,
                 starts_with(name_of(trial, call), "glm_") ? "glm_mat4_identity(%s);"
                                                           : "%s = glm::mat4(1.0f);",
                 quote(trial, call->a->span).text);
        suspect(trial, CODE_UNINITIALISED_MATRIX, SEVERITY_ERROR, call->a->span,
                "%s has no value yet, so the %s matrix is built on whatever was in memory",
                quote(trial, call->a->span).text, link_role(trial, link));
        fix_insert(propose(trial, "start it as the identity: %s", code), trial, call, false, code);
    }
}

void rule_uninitialised(Trial *trial) {
    for (const Link *link = NULL; (link = next_used_link(trial, link));) {
        judge_unset_value(trial, link);
        const Node *node =
            link->meaning == MEANING_UNSET ? node_with_span(trial, link->span) : NULL;
        if (!node || (node->kind != NODE_DECLARE && node->kind != NODE_CONSTRUCT)) {
            continue;
        }
        const bool declared = node->kind == NODE_DECLARE;
        const char *identity = identity_for(trial, node);
        const bool bare = declared && !node->a;
        suspect(
            trial, CODE_UNINITIALISED_MATRIX, SEVERITY_ERROR, link->span,
            "%s gets no value, so the %s matrix is built on whatever was in memory, often zeros%s",
            declared ? name_of(trial, node) : "this matrix", link_role(trial, link),
            strstr(identity, "mat4(")
                ? ". GLM made such a matrix the identity before 0.9.9, and no longer does"
                : "");
        Fix *fix = propose(trial, "start it as the identity: %s = %s",
                           declared ? name_of(trial, node) : link_role(trial, link), identity);
        const bool constructed = !declared && node->parent && node->parent->kind == NODE_DECLARE &&
                                 strchr("({", trial->source.text.items[node->span.start]);
        fix_replace(fix,
                    bare       ? span_end(node->span)
                    : declared ? node->a->span
                               : node->span,
                    "%s%s", bare || constructed ? " = " : "", identity);
    }
}

/* The variable that a dropped camera or projection was surely meant for. */
static const char *variable_for(Trial *trial, Role role) {
    for (size_t i = 0; i < trial->nodes.count; i++) {
        const Node *node = trial->nodes.items[i];
        if (node->kind == NODE_DECLARE &&
            program_naming(trial->program, node->variable->symbol).role == role) {
            return name_of(trial, node);
        }
    }
    return NULL;
}

static void blame_discard(Trial *trial, const Node *node) {
    const Callee callee = builtin_find(trial->program, name_of(trial, node));
    const Meaning meaning =
        node->kind == NODE_CALL && callee.rows ? callee.rows->meaning : MEANING_NONE;
    const Role role = meaning == MEANING_LOOK_AT                                   ? ROLE_VIEW
                      : meaning >= MEANING_PERSPECTIVE && meaning <= MEANING_ORTHO ? ROLE_PROJECTION
                                                                                   : ROLE_MODEL;
    const Node *first = node->a;
    while (first && first->kind == NODE_CALL && role == ROLE_MODEL) {
        first = first->a;
    }
    const bool own =
        role == ROLE_MODEL && first &&
        (first->kind == NODE_NAME || first->kind == NODE_MEMBER || first->kind == NODE_INDEX);
    const char *variable = variable_for(trial, role);
    char target[128];
    snprintf(target, sizeof target, "%s%s",
             own || variable                              ? ""
             : callee.by_value                            ? "mat4s "
             : starts_with(name_of(trial, node), "glm::") ? "glm::mat4 "
                                                          : "mat4 ",
             own        ? quote(trial, first->span).text
             : variable ? variable
                        : role_name(role));
    suspect(trial, CODE_DISCARDED_RESULT, SEVERITY_WARNING, node->span,
            "%s gives a new value and changes nothing, so this statement has no effect",
            node->kind == NODE_CALL ? name_of(trial, node) : "this expression");
    fix_replace(propose(trial, "keep the result: %s = %s", target, quote(trial, node->span).text),
                span_start(node->span), "%s = ", target);
}

void rule_discarded(Trial *trial) {
    for (size_t i = 0; i < trial->record.events.count; i++) {
        if (trial->record.events.items[i].kind == EVENT_DISCARDED) {
            blame_discard(trial, trial->record.events.items[i].node);
        }
    }
}

static void make_real(Fix *fix, const Node *node) {
    if (is_literal(node) && !(node->flags & (FLAG_FROM_MACRO | FLAG_PARENTHESISED))) {
        fix_replace(fix, span_end(node->span), ".0f");
    } else {
        fix_replace(fix, span_start(node->span), "(float)");
    }
}

/* Whether the value is taken as a real number at once: by a cast, a real variable or a parameter.
 * In further arithmetic, as in i / 3 * 2.5, the truncation is as likely to be meant. */
static bool is_taken_as_real(const Trial *trial, const Node *node, bool constant) {
    const Node *parent = node->parent;
    while (parent && (parent->kind == NODE_UNARY || parent->kind == NODE_LIST ||
                      (constant && parent->kind == NODE_BINARY))) {
        parent = parent->parent;
    }
    const Variable *variable = !parent                        ? NULL
                               : parent->kind == NODE_DECLARE ? parent->variable
                               : parent->kind == NODE_ASSIGN && parent->a->kind == NODE_NAME
                                   ? parent->a->variable
                                   : NULL;
    const Type *type = variable                                   ? variable->type
                       : parent && parent->kind == NODE_CONSTRUCT ? parent->type
                                                                  : NULL;
    while (type && type->kind == TYPE_ARRAY) {
        type = type->element;
    }
    const Builtin *row = parent && parent->kind == NODE_CALL
                             ? builtin_find(trial->program, name_of(trial, parent)).rows
                             : NULL;
    return (type && type->kind >= TYPE_FLOAT && type->kind <= TYPE_MATRIX) ||
           (row && !strchr(row->types, 'i') && strpbrk(row->types, "fdg"));
}

static bool is_an_aspect(const Trial *trial, const Event *division, float quotient) {
    for (const Event *call = NULL;
         (call = next_call(trial, call, MEANING_PERSPECTIVE, MEANING_PERSPECTIVE));) {
        size_t part = 0;
        Label parameter;
        const Node *argument = argument_for(call, 1, &part, &parameter);
        if (argument && starts_with(parameter.text, "aspect") && call->numbers[1] == quotient &&
            (!is_literal(resolved(argument)) ||
             span_contains(argument->span, division->node->span))) {
            return true;
        }
    }
    return false;
}

static void judge_division(Trial *trial, const Event *event) {
    const Node *node = event->node;
    const float exact = event->numbers[0] / event->numbers[1];
    const float quotient = truncf(exact);
    if (node->kind != NODE_BINARY || exact == quotient) {
        return;
    }
    const bool aspect = is_an_aspect(trial, event, quotient);
    const bool matters = !event->varies && fabsf(exact - quotient) > 0.04F * fabsf(exact);
    if (aspect ||
        (matters && is_taken_as_real(trial, node, is_literal(node->a) && is_literal(node->b)))) {
        suspect(trial, CODE_INTEGER_DIVISION, quotient == 0 ? SEVERITY_ERROR : SEVERITY_WARNING,
                node->span, "both sides are integers, so %s / %s is %s and not %s%s%s",
                number_exact(event->numbers[0]).text, number_exact(event->numbers[1]).text,
                number_brief(quotient).text, number_brief(exact).text,
                !aspect         ? ""
                : quotient == 0 ? ", and an aspect of 0 shows nothing"
                                : ", which stretches the picture",
                node->parent && node->parent->kind == NODE_CONSTRUCT &&
                        type_is_number(node->parent->type)
                    ? "; the cast comes too late"
                    : "");
        const bool literal = is_literal(node->a) && !(node->a->flags & FLAG_FROM_MACRO);
        if (node->flags & FLAG_FROM_MACRO) {
            make_real(
                propose(
                    trial,
                    "divide as floats: cast the first side, or write it with .0f, in the macro %s",
                    quote(trial, node->span).text),
                node->a);
            return;
        }
        make_real(propose(trial, "divide as floats: %s%s%s / %s", literal ? "" : "(float)",
                          quote(trial, node->a->span).text, literal ? ".0f" : "",
                          quote(trial, node->b->span).text),
                  node->a);
    }
}

void rule_integer_division(Trial *trial) {
    for (size_t i = 0; i < trial->record.events.count; i++) {
        const Event *event = &trial->record.events.items[i];
        if (event->kind == EVENT_INTEGER_DIVISION) {
            judge_division(trial, event);
        } else if (event->kind == EVENT_CALL && event->whole &&
                   event->row->meaning == MEANING_ORTHO && dialect_of(event) == DIALECT_GLM) {
            suspect(
                trial, CODE_INTEGER_DIVISION, SEVERITY_ERROR, event->node->span,
                "with integer arguments, %s works in integers: its scale 2 / %s comes out as %s",
                name_of(trial, event->node),
                number_brief(event->numbers[1] - event->numbers[0]).text,
                number_brief(event->result.m00).text);
            Fix *fix =
                propose(trial, "pass floats, as in %s(%s, %s, ...)", name_of(trial, event->node),
                        float_text(event->numbers[0]).text, float_text(event->numbers[1]).text);
            for (const Node *argument = event->node->a; argument; argument = argument->next) {
                make_real(fix, argument);
            }
        }
    }
}

static bool is_finite_link(const Trial *trial, Origin origin) {
    const Link *link = chain_link(&trial->scene.chain, origin);
    return !link || mat4_is_finite(link->value);
}

static void explain_not_finite(Trial *trial, const Link *link, Suspect *found) {
    const Event *call = call_of(trial, link);
    const size_t count = call ? COUNT_OF(call->numbers) : 0;
    size_t part = 0;
    Label parameter;
    for (size_t i = 0; i < count; i++) {
        const Node *argument = argument_for(call, i, &part, &parameter);
        const bool aspect = argument && starts_with(parameter.text, "aspect");
        if (argument && (!isfinite(call->numbers[i]) || (aspect && call->numbers[i] == 0))) {
            const Size size = trial->scene.size;
            const double usual =
                aspect ? (double)size.width / size.height
                       : link->meaning == MEANING_SCALE || starts_with(parameter.text, "axis");
            text_printf(&found->message, ": %s is %s", quote(trial, argument->span).text,
                        number_brief(call->numbers[i]).text);
            Fix *fix = propose(
                trial,
                "look for a division by zero or a normalised zero vector in it; %s is a stand-in",
                number_brief(usual).text);
            const size_t first = part == SIZE_MAX ? i : i - part;
            (void)(fix_number(fix, call, i, usual) ||
                   fix_vector(fix, trial, call, first,
                              link->meaning == MEANING_SCALE ? vec3_of(1, 1, 1)
                                                             : vec3_of(0, (float)usual, 0)));
            return;
        }
    }
    if (call && link->meaning == MEANING_ROTATE) {
        text_append(&found->message, ": the axis has no length, so it cannot be normalised");
        fix_vector(propose(trial, "give it an axis, such as (0, 1, 0)"), trial, call, 1,
                   vec3_of(0, 1, 0));
    } else if (call && link->meaning == MEANING_ORTHO && call->numbers[0] == call->numbers[1] &&
               call->numbers[2] != call->numbers[0]) {
        text_printf(&found->message, ": left and right are both %s",
                    number_brief(call->numbers[0]).text);
        Fix *fix = propose(trial, "the order is left, right, bottom, top, and not x, y, width, "
                                  "height: swap the second and third");
        fix_swap(fix, trial, argument_for(call, 1, &part, &parameter)->span,
                 argument_for(call, 2, &part, &parameter)->span);
    } else if (call && link->meaning >= MEANING_FRUSTUM && link->meaning <= MEANING_ORTHO) {
        const size_t side = call->numbers[0] == call->numbers[1] ? 0 : 2;
        Fix *fix = propose(trial, "move the %s apart", side ? "bottom and top" : "left and right");
        text_printf(&found->message, ": the %s are both %s",
                    side ? "bottom and top" : "left and right",
                    number_brief(call->numbers[side]).text);
        fix_number(fix, call, side,
                   call->numbers[side] -
                       fmaxf(1, fabsf(call->numbers[3 - side] - call->numbers[2 - side])));
    } else if (link->meaning == MEANING_INVERSE) {
        text_append(&found->message, ": what it inverts is singular");
        propose(trial, "look for a scale of 0 in the matrix that is inverted");
    } else {
        propose(
            trial,
            "look for a division by zero, a normalised zero vector, or a variable with no value");
    }
}

void rule_not_finite(Trial *trial) {
    for (const Link *link = NULL; (link = next_used_link(trial, link));) {
        const Event *lens = link->meaning == MEANING_PERSPECTIVE ? call_of(trial, link) : NULL;
        if ((!mat4_is_finite(link->value) || (lens && isinf(lens->numbers[1]))) &&
            is_finite_link(trial, link->left) && is_finite_link(trial, link->right)) {
            explain_not_finite(
                trial, link,
                suspect(trial, CODE_NOT_FINITE, SEVERITY_ERROR, link->span,
                        "the %s matrix gets NaN or infinity here, which spoils every vertex",
                        link_role(trial, link)));
            return;
        }
    }
    if (trial->sight.fate == FATE_NOT_FINITE) {
        suspect(trial, CODE_NOT_FINITE, SEVERITY_ERROR, trial_object(trial)->span,
                "these vertices come out as NaN or infinity");
        propose(
            trial,
            "look for a division by zero in the vertices, or for numbers too large for a float");
    }
}

/* The determinant as a share of the most that columns of these lengths could give. */
static bool is_singular(mat4s matrix) {
    const bool affine = mat4_is_affine(matrix, 0);
    for (size_t i = 0; i < 4; i++) {
        const float length = glms_vec4_norm_inf(matrix.col[i]);
        matrix.col[i] = affine && i == 3 ? vec4_of(0, 0, 0, 1)
                        : length > 0     ? glms_vec4_divs(matrix.col[i], length)
                                         : matrix.col[i];
    }
    return mat4_is_finite(matrix) && fabsf(glms_mat4_det(matrix)) < 1e-9F;
}

static void propose_for_singular(Trial *trial, const Link *link, const Event *call) {
    const Node *node = node_with_span(trial, link->span);
    mat4s mended = link->value;
    for (size_t i = 0; i < 4; i++) {
        mended.raw[i][i] = glms_vec4_norm_inf(mended.col[i]) == 0 ? 1 : mended.raw[i][i];
    }
    if (call && link->meaning == MEANING_SCALE) {
        Fix *fix = propose(trial, "a factor that leaves an axis alone is 1, not 0");
        (void)(node_count(call->node->a) == 2 && strchr(call->row->types, 'f')
                   ? fix_number(fix, call, 0, 1)
                   : fix_vector(fix, trial, call, 0, vec3_of(mended.m00, mended.m11, mended.m22)));
    } else if (mat4_close(link->value, glms_mat4_zero(), 0) && node &&
               (node->kind == NODE_CONSTRUCT || node->kind == NODE_NAME) &&
               node_count(node->a) < 2) {
        const char *identity = node->kind == NODE_NAME ? "GLM_MAT4_IDENTITY_INIT" : "1.0f";
        fix_replace(propose(trial, "start from the identity, with %s", identity),
                    node->a ? node->a->span : node->span, "%s", identity);
    } else if (call && strstr(call->row->name, "_zero")) {
        fix_rename(propose(trial, "start from the identity"), trial, call->node, "_zero",
                   "_identity");
    } else {
        fix_entries(propose(trial, "put 1 on the diagonal where a column is all zeros"), trial,
                    link, mended);
    }
}

/* A model may be flattened on purpose, as for a shadow or a 2D sprite; then it still shows. */
void rule_singular(Trial *trial) {
    const Box bounds = trial_object(trial)->mesh->bounds;
    const bool solid = glms_vec3_min(glms_vec3_sub(bounds.high, bounds.low)) > 0;
    for (const Link *link = NULL; (link = next_used_link(trial, link));) {
        if (link->meaning == MEANING_PRODUCT || link->left || !is_singular(link->value)) {
            continue;
        }
        const Event *call = call_of(trial, link);
        const bool model = !strcmp(link_role(trial, link), "model");
        const bool blank = trial->sight.fate != FATE_SHOWS;
        const bool zeros = mat4_close(link->value, glms_mat4_zero(), 0);
        const bool passing = call && (call->varies || follows_the_clock(trial, call->node));
        const bool squashes = solid && !trial->scene.stands_in && trial->scene.objects.count == 1 &&
                              trial_matrix(trial, SLOT_PROJECTION).m23 != 0 &&
                              mat4_is_affine(link->value, 0);
        if (!passing && (!model || blank || zeros || squashes)) {
            suspect(trial, CODE_SINGULAR_MATRIX, blank || zeros ? SEVERITY_ERROR : SEVERITY_WARNING,
                    link->span, "%s, so the %s matrix %s",
                    zeros                            ? "this is all zeros"
                    : link->meaning == MEANING_SCALE ? "this scales by 0"
                                                     : "this has determinant 0",
                    link_role(trial, link),
                    zeros ? "sends every vertex to (0, 0, 0, 0)"
                          : "flattens everything and has no inverse");
            text_append(&ARRAY_LAST(&trial->suspects).message,
                        trial->error > 1e-3
                            ? "; or its small entries were lost in printing, so print more digits"
                        : zeros && trial->program->pasted ? "; was it ever given a value?"
                                                          : "");
            propose_for_singular(trial, link, call);
        }
    }
}
