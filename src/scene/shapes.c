#include "scene/shapes.h"

#include "scene/shapes/builders.h"

enum { MOST_VERTICES = 20000000 };

static double triangle_bound(const Shape *shape) {
    (void)shape;
    return 3;
}

static void triangle_build(Mesh *mesh, const Shape *shape) {
    mesh->coloured = true;
    mesh->lit = false;
    mesh_add_vertex(mesh, (Vertex){.position = {{0, 0.5F, 0, 1}}, .colour = {255, 0, 0, 255}});
    mesh_add_vertex(mesh, (Vertex){.position = {{0.5F, -0.5F, 0, 1}}, .colour = {0, 255, 0, 255}});
    mesh_add_vertex(mesh, (Vertex){.position = {{-0.5F, -0.5F, 0, 1}}, .colour = {0, 0, 255, 255}});
    if (shape->style == STYLE_SOLID) {
        mesh_add_triangle(mesh, 0, 1, 2);
        return;
    }
    for (uint32_t i = 0; i < 3; i++) {
        mesh_add_line(mesh, i, (i + 1) % 3);
    }
}

static const struct {
    const char *name;
    double (*bound)(const Shape *shape);
    void (*build)(Mesh *mesh, const Shape *shape);
} kinds[] = {
    [SHAPE_TRIANGLE] = {"triangle", triangle_bound, triangle_build},
    [SHAPE_CUBE] = {"cube", polyhedron_bound, polyhedron_build},
    [SHAPE_SPHERE] = {"sphere", glut_sphere_bound, glut_sphere_build},
    [SHAPE_GLU_SPHERE] = {"sphere", glu_sphere_bound, glu_sphere_build},
    [SHAPE_TUBE] = {"cylinder", glu_tube_bound, glu_tube_build},
    [SHAPE_CYLINDER] = {"cylinder", glut_cone_bound, glut_cone_build},
    [SHAPE_DISK] = {"disk", glu_disk_bound, glu_disk_build},
    [SHAPE_CONE] = {"cone", glut_cone_bound, glut_cone_build},
    [SHAPE_TORUS] = {"torus", glut_torus_bound, glut_torus_build},
    [SHAPE_TEAPOT] = {"teapot", teapot_bound, teapot_build},
    [SHAPE_TETRAHEDRON] = {"tetrahedron", polyhedron_bound, polyhedron_build},
    [SHAPE_OCTAHEDRON] = {"octahedron", polyhedron_bound, polyhedron_build},
    [SHAPE_DODECAHEDRON] = {"dodecahedron", polyhedron_bound, polyhedron_build},
    [SHAPE_ICOSAHEDRON] = {"icosahedron", polyhedron_bound, polyhedron_build},
    [SHAPE_QUADRIC] = {"quadric", quadric_bound, quadric_build},
};

double shape_vertex_bound(const Shape *shape) {
    for (size_t i = 0; i < COUNT_OF(shape->size); i++) {
        if (!isfinite(shape->size[i])) {
            return 0;
        }
    }
    return kinds[shape->kind].bound(shape);
}

static void keep_only_points(Mesh *mesh) {
    mesh->primitive = PRIMITIVE_POINTS;
    mesh->indices.count = 0;
    for (uint32_t i = 0; i < mesh->vertices.count; i++) {
        ARRAY_PUSH(&mesh->indices, i);
    }
}

Mesh *shape_build(const Shape *shape) {
    const bool solid = shape->style == STYLE_SOLID;
    Mesh *mesh = mesh_new(kinds[shape->kind].name, solid ? PRIMITIVE_TRIANGLES : PRIMITIVE_LINES);
    mesh->lit = solid;
    const double bound = shape_vertex_bound(shape);
    if (bound > 0 && bound <= MOST_VERTICES) {
        kinds[shape->kind].build(mesh, shape);
    }
    if (shape->style == STYLE_POINTS) {
        keep_only_points(mesh);
    }
    if (mesh->indices.count == 0) {
        ARRAY_FREE(&mesh->vertices);
    }
    mesh_seal(mesh);
    mesh->closed = mesh->closed && solid && mesh->bounded;
    mesh->box = mesh->closed && shape->kind == SHAPE_CUBE;
    return mesh;
}
