/* The renderer's inside, shared by the files of this folder. */
#ifndef RENDER_PARTS_H
#define RENDER_PARTS_H

#include "render/buffers.h"
#include "render/painter.h"
#include "render/renderer.h"
#include "render/target.h"

typedef enum { SHADER_PLAIN, SHADER_LIT, SHADER_WIDE, SHADER_CANVAS, SHADER_COUNT } ShaderName;

struct Renderer {
    Shader shaders[SHADER_COUNT];
    Buffers buffers;
    Painter painter;
    Target capture;
    Error failure; /* the first thing that went wrong; its status is STATUS_OK until then */
};

/* Builds the shader on first use. If that fails, the frame goes on without it and then fails. */
const Shader *renderer_shader(Renderer *renderer, ShaderName name);

#endif
