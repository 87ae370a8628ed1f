/* Prints the geometry that GLU and freeglut send to OpenGL, sharing no code with mvplab. The GL
 * functions defined here take the place of the driver's. freeglut needs a display. */
#include "shape_request.h"

#include <GL/freeglut.h>

typedef struct {
    float position[3], normal[3];
} Corner;

/* OpenGL's functions take no context, so their state has to be global. */
static struct {
    GLenum mode;
    Corner corners[1 << 16];
    size_t count;
    float normal[3];
    const float *positions, *normals;
} gl;

static void print_primitive(size_t count, size_t a, size_t b, size_t c) {
    const size_t indices[] = {a, b, c};
    for (size_t i = 0; i < count; i++) {
        print_corner(gl.corners[indices[i]].position, gl.corners[indices[i]].normal);
    }
    putchar('\n');
}

/* Prints whatever corner i completes. */
static void assemble(size_t i) {
    if (gl.mode == GL_POINTS) {
        print_primitive(1, i, 0, 0);
    } else if (gl.mode == GL_LINES || gl.mode == GL_LINE_STRIP || gl.mode == GL_LINE_LOOP) {
        if (gl.mode == GL_LINES ? i % 2 == 1 : i >= 1) {
            print_primitive(2, i - 1, i, 0);
        }
    } else if (gl.mode == GL_TRIANGLES) {
        if (i % 3 == 2) {
            print_primitive(3, i - 2, i - 1, i);
        }
    } else if (gl.mode == GL_TRIANGLE_STRIP || gl.mode == GL_TRIANGLE_FAN) {
        if (i >= 2 && gl.mode == GL_TRIANGLE_FAN) {
            print_primitive(3, 0, i - 1, i);
        } else if (i >= 2) {
            print_primitive(3, i - 2 + i % 2, i - 1 - i % 2, i);
        }
    } else if (gl.mode == GL_QUAD_STRIP) {
        /* OpenGL leaves the diagonal to the driver. This is Mesa's. */
        if (i >= 3 && i % 2 == 1) {
            print_primitive(3, i - 3, i - 2, i);
            print_primitive(3, i - 1, i - 3, i);
        }
    } else {
        abort();
    }
}

void glBegin(GLenum mode) {
    gl.mode = mode;
    gl.count = 0;
}

void glEnd(void) {
    if (gl.mode == GL_LINE_LOOP && gl.count > 1) {
        print_primitive(2, gl.count - 1, 0, 0);
    }
}

void glNormal3f(GLfloat nx, GLfloat ny, GLfloat nz) {
    memcpy(gl.normal, (const float[]){nx, ny, nz}, sizeof gl.normal);
}

void glVertex3f(GLfloat x, GLfloat y, GLfloat z) {
    if (gl.count == sizeof gl.corners / sizeof *gl.corners) {
        abort();
    }
    gl.corners[gl.count] = (Corner){{x, y, z}, {gl.normal[0], gl.normal[1], gl.normal[2]}};
    assemble(gl.count++);
}

void glVertexPointer(GLint size, GLenum type, GLsizei stride, const GLvoid *ptr) {
    if (size != 3 || type != GL_FLOAT || stride != 0) {
        abort();
    }
    gl.positions = ptr;
}

void glNormalPointer(GLenum type, GLsizei stride, const GLvoid *ptr) {
    if (type != GL_FLOAT || stride != 0) {
        abort();
    }
    gl.normals = ptr;
}

static void send_element(size_t index) {
    const float *normal = gl.normals + 3 * index;
    const float *position = gl.positions + 3 * index;
    glNormal3f(normal[0], normal[1], normal[2]);
    glVertex3f(position[0], position[1], position[2]);
}

void glDrawArrays(GLenum mode, GLint first, GLsizei count) {
    glBegin(mode);
    for (GLsizei i = 0; i < count; i++) {
        send_element((size_t)first + (size_t)i);
    }
    glEnd();
}

void glDrawElements(GLenum mode, GLsizei count, GLenum type, const GLvoid *indices) {
    if (type != GL_UNSIGNED_SHORT) {
        abort();
    }
    glBegin(mode);
    for (GLsizei i = 0; i < count; i++) {
        send_element(((const GLushort *)indices)[i]);
    }
    glEnd();
}

static void draw_glu(const Request *r) {
    GLUquadric *quadric = gluNewQuadric();
    gluQuadricOrientation(quadric, r->inward ? GLU_INSIDE : GLU_OUTSIDE);
    gluQuadricDrawStyle(quadric, is(r->style, "solid")    ? GLU_FILL
                                 : is(r->style, "wire")   ? GLU_LINE
                                 : is(r->style, "points") ? GLU_POINT
                                                          : GLU_SILHOUETTE);
    if (is(r->kind, "glu-sphere")) {
        gluSphere(quadric, r->size[0], r->slices, r->stacks);
    } else if (is(r->kind, "tube")) {
        gluCylinder(quadric, r->size[0], r->size[1], r->size[2], r->slices, r->stacks);
    } else if (is(r->kind, "disk")) {
        gluPartialDisk(quadric, r->size[0], r->size[1], r->slices, r->stacks, r->size[2],
                       r->size[3]);
    } else {
        abort();
    }
    gluDeleteQuadric(quadric);
}

static void draw(const Request *r) {
    const bool solid = is(r->style, "solid");
    if (is(r->kind, "cube")) {
        (solid ? glutSolidCube : glutWireCube)(r->size[0]);
    } else if (is(r->kind, "sphere")) {
        (solid ? glutSolidSphere : glutWireSphere)(r->size[0], r->slices, r->stacks);
    } else if (is(r->kind, "cylinder")) {
        (solid ? glutSolidCylinder : glutWireCylinder)(r->size[0], r->size[1], r->slices,
                                                       r->stacks);
    } else if (is(r->kind, "cone")) {
        (solid ? glutSolidCone : glutWireCone)(r->size[0], r->size[1], r->slices, r->stacks);
    } else if (is(r->kind, "torus")) {
        (solid ? glutSolidTorus : glutWireTorus)(r->size[0], r->size[1], r->slices, r->stacks);
    } else if (is(r->kind, "teapot")) {
        (solid ? glutSolidTeapot : glutWireTeapot)(r->size[0]);
    } else if (is(r->kind, "tetrahedron")) {
        (solid ? glutSolidTetrahedron : glutWireTetrahedron)();
    } else if (is(r->kind, "octahedron")) {
        (solid ? glutSolidOctahedron : glutWireOctahedron)();
    } else if (is(r->kind, "dodecahedron")) {
        (solid ? glutSolidDodecahedron : glutWireDodecahedron)();
    } else if (is(r->kind, "icosahedron")) {
        (solid ? glutSolidIcosahedron : glutWireIcosahedron)();
    } else {
        draw_glu(r);
    }
}

int main(int argc, char **argv) {
    glutInit(&argc, argv);
    glutCreateWindow("real_shapes");
    for (Request request; read_request(&request);) {
        draw(&request);
        puts("end");
    }
    glutExit();
    return 0;
}
