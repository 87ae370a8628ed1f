#include "inspector/orbit.h"

static const float HALF_SLOPE = 0.24F; /* tan(fovy / 2): a long lens, which distorts little */
static const float STEEPEST = 1.55F;

static mat4s turn_of(float yaw, float pitch) {
    return glms_euler_xyz(vec3_of(pitch, -yaw, 0));
}

Viewpoint viewpoint_framing(const vec3s *points, size_t count, float yaw, float pitch,
                            float aspect) {
    const mat4s turn = turn_of(yaw, pitch);
    const float slopes[] = {HALF_SLOPE * aspect * 0.8F, HALF_SLOPE * 0.8F};
    /* Each side plane of the view is pushed in until it touches a point. */
    float low[] = {INFINITY, INFINITY, INFINITY};
    float high[] = {-INFINITY, -INFINITY, -INFINITY};
    for (size_t i = 0; i < count; i++) {
        const vec3s point = glms_mat4_mulv3(turn, points[i], 1);
        for (size_t axis = 0; axis < 3 && vec3_is_finite(point); axis++) {
            const float lean = axis < 2 ? slopes[axis] * point.z : 0;
            low[axis] = fminf(low[axis], point.raw[axis] - lean);
            high[axis] = fmaxf(high[axis], point.raw[axis] + lean);
        }
    }
    const vec3s centre =
        vec3_of((low[0] + high[0]) / 2, (low[1] + high[1]) / 2, (low[2] + high[2]) / 2);
    const float eye_z =
        fmaxf((high[0] - low[0]) / 2 / slopes[0], (high[1] - low[1]) / 2 / slopes[1]);
    const float distance = fmaxf(eye_z - centre.z, high[2] - low[2]);
    if (!vec3_is_finite(centre) || !(distance < 1e30F)) {
        return (Viewpoint){vec3_of(0, 0, 0), 8, yaw, pitch};
    }
    return (Viewpoint){glms_mat4_mulv3(glms_mat4_transpose(turn), centre, 1),
                       distance > 1e-20F ? distance : 8, yaw, pitch};
}

Viewpoint orbit_viewpoint(const Orbit *orbit, Viewpoint home) {
    return (Viewpoint){glms_vec3_muladds(orbit->pan, home.distance, home.target),
                       home.distance * expf(orbit->zoom), home.yaw + orbit->yaw,
                       glm_clamp(home.pitch + orbit->pitch, -STEEPEST, STEEPEST)};
}

void orbit_turn(Orbit *orbit, Viewpoint home, vec2s by) {
    orbit->yaw = remainderf(orbit->yaw - 3 * by.x, 2 * GLM_PIf);
    orbit->pitch =
        glm_clamp(orbit->pitch + 3 * by.y, -STEEPEST - home.pitch, STEEPEST - home.pitch);
}

void orbit_pan(Orbit *orbit, Viewpoint home, vec2s by) {
    const Viewpoint now = orbit_viewpoint(orbit, home);
    const vec3s along = glms_mat4_mulv3(glms_mat4_transpose(turn_of(now.yaw, now.pitch)),
                                        vec3_of(-by.x, by.y, 0), 0);
    orbit->pan = glms_vec3_muladds(along, viewpoint_span(now) / home.distance, orbit->pan);
}

void orbit_zoom(Orbit *orbit, float notches) {
    orbit->zoom = glm_clamp(orbit->zoom - 0.15F * notches, -9, 12);
}

mat4s viewpoint_view(Viewpoint viewpoint) {
    return mat4_product(glms_translate_make(vec3_of(0, 0, -viewpoint.distance)),
                        turn_of(viewpoint.yaw, viewpoint.pitch),
                        glms_translate_make(glms_vec3_negate(viewpoint.target)));
}

mat4s viewpoint_projection(Viewpoint viewpoint, float aspect) {
    const mat4s unit = glms_perspective(2 * atanf(HALF_SLOPE), aspect, 0.05F, 500);
    return glms_scale_uni(unit, 1 / viewpoint.distance);
}

float viewpoint_span(Viewpoint viewpoint) {
    return 2 * HALF_SLOPE * viewpoint.distance;
}
