/* Near and far planes, depth, and a projection that is missing. */
#include <stdio.h>

#include "explain/inquiry.h"
#include "scene/lens.h"

static const double DEPTH_STEPS = 16777216; /* of a 24-bit buffer */

static Span near_span(const Planes *planes) {
    size_t part = 0;
    Label parameter;
    const Node *argument =
        planes->call && near_index(planes->call) != SIZE_MAX
            ? argument_for(planes->call, near_index(planes->call), &part, &parameter)
            : NULL;
    return argument ? argument->span : planes->call ? planes->call->node->span : planes->link->span;
}

static void judge_planes(Trial *trial, const Planes *planes) {
    const double n = planes->near_distance;
    const double f = planes->far_distance;
    const bool frustum = planes->call && planes->call->row->meaning == MEANING_FRUSTUM;
    if (n == f && (n != 0 || !planes->perspective) && isfinite(n)) {
        suspect(trial, CODE_BAD_NEAR, SEVERITY_ERROR, near_span(planes),
                "near and far are both %s, so the view volume has no depth", number_brief(n).text);
        fix_planes(propose(trial, "move far out, to %s", number_brief(fabs(n) * 1000 + 100).text),
                   trial, planes, n, fabs(n) * 1000 + 100);
        fix_planes(propose(trial, "move near in, to %s",
                           number_brief(planes->perspective ? fabs(n) / 1000 : -fabs(n) - 1).text),
                   trial, planes, planes->perspective ? fabs(n) / 1000 : -fabs(n) - 1, f);
    } else if (planes->perspective && (n <= 0 || f <= 0)) {
        const double far_distance =
            fabs(f) > fabs(n) && isfinite(f) ? fabs(f) : fmax(100, 100 * fabs(n));
        const double near_distance = n != 0    ? fabs(n)
                                     : frustum ? fmax(fabsf(planes->call->numbers[3]), 0.01)
                                     : far_distance > 2000 ? 1
                                                           : fmin(0.1, far_distance / 100);
        suspect(trial, CODE_BAD_NEAR, SEVERITY_ERROR, near_span(planes),
                "%s is %s; in a perspective both planes are distances ahead of the eye and must be "
                "above 0%s",
                n <= 0 ? "near" : "far", number_brief(n <= 0 ? n : f).text,
                frustum && dialect_of(planes->call) == DIALECT_CLASSIC
                    ? ", or glFrustum does nothing"
                : n == 0 ? ". At 0 every vertex gets the same depth, the farthest"
                         : "");
        fix_planes(propose(trial, "use near %s and far %s", number_brief(near_distance).text,
                           number_brief(far_distance).text),
                   trial, planes, near_distance, far_distance);
    } else if (n > f && (planes->perspective || f >= 0)) {
        const DepthFunction function = trial_pass(trial)->state.depth_function;
        suspect(trial, CODE_REVERSED_DEPTH, SEVERITY_NOTE, near_span(planes),
                "near (%s) is further than far (%s), so depth runs backwards; %s",
                isfinite(n) ? number_brief(n).text : "infinity", number_brief(f).text,
                function == DEPTH_GREATER || function == DEPTH_GEQUAL
                    ? "the depth test is reversed to match"
                    : "with GL_LESS, far things hide near ones");
        propose(trial, "if that is meant, use glDepthFunc(GL_GREATER) and glClearDepth(0); if not, "
                       "swap the two");
    }
}

void rule_near(Trial *trial) {
    for (const Event *call = NULL;
         (call = next_call(trial, call, MEANING_PERSPECTIVE, MEANING_ORTHO));) {
        const Planes planes = planes_of_call(call);
        if (planes.known) {
            judge_planes(trial, &planes);
        }
    }
    Planes planes = planes_of(trial);
    if (planes.known && !planes.call && planes.link && planes.perspective) {
        if (planes.link->value.m32 == 0) {
            planes.near_distance = 0;
        }
        judge_planes(trial, &planes);
    }
}

/* How many significant digits the number has. */
static int digits_of(double value) {
    int digits = 1;
    for (char text[32]; digits < 9; digits++) {
        snprintf(text, sizeof text, "%.*e", digits - 1, value);
        if (fabs(strtod(text, NULL) - value) <= 1e-9 * fabs(value)) {
            break;
        }
    }
    return digits;
}

/* Numbers alone fit either range. But people choose a round near, and only one reading gives it. */
static void judge_range_numbers(Trial *trial, Planes planes) {
    const double at_zero = lens_distance(planes.link->value, 0, trial->error);
    const bool round_at_zero =
        digits_of(at_zero) <= 2 && at_zero > 0 && at_zero < planes.far_distance;
    if (round_at_zero && digits_of(planes.near_distance) >= digits_of(at_zero) + 2) {
        suspect(trial, CODE_DEPTH_RANGE, SEVERITY_WARNING, planes.link->span,
                "this looks made for depth from 0 to 1, as in Vulkan and Direct3D: read so, near "
                "is %s; OpenGL clips at -1, which is at %s",
                number_brief(at_zero).text, number_brief(planes.near_distance).text);
        fix_planes(propose(trial, "make it for depth from -1 to 1, or call "
                                  "glClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE) on OpenGL 4.5"),
                   trial, &planes, at_zero, planes.far_distance);
    }
}

void rule_depth_range(Trial *trial) {
    const Planes planes = planes_of(trial);
    const char *text = text_string(&trial->source.text);
    if (strstr(text, "glClipControl") || !planes.known || !planes.link) {
        return;
    }
    if (!planes.call) {
        judge_range_numbers(trial, planes);
        return;
    }
    const char *name = name_of(trial, planes.call->node);
    const bool named = strstr(name, "ZO") || strstr(name, "_zo");
    const char *define = strstr(text, "GLM_FORCE_DEPTH_ZERO_TO_ONE");
    const bool forced = (trial->program->glm.zero_to_one || trial->program->cglm.zero_to_one) &&
                        define && !strstr(name, "NO") && !strstr(name, "_no") &&
                        dialect_of(planes.call) != DIALECT_CLASSIC;
    if (named || forced) {
        const uint32_t line = named ? 0 : source_line_at(&trial->source, (uint32_t)(define - text));
        suspect(trial, CODE_DEPTH_RANGE, SEVERITY_WARNING, planes.call->node->span,
                "%s%s maps depth to 0 to 1, for Vulkan or Direct3D. OpenGL keeps -1 to 1, so it "
                "clips at %s and not at near %s, and half the depth buffer goes unused",
                name, named ? "" : ", under FORCE_DEPTH_ZERO_TO_ONE,",
                number_brief(lens_distance(planes.call->result, -1, 0)).text,
                number_brief(planes.near_distance).text);
        if (named) {
            fix_rename(propose(trial, "use %.*s%s, which maps depth to -1 to 1",
                               (int)strlen(name) - 2, name, strstr(name, "ZO") ? "NO" : "no"),
                       trial, planes.call->node, strstr(name, "ZO") ? "ZO" : "_zo",
                       strstr(name, "ZO") ? "NO" : "_no");
        } else {
            fix_replace(propose(trial, "remove the #define on line %u", (unsigned)line),
                        source_line(&trial->source, line), "%s", "");
        }
    }
}

/* Before the first call that touches the stacks, or else before the draw. */
static const Node *first_classic_call(const Trial *trial) {
    const Event *event = next_call(trial, NULL, MEANING_GIVEN, MEANING_PRODUCT);
    return event ? event->node : draw_node(trial);
}

static void propose_projection(Trial *trial, const Reach *reach) {
    const Size size = trial->scene.size;
    const Link *link = trial_link(trial, SLOT_PROJECTION);
    const ShaderLine *line = &trial->program->shader;
    const Label far_distance = float_text(fmax(100, round_step(-5 * reach->eye.low.z)));
    const bool flat = reach->eye.low.z >= -1 && reach->eye.high.z <= 1;
    const bool pixels = reach->eye.low.x >= 0 && reach->eye.low.y >= 0;
    const float half = round_step(
        5 * fmaxf(glms_vec3_norm_inf(reach->eye.low), glms_vec3_norm_inf(reach->eye.high)));
    const float box[] = {pixels ? 0 : -half * (float)size.width / (float)size.height,
                         pixels ? (float)size.width : half * (float)size.width / (float)size.height,
                         pixels ? 0 : -half, pixels ? (float)size.height : half};
    char sides[208];
    char code[400];
    snprintf(sides, sizeof sides, "%s, %s, %s, %s", float_text(box[0]).text,
             float_text(box[1]).text, float_text(box[2]).text, float_text(box[3]).text);
    if (line->statement && !trial->classic && !link) {
        fix_replace(propose(trial, "multiply by the projection: gl_Position = projection * ..."),
                    span_start(line->factors[0]->span), "projection * ");
    } else if (trial->classic && first_classic_call(trial)) {
        char call[260];
        snprintf(call, sizeof call, "gluPerspective(45, %d.0 / %d, 0.1, %s)", size.width,
                 size.height, far_distance.text);
        if (flat) {
            snprintf(call, sizeof call, "gluOrtho2D(%s)", sides);
        }
        snprintf(code, sizeof code,
                 "glMatrixMode(GL_PROJECTION); glLoadIdentity(); %s; glMatrixMode(GL_MODELVIEW);",
                 call);
        fix_insert(propose(trial, "set one first: %s", code), trial, first_classic_call(trial),
                   false, code);
    } else if (link && link->meaning == MEANING_NUMBERS) {
        fix_entries(propose(trial, "use a perspective, such as one of 45°"), trial, link,
                    glms_perspective(glm_rad(45), (float)size.width / (float)size.height, 0.1F,
                                     strtof(far_distance.text, NULL)));
    } else if (link && node_with_span(trial, link->span)) {
        const Node *node = node_with_span(trial, link->span);
        const Label name = variable_set_by(trial, node);
        const char *variable = name.text;
        const char *space = strstr(trial->source.text.items, "glm::") ? "glm::" : "";
        if (trial->program->uses_cglm_arrays) {
            snprintf(code, sizeof code,
                     "glm_perspective(glm_rad(45.0f), %d.0f / %d, 0.1f, %s, %.60s);", size.width,
                     size.height, far_distance.text, variable);
        } else if (flat) {
            snprintf(code, sizeof code, "%.60s = %sortho(%s);", variable, space, sides);
        } else {
            snprintf(code, sizeof code,
                     "%.60s = %sperspective(%sradians(45.0f), %d.0f / %d, 0.1f, %s);", variable,
                     space, space, size.width, size.height, far_distance.text);
        }
        fix_insert(propose(trial, "set one: %s", code), trial, node, true, code);
    }
}

/* False if no lens call reached a draw; a classic one that was made is then a suspect. */
static bool has_lens_or_blames_loss(Trial *trial) {
    const Event *lens = next_call(trial, NULL, MEANING_PERSPECTIVE, MEANING_ORTHO);
    for (const Link *link = NULL; (link = next_used_link(trial, link));) {
        if (link->meaning >= MEANING_PERSPECTIVE && link->meaning <= MEANING_ORTHO) {
            return true;
        }
    }
    if (!lens || dialect_of(lens) != DIALECT_CLASSIC) {
        return false;
    }
    suspect(trial, CODE_NO_PROJECTION, SEVERITY_ERROR, lens->node->span,
            "this projection is lost before the draw: a later glLoadIdentity or glPopMatrix acts "
            "on the same stack, as glMatrixMode is not switched")
        ->needs_proof = true;
    fix_insert(propose(trial, "call glMatrixMode(GL_MODELVIEW) after it"), trial, lens->node, true,
               "glMatrixMode(GL_MODELVIEW);");
    Fix *fix = propose(
        trial, "call glMatrixMode(GL_PROJECTION) before it, and glMatrixMode(GL_MODELVIEW) after");
    fix_insert(fix, trial, lens->node, false, "glMatrixMode(GL_PROJECTION); glLoadIdentity();");
    fix_insert(fix, trial, lens->node, true, "glMatrixMode(GL_MODELVIEW);");
    return false;
}

void rule_no_projection(Trial *trial) {
    const bool assumed = trial_pass(trial)->assumed & 1U << SLOT_PROJECTION;
    const Fate fate = trial->sight.fate;
    if (!trial_is_blank(trial) || has_lens_or_blames_loss(trial) ||
        !mat4_close(trial_matrix(trial, SLOT_PROJECTION), glms_mat4_identity(), 0) ||
        (assumed && !trial->classic) || fate < FATE_BEHIND || fate > FATE_OFF_SCREEN) {
        return;
    }
    const Reach reach = reach_of(trial_pass(trial), trial_object(trial));
    const Link *link = trial_link(trial, SLOT_PROJECTION);
    const Node *first =
        trial->classic ? first_classic_call(trial) : trial->program->shader.statement;
    suspect(trial, CODE_NO_PROJECTION, SEVERITY_ERROR,
            link    ? link->span
            : first ? first->span
                    : trial_object(trial)->span,
            "%s, so only what lies within -1 to 1 on each axis shows; the %s is around %s",
            link ? "the projection is the identity" : "no projection is applied",
            object_words(&trial->scene, trial_object(trial)).text,
            describe_point(box_centre(reach.eye)).text)
        ->needs_proof = reach.eye.low.z > 0;
    propose_projection(trial, &reach);
}

/* One step of depth at distance d spans d^2 (f - n) / (f n 2^24). */
void rule_depth_precision(Trial *trial) {
    const Planes planes = planes_of(trial);
    const double n = planes.near_distance;
    const double f = planes.far_distance;
    if (!planes.known || !planes.perspective || !planes.link || trial_is_blank(trial) ||
        !trial_pass(trial)->state.depth_test || !(n > 0 && f > n)) {
        return;
    }
    /* With no object to go by, the lens is judged at an everyday distance. */
    const Reach reach = trial->judged ? reach_of(trial_pass(trial), trial_object(trial))
                                      : (Reach){.nearest = 5, .farthest = 5};
    const double distance = (fmax(reach.nearest, n) + fmin(reach.farthest, f)) / 2;
    const double step = distance * distance * (1 - n / f) / (n * DEPTH_STEPS);
    const bool coarse =
        step > distance / 1000 || (f / n >= 1e6 && n < 0.005 && step > distance / 10000);
    if (coarse && reach.nearest > 100 * n) {
        const double better = round_step((float)fmin(reach.nearest / 10, distance / 50));
        suspect(trial, CODE_DEPTH_PRECISION, SEVERITY_WARNING, near_span(&planes),
                "with near at %s, one step of a 24-bit depth buffer is %s units at a distance of "
                "%s%s%s%s; surfaces closer together than that will flicker",
                number_brief(n).text, number_brief(step).text, number_brief(distance).text,
                trial->judged ? ", where the " : "",
                trial->judged ? object_words(&trial->scene, trial_object(trial)).text : "",
                trial->judged ? " is" : "");
        fix_planes(propose(trial, "raise near to %s, which makes the step %s; far hardly matters",
                           number_brief(better).text, number_brief(step * n / better).text),
                   trial, &planes, better, f);
    }
}
