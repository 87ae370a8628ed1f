/* Cameras that have no direction, face the wrong way, or are given as their own pose. */
#include <stdio.h>

#include "explain/inquiry.h"

static vec3s vector_at(const Event *call, size_t index) {
    return vec3_of(call->numbers[index], call->numbers[index + 1], call->numbers[index + 2]);
}

static vec3s up_for(vec3s direction) {
    return fabsf(glms_vec3_normalize(direction).y) > 0.9F ? vec3_of(0, 0, direction.y < 0 ? -1 : 1)
                                                          : vec3_of(0, 1, 0);
}

/* Where the objects are, or the origin. */
static Box objects_or_origin(const Trial *trial) {
    const Box bounds = scene_bounds(&trial->scene);
    return box_is_empty(bounds) || !(box_radius(bounds) > 0)
               ? (Box){vec3_of(-1, -1, -1), vec3_of(1, 1, 1)}
               : bounds;
}

static void blame_eye(Trial *trial, const Event *call, bool by_direction) {
    const vec3s eye = vector_at(call, 0);
    const Box objects = objects_or_origin(trial);
    suspect(trial, CODE_EYE_AT_TARGET, SEVERITY_ERROR, call->node->span,
            by_direction
                ? "the camera at %s has a direction of length 0, so it looks nowhere"
                : "the eye and the target are both %s, so the camera has no direction to look in",
            describe_point(eye).text);
    if (glms_vec3_distance(eye, box_centre(objects)) > box_radius(objects)) {
        const vec3s target =
            by_direction ? glms_vec3_sub(box_centre(objects), eye) : box_centre(objects);
        fix_vector(propose(trial, "look %s %s, where the objects are",
                           by_direction ? "along" : "at", describe_point(target).text),
                   trial, call, 3, target);
    }
    const vec3s back = glms_vec3_add(eye, vec3_of(0, 0, round_step(6 * box_radius(objects))));
    fix_vector(propose(trial, "move the eye back, to %s", describe_point(back).text), trial, call,
               0, back);
}

static void judge_look_call(Trial *trial, const Event *call) {
    size_t part = 0;
    Label second = {""};
    Label third = {""};
    argument_for(call, 3, &part, &second);
    const Node *up_argument = argument_for(call, 6, &part, &third);
    const bool by_direction = starts_with(second.text, "direction");
    if (!by_direction && !starts_with(second.text, "centre")) {
        return;
    }
    const vec3s direction =
        by_direction ? vector_at(call, 3) : glms_vec3_sub(vector_at(call, 3), vector_at(call, 0));
    const vec3s up = vector_at(call, 6);
    if (glms_vec3_norm(direction) == 0) {
        blame_eye(trial, call, by_direction);
    } else if (up_argument && starts_with(third.text, "up") &&
               glms_vec3_norm(glms_vec3_cross(direction, up)) <=
                   1e-6F * glms_vec3_norm(direction) * glms_vec3_norm(up)) {
        suspect(trial, CODE_UP_PARALLEL, SEVERITY_ERROR, up_argument->span,
                "up is %s and the camera looks along %s; their cross product is zero, so it has no "
                "left or right, and the view is %s",
                describe_point(up).text, describe_point(direction).text,
                mat4_is_finite(call->result) ? "flat" : "NaN");
        fix_vector(propose(trial, "choose an up that points across the line of sight, such as %s",
                           describe_point(up_for(direction)).text),
                   trial, call, 6, up_for(direction));
    }
}

/* GLM's lookAt gives NaN in the rows that it cannot work out, and cglm's and GLU's give zeros. */
static bool is_lost(vec4s row) {
    return !vec3_is_finite(glms_vec3(row)) || glms_vec3_norm(glms_vec3(row)) == 0;
}

static void judge_view_numbers(Trial *trial, const Link *link) {
    const mat4s rows = glms_mat4_transpose(link->value);
    if (!is_lost(rows.col[0]) || !is_lost(rows.col[1]) || rows.col[3].w != 1) {
        return;
    }
    const bool has_direction = !is_lost(rows.col[2]);
    const Box objects = objects_or_origin(trial);
    const vec3s back = has_direction ? glms_vec3(rows.col[2]) : vec3_of(0, 0, 1);
    const vec3s eye = has_direction && isfinite(rows.col[2].w)
                          ? glms_vec3_scale(back, -rows.col[2].w)
                          : glms_vec3_muladds(back, 4 * box_radius(objects), box_centre(objects));
    const vec3s up = up_for(glms_vec3_negate(back));
    suspect(trial, has_direction ? CODE_UP_PARALLEL : CODE_EYE_AT_TARGET, SEVERITY_ERROR,
            link->span, "the view's %s rows are %s, as lookAt makes them when %s",
            has_direction ? "x and y" : "x, y and z", mat4_is_finite(link->value) ? "zeros" : "NaN",
            has_direction ? "up lies along the line of sight"
                          : "the eye and the target are one point");
    fix_entries(propose(trial,
                        has_direction ? "give lookAt an up across the line of sight, such as %s"
                                      : "move the eye away from the target, for instance to %s",
                        describe_point(has_direction ? up : eye).text),
                trial, link, glms_look(eye, glms_vec3_negate(back), up));
}

void rule_look_at(Trial *trial) {
    for (const Event *call = NULL;
         (call = next_call(trial, call, MEANING_LOOK_AT, MEANING_LOOK_AT));) {
        judge_look_call(trial, call);
    }
    const Link *view = trial_link(trial, SLOT_VIEW);
    if (view && view->meaning == MEANING_NUMBERS) {
        judge_view_numbers(trial, view);
    }
}

static const Event *look_call(const Trial *trial) {
    Factors factors;
    trial_factors(trial, SLOT_VIEW, &factors);
    for (size_t i = 0; i < factors.count; i++) {
        if (factors.links[i].meaning == MEANING_LOOK_AT) {
            return call_of(trial, &factors.links[i]);
        }
    }
    return NULL;
}

static bool says_left(const Event *call) {
    return call && (strstr(call->row->name, "LH") || strstr(call->row->name, "_lh"));
}

static void propose_right_handed(Trial *trial, const Event *call) {
    const bool glm = dialect_of(call) == DIALECT_GLM;
    fix_rename(propose(trial, "use the right-handed %s, with %s for %s",
                       call->row->meaning == MEANING_LOOK_AT ? "view" : "projection",
                       glm ? "RH" : "_rh", glm ? "LH" : "_lh"),
               trial, call->node, glm ? "LH" : "_lh", glm ? "RH" : "_rh");
}

static void judge_handedness_numbers(Trial *trial, const Planes *planes, const Link *view) {
    const mat4s matrix = trial_matrix(trial, SLOT_VIEW);
    const bool typed = view && !look_call(trial) && is_rigid(matrix, trial->error);
    const bool behind = trial_is_blank(trial) && trial->sight.fate == FATE_BEHIND;
    if (behind && planes->known && planes->link && !planes->call && planes->perspective &&
        planes->link->value.m23 > 0) {
        suspect(trial, CODE_HANDEDNESS, SEVERITY_ERROR, planes->link->span,
                "the projection is left-handed, as Direct3D's are: it looks along +z, and the "
                "objects lie along -z")
            ->needs_proof = true;
        fix_entries(
            propose(trial, "negate its third column, or make it with the right-handed function"),
            trial, planes->link, glms_scale(planes->link->value, vec3_of(1, 1, -1)));
    } else if (behind && typed &&
               (glms_mat4_det(matrix) < 0 ||
                (fabsf(matrix.m22) < 0.9999F && matrix.m32 > 0 &&
                 hypotf(matrix.m30, matrix.m31) < 0.02F * matrix.m32) ||
                (matrix.m22 < 0 && matrix.m32 > 0))) {
        const bool mirrored = glms_mat4_det(matrix) < 0;
        suspect(trial, CODE_HANDEDNESS, SEVERITY_ERROR, view->span,
                "the view puts the objects along +z, as a left-handed lookAt does, but the "
                "projection looks along -z")
            ->needs_proof = true;
        const vec3s flip = vec3_of(mirrored ? 1 : -1, 1, -1);
        Fix *fix = propose(trial, "take the camera's z as eye - target, as a right-handed lookAt "
                                  "does, or turn the view round");
        if (!fix_entries(fix, trial, view, glms_mat4_mul(glms_scale_make(flip), matrix))) {
            fix_after_view(fix, trial, "scale", flip);
        }
    }
}

void rule_handedness(Trial *trial) {
    const Planes planes = planes_of(trial);
    const Event *look = look_call(trial);
    const bool forced = trial->program->glm.left_handed || trial->program->cglm.left_handed;
    const bool lens_given = planes.call && !(trial_pass(trial)->assumed & 1U << SLOT_PROJECTION);
    if (look && lens_given && !forced && says_left(look) != says_left(planes.call)) {
        const Event *left = says_left(look) ? look : planes.call;
        suspect(trial, CODE_HANDEDNESS, trial_is_blank(trial) ? SEVERITY_ERROR : SEVERITY_WARNING,
                left->node->span,
                "%s is left-handed, with +z ahead, but %s is right-handed, with -z ahead; together "
                "they look away from the target",
                name_of(trial, left->node),
                name_of(trial, (left == look ? planes.call : look)->node));
        propose_right_handed(trial, left);
    } else if (!look && lens_given && says_left(planes.call) && trial_is_blank(trial)) {
        suspect(trial, CODE_HANDEDNESS, SEVERITY_ERROR, planes.call->node->span,
                "%s is left-handed: it looks along +z, and the objects lie along -z",
                name_of(trial, planes.call->node))
            ->needs_proof = true;
        propose_right_handed(trial, planes.call);
    } else {
        judge_handedness_numbers(trial, &planes, trial_link(trial, SLOT_VIEW));
    }
}

static void propose_inverse(Trial *trial, const Link *view, const Factors *factors, mat4s inverse) {
    const Link *last = &factors->links[factors->count - 1];
    const Event *call = call_of(trial, last);
    const Node *node = node_with_span(trial, view->span);
    const Node *offset =
        call && call->node->a && dialect_of(call) == DIALECT_GLM ? node_last(call->node->a) : NULL;
    if (factors->count == 1 && last->meaning == MEANING_TRANSLATE && offset &&
        (offset->kind == NODE_NAME || offset->kind == NODE_MEMBER)) {
        fix_replace(propose(trial, "move the world the opposite way, by -%s",
                            quote(trial, offset->span).text),
                    span_start(offset->span), "-");
    } else if (factors->count == 1 && last->meaning == MEANING_TRANSLATE && call) {
        fix_vector(propose(trial, "move the world the opposite way, by %s",
                           describe_point(glms_vec3(inverse.col[3])).text),
                   trial, call, 0, glms_vec3(inverse.col[3]));
    }
    if (view->meaning == MEANING_NUMBERS) {
        fix_entries(propose(trial, "use its inverse"), trial, view, inverse);
    } else if (node && node->kind == NODE_CALL && starts_with(name_of(trial, node), "glm_")) {
        const Label name = variable_set_by(trial, node);
        char code[160];
        snprintf(code, sizeof code, "glm_mat4_inv(%s, %s);", name.text, name.text);
        fix_insert(propose(trial, "invert it: %s", code), trial, node, true, code);
    } else if (node) {
        const char *function = trial->program->uses_cglm_structs           ? "glms_mat4_inv"
                               : strstr(trial->source.text.items, "glm::") ? "glm::inverse"
                                                                           : "inverse";
        Fix *fix = propose(trial, "invert it: %s(%s)", function, quote(trial, node->span).text);
        fix_replace(fix, span_start(node->span), "%s(", function);
        fix_replace(fix, span_end(node->span), ")");
    }
}

/* An inverse that shows the objects by chance is no proof: it must have them near the middle. */
static bool would_face_the_objects(const Trial *trial, mat4s view) {
    const Box objects = objects_or_origin(trial);
    const vec3s centre = glms_mat4_mulv3(view, box_centre(objects), 1);
    return -centre.z > 0 && hypotf(centre.x, centre.y) < 0.45F * -centre.z + box_radius(objects);
}

void rule_view_not_inverted(Trial *trial) {
    const Link *view = trial_link(trial, SLOT_VIEW);
    const Link *inverted = view && view->meaning == MEANING_INVERSE
                               ? chain_link(&trial->scene.chain, view->left)
                               : NULL;
    const Node *node = inverted ? node_with_span(trial, view->span) : NULL;
    Factors factors;
    mat4s inverse;
    trial_factors(trial, SLOT_VIEW, &factors);
    if (node && node->a && inverted->meaning == MEANING_LOOK_AT) {
        suspect(trial, CODE_VIEW_NOT_INVERTED,
                trial_is_blank(trial) ? SEVERITY_ERROR : SEVERITY_WARNING, view->span,
                "lookAt already gives the view; its inverse is the camera's pose, which moves the "
                "world the wrong way");
        Fix *fix = propose(trial, "use lookAt's result as it is");
        if (starts_with(name_of(trial, node), "glm_")) {
            fix_rename(fix, trial, node, "_inv", "_copy");
        } else {
            fix_unwrap(fix, node);
        }
    } else if (trial_is_blank(trial) && view && factors.count && !inverted && !look_call(trial) &&
               mat4_invert(view->value, &inverse) && !would_face_the_objects(trial, view->value) &&
               would_face_the_objects(trial, inverse)) {
        suspect(trial, CODE_VIEW_NOT_INVERTED, SEVERITY_ERROR, view->span,
                "this is the pose of a camera at %s, but a view moves the world and so is the "
                "inverse of that; as it is, the objects are %s",
                describe_point(glms_vec3(view->value.col[3])).text, fate_words(trial->sight.fate))
            ->needs_proof = true;
        propose_inverse(trial, view, &factors, inverse);
    }
}
