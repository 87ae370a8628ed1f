#version 410 core
// A picture on a quad, drawn as a strip of four vertices with no buffer.

uniform vec4 corners[4];
uniform vec4 part; // of the texture: left, bottom, right, top

out vec2 at;

void main() {
    gl_Position = corners[gl_VertexID];
    at = mix(part.xy, part.zw, vec2(gl_VertexID % 2, gl_VertexID / 2));
}
