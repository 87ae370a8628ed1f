/* GLUT's round shapes, all about the z axis. Their slices start at +x. The arithmetic is rounded
 * where freeglut's is, so the vertices agree to the bit, except where its rounding leaves a gap: at
 * a cone's apex and round a cylinder's top. */
#include "scene/shapes/builders.h"
#include "scene/shapes/rows.h"

/* The cosine and sine after `step` of the `steps` that make `half_turns`. */
static vec2s direction(float half_turns, uint32_t step, uint32_t steps) {
    const double angle = half_turns * GLM_PIf / (float)steps * (float)step;
    return (vec2s){{(float)cos(angle), (float)sin(angle)}};
}

/* Release with free(). */
static vec2s *circle(float half_turns, uint32_t steps) {
    vec2s *directions = memory_new(steps, sizeof *directions);
    for (uint32_t i = 0; i < steps; i++) {
        directions[i] = direction(half_turns, i, steps);
    }
    return directions;
}

double glut_sphere_bound(const Shape *shape) {
    return shape->slices < 1 || shape->stacks < 2 ? 0 : shape->slices * (shape->stacks - 1.0) + 2;
}

/* The unit sphere, from +z down, then scaled. */
void glut_sphere_build(Mesh *mesh, const Shape *shape) {
    const uint32_t slices = (uint32_t)shape->slices;
    const uint32_t stacks = (uint32_t)shape->stacks;
    const Split split = {.reversed = true};
    vec2s *directions = circle(-2, slices);
    Row above = row_from_pole(mesh, 1, 1);
    for (uint32_t i = 1; i < stacks; i++) {
        const vec2s d = direction(1, i, stacks);
        const Ring ring = {.radius = d.y, .z = d.x, .normal_out = d.y, .normal_z = d.x};
        const Row row = row_from_ring(mesh, ring, directions, slices);
        rows_join(mesh, above, row, slices, split);
        if (shape->style != STYLE_SOLID) {
            row_add_lines(mesh, row, slices);
        }
        above = row;
    }
    rows_join(mesh, above, row_from_pole(mesh, -1, -1), slices, split);
    free(directions);

    for (size_t i = 0; i < mesh->vertices.count; i++) {
        Vertex *vertex = &mesh->vertices.items[i];
        vertex->position = glms_vec4(glms_vec3_scale(vertex->normal, shape->size[0]), 1);
    }
    mesh->closed = shape->size[0] > 0 && slices >= 3;
}

double glut_cone_bound(const Shape *shape) {
    return shape->slices < 1 || shape->stacks < 1 ? 0 : shape->slices * (shape->stacks + 3.0) + 2;
}

/* A cap has its own copy of the rim, because its normal differs from the side's. */
static void add_cap(Mesh *mesh, Ring rim, float normal_z, const vec2s *directions,
                    uint32_t slices) {
    const Ring flat = {.radius = rim.radius, .z = rim.z, .normal_z = normal_z};
    const Row edge = row_from_ring(mesh, flat, directions, slices);
    const Row centre = row_from_pole(mesh, rim.z, normal_z);
    rows_join(mesh, centre, edge, slices, (Split){.reversed = normal_z > 0});
}

/* From z = 0 up. A cylinder is a cone that does not narrow. */
void glut_cone_build(Mesh *mesh, const Shape *shape) {
    const uint32_t slices = (uint32_t)shape->slices;
    const uint32_t stacks = (uint32_t)shape->stacks;
    const bool solid = shape->style == STYLE_SOLID;
    const bool pointed = shape->kind == SHAPE_CONE;
    const float radius = shape->size[0];
    const float height = shape->size[1];
    vec2s *directions = circle(-2, slices);

    Ring ring = pointed ? ring_on_slope(radius, height) : (Ring){.normal_out = 1};
    ring.radius = radius;
    const Row base = row_from_ring(mesh, ring, directions, slices);
    Row row = base;
    for (uint32_t i = 1; i <= stacks; i++) {
        const Row below = row;
        ring.z += height / (float)stacks;
        if (pointed) {
            /* The rounding of the steps would leave a pinhole at the apex. */
            ring.radius = i == stacks ? 0 : ring.radius - radius / (float)stacks;
        }
        row = row_from_ring(mesh, ring, directions, slices);
        if (solid) {
            rows_join(mesh, below, row, slices, (Split){.other_diagonal = true});
        } else {
            row_add_lines(mesh, below, slices);
        }
    }

    if (solid) {
        add_cap(mesh, (Ring){.radius = radius}, -1, directions, slices);
        if (!pointed) {
            add_cap(mesh, ring, 1, directions, slices);
        }
    } else {
        row_add_lines(mesh, row, slices);
        rows_join(mesh, base, row, slices, (Split){0});
    }
    free(directions);
    mesh->closed = radius > 0 && height > 0 && slices >= 3;
}

double glut_torus_bound(const Shape *shape) {
    return shape->slices < 2 || shape->stacks < 2 ? 0 : (double)shape->slices * shape->stacks;
}

/* A circle about z for each side of the tube, from the outermost one downwards. */
void glut_torus_build(Mesh *mesh, const Shape *shape) {
    const uint32_t sides = (uint32_t)shape->slices;
    const uint32_t rings = (uint32_t)shape->stacks;
    const float tube = shape->size[0];
    const float middle = shape->size[1];
    vec2s *directions = circle(2, rings);
    for (uint32_t i = 0; i < sides; i++) {
        const vec2s d = direction(-2, i, sides);
        const Ring ring = {
            .radius = middle + d.x * tube, .z = d.y * tube, .normal_out = d.x, .normal_z = d.y};
        row_from_ring(mesh, ring, directions, rings);
    }
    free(directions);

    for (uint32_t i = 0; i < sides; i++) {
        const Row row = {i * rings, rings};
        const Row next = {(i + 1) % sides * rings, rings};
        rows_join(mesh, row, next, rings, (Split){.other_diagonal = true});
        if (shape->style != STYLE_SOLID) {
            row_add_lines(mesh, row, rings);
        }
    }
    /* A tube wider than the ring passes through itself and is inside out there. */
    mesh->closed = tube > 0 && middle > tube && sides >= 3 && rings >= 3;
}
