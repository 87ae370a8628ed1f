/* The pipeline and clipping, against arithmetic on paper. */
#include "check.h"

#include "scene/clip.h"
#include "scene/pipeline.h"

TEST(a_point_behind_the_eye_has_negative_w) {
    const Pass pass = {glms_perspective(glm_rad(45), 4.0F / 3, 1, 100), glms_mat4_identity(),
                       draw_state_default((Size){800, 600})};
    const Journey journey = pipeline_follow(&pass, glms_mat4_identity(), vec4_of(10, 0, 1, 1));
    assert_near(journey.in[SPACE_CLIP].x, 18.1066, 1e-4);
    assert_near(journey.in[SPACE_CLIP].z, -3.0404, 1e-4);
    assert_near(journey.in[SPACE_CLIP].w, -1, 0);
    assert_true(journey.outside & 1U << PLANE_NEAR);
}

static size_t corners_left(vec4s a, vec4s b, vec4s c) {
    return clip_primitive((const vec4s[]){a, b, c}, PRIMITIVE_TRIANGLES).count;
}

TEST(primitives_are_clipped_not_their_vertices) {
    /* All three corners are outside, yet it covers the picture. */
    assert_int_equal(corners_left(vec4_of(-9, -9, 0, 1), vec4_of(9, -9, 0, 1), vec4_of(0, 9, 0, 1)),
                     4);
    /* No one plane rejects all three, yet it passes the corner by. */
    assert_int_equal(corners_left(vec4_of(0, 3, 0, 1), vec4_of(3, 0, 0, 1), vec4_of(3, 3, 0, 1)),
                     0);
    assert_int_equal(corners_left(vec4_of(0, 0, 0, 0), vec4_of(0, 0, 0, 0), vec4_of(0, 0, 0, 0)),
                     0);
    assert_int_equal(corners_left(vec4_of(NAN, 0, 0, 1), vec4_of(0, 1, 0, 1), vec4_of(1, 0, 0, 1)),
                     0);
}

TEST(a_triangle_with_a_point_inside_survives_and_ends_inside) {
    uint64_t seed = 2;
    size_t survivors = 0;
    for (int round = 0; round < 5000; round++) {
        vec4s corners[3];
        vec4s middle = {{0}};
        for (size_t i = 0; i < 3; i++) {
            const vec3s position = random_vec3(&seed, 3);
            corners[i] = glms_vec4(position, random_between(&seed, -1, 3));
            middle = glms_vec4_add(middle, corners[i]);
        }
        const ClipPolygon polygon = clip_primitive(corners, PRIMITIVE_TRIANGLES);
        assert_true(polygon.count > 0 || clip_outcode(middle));
        survivors += polygon.count > 0;
        for (size_t i = 0; i < polygon.count; i++) {
            const vec4s corner = polygon.corners[i];
            assert_true(glms_vec3_max(glms_vec3_abs(glms_vec3(corner))) <= corner.w + 1e-5F);
        }
    }
    assert_in_range(survivors, 500, 4500);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_point_behind_the_eye_has_negative_w),
        cmocka_unit_test(primitives_are_clipped_not_their_vertices),
        cmocka_unit_test(a_triangle_with_a_point_inside_survives_and_ends_inside),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
