// A whole GLFW and GLM program, with its shader in a string.
#include <glad/glad.h>
#include <glm/glm.hpp>

void on_resize(GLFWwindow* window, int width, int height);
void processInput(GLFWwindow *window);
const unsigned int SCR_WIDTH = 800, SCR_HEIGHT = 400;
float deltaTime = 0.0f, lastFrame = 0.0f;

const char *vertexSource = "#version 330 core\n"
    "layout (location = 0) in vec3 aPos;\n"
    "layout (location = 1) in vec2 aUV;\n"
    "out vec2 uv;\n"
    "uniform mat4 model, view, projection;\n"
    "void main()\n{\n"
    "   uv = aUV; // passed on\n"
    "   gl_Position = projection * view * model * vec4(aPos.x, aPos.y, aPos.z, 1.0);\n"
    "}\0";

int main()
{
    glfwInit();
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
    GLFWwindow* window = glfwCreateWindow(SCR_WIDTH, SCR_HEIGHT, "Squares", NULL, NULL);
    if (window == NULL)
    {
        std::cout << "No window" << std::endl;
        return -1;
    }
    glfwSetFramebufferSizeCallback(window, on_resize);
    if (!gladLoadGLLoader((GLADloadproc)glfwGetProcAddress))
        return -1;

    unsigned int shader = glCreateShader(GL_VERTEX_SHADER);
    glShaderSource(shader, 1, &vertexSource, NULL);
    int success;
    char log[512];
    glGetShaderiv(shader, GL_COMPILE_STATUS, &success);
    if (!success) { glGetShaderInfoLog(shader, 512, NULL, log); return 1; }
    unsigned int program = glCreateProgram();

    float vertices[] = { 1, 2, 0,  1, 1,   3, 4, 0,  1, 0,   5, 6, 0,  0, 0,   7, 8, 0,  0, 1 };
    unsigned int indices[] = { 0, 1, 3, 1, 2, 3 };
    glm::vec3 places[] = { glm::vec3(0.0f), glm::vec3(2.0f, 5.0f, -15.0f) };
    unsigned int VBO, VAO, EBO, texture;
    glGenVertexArrays(1, &VAO);
    glGenBuffers(1, &VBO);
    glGenBuffers(1, &EBO);
    glBindVertexArray(VAO);
    glBindBuffer(GL_ARRAY_BUFFER, VBO);
    glBufferData(GL_ARRAY_BUFFER, sizeof(vertices), vertices, GL_STATIC_DRAW);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, EBO);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof(indices), indices, GL_STATIC_DRAW);
    glVertexAttribPointer(0, 3, GL_FLOAT, GL_FALSE, 5 * sizeof(float), (void*)0);
    glVertexAttribPointer(1, 2, GL_FLOAT, GL_FALSE, 5 * sizeof(float), (void*)(3 * sizeof(float)));
    glGenTextures(1, &texture);
    int width, height, channels;
    unsigned char *data = stbi_load("wall.jpg", &width, &height, &channels, 0);
    if (data) glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, width, height, 0, GL_RGB, GL_UNSIGNED_BYTE, data);
    stbi_image_free(data);

    while (!glfwWindowShouldClose(window))
    {
        float now = static_cast<float>(glfwGetTime());
        deltaTime = now - lastFrame;
        processInput(window);
        glUseProgram(program);
        glm::mat4 a = glm::perspective(glm::radians(90.0f), (float)SCR_WIDTH / SCR_HEIGHT, 1.0f, 3.0f);
        glm::mat4 b = glm::translate(glm::mat4(1.0f), glm::vec3(0.0f, 0.0f, -now));
        int where = glGetUniformLocation(program, "view");
        glUniformMatrix4fv(where, 1, GL_FALSE, &b[0][0]);
        glUniformMatrix4fv(glGetUniformLocation(program, "projection"), 1, GL_FALSE, glm::value_ptr(a));
        for (unsigned int i = 0; i < 2; i++)
        {
            glm::mat4 c = glm::translate(glm::mat4(1.0f), places[i]);
            glUniformMatrix4fv(glGetUniformLocation(program, "model"), 1, GL_FALSE, &c[0][0]);
            glDrawElements(GL_TRIANGLES, 6, GL_UNSIGNED_INT, 0);
        }
        glfwSwapBuffers(window);
        glfwPollEvents();
    }
    glDeleteBuffers(1, &VBO);
    glfwTerminate();
    return 0;
}

void processInput(GLFWwindow *window)
{
    if (glfwGetKey(window, GLFW_KEY_ESCAPE) == GLFW_PRESS)
        glfwSetWindowShouldClose(window, true);
}

void on_resize(GLFWwindow* window, int width, int height) { glViewport(0, 0, width, height); }
