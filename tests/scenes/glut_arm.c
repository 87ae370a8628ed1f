/* A whole GLUT program: a two-link arm, with callbacks that a single frame never calls. */
#ifdef __APPLE__
#include <GLUT/glut.h>
#else
#include <GL/glut.h>
#endif
#include <stdlib.h>
#define LINK 2.0f

static int shoulder = 90, elbow = -90;
GLfloat lamp[] = {1.0, 1.0, 1.0, 0.0};
void link(float length);

void init(void)
{
    glClearColor(0.0, 0.0, 0.0, 0.0);
    glShadeModel(GL_FLAT);
    glLightfv(GL_LIGHT0, GL_POSITION, lamp);
    glEnable(GL_LIGHTING);
}

void display(void)
{
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glPushMatrix();
    glRotatef((GLfloat) shoulder, 0.0, 0.0, 1.0);
    link(LINK);
    glRotatef((GLfloat) elbow, 0.0, 0.0, 1.0);
    link(LINK / 2);
    glPopMatrix();
    glutSwapBuffers();
}

void link(float length)
{
    glTranslatef(length / 2, 0, 0);
    glutWireCube(1.0);
    glTranslatef(length / 2, 0, 0);
}

void reshape(int w, int h)
{
    if (h == 0) h = 1;
    glViewport(0, 0, (GLsizei) w, (GLsizei) h);
    glMatrixMode(GL_PROJECTION);
    glLoadIdentity();
    gluPerspective(90.0, (GLfloat) w / (GLfloat) h, 1.0, 3.0);
    glMatrixMode(GL_MODELVIEW);
    glLoadIdentity();
    gluLookAt(0, 0, 5, 0, 0, 0, 0, 1, 0);
}

void keyboard(unsigned char key, int x, int y)
{
    switch (key) {
    case 's': shoulder = (shoulder + 5) % 360; glutPostRedisplay(); break;
    case '\033': exit(0);
    default: break;
    }
}

int main(int argc, char **argv)
{
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_DOUBLE | GLUT_RGB);
    glutInitWindowSize(500, 500);
    glutCreateWindow(argv[0]);
    printf("OpenGL %s\n", (const char *) glGetString(GL_VERSION));
    init();
    glutDisplayFunc(display);
    glutReshapeFunc(reshape);
    glutKeyboardFunc(keyboard);
    glutMainLoop();
    return EXIT_SUCCESS;
}
