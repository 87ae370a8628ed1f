/* Follows a scene's passes: their clears, their state, and the shader that each object needs. */
#ifndef MVPLAB_RENDER_PEN_H
#define MVPLAB_RENDER_PEN_H

#include "render/parts.h"

typedef struct {
    Renderer *renderer;
    const Scene *scene;
    vec2s zoom;
    const Pass *pass;
    const Shader *shader;
    uint32_t clears; /* done so far */
} Pen;

/* Clears the bound framebuffer, which is `pixels` large. */
Pen pen_begin(Renderer *renderer, const Scene *scene, Size pixels);

/* Gets ready for the object. True if the pass or the shader is another than before. */
bool pen_prepare(Pen *pen, const Object *object, bool lit);

/* Makes the clears that came before objects that were culled. */
void pen_end(Pen *pen);

#endif
