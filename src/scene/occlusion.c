#include "scene/occlusion.h"

#include "scene/clip.h"

enum { CELL_PIXELS = 4, MOST_CELLS = 512 };

/* Room for the driver's own rounding: in cells, and in NDC depth, where a step is 2^-23. */
static const float EDGE_MARGIN = 0.05F;
static const float DEPTH_MARGIN = 4e-6F;

static int cells_for(int pixels) {
    return (int)glm_clamp((float)pixels / CELL_PIXELS, 1, MOST_CELLS);
}

void depth_grid_reset(DepthGrid *grid, Viewport viewport) {
    grid->columns = cells_for(viewport.width);
    grid->rows = cells_for(viewport.height);
    grid->depths.count = 0;
    ARRAY_RESERVE(&grid->depths, (size_t)(grid->columns * grid->rows));
    while (grid->depths.count < (size_t)grid->columns * (size_t)grid->rows) {
        grid->depths.items[grid->depths.count++] = INFINITY;
    }
}

static int16_t cell_at(float ndc, float margin, int count) {
    return (int16_t)glm_clamp((ndc + 1) / 2 * (float)count + margin, 0, (float)count - 1);
}

static void find_corners(mat4s clip_from_mesh, Box box, vec4s *corners) {
    corners[0] = glms_mat4_mulv(clip_from_mesh, glms_vec4(box.low, 1));
    for (unsigned axis = 0; axis < 3; axis++) {
        const vec4s side =
            glms_vec4_scale(clip_from_mesh.col[axis], box.high.raw[axis] - box.low.raw[axis]);
        for (unsigned i = 0; i < 1U << axis; i++) {
            corners[i + (1U << axis)] = glms_vec4_add(corners[i], side);
        }
    }
}

Footprint depth_grid_footprint(const DepthGrid *grid, mat4s clip_from_mesh, Box bounds) {
    vec4s corners[8];
    vec4s low = glms_vec4_broadcast(INFINITY);
    vec4s high = glms_vec4_broadcast(-INFINITY);
    find_corners(clip_from_mesh, bounds, corners);
    for (size_t i = 0; i < 8; i++) {
        if (!(corners[i].w > 0) || !vec4_is_finite(corners[i])) {
            return (Footprint){0, 0, (int16_t)(grid->columns - 1), (int16_t)(grid->rows - 1),
                               -INFINITY};
        }
        const vec4s ndc = glms_vec4_divs(corners[i], corners[i].w);
        low = glms_vec4_minv(low, ndc);
        high = glms_vec4_maxv(high, ndc);
    }
    return (Footprint){cell_at(low.x, -EDGE_MARGIN, grid->columns),
                       cell_at(low.y, -EDGE_MARGIN, grid->rows),
                       cell_at(high.x, EDGE_MARGIN, grid->columns),
                       cell_at(high.y, EDGE_MARGIN, grid->rows), low.z};
}

/* From the top, where a skyline is most often open. */
bool depth_grid_hides(const DepthGrid *grid, Footprint footprint) {
    const float depth = footprint.depth - DEPTH_MARGIN;
    for (int row = footprint.top; row >= footprint.bottom; row--) {
        const float *depths = &grid->depths.items[(size_t)row * (size_t)grid->columns];
        for (int column = footprint.left; column <= footprint.right; column++) {
            if (!(depths[column] < depth)) {
                return false;
            }
        }
    }
    return true;
}

/* A face as it lands on the grid. Its depth at (x, y), in cells, is plane . (x, y, 1). */
typedef struct {
    vec3s corners[16];
    size_t count;
    double plane[3];
} Face;

/* Solves z = a x + b y + c w through three corners in clip space, by Cramer's rule. */
static bool find_plane(const DepthGrid *grid, const vec4s *corners, double *plane) {
    double sums[3] = {0};
    double determinant = 0;
    for (size_t i = 0; i < 3; i++) {
        const vec4s p = corners[(i + 1) % 3];
        const vec4s q = corners[(i + 2) % 3];
        const double cofactors[] = {(double)p.y * q.w - (double)p.w * q.y,
                                    (double)p.w * q.x - (double)p.x * q.w,
                                    (double)p.x * q.y - (double)p.y * q.x};
        determinant += corners[i].x * cofactors[0];
        for (size_t j = 0; j < 3; j++) {
            sums[j] += corners[i].z * cofactors[j];
        }
    }
    plane[0] = sums[0] / determinant * 2 / grid->columns;
    plane[1] = sums[1] / determinant * 2 / grid->rows;
    plane[2] = (sums[2] - sums[0] - sums[1]) / determinant;
    return determinant > 0;
}

/* Where the faces together begin and end along the line at this y. */
static void find_span(const Face *faces, size_t count, float y, float *left, float *right) {
    *left = INFINITY;
    *right = -INFINITY;
    for (const Face *face = faces; face < faces + count; face++) {
        for (size_t i = 0; i < face->count; i++) {
            const vec3s a = face->corners[i];
            const vec3s b = face->corners[i + 1 < face->count ? i + 1 : 0];
            if (a.y != b.y && (a.y - y) * (b.y - y) <= 0) {
                const float x = a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y);
                *left = glm_min(*left, x);
                *right = glm_max(*right, x);
            }
        }
    }
}

/* The faces make one convex shape, whose near side is the greatest of their planes. At the grid's
 * own border no margin is needed, as nothing is drawn beyond it. */
static void fill(DepthGrid *grid, const Face *faces, size_t count) {
    Box box = box_empty();
    for (size_t i = 0; i < count * COUNT_OF(faces->corners); i++) {
        box =
            i % 16 < faces[i / 16].count ? box_including(box, faces[i / 16].corners[i % 16]) : box;
    }
    for (int row = box_is_empty(box) ? grid->rows : (int)fmaxf(box.low.y, 0);
         row < grid->rows && (float)row < box.high.y; row++) {
        float lefts[2];
        float rights[2];
        find_span(faces, count, fmaxf((float)row - EDGE_MARGIN, 1e-3F), &lefts[0], &rights[0]);
        find_span(faces, count, fminf((float)row + 1 + EDGE_MARGIN, (float)grid->rows - 1e-3F),
                  &lefts[1], &rights[1]);
        const float left = glm_max(lefts[0], lefts[1]);
        const float right = glm_min(rights[0], rights[1]);
        if (!(left < right)) {
            continue;
        }
        const int end =
            right > (float)grid->columns - 1e-3F ? grid->columns : (int)(right - EDGE_MARGIN);
        float *depths = &grid->depths.items[(size_t)row * (size_t)grid->columns];
        for (int column = left < 1e-3F ? 0 : (int)(left + EDGE_MARGIN) + 1; column < end;
             column++) {
            double depth = -INFINITY;
            for (size_t i = 0; i < count && depths[column] > box.low.z; i++) {
                const double *plane = faces[i].plane;
                const double at_worst_corner = plane[0] * (column + 0.5) + plane[1] * (row + 0.5) +
                                               plane[2] + (fabs(plane[0]) + fabs(plane[1])) * 0.6;
                depth = at_worst_corner <= depth ? depth : at_worst_corner;
            }
            depths[column] =
                depths[column] > box.low.z
                    ? glm_min(depths[column],
                              depth < box.high.z ? glm_max((float)depth, box.low.z) : box.high.z)
                    : depths[column];
        }
    }
}

void depth_grid_add_box(DepthGrid *grid, mat4s clip_from_mesh, Box box, const DrawState *state) {
    /* Anticlockwise from outside: low x, high x, low y, and so on. */
    static const unsigned char sides[6][4] = {{0, 4, 6, 2}, {1, 3, 7, 5}, {0, 1, 5, 4},
                                              {2, 6, 7, 3}, {0, 2, 3, 1}, {4, 5, 7, 6}};
    const vec4s eye = clip_eye_of(clip_from_mesh);
    vec4s corners[8];
    Face faces[6];
    size_t count = 0;
    bool cut = false;
    find_corners(clip_from_mesh, box, corners);
    for (size_t i = 0; i < 8; i++) {
        cut = cut || clip_outcode(corners[i]) >> PLANE_NEAR;
    }
    for (size_t side = 0; side < 6; side++) {
        const size_t axis = side / 2;
        const float facing = side % 2 ? eye.raw[axis] - box.high.raw[axis] * eye.w
                                      : box.low.raw[axis] * eye.w - eye.raw[axis];
        const vec4s quad[] = {corners[sides[side][0]], corners[sides[side][1]],
                              corners[sides[side][2]], corners[sides[side][3]]};
        Face *face = &faces[count];
        if (!(facing > 0)) {
            continue;
        }
        const bool anticlockwise = find_plane(grid, quad, face->plane);
        const ClipPolygon polygon = clip_polygon(quad, 4);
        if (draw_state_culls(state, anticlockwise)) {
            return;
        }
        face->count = polygon.count;
        for (size_t i = 0; i < polygon.count; i++) {
            const vec3s ndc = vec4_divided(polygon.corners[i]);
            face->corners[i] = vec3_of((ndc.x + 1) / 2 * (float)grid->columns,
                                       (ndc.y + 1) / 2 * (float)grid->rows, ndc.z);
            if (!vec3_is_finite(face->corners[i]) || glms_vec3_norm_inf(ndc) > 1.01F) {
                return;
            }
        }
        count += polygon.count > 0;
    }
    /* The near or far plane may leave a hole between the faces, so then each stands alone. */
    for (size_t i = 0; i < count; i += cut ? 1 : count) {
        fill(grid, &faces[i], cut ? 1 : count);
    }
}
