/* Quaternion maths as GLM defines it, where cglm's differs: cglm normalises where GLM does not, and
 * the two may pick opposite signs. */
#ifndef SCRIPT_VOCABULARY_QUATERNIONS_H
#define SCRIPT_VOCABULARY_QUATERNIONS_H

#include "scene/maths.h"

static inline vec4s quat_numbers(versors q) {
    return vec4_of(q.x, q.y, q.z, q.w);
}

static inline versors quat_of(vec4s numbers) {
    return glms_quat_init(numbers.x, numbers.y, numbers.z, numbers.w);
}

vec3s quat_turn(versors q, vec3s v);
mat3s quat_to_mat3(versors q);
/* Its largest component is positive. */
versors quat_from_mat3(mat3s m);
/* The axis is used as it is, not normalised. */
versors quat_about(float angle, vec3s axis);
/* Rz * Ry * Rx, and back. */
versors quat_from_euler(vec3s angles);
vec3s quat_to_euler(versors q);
versors quat_between(vec3s from, vec3s to);
/* Along the great circle from a to b, the long way if their dot product is negative. */
versors quat_mix(versors a, versors b, float t);

#endif
