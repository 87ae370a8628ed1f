/* Model files in other units than the scene's, or built far from their own origin. */
#include <stdio.h>

#include "explain/inquiry.h"

static const float LARGEST_USUAL = 500; /* radius */
static const float FARTHEST_USUAL = 10; /* from the origin, in radii */

static Code code_of_fate(Fate fate) {
    return fate == FATE_BEHIND        ? CODE_BEHIND_CAMERA
           : fate == FATE_BEFORE_NEAR ? CODE_BEFORE_NEAR
           : fate == FATE_OFF_SCREEN  ? CODE_OFF_SCREEN
           : fate == FATE_TOO_SMALL   ? CODE_TOO_SMALL
                                      : CODE_BEYOND_FAR;
}

static float size_of(Box box) {
    return glms_vec3_max(glms_vec3_sub(box.high, box.low));
}

static void append_scale(Text *code, Dialect dialect, const char *variable, const char *factor) {
    switch (dialect) {
    case DIALECT_CLASSIC:
        text_printf(code, " glScalef(%s, %s, %s);", factor, factor, factor);
        break;
    case DIALECT_CGLM: text_printf(code, " glm_scale_uni(%s, %s);", variable, factor); break;
    case DIALECT_GLM:
        text_printf(code, " * glm::scale(glm::mat4(1.0f), glm::vec3(%s))", factor);
        break;
    }
}

static void append_shift(Text *code, Dialect dialect, const char *variable, vec3s shift,
                         double slack) {
    char xyz[160];
    snprintf(xyz, sizeof xyz, "%s, %s, %s", float_literal(shift.x, slack).text,
             float_literal(shift.y, slack).text, float_literal(shift.z, slack).text);
    switch (dialect) {
    case DIALECT_CLASSIC: text_printf(code, " glTranslatef(%s);", xyz); break;
    case DIALECT_CGLM: text_printf(code, " glm_translate(%s, (vec3){%s});", variable, xyz); break;
    case DIALECT_GLM:
        text_printf(code, " * glm::translate(glm::mat4(1.0f), glm::vec3(%s))", xyz);
        break;
    }
}

/* Multiplies the draw's model matrix on the right, where it acts on the file's own coordinates. */
static void propose_fitting(Trial *trial, const Node *draw, double scale, vec3s shift) {
    const Node *given = draw->a->next;
    const bool named = !(trial_pass(trial)->assumed & 1U << SLOT_MODEL);
    const Dialect dialect = trial->classic && !given                               ? DIALECT_CLASSIC
                            : trial->program->uses_cglm_arrays && (given || named) ? DIALECT_CGLM
                                                                                   : DIALECT_GLM;
    const Label variable = given ? quote(trial, given->span) : (Label){"model"};
    Text code = {0};
    if (scale != 1) {
        append_scale(&code, dialect, variable.text, float_text(scale).text);
    }
    if (glms_vec3_norm(shift) > 0) {
        append_shift(&code, dialect, variable.text, shift,
                     0.01 * box_radius(trial->scene.loaded.bounds));
    }
    if (!code.count) {
        return;
    }
    if (dialect != DIALECT_GLM) {
        fix_insert(propose(trial, "fit it to the scene, just before the draw:%s", code.items),
                   trial, draw, false, code.items + 1);
    } else {
        Fix *fix = propose(trial, "fit it to the scene: multiply its model matrix by%s",
                           code.items + strlen(" *"));
        fix_replace(fix, span_end(given ? given->span : draw->a->span), "%s%s",
                    given   ? ""
                    : named ? ", model"
                            : ",",
                    code.items + (given || named ? 0 : strlen(" *")));
    }
    text_free(&code);
}

void rule_loaded_model(Trial *trial) {
    const LoadedModel *loaded = &trial->scene.loaded;
    if (!loaded->count || !mat4_is_affine(loaded->model, 0)) {
        return;
    }
    const Object *first = &trial->scene.objects.items[loaded->first];
    const Node *draw = node_with_span(trial, first->span);
    const Box eye = box_transformed(
        loaded->bounds, glms_mat4_mul(scene_pass_of(&trial->scene, first)->view, loaded->model));
    const float distance = glms_vec3_norm(glms_mat4_mulv3(scene_pass_of(&trial->scene, first)->view,
                                                          glms_vec3(loaded->model.col[3]), 1));
    const Planes planes = planes_of(trial);
    Fate fate = fate_of(&trial->scene, first);
    for (size_t i = 1; i < loaded->count && fate != FATE_SHOWS; i++) {
        fate = fate_of(&trial->scene, first + i) == FATE_SHOWS ? FATE_SHOWS : fate;
    }
    /* A landscape is larger than the view too, but it shows, and far was chosen to suit it. */
    const bool large = distance > 0 && box_radius(eye) > 20 * distance &&
                       (fate != FATE_SHOWS || box_radius(eye) > 4 * planes.far_distance);
    const bool small = fate == FATE_TOO_SMALL && distance > 0;
    const bool astray = fate != FATE_SHOWS &&
                        glms_vec3_norm(box_centre(loaded->bounds)) > 3 * box_radius(loaded->bounds);
    if (!draw || !draw->a || !trial->judged || fate == FATE_CULLED || !(large || small || astray)) {
        return;
    }
    const double scale = large || small || (distance > 0 && box_radius(eye) > 0.6F * distance)
                             ? pow(10, floor(log10(0.6 * distance / box_radius(eye))))
                             : 1;
    Suspect *found =
        suspect(trial, code_of_fate(fate), fate == FATE_SHOWS ? SEVERITY_WARNING : SEVERITY_ERROR,
                first->span, "%s", scene_string(&trial->scene, loaded->file));
    if (large || small) {
        text_printf(&found->message,
                    " is %s units across, for a camera %s away: about %s times too %s, as if it "
                    "were in other units%s",
                    number_brief(size_of(loaded->bounds)).text, number_brief(distance).text,
                    number_brief(large ? 1 / scale : scale).text, large ? "large" : "small",
                    astray ? "; and it" : "");
    }
    if (astray) {
        text_printf(&found->message, " lies around %s in its own file, far from its origin",
                    describe_point(box_centre(loaded->bounds)).text);
    }
    text_printf(&found->message, ", so it is %s",
                fate == FATE_SHOWS ? "mostly beyond the far plane"
                : large            ? "out of view"
                                   : fate_words(fate));
    found->needs_proof = true;
    propose_fitting(trial, draw, scale,
                    astray ? glms_vec3_negate(box_centre(loaded->bounds)) : vec3_of(0, 0, 0));
}

/* It shows, but only because this camera goes to it; the user's own may not. */
void rule_model_units(Trial *trial) {
    const LoadedModel *loaded = &trial->scene.loaded;
    if (!loaded->count || !mat4_close(loaded->model, glms_mat4_identity(), 0) ||
        trial->sight.fate != FATE_SHOWS) {
        return;
    }
    const Span span = trial->scene.objects.items[loaded->first].span;
    const char *file = scene_string(&trial->scene, loaded->file);
    const float radius = box_radius(loaded->bounds);
    const vec3s centre = box_centre(loaded->bounds);
    if (radius > LARGEST_USUAL || (radius > 0 && radius < 5 / LARGEST_USUAL)) {
        suspect(trial, CODE_MODEL_SIZE, SEVERITY_NOTE, span,
                "%s is %s units across, so a usual camera, a few units away with far at 100, would "
                "not show it",
                file, number_brief(size_of(loaded->bounds)).text);
        propose(trial, "keep this camera, or scale the model by %s",
                number_brief(pow(10, -roundf(log10f(radius)))).text);
    }
    if (glms_vec3_norm(centre) > FARTHEST_USUAL * radius) {
        suspect(trial, CODE_MODEL_ORIGIN, SEVERITY_NOTE, span,
                "%s lies around %s, far from its origin, so a camera aimed at the origin would "
                "miss it, and a rotation would swing it away",
                file, describe_point(centre).text);
        propose(trial, "keep this camera, or translate the model by %s first",
                describe_point(glms_vec3_negate(centre)).text);
    }
}
