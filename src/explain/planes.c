/* The near and far planes, and how to move them. */
#include "explain/inquiry.h"
#include "scene/lens.h"

size_t near_index(const Event *call) {
    size_t part = 0;
    Label parameter;
    for (size_t index = 0; argument_for(call, index, &part, &parameter); index++) {
        if (starts_with(parameter.text, "near")) {
            return index;
        }
    }
    return SIZE_MAX;
}

Planes planes_of_call(const Event *call) {
    Planes planes = {.perspective = call->row->meaning != MEANING_ORTHO,
                     .call = call,
                     .near_distance = lens_distance(call->result, -1, 0),
                     .far_distance = lens_distance(call->result, 1, 0)};
    const size_t index = near_index(call);
    size_t part = 0;
    Label parameter;
    if (index != SIZE_MAX) {
        planes.known = true;
        planes.near_distance = call->numbers[index];
        planes.far_distance =
            argument_for(call, index + 1, &part, &parameter) && starts_with(parameter.text, "far")
                ? call->numbers[index + 1]
                : INFINITY;
    }
    return planes;
}

Planes planes_of(const Trial *trial) {
    const mat4s projection = trial_matrix(trial, SLOT_PROJECTION);
    const Link *link = trial_link(trial, SLOT_PROJECTION);
    Factors factors;
    trial_factors(trial, SLOT_PROJECTION, &factors);
    for (size_t i = 0; i < factors.count; i++) {
        const Link *factor = &factors.links[i];
        const Event *call =
            factor->meaning >= MEANING_PERSPECTIVE && factor->meaning <= MEANING_ORTHO
                ? call_of(trial, factor)
                : NULL;
        if (call) {
            Planes planes = planes_of_call(call);
            planes.link = link;
            planes.known = is_plain_lens(call->result, 0);
            return planes;
        }
    }
    const bool loaded =
        factors.count == 1 && link->meaning == MEANING_PRODUCT; /* onto an identity */
    return (Planes){is_plain_lens(projection, trial->error),
                    lens_is_perspective(projection),
                    NULL,
                    loaded ? chain_link(&trial->scene.chain, link->right) : link,
                    lens_distance(projection, -1, trial->error),
                    lens_distance(projection, 1, trial->error)};
}

/* glFrustum's sides lie on the near plane, so they move with it to keep the field of view. */
static void fix_call(Fix *fix, const Trial *trial, const Planes *planes, double near_distance,
                     double far_distance) {
    const size_t index = near_index(planes->call);
    if (index == SIZE_MAX) {
        if (node_count(planes->call->node->a) == 4 && planes->call->row->meaning == MEANING_ORTHO) {
            fix_rename(fix, trial, planes->call->node, "gluOrtho2D", "glOrtho");
            fix_replace(fix, span_end(node_at(planes->call->node->a, 3)->span), ", %s, %s",
                        float_text(near_distance).text, float_text(far_distance).text);
            text_append(
                &fix->advice,
                "; this form fixes near and far at -1 and 1, so use the one with six arguments");
        }
        return;
    }
    if (near_distance != planes->near_distance) {
        fix_number(fix, planes->call, index, near_distance);
        for (size_t i = 0;
             i < 4 && planes->call->row->meaning == MEANING_FRUSTUM && planes->near_distance > 0;
             i++) {
            fix_number(fix, planes->call, i,
                       planes->call->numbers[i] * near_distance / planes->near_distance);
        }
    }
    if (far_distance != planes->far_distance) {
        fix_number(fix, planes->call, index + 1, far_distance);
    }
}

void fix_planes(Fix *fix, const Trial *trial, const Planes *planes, double near_distance,
                double far_distance) {
    if (planes->call) {
        fix_call(fix, trial, planes, near_distance, far_distance);
    } else if (planes->link) {
        const double n = near_distance;
        const double f = fmin(far_distance, 1e7 * fmax(fabs(n), 1));
        mat4s matrix = planes->link->value;
        matrix.m22 = (float)(planes->perspective ? matrix.m23 * (f + n) / (f - n) : -2 / (f - n));
        matrix.m32 = (float)(planes->perspective ? -fabsf(matrix.m23) * 2 * f * n / (f - n)
                                                 : -(f + n) / (f - n));
        fix_entries(fix, trial, planes->link, matrix);
    }
}
