#include "scene/shapes/sheet.h"

/* Cells along a quarter of an ellipse, and along half of a saddle's parabola. */
enum { CELLS = 13, SADDLE_CELLS = 22 };

/* One axis's part of f, and the range of its coordinate, over which it only rises or only falls. */
typedef struct {
    double square, linear;
    double low, high;
} Term;

static double term_at(Term term, double y) {
    return (term.square * y + term.linear) * y;
}

static double term_solved(Term term, double value) {
    return term.square != 0 ? sqrt(fmax(value / term.square, 0)) : value / term.linear;
}

static double between(double low, double high, size_t step, size_t steps) {
    return step == steps ? high : low + (high - low) * (double)step / (double)steps;
}

/* The range is a shade wider than the box, to keep a plane that lies in one of its faces. */
static Term term_in_box(const Canonical *form, size_t i) {
    const Triple axis = form->axes[i];
    const double middle = triple_dot(axis, triple_step(form->centre, -1, form->origin));
    double reach = 0;
    for (size_t j = 0; j < 3; j++) {
        reach += fabs(axis.at[j]) * form->half.at[j] * (1 + 5e-7);
    }
    if (form->square.at[i] != 0) {
        return (Term){form->square.at[i], 0, fmax(fabs(middle) - reach, 0), fabs(middle) + reach};
    }
    return (Term){0, form->linear.at[i], middle - reach, middle + reach};
}

/* Shrinks each range to where the other terms can cancel it. Returns false if that is nowhere. */
static bool narrow(Term *terms, size_t count, double constant) {
    for (size_t i = 0; i < count; i++) {
        double least = -constant;
        double most = -constant;
        for (size_t j = 0; j < count; j++) {
            const double ends[] = {term_at(terms[j], terms[j].low),
                                   term_at(terms[j], terms[j].high)};
            least -= j == i ? 0 : fmax(ends[0], ends[1]);
            most -= j == i ? 0 : fmin(ends[0], ends[1]);
        }
        /* Rounding where the terms cancel would open a pinhole at a pole. */
        least -= 1e-15 * fabs(constant);
        most += 1e-15 * fabs(constant);
        Term *term = &terms[i];
        if (term->square != 0 || term->linear != 0) {
            if ((term->square > 0 && most < 0) || (term->square < 0 && least > 0)) {
                return false;
            }
            const double ends[] = {term_solved(*term, least), term_solved(*term, most)};
            const double low = fmax(term->low, fmin(ends[0], ends[1]));
            const double high = fmin(term->high, fmax(ends[0], ends[1]));
            if (low > high + 1e-12 * fabs(high)) {
                return false;
            }
            term->low = fmin(low, high);
            term->high = high;
        }
    }
    return true;
}

/* The conic x's term + y's term + constant = 0, from corner to corner of their narrowed ranges. */
typedef struct {
    Term x, y;
    double constant;
} Arc;

typedef struct {
    double x, y;
} ArcPoint;

static ArcPoint arc_at(const Arc *arc, double fraction) {
    const double y = arc->y.low + fraction * (arc->y.high - arc->y.low);
    return (ArcPoint){term_solved(arc->x, -arc->constant - term_at(arc->y, y)), y};
}

static bool arc_falls(const Arc *arc) {
    return (arc->x.square + arc->x.linear > 0) == (arc->y.square + arc->y.linear > 0);
}

/* Measures of length and of direction, with the ranges scaled to a unit square. Each changes
 * steadily along the arc. */
static void arc_measure(const Arc *arc, double fraction, double *length, double *angle) {
    const ArcPoint point = arc_at(arc, fraction);
    const double width = arc->x.high - arc->x.low;
    const double across = (arc_falls(arc) ? arc->x.high - point.x : point.x - arc->x.low) / width;
    *length = hypot(across, fraction) - hypot(1 - across, 1 - fraction);
    *angle = atan2(fabs(2 * arc->x.square * point.x + arc->x.linear) * width,
                   fabs(2 * arc->y.square * point.y + arc->y.linear) * (arc->y.high - arc->y.low));
}

/* Points are spaced by length and turning together, so a tight bend gets its share. The ends come
 * from the ranges, where a zero is exact and so meets its mirror image. */
static ArcPoint arc_point(const Arc *arc, size_t step, size_t steps) {
    if (step == 0 || step == steps || arc->x.high - arc->x.low <= 1e-12 * fabs(arc->x.high)) {
        return (ArcPoint){(step == 0) == arc_falls(arc) ? arc->x.high : arc->x.low,
                          between(arc->y.low, arc->y.high, step, steps)};
    }
    double low = 1e-9; /* just off the ends, since a cone's apex has no direction */
    double high = 1 - low;
    double lengths[2];
    double angles[2];
    arc_measure(arc, low, &lengths[0], &angles[0]);
    arc_measure(arc, high, &lengths[1], &angles[1]);
    const double total = lengths[1] - lengths[0] + fabs(angles[1] - angles[0]);
    for (int i = 0; i < 24; i++) {
        const double middle = (low + high) / 2;
        arc_measure(arc, middle, &lengths[1], &angles[1]);
        const double gone = lengths[1] - lengths[0] + fabs(angles[1] - angles[0]);
        *(gone < between(0, total, step, steps) ? &low : &high) = middle;
    }
    return arc_at(arc, low);
}

/* The three terms, reordered for one of the constructions below. */
typedef struct {
    size_t axes[3];
    Term u, v, w;
    double constant;
} Roles;

static void set_point(Sheet *sheet, const Roles *roles, size_t row, size_t column, Triple uvw) {
    for (size_t i = 0; i < 3; i++) {
        sheet->points[row * sheet->columns + column].at[roles->axes[i]] = uvw.at[i];
    }
}

/* f does not depend on w, so a conic slides along it: cylinders and planes. */
static bool extrude(Sheet *sheet, const Roles *roles) {
    const Arc arc = {roles->u, roles->v, roles->constant};
    sheet->rows = sheet->columns = CELLS + 1;
    for (size_t row = 0; row <= CELLS; row++) {
        const ArcPoint point = arc_point(&arc, row, CELLS);
        for (size_t column = 0; column <= CELLS; column++) {
            const double w = between(roles->w.low, roles->w.high, column, CELLS);
            set_point(sheet, roles, row, column, (Triple){{point.x, point.y, w}});
        }
    }
    return true;
}

/* The squares of u and v have one sign. Stretched by a and b they add up to a radius squared, so a
 * conic turns about w: ellipsoids, cones, hyperboloids and the elliptic paraboloid. */
static bool revolve(Sheet *sheet, const Roles *roles) {
    const double a = sqrt(fabs(roles->u.square));
    const double b = sqrt(fabs(roles->v.square));
    const double nearest = hypot(a * roles->u.low, b * roles->v.low);
    const double farthest = hypot(a * roles->u.high, b * roles->v.high);
    /* The margin keeps the chords of the outermost ring outside the box. */
    Term profile[] = {
        {copysign(1, roles->u.square), 0, nearest, farthest + (farthest - nearest) / 50}, roles->w};
    if (!narrow(profile, 2, roles->constant)) {
        return false;
    }
    const Arc arc = {profile[0], profile[1], roles->constant};
    const double first = atan2(b * roles->v.low, a * roles->u.high);
    const double last = atan2(b * roles->v.high, a * roles->u.low);
    sheet->rows = (roles->w.square != 0 ? CELLS : 2 * CELLS) + 1;
    sheet->columns = CELLS + 1;
    for (size_t row = 0; row < sheet->rows; row++) {
        const ArcPoint ring = arc_point(&arc, row, sheet->rows - 1);
        for (size_t column = 0; column <= CELLS; column++) {
            const double angle = between(first, last, column, CELLS);
            const double u = column == CELLS && roles->u.low == 0 ? 0 : ring.x * cos(angle) / a;
            set_point(sheet, roles, row, column, (Triple){{u, ring.x * sin(angle) / b, ring.y}});
        }
    }
    return true;
}

/* Even steps until the term has grown by `rise`, then ever longer ones where it is steep. */
static double saddle_step(Term term, double rise, size_t step) {
    const double scale = fmax(sqrt(rise / fabs(term.square)), term.high / 200);
    return scale *
           sinh(between(asinh(term.low / scale), asinh(term.high / scale), step, SADDLE_CELLS));
}

/* w is a height over u and v: the hyperbolic paraboloid. */
static bool saddle(Sheet *sheet, const Roles *roles) {
    const double rise = fmax(fabs(term_at(roles->w, roles->w.low) + roles->constant),
                             fabs(term_at(roles->w, roles->w.high) + roles->constant));
    sheet->rows = sheet->columns = SADDLE_CELLS + 1;
    for (size_t row = 0; row <= SADDLE_CELLS; row++) {
        const double u = saddle_step(roles->u, rise, row);
        for (size_t column = 0; column <= SADDLE_CELLS; column++) {
            const double v = saddle_step(roles->v, rise, column);
            const double rest = term_at(roles->u, u) + term_at(roles->v, v) + roles->constant;
            set_point(sheet, roles, row, column, (Triple){{u, v, term_solved(roles->w, -rest)}});
        }
    }
    return true;
}

/* 2 for a square, 1 for a linear term, 0 for none. */
static int degree(Term term) {
    return term.square != 0 ? 2 : term.linear != 0;
}

/* How well the roles suit: w should have the lowest degree, and failing that be the axis about
 * which the surface is roundest. */
static double merit(const Roles *roles) {
    const double ratio = degree(roles->w) == 2 && degree(roles->u) == 2 && degree(roles->v) == 2
                             ? roles->u.square / roles->v.square
                             : 0;
    return (ratio > 0 ? 1 + fmin(ratio, 1 / ratio) : 0) - 10 * degree(roles->w);
}

static Roles roles_about(const Term terms[3], size_t w, double constant) {
    const size_t next = (w + 1) % 3;
    const size_t other = (w + 2) % 3;
    const size_t u = degree(terms[next]) >= degree(terms[other]) ? next : other;
    const size_t v = next + other - u;
    return (Roles){{u, v, w}, terms[u], terms[v], terms[w], constant};
}

bool sheet_from_canonical(Sheet *sheet, const Canonical *form) {
    Term terms[] = {term_in_box(form, 0), term_in_box(form, 1), term_in_box(form, 2)};
    if (!narrow(terms, 3, form->constant)) {
        return false;
    }
    Roles roles = roles_about(terms, 2, form->constant);
    for (size_t w = 0; w < 2; w++) {
        const Roles other = roles_about(terms, w, form->constant);
        /* The margin stops rounding from choosing a sphere's poles. */
        if (merit(&other) > merit(&roles) + 1e-4) {
            roles = other;
        }
    }
    if (degree(roles.w) == 0) {
        return extrude(sheet, &roles);
    }
    return (roles.u.square > 0) == (roles.v.square > 0) ? revolve(sheet, &roles)
                                                        : saddle(sheet, &roles);
}
