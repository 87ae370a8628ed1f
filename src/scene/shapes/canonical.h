/* A quadric in its own frame, where v' Q v has no mixed terms:
 *
 *     f(y) = sum of (square[i] y[i]^2 + linear[i] y[i]) + constant
 *
 * No axis has both terms, and at most one has a linear term. Everything is in double precision,
 * because the frame's origin can lie far from the box. */
#ifndef SCENE_SHAPES_CANONICAL_H
#define SCENE_SHAPES_CANONICAL_H

#include "scene/maths.h"

typedef struct {
    double at[3];
} Triple;

static inline double triple_dot(Triple a, Triple b) {
    return a.at[0] * b.at[0] + a.at[1] * b.at[1] + a.at[2] * b.at[2];
}

/* a + t b */
static inline Triple triple_step(Triple a, double t, Triple b) {
    return (Triple){{a.at[0] + t * b.at[0], a.at[1] + t * b.at[1], a.at[2] + t * b.at[2]}};
}

static inline Triple triple_scaled(Triple a, double t) {
    return (Triple){{t * a.at[0], t * a.at[1], t * a.at[2]}};
}

static inline double triple_length(Triple a) {
    return sqrt(triple_dot(a, a));
}

static inline double triple_distance(Triple a, Triple b) {
    return triple_length(triple_step(a, -1, b));
}

typedef struct {
    Triple origin, axes[3]; /* in object space; the axes are a right-handed unit frame */
    Triple square, linear;
    double constant;

    Triple centre, half; /* the box, in object space */
} Canonical;

/* Terms no larger than the rounding in Q are taken for zero, so a cone or a double plane is still
 * one after M^-T Q M^-1 in floats. A double plane becomes a single one. Returns false if f shows at
 * once that there is no surface: nothing, a point, a line or the whole of space. */
bool canonical_from_matrix(Canonical *form, const float q[16], Box box);

static inline Triple canonical_from_object(const Canonical *form, Triple direction) {
    return (Triple){{triple_dot(form->axes[0], direction), triple_dot(form->axes[1], direction),
                     triple_dot(form->axes[2], direction)}};
}

static inline Triple canonical_to_object(const Canonical *form, Triple direction) {
    Triple sum = {{0}};
    for (size_t i = 0; i < 3; i++) {
        sum = triple_step(sum, direction.at[i], form->axes[i]);
    }
    return sum;
}

static inline Triple canonical_gradient(const Canonical *form, Triple y) {
    Triple gradient;
    for (size_t i = 0; i < 3; i++) {
        gradient.at[i] = 2 * form->square.at[i] * y.at[i] + form->linear.at[i];
    }
    return gradient;
}

/* The second-order part of f. */
static inline double canonical_squares(const Canonical *form, Triple y) {
    const Triple squares = {{y.at[0] * y.at[0], y.at[1] * y.at[1], y.at[2] * y.at[2]}};
    return triple_dot(form->square, squares);
}

static inline double canonical_value(const Canonical *form, Triple y) {
    return canonical_squares(form, y) + triple_dot(form->linear, y) + form->constant;
}

#endif
