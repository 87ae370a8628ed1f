/* The three triangles by the fixed-function pipeline and GLU, sharing no code with mvplab.
 * fixed_function_demo WIDTH HEIGHT FOVY X Y Z DEGREES SCALE ORDER > PPM; FOVY 0 is orthographic. */
#include <GL/glu.h>
#include <GL/osmesa.h>
#include <stdio.h>
#include <stdlib.h>

enum { WIDTH = 1, HEIGHT, FOVY, X, Y, Z, DEGREES, SCALE, ORDER };

static void draw_triangle(const double *given, const char *order, double i) {
    glLoadIdentity();
    for (; *order; order++) {
        if (*order == 'T') {
            glTranslated(given[X] - 100 * i, given[Y] - 100 * i, given[Z] + 500 * i);
        } else if (*order == 'R') {
            glRotated(given[DEGREES], 0, 1, 0);
        } else {
            glScaled(given[SCALE], given[SCALE], given[SCALE]);
        }
    }
    glBegin(GL_TRIANGLES);
    glColor3f(1, 0, 0);
    glVertex2d(0, 0.5);
    glColor3f(0, 1, 0);
    glVertex2d(0.5, -0.5);
    glColor3f(0, 0, 1);
    glVertex2d(-0.5, -0.5);
    glEnd();
}

int main(int argc, char **argv) {
    if (argc != ORDER + 1) {
        return 2;
    }
    double given[ORDER] = {0};
    for (int i = WIDTH; i < ORDER; i++) {
        given[i] = strtod(argv[i], NULL);
    }
    const size_t width = (size_t)given[WIDTH];
    const size_t height = (size_t)given[HEIGHT];
    unsigned char *pixels = calloc(width * height, 4);
    OSMesaContext context = OSMesaCreateContextExt(OSMESA_RGBA, 24, 0, 0, NULL);
    if (!OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, (GLsizei)width, (GLsizei)height)) {
        free(pixels);
        return 1;
    }
    glClearColor(0.2F, 0.2F, 0.2F, 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glEnable(GL_DEPTH_TEST);
    glMatrixMode(GL_PROJECTION);
    if (given[FOVY] > 0) {
        gluPerspective(given[FOVY], given[WIDTH] / given[HEIGHT], 1, 10000);
    } else {
        glOrtho(-given[WIDTH] / 2, given[WIDTH] / 2, -given[HEIGHT] / 2, given[HEIGHT] / 2, -1,
                10000);
    }
    glMatrixMode(GL_MODELVIEW);
    for (int i = 0; i < 3; i++) {
        draw_triangle(given, argv[ORDER], i);
    }
    glFinish();
    printf("P6 %zu %zu 255\n", width, height);
    for (size_t i = 0; i < width * height; i++) {
        fwrite(pixels + 4 * ((height - 1 - i / width) * width + i % width), 1, 3, stdout);
    }
    OSMesaDestroyContext(context);
    free(pixels);
    return 0;
}
