/* The general quadric, against v' Q v itself, its roots along random lines, and textbook areas. */
#include "check.h"

#include "scene/shapes.h"

#include <float.h>

/* a x^2 + b y^2 + c z^2 + d z + e */
typedef struct {
    const char *name;
    float a, b, c, d, e;
} Equation;

static const Equation surfaces[] = {
    {"sphere", 1, 1, 1, 0, -1},
    {"ellipsoid", 1, 4, 0.25F, 0, -1},
    {"small sphere", 1, 1, 1, 0, -1e-3F},
    {"pancake", 1, 1, 2500, 0, -1},
    {"needle", 900, 900, 0.1F, 0, -1},
    {"large sphere", 1, 1, 1, -200, 0},
    {"cone", 1, 1, -1, 0, 0},
    {"flat cone", -100, -0.5F, 1, 0, 0},
    {"one sheet", 1, 2, -1, 0, -0.3F},
    {"two sheets", 1, 2, -1, 0, 0.3F},
    {"bowl", 1, 2, 0, -1, 0},
    {"saddle", 1, -1, 0, -1, 0},
    {"steep saddle", 1, -2, 0, -0.02F, 0},
    {"cylinder", 1, 2, 0, 0, -1},
    {"hyperbolic cylinder", 1, -1, 0, 0, -0.2F},
    {"parabolic cylinder", 1, 0, 0, -1, 0},
    {"crossing planes", 1, -2, 0, 0, 0},
    {"parallel planes", 1, 0, 0, 0, -0.25F},
    {"plane", 0, 0, 0, 1, 0},
};

/* M^-T Q M^-1, in the box from -2 to 2. */
static Shape moved(Equation e, mat4s model) {
    const mat4s q = {{{e.a, 0, 0, 0}, {0, e.b, 0, 0}, {0, 0, e.c, e.d / 2}, {0, 0, e.d / 2, e.e}}};
    const mat4s inverse = glms_mat4_inv(model);
    const mat4s product = mat4_product(glms_mat4_transpose(inverse), q, inverse);
    Shape shape = {.kind = SHAPE_QUADRIC, .size = {-2, -2, -2, 2, 2, 2}};
    memcpy(shape.q, &product, sizeof shape.q);
    return shape;
}

static mat4s random_motion(uint64_t *seed) {
    const mat4s shift = glms_translate_make(random_vec3(seed, 1.5F));
    const float angle = random_between(seed, 0, 7);
    return glms_rotate(shift, angle, random_vec3(seed, 1));
}

/* a' Q b, or the sum of its terms' sizes. */
static double form(const Shape *shape, vec4s a, vec4s b, bool sizes) {
    double sum = 0;
    for (size_t i = 0; i < 16; i++) {
        const double term = (double)a.raw[i / 4] * shape->q[i] * b.raw[i % 4];
        sum += sizes ? fabs(term) : term;
    }
    return sum;
}

static vec3s corner_at(const Mesh *mesh, size_t index) {
    return glms_vec3(mesh->vertices.items[mesh->indices.items[index]].position);
}

/* Along the normal, and twice as long as the triangle's area. */
static vec3s facing(const Mesh *mesh, size_t first) {
    const vec3s a = corner_at(mesh, first);
    return glms_vec3_cross(glms_vec3_sub(corner_at(mesh, first + 1), a),
                           glms_vec3_sub(corner_at(mesh, first + 2), a));
}

static double area(Shape shape) {
    Mesh *mesh = shape_build(&shape);
    double sum = 0;
    for (size_t i = 0; i < mesh->indices.count; i += 3) {
        sum += glms_vec3_norm(facing(mesh, i)) / 2;
    }
    mesh_release(mesh);
    return sum;
}

static void check_vertices(const Shape *shape, const Mesh *mesh) {
    const vec4s far = vec4_of(2, 2, 2, 1);
    const double scale = form(shape, far, far, true);
    for (size_t i = 0; i < mesh->vertices.count; i++) {
        const vec4s p = mesh->vertices.items[i].position;
        assert_true(glms_vec3_max(glms_vec3_abs(glms_vec3(p))) <= 2);
        assert_near(form(shape, p, p, false) / scale, 0, 1e-6);
        const vec3s gradient = vec3_of((float)form(shape, vec4_of(1, 0, 0, 0), p, false),
                                       (float)form(shape, vec4_of(0, 1, 0, 0), p, false),
                                       (float)form(shape, vec4_of(0, 0, 1, 0), p, false));
        const vec3s normal = mesh->vertices.items[i].normal;
        assert_near(glms_vec3_norm(normal), 1, 1e-6);
        const vec3s ours = glms_vec3_scale(normal, glms_vec3_norm(gradient));
        assert_near(glms_vec3_distance(ours, gradient) / scale, 0, 1e-6);
    }
}

/* Whether a triangle comes within `reach` of the point, measured to its plane and its sides. */
static bool covers(const Mesh *mesh, vec3s point, float reach) {
    for (size_t i = 0; i < mesh->indices.count; i += 3) {
        const vec3s normal = glms_vec3_normalize(facing(mesh, i));
        bool near = glms_vec3_norm2(normal) > 0 &&
                    fabsf(glms_vec3_dot(normal, glms_vec3_sub(point, corner_at(mesh, i)))) < reach;
        for (size_t j = 0; near && j < 3; j++) {
            const vec3s from = corner_at(mesh, i + j);
            const vec3s side = glms_vec3_sub(corner_at(mesh, i + (j + 1) % 3), from);
            const vec3s out = glms_vec3_normalize(glms_vec3_cross(side, normal));
            near = glms_vec3_dot(out, glms_vec3_sub(point, from)) < reach;
        }
        if (near) {
            return true;
        }
    }
    return false;
}

/* Finds points of the surface as roots along random lines. Returns how many were in the box. */
static size_t check_coverage(const Shape *shape, const Mesh *mesh, const char *name,
                             uint64_t *seed) {
    size_t found = 0;
    for (int round = 0; round < 60; round++) {
        const vec4s from = glms_vec4(random_vec3(seed, 2), 1);
        const vec4s along = glms_vec4(random_vec3(seed, 1), 0);
        const double a = form(shape, along, along, false);
        const double b = form(shape, along, from, false);
        const double c = form(shape, from, from, false);
        const double t = -c / (b + copysign(sqrt(b * b - a * c), b));
        const vec3s point = glms_vec3(glms_vec4_add(from, glms_vec4_scale(along, (float)t)));
        if (isfinite(t) && glms_vec3_max(glms_vec3_abs(point)) < 1.98F) {
            found++;
            if (!covers(mesh, point, 0.015F)) {
                fail_msg("%s lacks (%g, %g, %g)", name, point.x, point.y, point.z);
            }
        }
    }
    return found;
}

/* Cuts leave slivers, whose direction means little, so this goes by area. */
static void check_winding(const Mesh *mesh) {
    double whole = 0;
    double backwards = 0;
    for (size_t i = 0; i < mesh->indices.count; i++) {
        const vec3s normal = mesh->vertices.items[mesh->indices.items[i]].normal;
        const double agreement = glms_vec3_dot(facing(mesh, i - i % 3), normal);
        whole += fabs(agreement);
        backwards += fmax(-agreement, 0);
    }
    assert_true(backwards <= whole / 100);
}

static size_t check_surface(Shape shape, const char *name, uint64_t *seed) {
    Mesh *mesh = shape_build(&shape);
    assert_true(mesh->indices.count / 3 <= 5000 && !mesh->closed);
    assert_true((double)mesh->vertices.count < 0.75 * shape_vertex_bound(&shape));
    check_vertices(&shape, mesh);
    check_winding(mesh);
    const size_t found = check_coverage(&shape, mesh, name, seed);
    mesh_release(mesh);

    shape.style = STYLE_WIRE;
    mesh = shape_build(&shape);
    assert_true(mesh->primitive == PRIMITIVE_LINES && (found < 5 || mesh->indices.count > 0));
    check_vertices(&shape, mesh);
    mesh_release(mesh);
    return found;
}

TEST(every_kind_is_on_its_surface_and_covers_it) {
    uint64_t seed = 1;
    size_t found = 0;
    for (size_t round = 0; round < 30 * COUNT_OF(surfaces); round++) {
        const Equation equation = surfaces[round % COUNT_OF(surfaces)];
        mat4s model = round < COUNT_OF(surfaces) ? glms_mat4_identity() : random_motion(&seed);
        if (round % 3 == 0) {
            model = glms_scale(model, glms_vec3_adds(random_vec3(&seed, 0.5F), 1));
        }
        found += check_surface(moved(equation, model), equation.name, &seed);
    }
    assert_true(found > 10000);
}

TEST(so_is_a_random_matrix) {
    uint64_t seed = 2;
    for (int round = 0; round < 400; round++) {
        Shape shape = moved((Equation){0}, glms_mat4_identity());
        for (size_t i = 0; i < 16; i++) {
            const float size = round % 2 ? 1 : powf(10, random_between(&seed, -6, 0));
            shape.q[i] = shape.q[i % 4 * 4 + i / 4] = size * random_between(&seed, -1, 1);
        }
        check_surface(shape, "a random quadric", &seed);
    }
}

TEST(areas_are_the_textbook_ones) {
    const struct {
        Equation equation;
        double area;
    } cases[] = {
        {{"a sphere that touches the box", 1, 1, 1, 0, -4}, 16 * GLM_PI},
        {{"a sphere less six caps", 1, 1, 1, 0, -6.25F}, 25 * GLM_PI - 6 * 2.5 * GLM_PI},
        {{"a speck", 1, 1, 1, 0, -1e-12F}, 4e-12 * GLM_PI},
        {{"a coin", 1, 1, 1e12F, 0, -1}, 2 * GLM_PI},
        {{"a cylinder", 1, 1, 0, 0, -1}, 8 * GLM_PI},
        {{"a cone", 1, 1, -1, 0, 0}, 8 * sqrt(2) * GLM_PI},
        {{"crossing planes", 1, -1, 0, 0, 0}, 32 * sqrt(2)},
        {{"two faces of the box", 1, 0, 0, 0, -4}, 32},
        {{"a double plane", 0, 0, 1, -2, 1}, 16},
        {{"nothing", 1, 1, 1, 0, 1}, 0},
        {{"a point", 1, 1, 1, 0, 0}, 0},
        {{"a line", 1, 1, 0, 0, 0}, 0},
        {{"1 = 0", 0, 0, 0, 0, 1}, 0},
        {{"0 = 0", 0, 0, 0, 0, 0}, 0},
        {{"a sphere round the box", 1, 1, 1, 0, -13}, 0},
        {{"not a number", NAN, 1, 1, 0, -1}, 0},
        {{"infinite", 1, 1, 1, 0, -INFINITY}, 0},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_near(area(moved(cases[i].equation, glms_mat4_identity())), cases[i].area,
                    cases[i].area * 0.006);
    }
}

TEST(rounding_spares_a_double_plane_and_an_apex) {
    uint64_t seed = 3;
    for (int round = 0; round < 1000; round++) {
        const mat4s model = random_motion(&seed);
        assert_near(area(moved((Equation){.c = 1}, model)), area(moved((Equation){.d = 1}, model)),
                    1e-3);
        const Shape cone = moved((Equation){.a = 1, .b = 1, .c = -1}, model);
        Mesh *mesh = shape_build(&cone);
        float nearest = INFINITY;
        for (size_t i = 0; i < mesh->vertices.count; i++) {
            nearest =
                fminf(nearest, glms_vec4_distance(mesh->vertices.items[i].position, model.col[3]));
        }
        assert_near(nearest, 0, 1e-5);
        mesh_release(mesh);
    }
}

static int compare_edges(const void *a, const void *b) {
    return memcmp(a, b, 2 * sizeof(vec3s));
}

TEST(an_ellipsoid_inside_the_box_has_no_cracks) {
    uint64_t seed = 5;
    for (int round = 0; round < 100; round++) {
        const Shape shape =
            moved((Equation){.a = 1, .b = 3, .c = 7, .e = -0.2F}, random_motion(&seed));
        Mesh *mesh = shape_build(&shape);
        const size_t count = mesh->indices.count;
        vec3s *edges = memory_new(2 * count, sizeof *edges);
        for (size_t i = 0; i < count; i++) {
            edges[2 * i] = corner_at(mesh, i);
            edges[2 * i + 1] = corner_at(mesh, i - i % 3 + (i + 1) % 3);
        }
        qsort(edges, count, 2 * sizeof *edges, compare_edges);
        for (size_t i = 0; i < count; i++) {
            const vec3s back[] = {edges[2 * i + 1], edges[2 * i]};
            assert_non_null(bsearch(back, edges, count, sizeof back, compare_edges));
        }
        assert_int_equal(count / 3, 52 * 2 * 25); /* 52 slices, 26 stacks, fans at the poles */
        free(edges);
        mesh_release(mesh);
    }
}

TEST(any_numbers_are_safe) {
    static const float values[] = {0, 0, 0, 0, 1, 1, 2, 1e-44F, 1e-20F, 1e-7F, 1e10F, FLT_MAX};
    uint64_t seed = 4;
    for (int round = 0; round < 4000; round++) {
        Shape shape = {.kind = SHAPE_QUADRIC, .style = (ShapeStyle)(round % 4)};
        for (size_t i = 0; i < 16; i++) {
            const float value = values[(size_t)random_between(&seed, 0, 11.99F)];
            shape.q[i] = shape.q[i % 4 * 4 + i / 4] =
                copysignf(value, random_between(&seed, -1, 1));
        }
        for (size_t i = 0; i < 6; i++) {
            shape.size[i] =
                (i < 3 ? -1.0F : 1.0F) * values[(size_t)random_between(&seed, 3, 11.99F)];
        }
        Mesh *mesh = shape_build(&shape);
        assert_true((double)mesh->vertices.count <= shape_vertex_bound(&shape));
        for (size_t i = 0; i < mesh->indices.count; i++) {
            assert_true(mesh->bounded && mesh->indices.items[i] < mesh->vertices.count);
            assert_near(glms_vec3_norm(mesh->vertices.items[mesh->indices.items[i]].normal), 1,
                        1e-6);
        }
        mesh_release(mesh);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_kind_is_on_its_surface_and_covers_it),
        cmocka_unit_test(so_is_a_random_matrix),
        cmocka_unit_test(areas_are_the_textbook_ones),
        cmocka_unit_test(rounding_spares_a_double_plane_and_an_apex),
        cmocka_unit_test(an_ellipsoid_inside_the_box_has_no_cracks),
        cmocka_unit_test(any_numbers_are_safe),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
