/* Clipping against the view volume, -w <= x, y, z <= w, before the divide. */
#ifndef SCENE_CLIP_H
#define SCENE_CLIP_H

#include "scene/scene.h"

typedef enum {
    PLANE_LEFT,
    PLANE_RIGHT,
    PLANE_BOTTOM,
    PLANE_TOP,
    PLANE_NEAR,
    PLANE_FAR,
    PLANE_COUNT,
} Plane;

const char *plane_name(Plane plane);

/* Bit `1 << plane` is set for each plane that rejects the point. */
unsigned clip_outcode(vec4s position_clip);

/* The part of a point, line or triangle that lies inside. Each plane adds at most one corner; the
 * rest of the room is for what rounding may do. */
typedef struct {
    vec4s corners[16];
    size_t count;
} ClipPolygon;

ClipPolygon clip_primitive(const vec4s *corners_clip, Primitive primitive);

/* The same for a convex polygon of up to four corners. */
ClipPolygon clip_polygon(const vec4s *corners_clip, size_t count);

typedef enum { VISIBILITY_INSIDE, VISIBILITY_PARTLY, VISIBILITY_OUTSIDE } Visibility;

const char *visibility_name(Visibility visibility);

/* Clips the object's primitives: one that crosses the volume shows though no vertex is inside. */
Visibility clip_object(const Pass *pass, const Object *object);

/* The stretch of a line that lies inside, as fractions of its length. False if none does. */
bool clip_segment(vec4s from_clip, vec4s to_clip, float *enters, float *leaves);

/* By the corners of a mesh's bounds: VISIBILITY_PARTLY when they do not settle it. */
Visibility clip_box(mat4s clip_from_mesh, const Mesh *mesh);

/* The eye in the mesh's own space, as a homogeneous point: a face's plane, with its normal
 * outwards, has a positive product with it just when that face is on the side of the least depth.
 */
vec4s clip_eye_of(mat4s clip_from_mesh);

#endif
