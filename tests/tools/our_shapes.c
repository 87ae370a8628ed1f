/* Prints mvplab's shapes in the form that real_shapes prints GLU's and freeglut's. */
#include "shape_request.h"

#include "scene/shapes.h"

static const char *const kinds[] = {
    [SHAPE_TRIANGLE] = "triangle",
    [SHAPE_CUBE] = "cube",
    [SHAPE_SPHERE] = "sphere",
    [SHAPE_GLU_SPHERE] = "glu-sphere",
    [SHAPE_TUBE] = "tube",
    [SHAPE_CYLINDER] = "cylinder",
    [SHAPE_DISK] = "disk",
    [SHAPE_CONE] = "cone",
    [SHAPE_TORUS] = "torus",
    [SHAPE_TEAPOT] = "teapot",
    [SHAPE_TETRAHEDRON] = "tetrahedron",
    [SHAPE_OCTAHEDRON] = "octahedron",
    [SHAPE_DODECAHEDRON] = "dodecahedron",
    [SHAPE_ICOSAHEDRON] = "icosahedron",
};

static const char *const styles[] = {
    [STYLE_SOLID] = "solid",
    [STYLE_WIRE] = "wire",
    [STYLE_SILHOUETTE] = "silhouette",
    [STYLE_POINTS] = "points",
};

static size_t place_of(const char *word, const char *const *words, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (is(word, words[i])) {
            return i;
        }
    }
    abort();
}

int main(void) {
    for (Request request; read_request(&request);) {
        Shape shape = {
            .kind = (ShapeKind)place_of(request.kind, kinds, COUNT_OF(kinds)),
            .style = (ShapeStyle)place_of(request.style, styles, COUNT_OF(styles)),
            .slices = request.slices,
            .stacks = request.stacks,
            .inward = request.inward,
        };
        memcpy(shape.size, request.size, sizeof request.size);
        Mesh *mesh = shape_build(&shape);
        for (size_t i = 0; i < mesh->indices.count; i++) {
            const Vertex *vertex = &mesh->vertices.items[mesh->indices.items[i]];
            print_corner(vertex->position.raw, vertex->normal.raw);
            if ((i + 1) % mesh->primitive == 0) {
                putchar('\n');
            }
        }
        puts("end");
        mesh_release(mesh);
    }
    return 0;
}
