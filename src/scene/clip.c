#include "scene/clip.h"

#include "scene/pipeline.h"

const char *plane_name(Plane plane) {
    static const char *const names[] = {"left", "right", "bottom", "top", "near", "far"};
    return names[plane];
}

const char *visibility_name(Visibility visibility) {
    static const char *const names[] = {"inside", "partly", "outside"};
    return names[visibility];
}

/* Negative outside. The side planes forgive a few units of rounding, so that a vertex placed on the
 * picture's edge counts as inside; depth forgives none, since there a few units span a long way. */
static float distance_inside(vec4s position, Plane plane) {
    const float slack = plane < PLANE_NEAR ? 4 * FLT_EPSILON * fabsf(position.w) : 0;
    const float coordinate = position.raw[plane / 2];
    return position.w + (plane % 2 ? -coordinate : coordinate) + slack;
}

unsigned clip_outcode(vec4s position_clip) {
    unsigned code = 0;
    for (Plane plane = 0; plane < PLANE_COUNT; plane++) {
        code |= (unsigned)(distance_inside(position_clip, plane) < 0) << plane;
    }
    return code;
}

/* One round of Sutherland and Hodgman's algorithm. */
static ClipPolygon cut(const ClipPolygon *polygon, Plane plane) {
    ClipPolygon kept = {.count = 0};
    for (size_t i = 0; i < polygon->count && kept.count + 2 <= COUNT_OF(kept.corners); i++) {
        const vec4s from = polygon->corners[i];
        const vec4s to = polygon->corners[(i + 1) % polygon->count];
        const float from_inside = distance_inside(from, plane);
        const float to_inside = distance_inside(to, plane);
        if (from_inside >= 0) {
            kept.corners[kept.count++] = from;
        }
        if ((from_inside >= 0) != (to_inside >= 0)) {
            kept.corners[kept.count++] =
                glms_vec4_lerp(from, to, from_inside / (from_inside - to_inside));
        }
    }
    return kept;
}

ClipPolygon clip_primitive(const vec4s *corners_clip, Primitive primitive) {
    return clip_polygon(corners_clip, primitive);
}

ClipPolygon clip_polygon(const vec4s *corners_clip, size_t count) {
    ClipPolygon polygon = {.count = count};
    unsigned any = 0;
    unsigned all = ~0U;
    bool finite = true;
    bool ahead = false; /* all zeros pass every plane, yet cannot be divided */
    for (size_t i = 0; i < polygon.count; i++) {
        const unsigned code = clip_outcode(corners_clip[i]);
        polygon.corners[i] = corners_clip[i];
        any |= code;
        all &= code;
        finite = finite && vec4_is_finite(corners_clip[i]);
        ahead = ahead || corners_clip[i].w > 0;
    }
    if (all || !finite || !ahead) {
        polygon.count = 0;
    }
    for (Plane plane = 0; any && polygon.count && plane < PLANE_COUNT; plane++) {
        polygon = cut(&polygon, plane);
    }
    return polygon;
}

static bool is_inside(vec4s position_clip) {
    return position_clip.w > 0 && vec4_is_finite(position_clip) && !clip_outcode(position_clip);
}

static vec4s to_clip(const Pass *pass, mat4s model, vec4s position) {
    return glms_mat4_mulv(pass->projection,
                          glms_mat4_mulv(pass->view, glms_mat4_mulv(model, position)));
}

/* VISIBILITY_PARTLY when the bounds do not settle it. */
static Visibility clip_bounds(const Pass *pass, mat4s model, Box bounds) {
    unsigned all = ~0U;
    bool inside = true;
    for (unsigned corner = 0; corner < 8; corner++) {
        const vec4s position = to_clip(pass, model, glms_vec4(box_corner(bounds, corner), 1));
        all &= clip_outcode(position);
        inside = inside && is_inside(position);
    }
    return inside ? VISIBILITY_INSIDE : all ? VISIBILITY_OUTSIDE : VISIBILITY_PARTLY;
}

Visibility clip_object(const Pass *pass, const Object *object) {
    const Mesh *mesh = object->mesh;
    const mat4s model = pipeline_world_from_mesh(pass, object->model);
    const Visibility quick = mesh->bounded && mesh->indices.count
                                 ? clip_bounds(pass, model, mesh->bounds)
                                 : VISIBILITY_PARTLY;
    if (quick != VISIBILITY_PARTLY) {
        return quick;
    }
    bool shows = false;
    bool whole = true;
    for (size_t first = 0; first < mesh->indices.count && (whole || !shows);
         first += mesh->primitive) {
        vec4s corners[PRIMITIVE_TRIANGLES];
        for (size_t i = 0; i < (size_t)mesh->primitive; i++) {
            corners[i] =
                to_clip(pass, model, mesh->vertices.items[mesh->indices.items[first + i]].position);
            whole = whole && is_inside(corners[i]);
        }
        shows = shows || clip_primitive(corners, mesh->primitive).count > 0;
    }
    return !shows ? VISIBILITY_OUTSIDE : whole ? VISIBILITY_INSIDE : VISIBILITY_PARTLY;
}

bool clip_segment(vec4s from_clip, vec4s to_clip, float *enters, float *leaves) {
    *enters = 0;
    *leaves = 1;
    for (Plane plane = 0; plane < PLANE_COUNT; plane++) {
        const float from = distance_inside(from_clip, plane);
        const float to = distance_inside(to_clip, plane);
        if (!isfinite(from - to) || (from < 0 && to < 0)) {
            return false;
        }
        *enters = from < 0 ? fmaxf(*enters, from / (from - to)) : *enters;
        *leaves = to < 0 ? fminf(*leaves, from / (from - to)) : *leaves;
    }
    return *enters <= *leaves;
}

/* Over the box, a plane's distance strays from that of the centre by at most the sum of what the
 * three half sides add. The slack covers rounding, which another order of multiplying may shift. */
Visibility clip_box(mat4s clip_from_mesh, const Mesh *mesh) {
    if (!mesh->bounded) {
        return VISIBILITY_PARTLY;
    }
    const vec3s half = glms_vec3_scale(glms_vec3_sub(mesh->bounds.high, mesh->bounds.low), 0.5F);
    const vec4s centre = glms_mat4_mulv(clip_from_mesh, glms_vec4(box_centre(mesh->bounds), 1));
    const vec4s a = glms_vec4_scale(clip_from_mesh.col[0], half.x);
    const vec4s b = glms_vec4_scale(clip_from_mesh.col[1], half.y);
    const vec4s c = glms_vec4_scale(clip_from_mesh.col[2], half.z);
    bool inside = true;
    for (Plane plane = 0; plane < PLANE_COUNT; plane++) {
        const size_t axis = plane / 2;
        const float sign = plane % 2 ? -1 : 1;
        const float distance = centre.w + sign * centre.raw[axis];
        const float reach = fabsf(a.w + sign * a.raw[axis]) + fabsf(b.w + sign * b.raw[axis]) +
                            fabsf(c.w + sign * c.raw[axis]);
        const float slack = (plane < PLANE_NEAR ? 1e-3F : 2e-6F) * (fabsf(centre.w) + reach);
        if (distance + reach < -slack) {
            return VISIBILITY_OUTSIDE;
        }
        inside = inside && distance - reach > slack;
    }
    return inside ? VISIBILITY_INSIDE : VISIBILITY_PARTLY;
}

static float minor(vec4s a, vec4s b, vec4s c, size_t left_out) {
    const size_t i = left_out == 0;
    const size_t j = 1 + (left_out <= 1);
    const size_t k = 2 + (left_out <= 2);
    return (float)(a.raw[i] * ((double)b.raw[j] * c.raw[k] - (double)b.raw[k] * c.raw[j]) -
                   a.raw[j] * ((double)b.raw[i] * c.raw[k] - (double)b.raw[k] * c.raw[i]) +
                   a.raw[k] * ((double)b.raw[i] * c.raw[j] - (double)b.raw[j] * c.raw[i]));
}

/* It is the one point with clip x = y = w = 0, signed so that its clip z is negative. */
vec4s clip_eye_of(mat4s clip_from_mesh) {
    const mat4s rows = glms_mat4_transpose(clip_from_mesh);
    const vec4s eye = vec4_of(minor(rows.col[0], rows.col[1], rows.col[3], 0),
                              -minor(rows.col[0], rows.col[1], rows.col[3], 1),
                              minor(rows.col[0], rows.col[1], rows.col[3], 2),
                              -minor(rows.col[0], rows.col[1], rows.col[3], 3));
    double z = 0;
    for (size_t i = 0; i < 4; i++) {
        z += (double)rows.col[2].raw[i] * eye.raw[i];
    }
    return glms_vec4_scale(eye, z > 0 ? -1.0F : z < 0 ? 1.0F : 0);
}
