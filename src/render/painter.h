/* Turns a canvas's boxes, lines and text into quads, and draws them in batches. */
#ifndef RENDER_PAINTER_H
#define RENDER_PAINTER_H

#include "render/glyphs.h"
#include "render/shader.h"

/* The attributes of shaders/canvas.vert. */
typedef struct {
    vec3s position;
    Colour colour;
    vec2s local;
    float outline[4];
} PaintVertex;

typedef struct {
    Glyphs glyphs;
    GLuint vertex_array, buffer;
    ARRAY(PaintVertex) waiting;
    Size size;
    Rect clip;
    bool clips; /* a canvas among solids is not clipped */
} Painter;

/* Sets all the state that painting needs on the bound framebuffer. */
void painter_begin(Painter *painter, const Shader *shader, Size size, int samples,
                   bool among_solids);
void painter_add(Painter *painter, const Canvas *canvas, const Mark *mark);
void painter_end(Painter *painter);
void painter_free(Painter *painter);

#endif
