/* GLM's builders: affine, Euler, look-at and projection. */
#include "script/vocabulary/native.h"

#include "script/vocabulary/quaternions.h"

/* A row's variant. What it leaves open, the scene's GLM_FORCE_ macros decide. */
enum { RH = 1, LH = 2, NO = 4, ZO = 8 };

static Conventions conventions_of(const Call *call) {
    const Conventions forced = call->machine->program->glm;
    const int variant = call->row->variant;
    return (Conventions){variant & (RH | LH) ? variant & LH : forced.left_handed,
                         variant & (NO | ZO) ? variant & ZO : forced.zero_to_one};
}

/* With no matrix first, as in <glm/gtx/transform.hpp>, the factor itself is the result. */
static void give_applied(const Call *call, mat4s factor) {
    give_mat4(call, type_is_mat4(call->arguments->type)
                        ? glms_mat4_mul(call->arguments->mat4, factor)
                        : factor);
}

static vec3s last_vec3(const Call *call) {
    return call->arguments[call->count - 1].vec3;
}

static vec3s unit(vec3s v) {
    return glms_vec3_scale(v, 1 / glms_vec3_norm(v));
}

static void translate(Call *call) {
    give_mat4(call, glms_translate(call->count == 2 ? call->arguments->mat4 : glms_mat4_identity(),
                                   last_vec3(call)));
}

static void scale(Call *call) {
    give_mat4(call, glms_scale(call->count == 2 ? call->arguments->mat4 : glms_mat4_identity(),
                               last_vec3(call)));
}

static mat4s turn_given(const Call *call) {
    return glms_rotate_make(float_at(call, call->count - 2), unit(last_vec3(call)));
}

static void rotate(Call *call) {
    give_applied(call, turn_given(call));
}

static void rotate_quaternion(Call *call) {
    const vec3s axis = last_vec3(call);
    give_quat(call, glms_quat_mul(
                        call->arguments->quat,
                        quat_about(float_at(call, 1),
                                   fabsf(glms_vec3_norm(axis) - 1) > 0.001F ? unit(axis) : axis)));
}

static void rotate_by_quaternion(Call *call) {
    *call->result = call->arguments[1];
    call->result->vec3 = quat_turn(call->arguments->quat, call->arguments[1].vec3);
    call->result->place.at = 0;
}

static mat4s turn_about(int axis, float angle) {
    vec3s direction = vec3_of(0, 0, 0);
    direction.raw[axis] = 1;
    return glms_rotate_make(angle, direction);
}

/* A vec2 turns in its plane, as about z. */
static void rotate_vector(Call *call) {
    const Value *given = call->arguments;
    const mat4s turn =
        call->count == 3 ? turn_given(call) : turn_about(call->row->variant, float_at(call, 1));
    vec4s vector = glms_vec4_zero();
    memcpy(vector.raw, given->floats, given->type->size);
    give_vec4(call, glms_mat4_mulv(turn, vector));
    call->result->type = given->type;
}

/* The name's last letters are the axes, and the rotations multiply in that order. */
static void euler(Call *call) {
    const char *axes =
        starts_with(call->row->name, "euler") ? call->row->name + strlen("eulerAngle") : "YXZ";
    mat4s product = glms_mat4_identity();
    for (size_t i = 0; axes[i]; i++) {
        product = glms_mat4_mul(product, turn_about(axes[i] - 'X', float_at(call, i)));
    }
    give_mat4(call, product);
}

static void orientate(Call *call) {
    const vec3s angles = call->arguments->vec3;
    give_mat4(call, mat4_product(turn_about(1, angles.z), turn_about(0, angles.x),
                                 turn_about(2, angles.y)));
    convert(call->machine, call->node, call->row->variant == 3 ? &type_mat3 : &type_mat4,
            call->result);
}

/* The named axis leans towards the other two. */
static void shear(Call *call) {
    const int axis = call->row->variant;
    mat4s factor = glms_mat4_identity();
    factor.raw[axis][axis == 0 ? 1 : 0] = float_at(call, 1);
    factor.raw[axis][axis == 2 ? 1 : 2] = float_at(call, 2);
    give_applied(call, factor);
}

/* The camera's axes, as columns. Its z points back from the view, or ahead in a left-handed world.
 */
static mat3s camera_axes(const Call *call, vec3s ahead, vec3s up) {
    const vec3s z = conventions_of(call).left_handed ? ahead : glms_vec3_negate(ahead);
    const vec3s x = unit(glms_vec3_cross(up, z));
    return (mat3s){.col = {x, glms_vec3_cross(z, x), z}};
}

static void look_at(Call *call) {
    const vec3s eye = call->arguments[0].vec3;
    const mat3s turn = glms_mat3_transpose(
        camera_axes(call, unit(glms_vec3_sub(call->arguments[1].vec3, eye)), last_vec3(call)));
    mat4s view = mat4_from_mat3(turn);
    view.col[3] = glms_vec4(glms_vec3_negate(glms_mat3_mulv(turn, eye)), 1);
    give_mat4(call, view);
}

static void quat_look_at(Call *call) {
    give_quat(call, quat_from_mat3(camera_axes(call, call->arguments->vec3, last_vec3(call))));
}

/* Adds the two rows that give depth and w. */
static void give_lens(const Call *call, mat4s lens, float n, float f) {
    const Conventions conventions = conventions_of(call);
    lens.m23 = conventions.left_handed ? 1 : -1;
    lens.m22 = lens.m23 * (conventions.zero_to_one ? f : f + n) / (f - n);
    lens.m32 = -((conventions.zero_to_one ? 1.0F : 2.0F) * f * n) / (f - n);
    give_mat4(call, lens);
}

static mat4s field_of_view(float fovy, float aspect) {
    return (mat4s){.m00 = 1 / (aspect * tanf(fovy / 2)), .m11 = 1 / tanf(fovy / 2)};
}

static void perspective(Call *call) {
    const float aspect =
        call->count == 5 ? float_at(call, 1) / float_at(call, 2) : float_at(call, 1);
    give_lens(call, field_of_view(float_at(call, 0), aspect), float_at(call, call->count - 2),
              float_at(call, call->count - 1));
}

static void infinite_perspective(Call *call) {
    const bool tweaked = starts_with(call->row->name, "tweaked");
    const float slack = call->count == 4 ? float_at(call, 3) : tweaked ? FLT_EPSILON : 0;
    mat4s lens = field_of_view(float_at(call, 0), float_at(call, 1));
    lens.m23 = conventions_of(call).left_handed ? 1 : -1;
    lens.m22 = lens.m23 + slack;
    lens.m32 = (slack - 2) * float_at(call, 2);
    give_mat4(call, lens);
}

static void frustum(Call *call) {
    const float n = float_at(call, 4);
    const float width = float_at(call, 1) - float_at(call, 0);
    const float height = float_at(call, 3) - float_at(call, 2);
    const mat4s lens = {.m00 = 2 * n / width,
                        .m11 = 2 * n / height,
                        .m20 = (float_at(call, 1) + float_at(call, 0)) / width,
                        .m21 = (float_at(call, 3) + float_at(call, 2)) / height};
    give_lens(call, lens, n, float_at(call, 5));
}

/* Given only integers, GLM builds a matrix of integers, in which 2 / 800 is 0. */
static float quotient(const Call *call, float dividend, float divisor) {
    if (call->has_reals || (call->node->type && !type_is_whole(call->node->type))) {
        return dividend / divisor;
    }
    if (divisor == 0) {
        machine_fail(call->machine, call->node->span,
                     "integer division by zero: opposite sides are equal");
    }
    return truncf(dividend / divisor);
}

static void ortho(Call *call) {
    const Conventions conventions = conventions_of(call);
    mat4s box = glms_scale_make(vec3_of(1, 1, -1));
    for (size_t axis = 0; axis < call->count / 2; axis++) {
        const float low = float_at(call, 2 * axis);
        const float high = float_at(call, 2 * axis + 1);
        const bool from_zero = axis == 2 && conventions.zero_to_one;
        box.raw[axis][axis] = quotient(call,
                                       (axis == 2 && !conventions.left_handed ? -1.0F : 1.0F) *
                                           (from_zero ? 1.0F : 2.0F),
                                       high - low);
        box.raw[3][axis] = quotient(call, from_zero ? -low : -(high + low), high - low);
    }
    give_mat4(call, box);
}

static mat4s window_from_ndc(const Call *call) {
    const vec4s viewport = call->arguments[3].vec4;
    const float depth = conventions_of(call).zero_to_one ? 1 : 0.5F;
    return glms_scale(glms_translate_make(vec3_of(viewport.x + viewport.z / 2,
                                                  viewport.y + viewport.w / 2, 1 - depth)),
                      vec3_of(viewport.z / 2, viewport.w / 2, depth));
}

static void project(Call *call) {
    const vec4s clip = glms_mat4_mulv(
        call->arguments[2].mat4,
        glms_mat4_mulv(call->arguments[1].mat4, glms_vec4(call->arguments->vec3, 1)));
    give_vec3(call, glms_mat4_mulv3(window_from_ndc(call), vec4_divided(clip), 1));
}

static void unproject(Call *call) {
    const vec4s ndc =
        glms_mat4_mulv(glms_mat4_inv(window_from_ndc(call)), glms_vec4(call->arguments->vec3, 1));
    give_vec3(
        call,
        vec4_divided(glms_mat4_mulv(
            glms_mat4_inv(glms_mat4_mul(call->arguments[2].mat4, call->arguments[1].mat4)), ndc)));
}

#define BOX "left|right|bottom|top|near, distance|far, distance"
#define LENS "fovy, radians|aspect, width / height|near, distance"
#define ANGLE "angle, radians"

/* clang-format off */
#define HANDED(name, ...) {name "RH", __VA_ARGS__, RH}, {name "LH", __VA_ARGS__, LH}, {name, __VA_ARGS__}
#define RANGED(name, ...) {name "NO", __VA_ARGS__, NO}, {name "ZO", __VA_ARGS__, ZO}
#define EVERY(name, ...)                                                       \
    {name "RH_NO", __VA_ARGS__, RH | NO}, {name "RH_ZO", __VA_ARGS__, RH | ZO}, \
    {name "LH_NO", __VA_ARGS__, LH | NO}, {name "LH_ZO", __VA_ARGS__, LH | ZO}, \
    RANGED(name, __VA_ARGS__), HANDED(name, __VA_ARGS__)
#define EULER_1(axes) {"eulerAngle" axes, "f", ANGLE, euler, MEANING_ROTATE}
#define EULER_2(axes) {"eulerAngle" axes, "ff", "first " ANGLE "|second " ANGLE, euler, MEANING_ROTATE}
#define EULER_3(axes) {"eulerAngle" axes, "fff", "first " ANGLE "|second " ANGLE "|third " ANGLE, euler, MEANING_ROTATE}
#define ABOUT(letter, axis)                                                      \
    {"rotate" letter, "3f", "vector|" ANGLE, rotate_vector, .variant = (axis)},  \
    {"rotate" letter, "4f", "vector|" ANGLE, rotate_vector, .variant = (axis)},  \
    {"shear" letter "3D", "Mff", "matrix|first slope|second slope", shear, MEANING_AFFINE, axis}

const Builtin glm_transform_rows[] = {
    {"translate", "M3", "matrix|offset", translate, MEANING_TRANSLATE},
    {"translate", "3", "offset", translate, MEANING_TRANSLATE},
    {"scale", "M3", "matrix|factor", scale, MEANING_SCALE},
    {"scale", "3", "factor", scale, MEANING_SCALE},
    {"rotate", "Mf3", "matrix|" ANGLE "|axis", rotate, MEANING_ROTATE},
    {"rotate", "f3", ANGLE "|axis", rotate, MEANING_ROTATE},
    {"rotate", "qf3", "q|" ANGLE "|axis", rotate_quaternion, MEANING_ROTATE},
    {"rotate", "q3", "q|vector", rotate_by_quaternion},
    {"rotate", "q4", "q|vector", rotate_by_quaternion},
    {"rotate", "3f3", "vector|" ANGLE "|axis", rotate_vector},
    {"rotate", "4f3", "vector|" ANGLE "|axis", rotate_vector},
    {"rotate", "2f", "vector|" ANGLE, rotate_vector, .variant = 2},
    ABOUT("X", 0), ABOUT("Y", 1), ABOUT("Z", 2),
    EULER_1("X"), EULER_1("Y"), EULER_1("Z"),
    EULER_2("XY"), EULER_2("YX"), EULER_2("XZ"), EULER_2("ZX"), EULER_2("YZ"), EULER_2("ZY"),
    EULER_3("XYZ"), EULER_3("XZY"), EULER_3("YXZ"), EULER_3("YZX"), EULER_3("ZXY"), EULER_3("ZYX"),
    EULER_3("XYX"), EULER_3("XZX"), EULER_3("YXY"), EULER_3("YZY"), EULER_3("ZXZ"), EULER_3("ZYZ"),
    {"yawPitchRoll", "fff", "yaw, radians|pitch, radians|roll, radians", euler, MEANING_ROTATE},
    {"orientate3", "3", "angles, radians", orientate, MEANING_ROTATE, 3},
    {"orientate4", "3", "angles, radians", orientate, MEANING_ROTATE, 4},
    HANDED("lookAt", "333", "eye|centre|up", look_at, MEANING_LOOK_AT),
    HANDED("quatLookAt", "33", "direction|up", quat_look_at, MEANING_NONE),
    EVERY("perspective", "ffff", LENS "|far, distance", perspective, MEANING_PERSPECTIVE),
    EVERY("perspectiveFov", "fffff", "fovy, radians|width|height|near, distance|far, distance", perspective, MEANING_PERSPECTIVE),
    HANDED("infinitePerspective", "fff", LENS, infinite_perspective, MEANING_PERSPECTIVE),
    {"tweakedInfinitePerspective", "fff[f", LENS "|epsilon", infinite_perspective, MEANING_PERSPECTIVE, RH},
    EVERY("frustum", "ffffff", BOX, frustum, MEANING_FRUSTUM),
    EVERY("ortho", "ffffff", BOX, ortho, MEANING_ORTHO),
    {"ortho", "ffff", "left|right|bottom|top", ortho, MEANING_ORTHO},
    {"project", "3MM4", "point|model-view|projection|viewport", project},
    RANGED("project", "3MM4", "point|model-view|projection|viewport", project, MEANING_NONE),
    {"unProject", "3MM4", "window point|model-view|projection|viewport", unproject},
    RANGED("unProject", "3MM4", "window point|model-view|projection|viewport", unproject, MEANING_NONE),
    {0},
};
/* clang-format on */
