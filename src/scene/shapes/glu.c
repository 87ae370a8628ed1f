/* GLU's sphere, cylinder and disk, all about the z axis. Their slices start at +y and turn towards
 * +x. The arithmetic is rounded where GLU's is, so the vertices agree to the bit. A bound of zero
 * stands for GLU_INVALID_VALUE. */
#include "scene/shapes/builders.h"
#include "scene/shapes/rows.h"

/* GLU silently lowers slices, and a sphere's stacks, to this. */
enum { MOST_SLICES = 239 };

static uint32_t limited(int count) {
    return count > MOST_SLICES ? MOST_SLICES : (uint32_t)count;
}

typedef struct {
    vec2s directions[MOST_SLICES + 1];
    uint32_t slices;
    uint32_t count; /* one more than the slices when the arc is not a whole turn */
} Arc;

static vec2s direction(float angle) {
    return (vec2s){{(float)sin((double)angle), (float)cos((double)angle)}};
}

static Arc arc_from_degrees(double start, double sweep, int slices) {
    sweep = fabs(sweep) > 360 ? 360 : sweep;
    const float offset = (float)((sweep < 0 ? start + sweep : start) / 180 * GLM_PI);
    Arc arc = {.slices = limited(slices)};
    arc.count = fabs(sweep) == 360 ? arc.slices : arc.slices + 1;
    for (uint32_t i = 0; i < arc.count; i++) {
        const double angle = offset + GLM_PI * fabs(sweep) / 180 * i / arc.slices;
        arc.directions[i] = direction((float)angle);
    }
    return arc;
}

static Row add_ring(Mesh *mesh, const Shape *shape, Ring ring, const Arc *arc) {
    if (shape->inward) {
        ring.normal_out = -ring.normal_out;
        ring.normal_z = -ring.normal_z;
    }
    return row_from_ring(mesh, ring, arc->directions, arc->count);
}

/* GLU sends quad strips, and turns them over by exchanging their two rows. Mesa splits each quad
 * from its first vertex, so the diagonal changes too. */
static Split quad_strip(bool exchanged) {
    return (Split){.reversed = exchanged, .other_diagonal = exchanged};
}

/* The radius after `step` of the `steps` from `first` to `last`. */
static float radius_at(float first, float last, uint32_t step, uint32_t steps) {
    return first - (first - last) * ((float)step / (float)steps);
}

double glu_sphere_bound(const Shape *shape) {
    if (shape->slices < 2 || shape->stacks < 1 || shape->size[0] < 0) {
        return 0;
    }
    return limited(shape->slices) * (limited(shape->stacks) - 1) + 2;
}

/* From +z down. No two faces lie in one plane, so the silhouette is the whole wire frame. */
void glu_sphere_build(Mesh *mesh, const Shape *shape) {
    const Arc arc = arc_from_degrees(0, 360, shape->slices);
    const uint32_t stacks = limited(shape->stacks);
    const float radius = shape->size[0];
    const float outward = shape->inward ? -1 : 1;
    const Split split = quad_strip(!shape->inward);
    Row above = row_from_pole(mesh, radius, outward);
    for (uint32_t i = 1; i < stacks; i++) {
        const double angle = (float)(GLM_PI * i / stacks);
        const Ring ring = {.radius = (float)(radius * sin(angle)),
                           .z = (float)(radius * cos(angle)),
                           .normal_out = (float)sin(angle),
                           .normal_z = (float)cos(angle)};
        const Row row = add_ring(mesh, shape, ring, &arc);
        rows_join(mesh, above, row, arc.slices, split);
        if (shape->style != STYLE_SOLID) {
            row_add_lines(mesh, row, arc.slices);
        }
        above = row;
    }
    rows_join(mesh, above, row_from_pole(mesh, -radius, -outward), arc.slices, split);
    mesh->closed = radius > 0 && arc.slices >= 3 && stacks >= 2 && !shape->inward;
}

double glu_tube_bound(const Shape *shape) {
    const float base = shape->size[0];
    const float top = shape->size[1];
    const float height = shape->size[2];
    if (shape->slices < 2 || shape->stacks < 1 || base < 0 || top < 0 || height < 0 ||
        (base == top && height == 0)) {
        return 0;
    }
    return limited(shape->slices) * (shape->stacks + 1.0);
}

/* From z = 0 up, without caps. The silhouette lacks the rings between the two ends. */
void glu_tube_build(Mesh *mesh, const Shape *shape) {
    const Arc arc = arc_from_degrees(0, 360, shape->slices);
    const uint32_t stacks = (uint32_t)shape->stacks;
    Ring ring = ring_on_slope(shape->size[0] - shape->size[1], shape->size[2]);
    Row below = {0};
    for (uint32_t i = 0; i <= stacks; i++) {
        ring.radius = radius_at(shape->size[0], shape->size[1], i, stacks);
        ring.z = (float)((double)shape->size[2] * i / stacks);
        const Row row = add_ring(mesh, shape, ring, &arc);
        if (i > 0) {
            rows_join(mesh, below, row, arc.slices, quad_strip(shape->inward));
        }
        if (shape->style == STYLE_WIRE || (shape->style == STYLE_SILHOUETTE && i % stacks == 0)) {
            row_add_lines(mesh, row, arc.slices);
        }
        below = row;
    }
}

double glu_disk_bound(const Shape *shape) {
    const float inner = shape->size[0];
    const float outer = shape->size[1];
    if (shape->slices < 2 || shape->stacks < 1 || outer <= 0 || inner < 0 || inner > outer) {
        return 0;
    }
    return (limited(shape->slices) + 1) * (shape->stacks + 1.0);
}

/* In z = 0, facing +z, from the outer edge in. The silhouette is the outline. */
void glu_disk_build(Mesh *mesh, const Shape *shape) {
    const Arc arc = arc_from_degrees(shape->size[2], shape->size[3], shape->slices);
    const uint32_t loops = (uint32_t)shape->stacks;
    const bool outline = shape->style == STYLE_SILHOUETTE;
    Row outside = {0};
    for (uint32_t i = 0; i <= loops; i++) {
        const Ring ring = {.radius = radius_at(shape->size[1], shape->size[0], i, loops),
                           .normal_z = 1};
        const Row row = add_ring(mesh, shape, ring, &arc);
        if (i > 0 && !outline) {
            rows_join(mesh, outside, row, arc.slices, quad_strip(shape->inward));
        } else if (i > 0 && arc.count > arc.slices) {
            rows_add_line(mesh, outside, row, 0);
            rows_add_line(mesh, outside, row, arc.slices);
        }
        if (shape->style == STYLE_WIRE || (outline && i % loops == 0)) {
            row_add_lines(mesh, row, arc.slices);
        }
        outside = row;
    }
}
