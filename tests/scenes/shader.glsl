// A vertex shader beside the unqualified code that feeds it.
#version 410 core
layout(location = 0) in vec3 position;
uniform mat4 P, V, M;
out vec3 world;
void main() {
    vec4 placed = M * vec4(position, 1.0);
    world = placed.xyz;
    gl_Position = P * V * placed;
}

P = ortho(-2., 2., -1., 1., -1., 1.);
V = inverse(translate(mat4(1), vec3(0, 0, 5)));
M = translate(vec3(1, 2, 3)) * mat4_cast(angleAxis(radians(90.), vec3(0, 0, 1)));
