/* Degrees where radians are wanted, and the other way round. */
#include <stdio.h>

#include "explain/inquiry.h"
#include "scene/lens.h"

static const char GLM_HISTORY[] = ". GLM took degrees before 0.9.6, as older tutorials do";

static bool converts_to_radians(const Trial *trial, const Node *node) {
    const char *name = name_of(trial, node);
    return node->kind == NODE_CALL && node->a &&
           (ends_with(name, "radians") || !strcmp(name, "glm_rad"));
}

static const Node *without_casts(const Node *node) {
    for (node = resolved(node);
         node->kind == NODE_CONSTRUCT && type_is_number(node->type) && node->a;) {
        node = node->a;
    }
    return node;
}

static void propose_radians(Trial *trial, const Node *argument, double degrees) {
    const bool whole = is_literal(argument) && !strpbrk(quote(trial, argument->span).text, ".eE");
    const char *text = trial->source.text.items;
    const char *opening = strstr(text, "glm::")                           ? "glm::radians("
                          : strstr(text, "glm_") || strstr(text, "glms_") ? "glm_rad("
                          : trial->classic                                ? "M_PI / 180 * ("
                                                                          : "radians(";
    const Label inner = whole ? float_text(degrees) : quote(trial, argument->span);
    Fix *fix =
        is_literal(argument)
            ? propose(trial, "for %s° write %s%s)", number_brief(degrees).text, opening, inner.text)
            : propose(trial, "convert the degrees: %s%s)", opening, inner.text);
    fix_replace(fix, whole ? argument->span : span_start(argument->span), "%s%s", opening,
                whole ? inner.text : "");
    fix_replace(fix, span_end(argument->span), ")");
}

/* `call` takes degrees and was given radians, or takes radians and was given them twice over. */
static void propose_degrees(Trial *trial, const Event *call, size_t index, const Node *argument) {
    const Node *value = without_casts(argument);
    const double degrees = number_simplest(call->numbers[index] * 180 / GLM_PI,
                                           0.004 * fabs(call->numbers[index] * 180 / GLM_PI));
    if (converts_to_radians(trial, argument) ||
        (converts_to_radians(trial, value) && is_literal(value->a) && argument->variable &&
         argument->variable->first_use == argument)) {
        const Node *conversion = converts_to_radians(trial, argument) ? argument : value;
        fix_replace(
            propose(trial, "leave out the conversion: %s", quote(trial, conversion->a->span).text),
            conversion->span, "%.*s", (int)(conversion->a->span.end - conversion->a->span.start),
            trial->source.text.items + conversion->a->span.start);
    } else if (is_literal(value) && dialect_of(call) == DIALECT_CLASSIC) {
        fix_number(propose(trial, "for %s° write %s", number_brief(degrees).text,
                           number_brief(degrees).text),
                   call, index, degrees);
    } else {
        Fix *fix =
            propose(trial, "convert it: (%s) * 180 / M_PI", quote(trial, argument->span).text);
        fix_replace(fix, span_start(argument->span), "(");
        fix_replace(fix, span_end(argument->span), ") * 180 / M_PI");
    }
}

/* A long lens is sound if what it looks at fits in the picture. */
static bool fits_the_picture(const Trial *trial) {
    const Reach reach = reach_of(trial_pass(trial), trial_object(trial));
    return trial->judged && trial->sight.fate == FATE_SHOWS &&
           fmaxf(reach.ndc.high.x - reach.ndc.low.x, reach.ndc.high.y - reach.ndc.low.y) < 4;
}

static const char *effect_of(double radians, Label *seen) {
    const double slope = tan(radians / 2);
    *seen = number_rounded(2 * atan(fabs(slope)) * 180 / GLM_PI, 0);
    return slope < 0 ? " and turns the picture upside down" : "";
}

static void judge_lens_call(Trial *trial, const Event *call) {
    size_t part = 0;
    Label parameter;
    Label seen;
    const Node *argument = argument_for(call, 0, &part, &parameter);
    if (!argument || !starts_with(parameter.text, "fovy")) {
        return;
    }
    const double value = call->numbers[0];
    const bool radians = ends_with(parameter.text, "radians");
    const double degrees = radians ? value * 180 / GLM_PI : value;
    if (radians && value > 3.15 && ends_with(name_of(trial, argument), "degrees") &&
        argument->kind == NODE_CALL) {
        suspect(trial, CODE_DEGREES_AS_RADIANS, SEVERITY_ERROR, argument->span,
                "this converts to degrees and gives %s, but radians are wanted",
                number_brief(value).text);
        fix_rename(propose(trial, "convert the other way, with radians()"), trial, argument,
                   "degrees", "radians");
    } else if (radians && value > 3.15 && value < 360 &&
               !converts_to_radians(trial, without_casts(argument))) {
        const char *effect = effect_of(value, &seen);
        suspect(trial, CODE_DEGREES_AS_RADIANS, *effect ? SEVERITY_ERROR : SEVERITY_WARNING,
                argument->span, "%s is read as radians, which gives a field of view of %s°%s%s",
                number_brief(value).text, seen.text, effect,
                dialect_of(call) == DIALECT_GLM ? GLM_HISTORY : "");
        propose_radians(trial, argument, value);
    } else if (degrees > 0 && degrees < 3.15 &&
               ((!radians && mentions(trial, argument, "radians glm_rad PI")) ||
                !fits_the_picture(trial))) {
        suspect(trial, CODE_RADIANS_AS_DEGREES, SEVERITY_ERROR, argument->span,
                "%s, so the field of view is only %s°; %s radians are %s°",
                radians ? "this was in radians before it was converted"
                        : "gluPerspective takes degrees",
                number_brief(degrees).text, number_brief(degrees).text,
                number_rounded(degrees * 180 / GLM_PI, 0).text);
        propose_degrees(trial, call, 0, argument);
    }
}

/* From numbers alone, the fault shows as an odd angle that a usual one, misread, would give. */
static void judge_lens_numbers(Trial *trial, const Planes *planes) {
    const mat4s matrix = planes->link->value;
    const double slack = 2 * trial->error + 2e-5 * fabsf(matrix.m11);
    const double seen = lens_field_of_view(matrix);
    if (matrix.m11 > 0 && fabs(1 / tan(round(seen) * GLM_PI / 360) - matrix.m11) <= slack) {
        return;
    }
    for (int degrees = 20; degrees <= 120; degrees += 5) {
        const bool as_radians = fabs(1 / tan(degrees / 2.0) - matrix.m11) <= slack &&
                                (matrix.m00 < 0) == (matrix.m11 < 0);
        if (as_radians || fabs(1 / tan(degrees * GLM_PI / 180 * GLM_PI / 360) - matrix.m11) <=
                              slack + 2e-3 * fabsf(matrix.m11)) {
            suspect(trial, as_radians ? CODE_DEGREES_AS_RADIANS : CODE_RADIANS_AS_DEGREES,
                    as_radians && matrix.m11 > 0 ? SEVERITY_WARNING : SEVERITY_ERROR,
                    planes->link->span, "the field of view is %s°%s, just what %d° gives when %s%s",
                    number_brief(seen).text, matrix.m11 < 0 ? " and upside down" : "", degrees,
                    as_radians ? "the number is read as radians"
                               : "it is turned into radians and then read as degrees",
                    as_radians ? GLM_HISTORY : "");
            const float factor = (float)(1 / tan(degrees * GLM_PI / 360)) / matrix.m11;
            fix_entries(propose(trial,
                                as_radians ? "pass glm::radians(%d.0f) to the function that made it"
                                           : "pass plain %d to the function that made it",
                                degrees),
                        trial, planes->link, glms_scale(matrix, vec3_of(factor, factor, 1)));
            return;
        }
    }
}

void rule_field_of_view(Trial *trial) {
    for (const Event *call = NULL;
         (call = next_call(trial, call, MEANING_PERSPECTIVE, MEANING_PERSPECTIVE));) {
        judge_lens_call(trial, call);
    }
    const Planes planes = planes_of(trial);
    if (planes.known && planes.perspective && !planes.call && planes.link) {
        judge_lens_numbers(trial, &planes);
    }
}

static bool is_round_degrees(double value) {
    return fabs(value) > 2 * GLM_PI + 0.1 && fabs(value) <= 720 &&
           fabs(2 * value - round(2 * value)) < 1e-4;
}

/* Such as 1.57 or 0.785: a multiple of 15° in radians, and no round number itself. */
static bool is_round_radians(double value) {
    const double twelfths = fabs(value) * 12 / GLM_PI;
    return twelfths > 1.5 && twelfths < 24.5 &&
           fabs(twelfths - round(twelfths)) < 0.002 * twelfths + 0.012 &&
           fabs(10 * value - round(10 * value)) > 0.05;
}

static bool gives_an_angle(const Trial *trial, const Node *node) {
    const char *name = name_of(trial, node);
    return node->kind == NODE_CALL &&
           (strstr(name, "atan") || strstr(name, "acos") || strstr(name, "asin")) &&
           !trial->program->symbols.items[node->id].function;
}

static void judge_angle(Trial *trial, const Event *call, size_t index, const Node *argument,
                        bool radians) {
    const double value = call->numbers[index] != 0 ? call->numbers[index] : call->latest[index];
    const Node *source = without_casts(argument);
    const bool twice =
        converts_to_radians(trial, source) && converts_to_radians(trial, without_casts(source->a));
    const bool steps_roundly =
        !call->varies || (fmod(call->latest[index], 5) == 0 &&
                          fabsf(call->latest[index]) >= 5 * (float)(call->count - 1));
    if (radians && is_round_degrees(value) && steps_roundly &&
        !follows_the_clock(trial, argument) && !mentions(trial, argument, "radians glm_rad PI")) {
        suspect(trial, CODE_DEGREES_AS_RADIANS, SEVERITY_WARNING, argument->span,
                "%s is read as radians, which is %s° and so turns by %s°%s",
                number_brief(value).text, number_rounded(value * 180 / GLM_PI, 0).text,
                number_rounded(remainder(value * 180 / GLM_PI, 360), 0).text,
                dialect_of(call) == DIALECT_GLM ? GLM_HISTORY : "");
        propose_radians(trial, argument, value);
    } else if (radians ? twice
                       : converts_to_radians(trial, source) || gives_an_angle(trial, source) ||
                             (!call->varies && !follows_the_clock(trial, argument) &&
                              is_round_radians(value))) {
        const double degrees = radians ? value * 180 / GLM_PI : value;
        suspect(trial, CODE_RADIANS_AS_DEGREES, SEVERITY_WARNING, argument->span,
                "%s %s, so this turns by only %s°; %s radians are %s°",
                radians ? "the angle" : name_of(trial, call->node),
                radians ? "is converted to radians twice" : "takes degrees",
                number_brief(degrees).text, number_brief(degrees).text,
                number_rounded(degrees * 180 / GLM_PI, 0).text);
        propose_degrees(trial, call, index, argument);
    }
}

void rule_rotation_angle(Trial *trial) {
    for (const Event *call = NULL;
         (call = next_call(trial, call, MEANING_ROTATE, MEANING_ROTATE));) {
        size_t part = 0;
        Label parameter;
        const Node *argument = NULL;
        for (size_t index = 0; index < COUNT_OF(call->numbers) &&
                               (argument = argument_for(call, index, &part, &parameter));
             index++) {
            const Node *list = part == SIZE_MAX ? NULL : resolved(argument);
            while (list && list->a && list->a->kind == NODE_LIST) {
                list = list->a;
            }
            const Node *angle = !list ? argument
                                : node_count(list->a) == 3 && list->kind != NODE_CALL
                                    ? node_at(list->a, part)
                                    : NULL;
            if (angle &&
                (ends_with(parameter.text, "radians") || ends_with(parameter.text, "degrees"))) {
                judge_angle(trial, call, index, angle, ends_with(parameter.text, "radians"));
            }
        }
    }
}

/* A number as it is written, or that a variable starts with; NaN if there is none. */
static double written_value(const Trial *trial, const Node *node) {
    const Variable *variable = node->kind == NODE_NAME ? node->variable : NULL;
    node = variable && !variable->parameter && variable->declaration && variable->declaration->a
               ? resolved(variable->declaration->a)
               : node;
    if (!is_literal(node)) {
        return NAN;
    }
    const Literal *literal = &trial->program->literals.items[(node->a ? node->a : node)->id];
    return (node->a ? -1 : 1) *
           (type_is_whole(literal->type) ? (double)literal->integer : literal->real);
}

/* sin, cos, tan and a quaternion's Euler angles make no link, so they are judged by their text. All
 * such angles are one finding. */
void rule_written_angle(Trial *trial) {
    for (size_t i = 0; i < trial->nodes.count; i++) {
        const Node *node = trial->nodes.items[i];
        const char *name = strrchr(name_of(trial, node), ':')
                               ? strrchr(name_of(trial, node), ':') + 1
                               : name_of(trial, node);
        const bool circular =
            node->kind == NODE_CALL && strlen(name) <= 4 &&
            (starts_with(name, "sin") || starts_with(name, "cos") || starts_with(name, "tan")) &&
            name[3] != 'h';
        const bool euler = node->kind == NODE_CONSTRUCT && node->type->kind == TYPE_QUATERNION &&
                           node_count(node->a) == 1 && node->a->kind == NODE_CONSTRUCT &&
                           node_count(node->a->a) == 3;
        for (const Node *argument = circular ? node->a
                                    : euler  ? node->a->a
                                             : NULL;
             argument; argument = argument->next) {
            const Node *angle = argument->kind == NODE_BINARY && argument->op == '/' &&
                                        written_value(trial, argument->b) == 2
                                    ? argument->a
                                    : argument;
            const double value = written_value(trial, angle);
            if (!(is_round_degrees(value) && fmod(value, 5) == 0 && fabs(value) >= 15)) {
                continue;
            }
            if (!trial->suspects.count) {
                suspect(trial, CODE_DEGREES_AS_RADIANS, SEVERITY_WARNING, angle->span,
                        "%s takes radians, so %s is read as %s°", circular ? name : "a quaternion",
                        number_brief(value).text, number_rounded(value * 180 / GLM_PI, 0).text);
            }
            propose_radians(trial, angle, value);
            fix_join_last(trial);
        }
    }
}
