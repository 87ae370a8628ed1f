#include "scene/shapes/trim.h"

static Triple canonical_point(const Canonical *form, Triple position) {
    const Triple offset = triple_step(form->centre, -1, form->origin);
    return canonical_from_object(form, triple_step(position, 1, offset));
}

static Triple normal_at(const Canonical *form, Triple y) {
    const Triple gradient = canonical_to_object(form, canonical_gradient(form, y));
    const double length = triple_length(gradient);
    return length > 0 ? triple_scaled(gradient, 1 / length) : form->axes[2];
}

Corner corner_from_canonical(const Canonical *form, Triple y, Triple normal_from, int index) {
    const Triple offset = triple_step(form->origin, -1, form->centre);
    Corner corner = {triple_step(offset, 1, canonical_to_object(form, y)),
                     normal_at(form, normal_from), index};
    /* What only rounding puts outside a face is on it. */
    for (size_t i = 0; i < 3; i++) {
        const double excess = fabs(corner.position.at[i]) / form->half.at[i] - 1;
        if (excess > 0 && excess < 1e-6) {
            corner.position.at[i] = copysign(form->half.at[i], corner.position.at[i]);
        }
    }
    return corner;
}

bool corner_in_box(const Canonical *form, const Corner *corner) {
    return fabs(corner->position.at[0]) <= form->half.at[0] &&
           fabs(corner->position.at[1]) <= form->half.at[1] &&
           fabs(corner->position.at[2]) <= form->half.at[2];
}

/* Faces are numbered 2 * axis, and one more for the high side. Positive is outside. */
static double beyond(const Canonical *form, Triple position, size_t face) {
    return (face % 2 ? 1 : -1) * position.at[face / 2] - form->half.at[face / 2];
}

static void put_on_face(const Canonical *form, Triple *position, size_t face) {
    position->at[face / 2] = (face % 2 ? 1 : -1) * form->half.at[face / 2];
}

/* Moves along the gradient to the surface without leaving any face that the point is on. Along a
 * line f is a t^2 + b t + c; where that has no root, it goes to the extreme and tries again. */
static bool settle(const Canonical *form, Triple *position) {
    for (int attempt = 0; attempt < 8; attempt++) {
        const Triple y = canonical_point(form, *position);
        Triple along = canonical_to_object(form, canonical_gradient(form, y));
        for (size_t i = 0; i < 3; i++) {
            along.at[i] = fabs(position->at[i]) == form->half.at[i] ? 0 : along.at[i];
        }
        const double b = triple_length(along);
        const double c = canonical_value(form, y);
        if (b == 0 || c == 0) {
            return c == 0;
        }
        along = triple_scaled(along, 1 / b);
        const double a = canonical_squares(form, canonical_from_object(form, along));
        const double discriminant = b * b - 4 * a * c;
        if (discriminant >= 0) {
            *position = triple_step(*position, -2 * c / (b + sqrt(discriminant)), along);
            return true;
        }
        *position = triple_step(*position, -b / (2 * a), along);
    }
    return false;
}

/* Settles, and stays within the faces that have already been cut. */
static bool settle_within(const Canonical *form, Triple *position, size_t faces_done) {
    for (int attempt = 0; attempt < 3 && settle(form, position); attempt++) {
        size_t face = 0;
        while (face < faces_done && beyond(form, *position, face) <= 0) {
            face++;
        }
        if (face == faces_done) {
            return true;
        }
        put_on_face(form, position, face);
    }
    return false;
}

/* Where the surface only grazes the face there may be no such point nearby, and the edge ends at
 * its inner corner. */
static Corner crossing(const Canonical *form, const Corner *inner, const Corner *outer,
                       size_t face) {
    const double depth = -beyond(form, inner->position, face);
    const double fraction = depth / (depth + beyond(form, outer->position, face));
    const Triple edge = triple_step(outer->position, -1, inner->position);
    Corner corner = {triple_step(inner->position, fraction, edge), inner->normal, -1};
    put_on_face(form, &corner.position, face);
    if (triple_distance(inner->normal, outer->normal) < 1e-10) {
        return corner; /* one tangent plane all along: the edge lies in the surface */
    }
    const Triple on_chord = corner.position;
    if (!settle_within(form, &corner.position, face) ||
        !(triple_distance(corner.position, on_chord) <= 2 * triple_length(edge))) {
        return *inner;
    }
    corner.normal = normal_at(form, canonical_point(form, corner.position));
    return corner;
}

static void append(Outline *outline, Corner corner) {
    if (outline->count < COUNT_OF(outline->corners)) {
        outline->corners[outline->count++] = corner;
    }
}

/* Sutherland and Hodgman's step. A line has no edge back to its start. */
static void cut(Outline *outline, const Canonical *form, size_t face, bool is_line) {
    const Outline old = *outline;
    outline->count = 0;
    for (size_t i = 0; i < old.count; i++) {
        const Corner *a = &old.corners[i];
        const Corner *b = &old.corners[(i + 1) % old.count];
        const double from = beyond(form, a->position, face);
        const double to = beyond(form, b->position, face);
        if (from <= 0) {
            append(outline, *a);
        }
        if (from * to < 0 && !(is_line && i > 0)) {
            append(outline, from < 0 ? crossing(form, a, b, face) : crossing(form, b, a, face));
        }
    }
}

void outline_trim(Outline *outline, const Canonical *form) {
    const bool is_line = outline->count == 2;
    for (size_t face = 0; face < 6; face++) {
        size_t inside = 0;
        for (size_t i = 0; i < outline->count; i++) {
            inside += beyond(form, outline->corners[i].position, face) <= 0;
        }
        if (inside == 0) {
            outline->count = 0;
        } else if (inside < outline->count) {
            cut(outline, form, face, is_line);
        }
    }
}
