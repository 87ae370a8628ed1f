#include "script/vocabulary/quaternions.h"

/* v + 2 w (u x v) + 2 u x (u x v), where u is the imaginary part. */
vec3s quat_turn(versors q, vec3s v) {
    const vec3s u = vec3_of(q.x, q.y, q.z);
    const vec3s once = glms_vec3_cross(u, v);
    return glms_vec3_muladds(glms_vec3_muladds(once, q.w, glms_vec3_cross(u, once)), 2, v);
}

mat3s quat_to_mat3(versors q) {
    return (mat3s){.col = {quat_turn(q, vec3_of(1, 0, 0)), quat_turn(q, vec3_of(0, 1, 0)),
                           quat_turn(q, vec3_of(0, 0, 1))}};
}

/* Each row is 4 q times one of q's components. The row of the largest loses the fewest digits. */
versors quat_from_mat3(mat3s m) {
    const vec4s rows[] = {
        {{m.m12 - m.m21, m.m20 - m.m02, m.m01 - m.m10, 1 + m.m00 + m.m11 + m.m22}},
        {{1 + m.m00 - m.m11 - m.m22, m.m01 + m.m10, m.m20 + m.m02, m.m12 - m.m21}},
        {{m.m01 + m.m10, 1 + m.m11 - m.m00 - m.m22, m.m12 + m.m21, m.m20 - m.m02}},
        {{m.m20 + m.m02, m.m12 + m.m21, 1 + m.m22 - m.m00 - m.m11, m.m01 - m.m10}},
    };
    size_t best = 0;
    for (size_t i = 1; i < 4; i++) {
        best = rows[i].raw[i - 1] > rows[best].raw[(best + 3) % 4] ? i : best;
    }
    return quat_of(glms_vec4_divs(rows[best], 2 * sqrtf(rows[best].raw[(best + 3) % 4])));
}

versors quat_about(float angle, vec3s axis) {
    return quat_of(glms_vec4(glms_vec3_scale(axis, sinf(angle / 2)), cosf(angle / 2)));
}

versors quat_from_euler(vec3s angles) {
    const versors zy = glms_quat_mul(quat_about(angles.z, vec3_of(0, 0, 1)),
                                     quat_about(angles.y, vec3_of(0, 1, 0)));
    return glms_quat_mul(zy, quat_about(angles.x, vec3_of(1, 0, 0)));
}

vec3s quat_to_euler(versors q) {
    const float sine = 2 * (q.y * q.z + q.w * q.x);
    const float cosine = q.w * q.w - q.x * q.x - q.y * q.y + q.z * q.z;
    const bool locked = fabsf(sine) <= FLT_EPSILON && fabsf(cosine) <= FLT_EPSILON;
    return vec3_of(
        locked ? 2 * atan2f(q.x, q.w) : atan2f(sine, cosine),
        asinf(glm_clamp(2 * (q.w * q.y - q.x * q.z), -1, 1)),
        atan2f(2 * (q.x * q.y + q.w * q.z), q.w * q.w + q.x * q.x - q.y * q.y - q.z * q.z));
}

/* Opposite vectors have no one axis between them; any at a right angle will do. */
versors quat_between(vec3s from, vec3s to) {
    const float lengths = sqrtf(glms_vec3_norm2(from) * glms_vec3_norm2(to));
    vec4s q = glms_vec4(glms_vec3_cross(from, to), lengths + glms_vec3_dot(from, to));
    if (q.w < 1e-6F * lengths) {
        q = fabsf(from.x) > fabsf(from.z) ? vec4_of(-from.y, from.x, 0, 0)
                                          : vec4_of(0, -from.z, from.y, 0);
    }
    return glms_quat_normalize(quat_of(q));
}

versors quat_mix(versors a, versors b, float t) {
    const float cosine = glms_quat_dot(a, b);
    const bool close = cosine > 1 - FLT_EPSILON;
    const float angle = close ? 0 : acosf(cosine);
    const float of_a = close ? 1 - t : sinf((1 - t) * angle) / sinf(angle);
    const float of_b = close ? t : sinf(t * angle) / sinf(angle);
    return quat_of(
        glms_vec4_muladds(quat_numbers(b), of_b, glms_vec4_scale(quat_numbers(a), of_a)));
}
