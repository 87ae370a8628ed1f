/* GLUT's shapes and GLU's quadrics. */
#include "script/vocabulary/native.h"

enum { WIRE = 0x100 }; /* in a row's variant, beside its ShapeKind */

/* The row's real numbers are the sizes, in order, and its integers the slices and stacks. */
static void draw_shape(const Call *call, Shape shape, size_t first) {
    size_t sizes = 0;
    size_t counts = 0;
    for (size_t i = first; i < call->count; i++) {
        if (call->row->types[i] == 'i') {
            *(counts++ ? &shape.stacks : &shape.slices) = int_at(call, i);
        } else {
            shape.size[sizes++] = float_at(call, i);
        }
    }
    if (!misplaced(call)) {
        emit_object(call->machine, call->node, mesh_of_shape(call->machine, call->node, &shape),
                    DRAW_CLASSIC, NULL);
    }
}

static void glut_shape(Call *call) {
    const int variant = call->row->variant;
    draw_shape(call,
               (Shape){(ShapeKind)(variant & ~WIRE), variant & WIRE ? STYLE_WIRE : STYLE_SOLID}, 0);
}

void quadric_capture(const Call *call) {
    if (call->arguments->type == &type_unknown) {
        const Resource *quadric = resource_at(call, 0, RESOURCE_QUADRIC, NULL);
        value_set_integer(call->arguments, &type_int, 2 * (int)quadric->style + quadric->inward);
    }
}

static void glu_shape(Call *call) {
    quadric_capture(call);
    Shape shape = {(ShapeKind)call->row->variant, (ShapeStyle)(int_at(call, 0) / 2),
                   .inward = int_at(call, 0) % 2};
    shape.size[3] = shape.kind == SHAPE_DISK ? 360 : 0;
    draw_shape(call, shape, 1);
}

static void new_quadric(Call *call) {
    give_int(call, ++call->machine->gl.last_name);
}

static void draw_style(Call *call) {
    static const ShapeStyle styles[] = {STYLE_POINTS, STYLE_WIRE, STYLE_SOLID, STYLE_SILHOUETTE};
    const int choice =
        choice_at(call, 1, ENUM_GLU_POINT, 4, "GLU_FILL, GLU_LINE, GLU_SILHOUETTE or GLU_POINT");
    resource_at(call, 0, RESOURCE_QUADRIC, NULL)->style = styles[choice];
}

static void orientation(Call *call) {
    const int choice = choice_at(call, 1, ENUM_GLU_OUTSIDE, 2, "GLU_OUTSIDE or GLU_INSIDE");
    resource_at(call, 0, RESOURCE_QUADRIC, NULL)->inward = choice;
}

/* clang-format off */
#define GLUT(name, kind, types, parameters)                                   \
    {"glutSolid" name, types, parameters, glut_shape, .variant = (kind)},     \
    {"glutWire" name, types, parameters, glut_shape, .variant = (kind) | WIRE}

const Builtin solid_rows[] = {
    GLUT("Cube", SHAPE_CUBE, "f", "size"),
    GLUT("Sphere", SHAPE_SPHERE, "fii", "radius|slices|stacks"),
    GLUT("Cone", SHAPE_CONE, "ffii", "base radius|height|slices|stacks"),
    GLUT("Cylinder", SHAPE_CYLINDER, "ffii", "radius|height|slices|stacks"),
    GLUT("Torus", SHAPE_TORUS, "ffii", "tube radius|ring radius|sides|rings"),
    GLUT("Teapot", SHAPE_TEAPOT, "f", "size"),
    GLUT("Tetrahedron", SHAPE_TETRAHEDRON, "", ""),
    GLUT("Octahedron", SHAPE_OCTAHEDRON, "", ""),
    GLUT("Dodecahedron", SHAPE_DODECAHEDRON, "", ""),
    GLUT("Icosahedron", SHAPE_ICOSAHEDRON, "", ""),
    {"gluNewQuadric", "", "", new_quadric},
    {"gluQuadricDrawStyle", "?i", "quadric|style", draw_style},
    {"gluQuadricOrientation", "?i", "quadric|orientation", orientation},
    {"gluSphere", "?fii", "quadric|radius|slices|stacks", glu_shape, .variant = SHAPE_GLU_SPHERE},
    {"gluCylinder", "?fffii", "quadric|base radius|top radius|height|slices|stacks", glu_shape, .variant = SHAPE_TUBE},
    {"gluDisk", "?ffii", "quadric|inner radius|outer radius|slices|loops", glu_shape, .variant = SHAPE_DISK},
    {"gluPartialDisk", "?ffiiff", "quadric|inner radius|outer radius|slices|loops|start, degrees|sweep, degrees", glu_shape, .variant = SHAPE_DISK},
    {0},
};
/* clang-format on */
