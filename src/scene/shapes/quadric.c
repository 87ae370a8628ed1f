/* The surface v' Q v = 0 in a box: find its own frame (canonical.c), lay a grid on one part of it
 * (sheet.c), mirror that into the other parts, and cut them at the box (trim.c). Normals point to
 * where v' Q v is positive, and triangles are anticlockwise seen from there. */
#include "scene/shapes/builders.h"
#include "scene/shapes/sheet.h"
#include "scene/shapes/trim.h"

/* The grids have at most 2,312 points. The rest is ample room for the corners that cuts make. */
enum { MOST_VERTICES = 8192 };

#define NOT_ADDED UINT32_MAX

/* One mirror image of the sheet, on its way into the mesh. */
typedef struct {
    Mesh *mesh;
    Box box;
    Canonical form;
    Sheet sheet;
    unsigned mirrored; /* a bit for each axis */
    Corner corners[SHEET_MOST_POINTS];
    uint32_t vertices[SHEET_MOST_POINTS];
} Image;

static Triple mirrored_point(const Image *image, size_t index) {
    Triple y = image->sheet.points[index];
    for (size_t i = 0; i < 3; i++) {
        y.at[i] = image->mirrored >> i & 1U ? -y.at[i] : y.at[i];
    }
    return y;
}

/* The gradient vanishes at a cone's apex and where two planes cross. The normal is constant along
 * the straight line from there to the next row. */
static void place_corners(Image *image) {
    for (size_t i = 0; i < image->sheet.rows * image->sheet.columns; i++) {
        const Triple y = mirrored_point(image, i);
        const bool singular =
            i < image->sheet.columns && triple_length(canonical_gradient(&image->form, y)) == 0;
        const Triple normal_from = singular ? mirrored_point(image, i + image->sheet.columns) : y;
        image->corners[i] = corner_from_canonical(&image->form, y, normal_from, (int)i);
        image->vertices[i] = NOT_ADDED;
    }
}

static vec3s object_position(const Image *image, const Corner *corner) {
    vec3s position;
    for (size_t i = 0; i < 3; i++) {
        const double exact = image->form.centre.at[i] + corner->position.at[i];
        position.raw[i] = (float)fmin(fmax(exact, image->box.low.raw[i]), image->box.high.raw[i]);
    }
    return position;
}

static uint32_t vertex_for(Image *image, const Corner *corner) {
    if (corner->index >= 0 && image->vertices[corner->index] != NOT_ADDED) {
        return image->vertices[corner->index];
    }
    const double *normal = corner->normal.at;
    const Vertex vertex = {.position = glms_vec4(object_position(image, corner), 1),
                           .normal = vec3_of((float)normal[0], (float)normal[1], (float)normal[2])};
    const uint32_t added = mesh_add_vertex(image->mesh, vertex);
    if (corner->index >= 0) {
        image->vertices[corner->index] = added;
    }
    return added;
}

static bool apart(const Corner *a, const Corner *b) {
    const Triple gap = triple_step(a->position, -1, b->position);
    return triple_dot(gap, gap) > 0;
}

/* Adds what the box leaves of the line or triangle between these points of the sheet. */
static void add_trimmed(Image *image, const size_t *indices, size_t count) {
    Outline outline;
    outline.count = count;
    bool inside = true;
    for (size_t i = 0; i < count; i++) {
        outline.corners[i] = image->corners[indices[i]];
        inside = inside && corner_in_box(&image->form, &outline.corners[i]);
    }
    if (!inside) {
        outline_trim(&outline, &image->form);
    }
    if (image->mesh->vertices.count + outline.count > MOST_VERTICES) {
        return;
    }

    uint32_t vertices[COUNT_OF(outline.corners)];
    const Corner *distinct[COUNT_OF(outline.corners)];
    size_t kept = 0;
    for (size_t i = 0; i < outline.count; i++) {
        if (apart(&outline.corners[i], &outline.corners[(i + 1) % outline.count])) {
            distinct[kept++] = &outline.corners[i];
        }
    }
    if (kept < count) {
        return;
    }
    for (size_t i = 0; i < kept; i++) {
        vertices[i] = vertex_for(image, distinct[i]);
    }
    if (kept == 2) {
        mesh_add_line(image->mesh, vertices[0], vertices[1]);
    }
    for (size_t i = 2; i < kept; i++) {
        mesh_add_triangle(image->mesh, vertices[0], vertices[i - 1], vertices[i]);
    }
}

/* Whether a step in rows, a step in columns and the gradient are right-handed. One cell speaks for
 * the whole sheet. */
static bool right_handed(const Image *image) {
    const size_t columns = image->sheet.columns;
    const size_t middle = image->sheet.rows / 2 * columns + columns / 2;
    const Triple y = mirrored_point(image, middle);
    const Triple a = triple_step(mirrored_point(image, middle + columns), -1, y);
    const Triple b = triple_step(mirrored_point(image, middle + 1), -1, y);
    const Triple cross = {{a.at[1] * b.at[2] - a.at[2] * b.at[1],
                           a.at[2] * b.at[0] - a.at[0] * b.at[2],
                           a.at[0] * b.at[1] - a.at[1] * b.at[0]}};
    return triple_dot(cross, canonical_gradient(&image->form, y)) > 0;
}

static void add_triangles(Image *image) {
    const size_t columns = image->sheet.columns;
    const size_t first = right_handed(image) ? columns : 1;
    const size_t diagonal = columns + 1;
    for (size_t row = 0; row + 1 < image->sheet.rows; row++) {
        for (size_t i = row * columns; i + 1 < (row + 1) * columns; i++) {
            add_trimmed(image, (const size_t[]){i, i + first, i + diagonal}, 3);
            add_trimmed(image, (const size_t[]){i, i + diagonal, i + diagonal - first}, 3);
        }
    }
}

/* A line that lies in a mirror belongs to the image on the positive side. */
static void add_line(Image *image, size_t a, size_t b) {
    for (size_t i = 0; i < 3; i++) {
        if (image->mirrored >> i & 1U && image->sheet.points[a].at[i] == 0 &&
            image->sheet.points[b].at[i] == 0) {
            return;
        }
    }
    add_trimmed(image, (const size_t[]){a, b}, 2);
}

/* Every second row and column: all of them would hide the form. */
static void add_lines(Image *image) {
    const size_t columns = image->sheet.columns;
    for (size_t row = 0; row < image->sheet.rows; row++) {
        for (size_t column = 0; column < columns; column++) {
            const size_t i = row * columns + column;
            if (row % 2 == 0 && column > 0) {
                add_line(image, i - 1, i);
            }
            if (column % 2 == 0 && row > 0) {
                add_line(image, i - columns, i);
            }
        }
    }
}

double quadric_bound(const Shape *shape) {
    for (size_t i = 0; i < COUNT_OF(shape->q); i++) {
        if (!isfinite(shape->q[i])) {
            return 0;
        }
    }
    const float *size = shape->size;
    return size[0] < size[3] && size[1] < size[4] && size[2] < size[5] ? MOST_VERTICES : 0;
}

static void add_images(Image *image) {
    unsigned mirrors = 0;
    for (unsigned i = 0; i < 3; i++) {
        mirrors |= image->form.square.at[i] != 0 ? 1U << i : 0;
    }
    for (image->mirrored = 0; image->mirrored < 8; image->mirrored++) {
        if ((image->mirrored & ~mirrors) == 0) {
            place_corners(image);
            (image->mesh->primitive == PRIMITIVE_TRIANGLES ? add_triangles : add_lines)(image);
        }
    }
}

void quadric_build(Mesh *mesh, const Shape *shape) {
    const float *size = shape->size;
    Image *image = memory_new(1, sizeof *image);
    image->mesh = mesh;
    image->box = (Box){vec3_of(size[0], size[1], size[2]), vec3_of(size[3], size[4], size[5])};
    if (canonical_from_matrix(&image->form, shape->q, image->box) &&
        sheet_from_canonical(&image->sheet, &image->form)) {
        add_images(image);
    }
    free(image);
}
