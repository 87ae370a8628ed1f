/* The least that a GLFW program can do to show a triangle: what start-up is measured against. */
#include <glad/gl.h>

#include <GLFW/glfw3.h>
#include <stdlib.h>

static void attach(GLuint program, GLenum stage, const char *source) {
    const GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
}

int main(void) {
    static const float corners[] = {0, 0.5F, 0.5F, -0.5F, -0.5F, -0.5F};
    glfwInit();
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 4);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 1);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
    GLFWwindow *window = glfwCreateWindow(800, 600, "triangle", NULL, NULL);
    if (!window) {
        return EXIT_FAILURE;
    }
    glfwMakeContextCurrent(window);
    gladLoadGL(glfwGetProcAddress);

    const GLuint program = glCreateProgram();
    attach(program, GL_VERTEX_SHADER,
           "#version 410 core\nlayout(location = 0) in vec4 p; void main() { gl_Position = p; }");
    attach(program, GL_FRAGMENT_SHADER,
           "#version 410 core\nout vec4 c; void main() { c = vec4(1, 0, 0, 1); }");
    glLinkProgram(program);
    glUseProgram(program);

    GLuint vertex_array = 0;
    GLuint buffer = 0;
    glGenVertexArrays(1, &vertex_array);
    glBindVertexArray(vertex_array);
    glGenBuffers(1, &buffer);
    glBindBuffer(GL_ARRAY_BUFFER, buffer);
    glBufferData(GL_ARRAY_BUFFER, sizeof corners, corners, GL_STATIC_DRAW);
    glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, NULL);
    glEnableVertexAttribArray(0);

    while (!glfwWindowShouldClose(window)) {
        glClearColor(0.2F, 0.2F, 0.2F, 1);
        glClear(GL_COLOR_BUFFER_BIT);
        glDrawArrays(GL_TRIANGLES, 0, 3);
        glfwSwapBuffers(window);
        glfwWaitEvents();
    }
    glfwTerminate();
    return EXIT_SUCCESS;
}
