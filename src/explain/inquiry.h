/* What the rules share. A rule looks at one trial of the scene and raises suspects, each with the
 * fixes that might cure it; explain.c tries those. */
#ifndef MVPLAB_EXPLAIN_INQUIRY_H
#define MVPLAB_EXPLAIN_INQUIRY_H

#include "explain/describe.h"
#include "explain/explain.h"
#include "explain/sight.h"

typedef struct {
    Span span;
    Text text;
} Edit;

typedef ARRAY(Edit) Edits;

typedef struct {
    Text advice;
    Edits edits; /* none, if it can only be put into words */
} Fix;

typedef struct {
    Code code;
    Severity severity;
    Span span;
    Text message;
    bool needs_proof; /* it is only a guess unless a fix brings the object into view */
    ARRAY(Fix) fixes; /* the best first */
} Suspect;

/* One version of the source, and what came of running it. */
typedef struct {
    Source source;
    Program *program;
    Scene scene;
    Record record;
    Sight sight;
    ARRAY(const Node *) nodes; /* all of them, parents first */
    uint8_t
        *slots; /* for each link of the chain, bit `1 << slot` for each matrix that it went into */
    bool classic;  /* it uses the matrix stacks */
    bool judged;   /* it gives enough to say what is visible */
    bool stand_in; /* it draws nothing, so the object is the assumed cube */
    double error;  /* of printed numbers */
    ARRAY(Suspect) suspects;
} Trial;

/* trial.c. Takes over the source; call trial_free either way. */
bool trial_run(Trial *trial, Source source, const RunSettings *settings, Error *error);
void trial_forget_suspects(Trial *trial);
void trial_free(Trial *trial);

/* The object that the verdict on visibility is about. */
static inline const Object *trial_object(const Trial *trial) {
    return &trial->scene.objects.items[trial->sight.object];
}

static inline const Pass *trial_pass(const Trial *trial) {
    return scene_pass_of(&trial->scene, trial_object(trial));
}

static inline bool trial_is_blank(const Trial *trial) {
    return trial->judged && trial->sight.fate != FATE_SHOWS;
}

mat4s trial_matrix(const Trial *trial, Slot slot);
const Link *trial_link(const Trial *trial, Slot slot);
void trial_factors(const Trial *trial, Slot slot, Factors *factors);

/* Walks the links that went into some draw. Start `link` at NULL. */
const Link *next_used_link(const Trial *trial, const Link *link);

/* "model", "view" and so on: what the link went into. */
const char *link_role(const Trial *trial, const Link *link);

/* Walks the calls with a meaning from `first` to `last`. Start `event` at NULL. */
const Event *next_call(const Trial *trial, const Event *event, Meaning first, Meaning last);

/* The call that made the link, or NULL. */
const Event *call_of(const Trial *trial, const Link *link);

/* Both results hold until the next of their kind. A new fix belongs to the last suspect. */
Suspect *suspect(Trial *trial, Code code, Severity severity, Span span, const char *format, ...)
    PRINTF_LIKE(5, 6);
Fix *propose(Trial *trial, const char *format, ...) PRINTF_LIKE(2, 3);
void fix_replace(Fix *fix, Span span, const char *format, ...) PRINTF_LIKE(3, 4);

/* Makes the last fix part of the one before it, if there is one. */
void fix_join_last(Trial *trial);

static inline Span span_start(Span span) {
    return (Span){span.start, span.start};
}

static inline Span span_end(Span span) {
    return (Span){span.end, span.end};
}

/* syntax.c */
Label quote(const Trial *trial, Span span);
const char *name_of(const Trial *trial, const Node *node);
void list_all_nodes(Trial *trial);
/* The call that starts the draw of the trial's object, or NULL. */
const Node *draw_node(const Trial *trial);
/* The outermost node with just this span, or NULL. */
const Node *node_with_span(const Trial *trial, Span span);
/* The first call of this name, with this name as its first argument unless that is NULL. */
const Node *find_call(const Trial *trial, const char *name, const char *argument);
/* A variable that keeps its first value stands for its initialiser. */
const Node *resolved(const Node *node);
const Node *statement_of(const Node *node);
/* Whether the expression, or a variable in it, uses a name with one of these spaced words in it. */
bool mentions(const Trial *trial, const Node *node, const char *words);
bool follows_the_clock(const Trial *trial, const Node *node);
/* A plain number, perhaps with a sign. */
bool is_literal(const Node *node);

/* edits.c */
typedef enum { DIALECT_CLASSIC, DIALECT_GLM, DIALECT_CGLM } Dialect;
Dialect dialect_of(const Event *event);
/* "glm::" if the call has it. */
const char *prefix_of(const Trial *trial, const Event *event);
/* "45.0f" */
Label float_text(double value);
/* The argument that holds the event's number at `index`, and which of its parts that is. */
const Node *argument_for(const Event *event, size_t index, size_t *part, Label *parameter);
/* Each does nothing, and says false, if the source has no place for it. */
bool fix_number(Fix *fix, const Event *event, size_t index, double value);
bool fix_vector(Fix *fix, const Trial *trial, const Event *event, size_t index, vec3s value);
bool fix_entries(Fix *fix, const Trial *trial, const Link *link, mat4s value);
bool fix_transpose_entries(Fix *fix, const Trial *trial, const Link *link);
void fix_swap(Fix *fix, const Trial *trial, Span a, Span b);
/* Replaces a call by its first argument. */
void fix_unwrap(Fix *fix, const Node *call);
void fix_rename(Fix *fix, const Trial *trial, const Node *call, const char *from, const char *to);
/* The variable that the node's statement declares, assigns or, in cglm, writes to; or empty. */
Label variable_set_by(const Trial *trial, const Node *node);
/* Multiplies the view on the left, in a statement after the one that makes it. `function` is
 * "translate" or "scale". */
void fix_after_view(Fix *fix, const Trial *trial, const char *function, vec3s numbers);
/* Puts statements before or after the one that holds `node`. */
void fix_insert(Fix *fix, const Trial *trial, const Node *node, bool after, const char *code);
void fix_remove(Fix *fix, const Trial *trial, const Node *node);

/* The rules, by file. */
void rule_uninitialised(Trial *trial);
void rule_discarded(Trial *trial);
void rule_integer_division(Trial *trial);
void rule_not_finite(Trial *trial);
void rule_singular(Trial *trial);

void rule_field_of_view(Trial *trial);
void rule_rotation_angle(Trial *trial);
void rule_written_angle(Trial *trial);

void rule_look_at(Trial *trial);
void rule_handedness(Trial *trial);
void rule_view_not_inverted(Trial *trial);

void rule_near(Trial *trial);
void rule_depth_range(Trial *trial);
void rule_no_projection(Trial *trial);
void rule_depth_precision(Trial *trial);

/* Code written for row vectors has every product and matrix the other way round, and is sound. */
bool ends_up_right(const Trial *trial);
void rule_stack(Trial *trial);
void rule_product_order(Trial *trial);
void rule_transposed(Trial *trial);
void rule_w_zero(Trial *trial);
void rule_model_order(Trial *trial);

void rule_visibility(Trial *trial);

void rule_loaded_model(Trial *trial);
void rule_model_units(Trial *trial);

/* planes.c: the projection of the trial's object, whether a call made it or numbers did. */
typedef struct {
    bool known, perspective;
    const Event *call;
    const Link *link;
    double near_distance, far_distance;
} Planes;
Planes planes_of(const Trial *trial);
Planes planes_of_call(const Event *call);
/* The index of `near` among the call's numbers; SIZE_MAX if it has none. */
size_t near_index(const Event *call);
void fix_planes(Fix *fix, const Trial *trial, const Planes *planes, double near_distance,
                double far_distance);

#endif
