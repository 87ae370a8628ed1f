#include "scene/shapes/canonical.h"

#include <float.h>

/* The relative error that a few products of float matrices leave in an entry of Q. */
#define ROUNDING (2.0 * FLT_EPSILON)

typedef struct {
    double at[4][4];
} Matrix;

/* (a, a_w)' Q (b, b_w), where w is 1 for a point and 0 for a direction. */
static double product(const Matrix *q, Triple a, double a_w, Triple b, double b_w) {
    double sum = 0;
    for (size_t i = 0; i < 4; i++) {
        const double *row = q->at[i];
        const double image = triple_dot((Triple){{row[0], row[1], row[2]}}, b) + row[3] * b_w;
        sum += (i < 3 ? a.at[i] : a_w) * image;
    }
    return sum;
}

static Triple magnitudes(Triple a) {
    return (Triple){{fabs(a.at[0]), fabs(a.at[1]), fabs(a.at[2])}};
}

/* The largest entry that mixes two of x, y and z. */
static double mixing(const Matrix *q) {
    return fmax(fabs(q->at[0][1]), fmax(fabs(q->at[0][2]), fabs(q->at[1][2])));
}

/* How far rounding may have moved product(). Each entry is judged by its own size, which keeps a
 * very thin ellipsoid along the axes. Once Q has been turned, a small entry may also be the
 * difference of large ones. */
static double doubt(const Matrix *q, Triple a, double a_w, Triple b, double b_w) {
    Matrix errors;
    for (size_t i = 0; i < 4; i++) {
        for (size_t j = 0; j < 4; j++) {
            errors.at[i][j] = fabs(q->at[i][j]) + (i == j && i < 3 ? mixing(q) : 0);
        }
    }
    return ROUNDING * product(&errors, magnitudes(a), a_w, magnitudes(b), b_w);
}

/* Only rounding within the box excuses dropping a term, however far away the origin is. */
static Triple origin_in_reach(const Canonical *form) {
    Triple point;
    for (size_t i = 0; i < 3; i++) {
        point.at[i] = fmin(fabs(form->origin.at[i]), fabs(form->centre.at[i]) + form->half.at[i]);
    }
    return point;
}

static void turn(Triple *a, Triple *b, double angle) {
    const Triple old = *a;
    *a = triple_step(triple_scaled(old, cos(angle)), sin(angle), *b);
    *b = triple_step(triple_scaled(*b, cos(angle)), -sin(angle), old);
}

/* Jacobi's method: turn each pair of axes until its mixed term vanishes. A term that is mere
 * rounding is left, or it would spin the axes of a round shape at random. */
static void find_axes(Canonical *form, const Matrix *q) {
    for (size_t step = 0; step < 24; step++) {
        Triple *a = &form->axes[step % 3];
        Triple *b = &form->axes[(step + 1) % 3];
        const double aa = product(q, *a, 0, *a, 0);
        const double ab = product(q, *a, 0, *b, 0);
        const double bb = product(q, *b, 0, *b, 0);
        if (fabs(ab) > ROUNDING * fmin(fabs(aa), fabs(bb))) {
            turn(a, b, aa == bb ? GLM_PI_4 : atan(2 * ab / (aa - bb)) / 2);
        }
    }
}

/* Completes the squares, starting from the box's centre. Returns how many there are. */
static int find_squares(Canonical *form, const Matrix *q) {
    const double too_far = triple_length(form->half) / ROUNDING;
    int count = 0;
    for (size_t i = 0; i < 3; i++) {
        const Triple axis = form->axes[i];
        const double square = product(q, axis, 0, axis, 0);
        const double slope = product(q, axis, 0, form->origin, 1);
        /* A parabola whose vertex is too far away is straight within the box. */
        if (fabs(square) > doubt(q, axis, 0, axis, 0) && fabs(slope) < too_far * fabs(square)) {
            form->square.at[i] = square;
            form->origin = triple_step(form->origin, -slope / square, axis);
            count++;
        }
    }
    return count;
}

/* Axes without a square may be turned freely, so one of them can take all of the slope. */
static void find_linear(Canonical *form, const Matrix *q, double slack) {
    size_t chosen = 3;
    for (size_t i = 0; i < 3; i++) {
        if (form->square.at[i] == 0 && chosen == 3) {
            chosen = i;
        } else if (form->square.at[i] == 0) {
            turn(&form->axes[chosen], &form->axes[i],
                 atan2(product(q, form->axes[i], 0, form->origin, 1),
                       product(q, form->axes[chosen], 0, form->origin, 1)));
        }
    }
    if (chosen < 3) {
        const double slope = product(q, form->axes[chosen], 0, form->origin, 1);
        const double noise = doubt(q, form->axes[chosen], 0, origin_in_reach(form), 1) + slack;
        form->linear.at[chosen] = fabs(slope) > noise ? 2 * slope : 0;
    }
}

static bool has_square_of_sign(const Canonical *form, double sign) {
    return form->square.at[0] * sign > 0 || form->square.at[1] * sign > 0 ||
           form->square.at[2] * sign > 0;
}

bool canonical_from_matrix(Canonical *form, const float q[16], Box box) {
    Matrix matrix;
    for (size_t i = 0; i < 4; i++) {
        for (size_t j = 0; j < 4; j++) {
            matrix.at[i][j] = ((double)q[4 * i + j] + q[4 * j + i]) / 2;
        }
    }
    *form = (Canonical){.axes = {{{1, 0, 0}}, {{0, 1, 0}}, {{0, 0, 1}}}};
    for (size_t i = 0; i < 3; i++) {
        form->centre.at[i] = ((double)box.high.raw[i] + box.low.raw[i]) / 2;
        form->half.at[i] = ((double)box.high.raw[i] - box.low.raw[i]) / 2;
    }
    form->origin = form->centre;
    find_axes(form, &matrix);
    const int squares = find_squares(form, &matrix);

    /* The least error makes a double plane vanish, so it is allowed the rounding of f anywhere in
     * the box. */
    const double reach = triple_length(form->half);
    const double slack = squares == 1 ? ROUNDING * mixing(&matrix) * reach : 0;
    find_linear(form, &matrix, slack);
    form->constant = product(&matrix, form->origin, 1, form->origin, 1);
    if (triple_length(form->linear) > 0) {
        return true;
    }

    const bool mixed_signs = has_square_of_sign(form, 1) && has_square_of_sign(form, -1);
    const Triple point = origin_in_reach(form);
    const double noise = doubt(&matrix, point, 1, point, 1) + slack * reach;
    if (fabs(form->constant) <= noise && (mixed_signs || squares == 1)) {
        form->constant = 0;
        if (squares == 1) {
            form->linear = form->square;
            form->square = (Triple){{0}};
        }
        return true;
    }
    return has_square_of_sign(form, -form->constant) || mixed_signs;
}
