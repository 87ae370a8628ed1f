/* GLUT's five regular solids. Faces run anticlockwise seen from outside, and start at the corner
 * that freeglut's do, which decides how they are split into triangles. */
#include "scene/shapes/builders.h"

typedef struct {
    const float (*corners)[3];
    const uint8_t *faces; /* `sides` corners each */
    uint32_t corner_count, face_count, sides;
} Polyhedron;

/* clang-format off */
static const float cube_corners[][3] = {
    {0.5F, 0.5F, 0.5F},   {-0.5F, 0.5F, 0.5F},   {-0.5F, -0.5F, 0.5F}, {0.5F, -0.5F, 0.5F},
    {0.5F, -0.5F, -0.5F}, {-0.5F, -0.5F, -0.5F}, {-0.5F, 0.5F, -0.5F}, {0.5F, 0.5F, -0.5F},
};
/* Two opposite faces come first, so that the first eight vertices are the eight corners. */
static const uint8_t cube_faces[] = {
    0, 1, 2, 3,   4, 5, 6, 7,   0, 3, 4, 7,   0, 7, 6, 1,   1, 6, 5, 2,   5, 4, 3, 2,
};

/* On the unit sphere. The lengths are sqrt(8) / 3, sqrt(2) / 3 and sqrt(6) / 3. */
static const float tetrahedron_corners[][3] = {
    {1, 0, 0},
    {-1.0F / 3, 0.942809042F, 0},
    {-1.0F / 3, -0.471404521F, 0.816496581F},
    {-1.0F / 3, -0.471404521F, -0.816496581F},
};
static const uint8_t tetrahedron_faces[] = {1, 3, 2,   0, 2, 3,   0, 3, 1,   0, 1, 2};

static const float octahedron_corners[][3] = {
    {1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {0, 0, -1}, {0, -1, 0}, {-1, 0, 0},
};
static const uint8_t octahedron_faces[] = {
    0, 1, 2,   0, 3, 1,   0, 2, 4,   0, 4, 3,   5, 2, 1,   5, 1, 3,   5, 4, 2,   5, 3, 4,
};

/* The cube of side 2 and three golden rectangles, on the sphere of radius sqrt(3). */
#define PHI 1.618033989F
#define INV 0.618033989F /* 1 / PHI */
static const float dodecahedron_corners[][3] = {
    {0, PHI, INV},  {-1, 1, 1},     {-INV, 0, PHI}, {INV, 0, PHI},   {1, 1, 1},
    {0, PHI, -INV}, {1, 1, -1},     {INV, 0, -PHI}, {-INV, 0, -PHI}, {-1, 1, -1},
    {0, -PHI, INV}, {1, -1, 1},     {-1, -1, 1},    {0, -PHI, -INV}, {-1, -1, -1},
    {1, -1, -1},    {PHI, -INV, 0}, {PHI, INV, 0},  {-PHI, INV, 0},  {-PHI, -INV, 0},
};
static const uint8_t dodecahedron_faces[] = {
    0, 1, 2, 3, 4,      5, 6, 7, 8, 9,        10, 11, 3, 2, 12,   13, 14, 8, 7, 15,
    3, 11, 16, 17, 4,   2, 1, 18, 19, 12,     7, 6, 17, 16, 15,   8, 14, 19, 18, 9,
    17, 6, 5, 0, 4,     16, 11, 10, 13, 15,   18, 1, 0, 5, 9,     19, 14, 13, 10, 12,
};

/* On the unit sphere: two poles, and two pentagons of radius 2 / sqrt(5) at x = +-1 / sqrt(5). */
#define X 0.447213595F
static const float icosahedron_corners[][3] = {
    {1, 0, 0},
    {X, 2 * X, 0},
    {X, 0.276393202F, 0.850650808F},    {X, -0.723606798F, 0.525731112F},
    {X, -0.723606798F, -0.525731112F},  {X, 0.276393202F, -0.850650808F},
    {-X, 0.723606798F, 0.525731112F},   {-X, -0.276393202F, 0.850650808F},
    {-X, -2 * X, 0},
    {-X, -0.276393202F, -0.850650808F}, {-X, 0.723606798F, -0.525731112F},
    {-1, 0, 0},
};
static const uint8_t icosahedron_faces[] = {
    0, 1, 2,     0, 2, 3,     0, 3, 4,    0, 4, 5,    0, 5, 1,
    1, 6, 2,     2, 7, 3,     3, 8, 4,    4, 9, 5,    5, 10, 1,
    1, 10, 6,    2, 6, 7,     3, 7, 8,    4, 8, 9,    5, 9, 10,
    11, 10, 9,   11, 6, 10,   11, 7, 6,   11, 8, 7,   11, 9, 8,
};
/* clang-format on */

static const Polyhedron polyhedra[] = {
    [SHAPE_CUBE] = {cube_corners, cube_faces, 8, 6, 4},
    [SHAPE_TETRAHEDRON] = {tetrahedron_corners, tetrahedron_faces, 4, 4, 3},
    [SHAPE_OCTAHEDRON] = {octahedron_corners, octahedron_faces, 6, 8, 3},
    [SHAPE_DODECAHEDRON] = {dodecahedron_corners, dodecahedron_faces, 20, 12, 5},
    [SHAPE_ICOSAHEDRON] = {icosahedron_corners, icosahedron_faces, 12, 20, 3},
};

static vec3s corner(const Polyhedron *solid, uint32_t index, float size) {
    const float *xyz = solid->corners[index];
    return vec3_of(xyz[0] * size, xyz[1] * size, xyz[2] * size);
}

/* A regular solid's face looks straight away from the centre. */
static vec3s face_normal(const Polyhedron *solid, const uint8_t *face) {
    vec3s sum = {{0}};
    for (uint32_t i = 0; i < solid->sides; i++) {
        sum = glms_vec3_add(sum, corner(solid, face[i], 1));
    }
    return glms_vec3_normalize(sum);
}

static void add_face(Mesh *mesh, const Polyhedron *solid, const uint8_t *face, float size) {
    const uint32_t first = (uint32_t)mesh->vertices.count;
    const uint32_t last = first + solid->sides - 1;
    const vec3s normal = face_normal(solid, face);
    for (uint32_t i = 0; i < solid->sides; i++) {
        const vec4s position = glms_vec4(corner(solid, face[i], size), 1);
        mesh_add_vertex(mesh, (Vertex){.position = position, .normal = normal});
    }
    mesh_add_triangle(mesh, first, first + 1, first + 2);
    if (solid->sides > 3) {
        mesh_add_triangle(mesh, first, first + 2, last);
    }
    if (solid->sides > 4) {
        mesh_add_triangle(mesh, last, first + 2, first + 3);
    }
}

static void add_faces(Mesh *mesh, const Polyhedron *solid, float size) {
    ARRAY_RESERVE(&mesh->indices, (size_t)solid->face_count * (solid->sides - 2) * 3);
    for (size_t i = 0; i < solid->face_count; i++) {
        add_face(mesh, solid, solid->faces + i * solid->sides, size);
    }
}

/* freeglut outlines every face, so each edge is drawn once in each direction. That shows, because
 * OpenGL leaves out a line's last pixel. */
static void add_outlines(Mesh *mesh, const Polyhedron *solid, float size) {
    ARRAY_RESERVE(&mesh->indices, (size_t)solid->face_count * solid->sides * 2);
    for (uint32_t i = 0; i < solid->corner_count; i++) {
        mesh_add_vertex(mesh, (Vertex){.position = glms_vec4(corner(solid, i, size), 1)});
    }
    for (size_t i = 0; i < solid->face_count; i++) {
        const uint8_t *face = solid->faces + i * solid->sides;
        for (uint32_t j = 0; j < solid->sides; j++) {
            mesh_add_line(mesh, face[j], face[(j + 1) % solid->sides]);
        }
    }
}

double polyhedron_bound(const Shape *shape) {
    const Polyhedron *solid = &polyhedra[shape->kind];
    return shape->style == STYLE_SOLID ? solid->face_count * solid->sides : solid->corner_count;
}

void polyhedron_build(Mesh *mesh, const Shape *shape) {
    const float size = shape->kind == SHAPE_CUBE ? shape->size[0] : 1;
    ARRAY_RESERVE(&mesh->vertices, (size_t)polyhedron_bound(shape));
    if (shape->style == STYLE_SOLID) {
        add_faces(mesh, &polyhedra[shape->kind], size);
    } else {
        add_outlines(mesh, &polyhedra[shape->kind], size);
    }
    mesh->closed = size > 0;
}
