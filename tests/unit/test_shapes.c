/* The built-in shapes, against geometry on paper. program/test_real_shapes.py compares them with
 * GLU and freeglut, and test_quadric.c covers the general quadric. */
#include "check.h"

#include "scene/shapes.h"

#include <float.h>
#include <limits.h>

static vec3s corner_at(const Mesh *mesh, size_t index) {
    return glms_vec3(mesh->vertices.items[mesh->indices.items[index]].position);
}

/* Positive when the triangles are anticlockwise seen from outside. */
static double volume(const Mesh *mesh) {
    double sum = 0;
    for (size_t i = 0; i < mesh->indices.count; i += 3) {
        sum += glms_vec3_dot(corner_at(mesh, i),
                             glms_vec3_cross(corner_at(mesh, i + 1), corner_at(mesh, i + 2)));
    }
    return sum / 6;
}

static size_t count_edges(const Mesh *mesh, vec3s from, vec3s to) {
    size_t count = 0;
    for (size_t i = 0; i < mesh->indices.count; i++) {
        count += glms_vec3_eqv(corner_at(mesh, i), from) &&
                 glms_vec3_eqv(corner_at(mesh, i - i % 3 + (i + 1) % 3), to);
    }
    return count;
}

static void check_closed(const Mesh *mesh) {
    assert_true(volume(mesh) > 0);
    for (size_t i = 0; i < mesh->indices.count; i++) {
        const vec3s a = corner_at(mesh, i);
        const vec3s b = corner_at(mesh, i - i % 3 + (i + 1) % 3);
        const vec3s c = corner_at(mesh, i - i % 3 + (i + 2) % 3);
        assert_int_equal(count_edges(mesh, a, b), 1);
        assert_int_equal(count_edges(mesh, b, a), 1);
        const vec3s facing = glms_vec3_cross(glms_vec3_sub(b, a), glms_vec3_sub(c, a));
        assert_true(glms_vec3_dot(facing, mesh->vertices.items[mesh->indices.items[i]].normal) > 0);
    }
}

static void check_sound(const Shape *shape, const Mesh *mesh) {
    assert_true((double)mesh->vertices.count <= shape_vertex_bound(shape));
    assert_int_equal(mesh->indices.count % mesh->primitive, 0);
    for (size_t i = 0; i < mesh->indices.count; i++) {
        assert_true(mesh->indices.items[i] < mesh->vertices.count);
    }
    for (size_t i = 0; mesh->lit && i < mesh->vertices.count; i++) {
        assert_near(glms_vec3_norm(mesh->vertices.items[i].normal), 1, 1e-5);
    }
}

TEST(solids_have_their_textbook_volumes) {
    const struct {
        Shape shape;
        double volume;
    } cases[] = {
        {{.kind = SHAPE_CUBE, .size = {3}}, 27},
        {{.kind = SHAPE_SPHERE, .slices = 200, .stacks = 200, .size = {2}}, 32 * GLM_PI / 3},
        {{.kind = SHAPE_GLU_SPHERE, .slices = 200, .stacks = 200, .size = {2}}, 32 * GLM_PI / 3},
        {{.kind = SHAPE_CYLINDER, .slices = 200, .stacks = 3, .size = {2, 3}}, 12 * GLM_PI},
        {{.kind = SHAPE_CONE, .slices = 200, .stacks = 3, .size = {2, 3}}, 4 * GLM_PI},
        {{.kind = SHAPE_TORUS, .slices = 200, .stacks = 200, .size = {1, 3}}, 6 * GLM_PI * GLM_PI},
        {{.kind = SHAPE_TETRAHEDRON}, 8 / (9 * sqrt(3))},
        {{.kind = SHAPE_OCTAHEDRON}, 4.0 / 3},
        {{.kind = SHAPE_DODECAHEDRON}, 10 + 2 * sqrt(5)},
        {{.kind = SHAPE_ICOSAHEDRON}, 2 * sqrt(10 + 2 * sqrt(5)) / 3},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Mesh *mesh = shape_build(&cases[i].shape);
        assert_true(mesh->closed && mesh->lit && !mesh->coloured);
        assert_near(volume(mesh) / cases[i].volume, 1, 5e-4);
        mesh_release(mesh);
    }
}

TEST(what_is_marked_closed_is_watertight_and_faces_outwards) {
    uint64_t seed = 1;
    size_t closed = 0;
    for (int round = 0; round < 1500; round++) {
        Shape shape = {.kind = (ShapeKind)(round % SHAPE_QUADRIC), .inward = round % 5 == 0};
        shape.slices = (int)random_between(&seed, 0, 10);
        shape.stacks = (int)random_between(&seed, 0, 8);
        for (size_t i = 0; i < 4; i++) {
            shape.size[i] = random_between(&seed, -1, 3);
        }
        Mesh *mesh = shape_build(&shape);
        check_sound(&shape, mesh);
        assert_true(mesh->vertices.count == 0 ||
                    shape_vertex_bound(&shape) <= 3 * (double)mesh->vertices.count);
        if (mesh->closed) {
            check_closed(mesh);
            closed++;
        }
        mesh_release(mesh);
    }
    assert_in_range(closed, 600, 1000);
}

TEST(a_cube_starts_with_its_eight_corners) {
    for (ShapeStyle style = STYLE_SOLID; style <= STYLE_WIRE; style++) {
        Mesh *mesh = shape_build(&(Shape){.kind = SHAPE_CUBE, .style = style, .size = {2}});
        assert_int_equal(mesh->vertices.count, style == STYLE_SOLID ? 24 : 8);
        unsigned seen = 0;
        for (size_t i = 0; i < 8; i++) {
            const vec4s p = mesh->vertices.items[i].position;
            assert_true(fabsf(p.x) == 1 && fabsf(p.y) == 1 && fabsf(p.z) == 1);
            seen |= 1U << ((p.x > 0) + 2 * (p.y > 0) + 4 * (p.z > 0));
        }
        assert_int_equal(seen, 0xff);
        mesh_release(mesh);
    }
}

TEST(the_triangle_is_the_demos) {
    Mesh *mesh = shape_build(&(Shape){.kind = SHAPE_TRIANGLE});
    assert_true(mesh->coloured && !mesh->lit && !mesh->closed);
    assert_true(glms_vec3_eqv(corner_at(mesh, 0), vec3_of(0, 0.5F, 0)));
    assert_true(glms_vec3_eqv(corner_at(mesh, 1), vec3_of(0.5F, -0.5F, 0)));
    assert_true(glms_vec3_eqv(corner_at(mesh, 2), vec3_of(-0.5F, -0.5F, 0)));
    const Vertex *vertices = mesh->vertices.items;
    assert_int_equal(vertices[0].colour.r & vertices[1].colour.g & vertices[2].colour.b, 255);
    mesh_release(mesh);
}

TEST(the_teapot_is_centred_clockwise_and_level_at_its_poles) {
    Mesh *mesh = shape_build(&(Shape){.kind = SHAPE_TEAPOT, .size = {2}});
    assert_near(mesh->bounds.low.y, -3.15 / 2, 1e-6);
    assert_near(mesh->bounds.high.y, 3.15 / 2, 1e-6);
    assert_near(mesh->bounds.high.z, 2, 1e-6);
    assert_true(volume(mesh) < 0 && !mesh->closed);
    for (size_t i = 0; i < mesh->vertices.count; i++) {
        const Vertex vertex = mesh->vertices.items[i];
        if (hypotf(vertex.position.x, vertex.position.z) < 0.01F) {
            assert_near(vertex.normal.y, copysign(1, vertex.position.y), 0);
        }
    }
    mesh_release(mesh);
}

TEST(any_numbers_are_safe) {
    static const float sizes[] = {0, 1, 2, -1, 1e-44F, 1e-20F, FLT_MAX, -FLT_MAX, INFINITY, NAN};
    static const int counts[] = {INT_MIN, -1, 0, 1, 2, 3, 7, INT_MAX};
    uint64_t seed = 2;
    for (int round = 0; round < 12000; round++) {
        Shape shape = {.kind = (ShapeKind)(round % SHAPE_QUADRIC)};
        shape.style = (ShapeStyle)random_between(&seed, 0, 3.99F);
        shape.slices = counts[(size_t)random_between(&seed, 0, 7.99F)];
        shape.stacks = counts[(size_t)random_between(&seed, 0, 7.99F)];
        for (size_t i = 0; i < 4; i++) {
            shape.size[i] = sizes[(size_t)random_between(&seed, 0, 9.99F)];
        }
        Mesh *mesh = shape_build(&shape);
        check_sound(&shape, mesh);
        mesh_release(mesh);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(solids_have_their_textbook_volumes),
        cmocka_unit_test(what_is_marked_closed_is_watertight_and_faces_outwards),
        cmocka_unit_test(a_cube_starts_with_its_eight_corners),
        cmocka_unit_test(the_triangle_is_the_demos),
        cmocka_unit_test(the_teapot_is_centred_clockwise_and_level_at_its_poles),
        cmocka_unit_test(any_numbers_are_safe),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
