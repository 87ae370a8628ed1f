#version 410 core
// Shows a colour texture, or a depth texture as greys.

uniform sampler2D picture;
uniform float opacity;
uniform vec2 depths; // those that become white and dark; equal for a colour texture

in vec2 at;
out vec4 pixel;

void main() {
    vec3 colour = texture(picture, at).rgb;
    if (depths.x != depths.y) {
        float along = clamp((colour.r - depths.x) / (depths.y - depths.x), 0.0, 1.0);
        colour = vec3(colour.r >= 1.0 ? 0.0 : mix(1.0, 0.18, along));
    }
    pixel = vec4(colour, opacity);
}
