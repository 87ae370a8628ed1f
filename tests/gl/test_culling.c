/* Culling never changes a pixel, and batching changes only a few along edges. */
#include "app/context.h"
#include "check.h"
#include "scene/shapes.h"

static const Size SIZE = {200, 150};

static Pass random_pass(uint64_t *seed, int round) {
    const float near_distance = random_between(seed, 0.05F, 3);
    const float far_distance = random_between(seed, 12, 60);
    Pass pass = {round % 5 == 4 ? glms_ortho(-6, 6, 4, -4, near_distance - 3, far_distance)
                                : glms_perspective(random_between(seed, 0.5F, 1.8F), 4.0F / 3,
                                                   near_distance, far_distance),
                 glms_lookat(random_vec3(seed, 9), random_vec3(seed, 2), vec3_of(0, 1, 0)),
                 draw_state_default(SIZE)};
    pass.state.culled = round % 3 == 1 ? FACES_BACK : round % 11 == 2 ? FACES_FRONT : FACES_NONE;
    pass.state.blend = round % 13 == 5;
    pass.state.depth_test = round % 17 != 6;
    pass.state.line_width = round % 7 == 3 ? 5 : 1;
    pass.state.viewport = round % 4 == 3 ? (Viewport){-20, 10, 190, 120} : pass.state.viewport;
    return pass;
}

/* Turned, stretched, and now and then sheared or mirrored. A few are walls. */
static mat4s random_model(uint64_t *seed, size_t index) {
    mat4s model = glms_mat4_mul(glms_translate_make(random_vec3(seed, 10)),
                                glms_euler_xyz(random_vec3(seed, index % 2 ? 3 : 0)));
    mat4s shear = GLMS_MAT4_IDENTITY_INIT;
    shear.m10 = index % 3 ? 0 : random_between(seed, -1, 1);
    const vec3s size = glms_vec3_adds(glms_vec3_abs(random_vec3(seed, index % 25 ? 1 : 8)), 0.1F);
    return mat4_product(
        model, shear, glms_scale_make(glms_vec3_mul(size, vec3_of(index % 7 < 2 ? -1 : 1, 1, 1))));
}

static void random_scene(Scene *scene, uint64_t *seed, int round, size_t count) {
    const Shape shapes[] = {{SHAPE_CUBE, .size = {1}},
                            {SHAPE_SPHERE, .slices = 7, .stacks = 5, .size = {0.5F}},
                            {SHAPE_CUBE, STYLE_WIRE, .size = {1}},
                            {SHAPE_TRIANGLE},
                            {SHAPE_TORUS, .slices = 21, .stacks = 21, .size = {0.1F, 0.4F}}};
    const Pass pass = random_pass(seed, round);
    scene_reset(scene, SIZE);
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        scene_keep_mesh(scene, shape_build(&shapes[i]));
    }
    for (size_t i = 0; i < count; i++) {
        const vec3s colour = glms_vec3_abs(random_vec3(seed, 1));
        ARRAY_PUSH(&scene->objects,
                   (Object){random_model(seed, i),
                            scene->meshes.items[i % 50 == 49 ? 4
                                                : i % 5 == 4 ? i / 5 % 4
                                                             : 0],
                            scene_add_pass(scene, &pass),
                            .colour = colour_from_floats(colour.x, colour.y, colour.z, 0.6F)});
    }
}

static size_t pixels_apart(Renderer *renderer, const Scene *scene, const Culling *first,
                           const Culling *second, int tolerance) {
    Image images[2];
    Error error;
    size_t count = 0;
    assert_true(
        renderer_capture(renderer, &(Frame){SIZE, scene, .culling = first}, &images[0], &error));
    assert_true(
        renderer_capture(renderer, &(Frame){SIZE, scene, .culling = second}, &images[1], &error));
    for (size_t i = 0; i < (size_t)SIZE.width * (size_t)SIZE.height * 3; i += 3) {
        bool differs = false;
        for (size_t channel = i; channel < i + 3; channel++) {
            differs = differs || abs(images[0].rgb[channel] - images[1].rgb[channel]) > tolerance;
        }
        count += differs;
    }
    image_free(&images[0]);
    image_free(&images[1]);
    return count;
}

TEST(random_scenes_look_the_same_however_they_are_drawn) {
    const char *asked = getenv("MVPLAB_ROUNDS");
    const long rounds = asked ? strtol(asked, NULL, 10) : 120;
    Context context;
    Error error;
    Scene scene = {0};
    Culling both = {0};
    Culling neither = {.no_frustum = true, .no_occlusion = true};
    size_t culled[VERDICT_COUNT] = {0};
    uint64_t seed = 6;
    assert_true(context_open_headless(&context, &error));
    for (int round = 0; round < rounds; round++) {
        random_scene(&scene, &seed, round, round % 2 ? 600 : 150);
        cull_scene(&both, &scene);
        cull_scene(&neither, &scene);
        assert_int_equal(neither.counts[VERDICT_DRAWN], scene.objects.count);
        assert_int_equal(pixels_apart(context.renderer, &scene, &both, &neither, 0), 0);
        assert_in_range(pixels_apart(context.renderer, &scene, &both, NULL, 3), 0, 30);
        for (Verdict verdict = 0; verdict < VERDICT_COUNT; verdict++) {
            culled[verdict] += both.counts[verdict];
        }
    }
    assert_true(culled[VERDICT_OUTSIDE] > 5000 && culled[VERDICT_HIDDEN] > 2000);
    culling_free(&both);
    culling_free(&neither);
    scene_free(&scene);
    context_close(&context);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_scenes_look_the_same_however_they_are_drawn)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
