/* cglm's functions, run by cglm itself. A row is written as the array API's glm_NAME; the struct
 * API's glms_NAME is the same row with the result returned. */
#include "script/vocabulary/native.h"

#include <cglm/clipspace/ortho_lh_no.h>
#include <cglm/clipspace/ortho_lh_zo.h>
#include <cglm/clipspace/ortho_rh_zo.h>
#include <cglm/clipspace/persp_lh_no.h>
#include <cglm/clipspace/persp_lh_zo.h>
#include <cglm/clipspace/persp_rh_zo.h>
#include <cglm/clipspace/view_lh_no.h>
#include <cglm/clipspace/view_lh_zo.h>
#include <cglm/clipspace/view_rh_zo.h>

/* clang-format off */
#define F(i) float_at(call, i)
#define V(i) call->arguments[i].floats
#define N(i) call->arguments[i].mat3.raw
#define M(i) call->arguments[i].mat4.raw
#define UNDER(i, count) choice_at(call, i, 0, count, "an index within the matrix")

#define ANGLE "angle, radians"
#define BOX "left|right|bottom|top|near, distance|far, distance|dest"

/* P is a procedure and R returns a number: (name, types, parameters, meaning, arguments). */
#define CAMERAS(P, s)                                                                              \
    P(perspective##s, "ffff>M", "fovy, radians|aspect, width / height|near, distance|far, distance|dest", PERSPECTIVE, F(0), F(1), F(2), F(3), M(4)) \
    P(frustum##s, "ffffff>M", BOX, FRUSTUM, F(0), F(1), F(2), F(3), F(4), F(5), M(6))              \
    P(ortho##s, "ffffff>M", BOX, ORTHO, F(0), F(1), F(2), F(3), F(4), F(5), M(6))                  \
    P(perspective_default##s, "f>M", "aspect, width / height|dest", PERSPECTIVE, F(0), M(1))       \
    P(ortho_default##s, "f>M", "aspect, width / height|dest", ORTHO, F(0), M(1))                   \
    P(ortho_default_s##s, "ff>M", "aspect, width / height|size|dest", ORTHO, F(0), F(1), M(2))     \
    P(persp_move_far##s, "&Mf", "projection|change", GIVEN, M(0), F(1))                            \
    LOOKS(P, s)
#define LOOKS(P, s)                                                                                \
    P(lookat##s, "333>M", "eye|centre|up|dest", LOOK_AT, V(0), V(1), V(2), M(3))                   \
    P(look##s, "333>M", "eye|direction|up|dest", LOOK_AT, V(0), V(1), V(2), M(3))                  \
    P(look_anyup##s, "33>M", "eye|direction|dest", LOOK_AT, V(0), V(1), M(2))
#define AXIS(P, a)                                                                                 \
    P(translate_##a, "&Mf", "matrix|" #a, TRANSLATE, M(0), F(1))                                   \
    P(translated_##a, "&Mf", "matrix|" #a, TRANSLATE, M(0), F(1))                                  \
    P(rotate_##a, "Mf>M", "matrix|" ANGLE "|dest", ROTATE, M(0), F(1), M(2))                       \
    P(rotated_##a, "Mf>M", "matrix|" ANGLE "|dest", ROTATE, M(0), F(1), M(2))
#define EULER(P, name) P(name, "3>M", "angles, radians|dest", ROTATE, V(0), M(1))
#define PAIR(P, name, t) P(name, t t ">" t, "a|b|dest", NONE, V(0), V(1), V(2))
#define WITH_NUMBER(P, name, t) P(name, t "f>" t, "v|s|dest", NONE, V(0), F(1), V(2))
#define BLEND(P, name, t) P(name, t t "f>" t, "from|to|t, 0 to 1|dest", NONE, V(0), V(1), F(2), V(3))
#define MAP(P, name, t) P(name, t ">" t, "v|dest", NONE, V(0), V(1))
#define VECTORS(P, R, v, t)                                                                        \
    PAIR(P, v##_add, t) PAIR(P, v##_sub, t) PAIR(P, v##_mul, t) PAIR(P, v##_div, t)                \
    PAIR(P, v##_maxv, t) PAIR(P, v##_minv, t) WITH_NUMBER(P, v##_adds, t)                          \
    WITH_NUMBER(P, v##_subs, t) WITH_NUMBER(P, v##_scale, t) WITH_NUMBER(P, v##_scale_as, t)       \
    WITH_NUMBER(P, v##_divs, t) BLEND(P, v##_lerp, t) MAP(P, v##_copy, t) MAP(P, v##_negate_to, t) \
    MAP(P, v##_normalize_to, t) MAP(P, v##_sign, t) MAP(P, v##_sqrt, t)                            \
    P(v##_zero, ">" t, "v", NONE, V(0)) P(v##_one, ">" t, "v", NONE, V(0))                         \
    P(v##_fill, ">" t "f", "v|value", NONE, V(0), F(1))                                            \
    P(v##_negate, "&" t, "v", NONE, V(0)) P(v##_normalize, "&" t, "v", NONE, V(0))                 \
    P(v##_clamp, "&" t "ff", "v|least|most", NONE, V(0), F(1), F(2))                               \
    P(v##_addadd, t t "&" t, "a|b|dest", NONE, V(0), V(1), V(2))                                   \
    P(v##_subadd, t t "&" t, "a|b|dest", NONE, V(0), V(1), V(2))                                   \
    P(v##_muladd, t t "&" t, "a|b|dest", NONE, V(0), V(1), V(2))                                   \
    P(v##_muladds, t "f&" t, "v|s|dest", NONE, V(0), F(1), V(2))                                   \
    R(v##_dot, t t, "a|b", NONE, V(0), V(1)) R(v##_distance, t t, "a|b", NONE, V(0), V(1))         \
    R(v##_distance2, t t, "a|b", NONE, V(0), V(1)) R(v##_norm, t, "v", NONE, V(0))                 \
    R(v##_norm2, t, "v", NONE, V(0)) R(v##_max, t, "v", NONE, V(0)) R(v##_min, t, "v", NONE, V(0))
#define WIDER_VECTORS(P, R, v, t)                                                                  \
    VECTORS(P, R, v, t) BLEND(P, v##_lerpc, t) BLEND(P, v##_mix, t) MAP(P, v##_abs, t)             \
    MAP(P, v##_fract, t) P(v##_broadcast, "f>" t, "value|dest", NONE, F(0), V(1))
#define MATRICES(P, R, m, t, v, A, size)                                                           \
    P(m##_identity, ">" t, "matrix", IDENTITY, A(0))                                               \
    P(m##_zero, ">" t, "matrix", NUMBERS, A(0))                                                    \
    P(m##_copy, t ">" t, "matrix|dest", PRODUCT, A(0), A(1))                                       \
    P(m##_mul, t t ">" t, "left|right|dest", PRODUCT, A(0), A(1), A(2))                            \
    P(m##_mulv, t v ">" v, "matrix|vector|dest", NONE, A(0), V(1), V(2))                           \
    P(m##_transpose, "&" t, "matrix", TRANSPOSE, A(0))                                             \
    P(m##_transpose_to, t ">" t, "matrix|dest", TRANSPOSE, A(0), A(1))                             \
    P(m##_inv, t ">" t, "matrix|dest", INVERSE, A(0), A(1))                                        \
    P(m##_scale, "&" t "f", "matrix|s", GIVEN, A(0), F(1))                                         \
    P(m##_quat, t ">q", "matrix|dest", NONE, A(0), V(1))                                           \
    P(m##_swap_col, "&" t "ii", "matrix|a|b", GIVEN, A(0), UNDER(1, size), UNDER(2, size))         \
    P(m##_swap_row, "&" t "ii", "matrix|a|b", GIVEN, A(0), UNDER(1, size), UNDER(2, size))         \
    R(m##_det, t, "matrix", NONE, A(0)) R(m##_trace, t, "matrix", NONE, A(0))

#define FUNCTIONS(P, R)                                                                            \
    P(translate, "&M3", "matrix|offset", TRANSLATE, M(0), V(1))                                    \
    P(translated, "&M3", "matrix|offset", TRANSLATE, M(0), V(1))                                   \
    P(translate_to, "M3>M", "matrix|offset|dest", TRANSLATE, M(0), V(1), M(2))                     \
    P(translated_to, "M3>M", "matrix|offset|dest", TRANSLATE, M(0), V(1), M(2))                    \
    P(translate_make, ">M3", "matrix|offset", TRANSLATE, M(0), V(1))                               \
    P(scale, "&M3", "matrix|factor", SCALE, M(0), V(1))                                            \
    P(scale_to, "M3>M", "matrix|factor|dest", SCALE, M(0), V(1), M(2))                             \
    P(scale_make, ">M3", "matrix|factor", SCALE, M(0), V(1))                                       \
    P(scale_uni, "&Mf", "matrix|factor", SCALE, M(0), F(1))                                        \
    P(rotate, "&Mf3", "matrix|" ANGLE "|axis", ROTATE, M(0), F(1), V(2))                           \
    P(rotated, "&Mf3", "matrix|" ANGLE "|axis", ROTATE, M(0), F(1), V(2))                          \
    P(rotate_make, ">Mf3", "matrix|" ANGLE "|axis", ROTATE, M(0), F(1), V(2))                      \
    P(rotate_at, "&M3f3", "matrix|pivot|" ANGLE "|axis", ROTATE, M(0), V(1), F(2), V(3))           \
    P(rotated_at, "&M3f3", "matrix|pivot|" ANGLE "|axis", ROTATE, M(0), V(1), F(2), V(3))          \
    P(rotate_atm, ">M3f3", "matrix|pivot|" ANGLE "|axis", ROTATE, M(0), V(1), F(2), V(3))          \
    P(spin, "&Mf3", "matrix|" ANGLE "|axis", GIVEN, M(0), F(1), V(2))                              \
    P(spinned, "&Mf3", "matrix|" ANGLE "|axis", GIVEN, M(0), F(1), V(2))                           \
    AXIS(P, x) AXIS(P, y) AXIS(P, z)                                                               \
    EULER(P, euler) EULER(P, euler_xyz) EULER(P, euler_xzy) EULER(P, euler_yxz)                    \
    EULER(P, euler_yzx) EULER(P, euler_zxy) EULER(P, euler_zyx)                                    \
    P(euler_by_order, "3i>M", "angles, radians|order|dest", ROTATE, V(0), euler_order_at(call), M(2)) \
    P(euler_angles, "M>3", "matrix|dest", NONE, M(0), V(1))                                        \
    P(decompose_scalev, "M>3", "matrix|scale", NONE, M(0), V(1))                                   \
    P(decompose_rs, "M>M>3", "matrix|rotation|scale", NONE, M(0), M(1), V(2))                      \
    P(decompose, "M>4>M>3", "matrix|translation|rotation|scale", NONE, M(0), V(1), M(2), V(3))     \
    CAMERAS(P, ) CAMERAS(P, _rh_no) CAMERAS(P, _rh_zo) CAMERAS(P, _lh_no) CAMERAS(P, _lh_zo)       \
    LOOKS(P, _rh) LOOKS(P, _lh)                                                                    \
    P(project, "3M4>3", "point|matrix|viewport|dest", NONE, V(0), M(1), V(2), V(3))                \
    P(unproject, "3M4>3", "window point|matrix|viewport|dest", NONE, V(0), M(1), V(2), V(3))       \
    P(unprojecti, "3M4>3", "window point|inverse|viewport|dest", NONE, V(0), M(1), V(2), V(3))     \
    MATRICES(P, R, mat4, "M", "4", M, 4) MATRICES(P, R, mat3, "m", "3", N, 3)                      \
    P(mat4_ucopy, "M>M", "matrix|dest", PRODUCT, M(0), M(1))                                       \
    P(mul, "MM>M", "left|right|dest", PRODUCT, M(0), M(1), M(2))                                   \
    P(mul_rot, "MM>M", "left|right|dest", PRODUCT, M(0), M(1), M(2))                               \
    P(inv_tr, "&M", "matrix", INVERSE, M(0))                                                       \
    P(mat4_inv_fast, "M>M", "matrix|dest", INVERSE, M(0), M(1))                                    \
    P(mat4_mulv3, "M3f>3", "matrix|vector|w|dest", NONE, M(0), V(1), F(2), V(3))                   \
    P(mat4_pick3, "M>m", "matrix|dest", NONE, M(0), N(1))                                          \
    P(mat4_pick3t, "M>m", "matrix|dest", NONE, M(0), N(1))                                         \
    P(mat4_ins3, "m&M", "corner|dest", GIVEN, N(0), M(1))                                          \
    VECTORS(P, R, vec2, "2") WIDER_VECTORS(P, R, vec3, "3") WIDER_VECTORS(P, R, vec4, "4")         \
    P(vec3, "4>3", "v|dest", NONE, V(0), V(1)) P(vec4_copy3, "4>3", "v|dest", NONE, V(0), V(1))    \
    P(vec4, "3f>4", "v|w|dest", NONE, V(0), F(1), V(2))                                            \
    PAIR(P, vec3_cross, "3") PAIR(P, vec3_crossn, "3") PAIR(P, cross, "3") PAIR(P, vec3_proj, "3") \
    PAIR(P, vec3_center, "3") MAP(P, vec3_ortho, "3") MAP(P, normalize_to, "3")                    \
    P(normalize, "&3", "v", NONE, V(0)) R(dot, "33", "a|b", NONE, V(0), V(1))                      \
    R(vec3_angle, "33", "a|b", NONE, V(0), V(1))                                                   \
    P(vec2_rotate, "2f>2", "v|" ANGLE "|dest", NONE, V(0), F(1), V(2))                             \
    P(vec3_rotate, "&3f3", "v|" ANGLE "|axis", NONE, V(0), F(1), V(2))                             \
    P(vec3_rotate_m4, "M3>3", "matrix|v|dest", NONE, M(0), V(1), V(2))                             \
    P(vec3_rotate_m3, "m3>3", "matrix|v|dest", NONE, N(0), V(1), V(2))                             \
    P(quat_identity, ">q", "q", NONE, V(0))                                                        \
    P(quat_init, ">qffff", "q|x|y|z|w", NONE, V(0), F(1), F(2), F(3), F(4))                        \
    P(quat, ">qffff", "q|" ANGLE "|axis x|axis y|axis z", ROTATE, V(0), F(1), F(2), F(3), F(4))    \
    P(quatv, ">qf3", "q|" ANGLE "|axis", ROTATE, V(0), F(1), V(2))                                 \
    P(quat_from_vecs, "33>q", "from|to|dest", NONE, V(0), V(1), V(2))                              \
    P(quat_normalize, "&q", "q", NONE, V(0)) MAP(P, quat_normalize_to, "q") MAP(P, quat_copy, "q") \
    MAP(P, quat_conjugate, "q") MAP(P, quat_inv, "q") PAIR(P, quat_add, "q") PAIR(P, quat_sub, "q") \
    PAIR(P, quat_mul, "q") BLEND(P, quat_lerp, "q") BLEND(P, quat_lerpc, "q")                      \
    BLEND(P, quat_nlerp, "q") BLEND(P, quat_slerp, "q")                                            \
    R(quat_norm, "q", "q", NONE, V(0)) R(quat_angle, "q", "q", NONE, V(0))                         \
    R(quat_real, "q", "q", NONE, V(0)) R(quat_dot, "qq", "a|b", NONE, V(0), V(1))                  \
    P(quat_axis, "q>3", "q|dest", NONE, V(0), V(1)) P(quat_imag, "q>3", "q|dest", NONE, V(0), V(1)) \
    P(quat_mat4, "q>M", "q|dest", ROTATE, V(0), M(1)) P(quat_mat4t, "q>M", "q|dest", ROTATE, V(0), M(1)) \
    P(quat_mat3, "q>m", "q|dest", NONE, V(0), N(1)) P(quat_mat3t, "q>m", "q|dest", NONE, V(0), N(1)) \
    P(quat_look, "3q>M", "eye|orientation|dest", LOOK_AT, V(0), V(1), M(2))                        \
    P(quat_for, "33>q", "direction|up|dest", NONE, V(0), V(1), V(2))                               \
    P(quat_forp, "333>q", "from|to|up|dest", NONE, V(0), V(1), V(2), V(3))                         \
    P(quat_rotatev, "q3>3", "q|v|dest", NONE, V(0), V(1), V(2))                                    \
    P(quat_rotate, "Mq>M", "matrix|q|dest", ROTATE, M(0), V(1), M(2))                              \
    P(quat_rotate_at, "&Mq3", "matrix|q|pivot", ROTATE, M(0), V(1), V(2))                          \
    P(quat_rotate_atm, ">Mq3", "matrix|q|pivot", ROTATE, M(0), V(1), V(2))                         \
    R(rad, "f", "angle, degrees", NONE, F(0)) R(deg, "f", ANGLE, NONE, F(0))                       \
    R(pow2, "f", "x", NONE, F(0)) R(signf, "f", "x", NONE, F(0)) R(clamp_zo, "f", "x", NONE, F(0)) \
    R(smooth, "f", "t", NONE, F(0)) R(min, "ff", "a|b", NONE, F(0), F(1))                          \
    R(max, "ff", "a|b", NONE, F(0), F(1)) R(step, "ff", "edge|x", NONE, F(0), F(1))                \
    R(clamp, "fff", "x|least|most", NONE, F(0), F(1), F(2))                                        \
    R(lerp, "fff", "from|to|t, 0 to 1", NONE, F(0), F(1), F(2))                                    \
    R(smoothstep, "fff", "from|to|x", NONE, F(0), F(1), F(2))

static glm_euler_seq euler_order_at(const Call *call) {
    const int order = int_at(call, 1);
    const bool three_axes = order > 0 && order < 64 && (1 << (order & 3) | 1 << (order >> 2 & 3) | 1 << (order >> 4)) == 7;
    if (!three_axes) {
        machine_fail(call->machine, span_at(call, 1), "expected an order such as GLM_EULER_XYZ");
    }
    return (glm_euler_seq)order;
}

#define PROCEDURE(name, types, parameters, meaning, ...) static void call_##name(Call *call) { glm_##name(__VA_ARGS__); }
#define RETURNING(name, types, parameters, meaning, ...) static void call_##name(Call *call) { give_float(call, glm_##name(__VA_ARGS__)); }
FUNCTIONS(PROCEDURE, RETURNING)
/* clang-format on */

/* Here the two APIs take their arguments in opposite orders. */
static void resize(Call *call) {
    const size_t matrix = type_is_number(call->arguments->type);
    glm_perspective_resize(F(1 - matrix), M(matrix));
}

static void convert_in_place(Call *call) {
    Value number = *call->arguments;
    storage_read_floats(call->machine, call->node, &number, 1);
    const float converted =
        call->row->variant ? glm_deg(number.floats[0]) : glm_rad(number.floats[0]);
    storage_write_numbers(call->machine, call->node, call->arguments, &converted, 1);
}

static void multiply_all(Call *call) {
    Matrix product = {GLMS_MAT4_IDENTITY_INIT, 0};
    for (int i = 0; i < int_at(call, 1); i++) {
        Value factor = *call->arguments;
        dereference(call->machine, call->node, &factor, i);
        dereference(call->machine, call->node, &factor, 0);
        convert(call->machine, call->node, &type_mat4, &factor);
        machine_spend(call->machine, call->node, 10);
        product =
            track_product(call->machine, product,
                          track_value(call->machine, &factor, call->node->span), call->node->span);
    }
    call->arguments[2].mat4 = product.value;
    call->arguments[2].origin = product.origin;
}

/* clang-format off */
#define ROW(name, types, parameters, meaning, ...) {#name, types, parameters, call_##name, MEANING_##meaning},

const Builtin cglm_rows[] = {
    FUNCTIONS(ROW, ROW)
    {"perspective_resize", "f&M", "aspect, width / height|projection", resize, MEANING_GIVEN},
    {"perspective_resize", "&Mf", "projection|aspect, width / height", resize, MEANING_GIVEN},
    {"make_rad", "p", "angle, degrees", convert_in_place},
    {"make_deg", "p", ANGLE, convert_in_place, .variant = true},
    {"mat4_mulN", "pi>M", "matrices|count|dest", multiply_all},
    {0},
};
/* clang-format on */
