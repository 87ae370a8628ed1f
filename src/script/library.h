/* Keeps costly meshes from one run to the next. All zeros is the empty library. */
#ifndef SCRIPT_LIBRARY_H
#define SCRIPT_LIBRARY_H

#include "scene/shapes.h"

typedef struct {
    Shape shape;
    Mesh *mesh;
    uint64_t last_use;
} ShelvedShape;

typedef struct {
    ARRAY(ShelvedShape) shapes;
    uint64_t uses;
} Library;

/* A new reference to the shape's mesh. */
Mesh *library_shape(Library *library, const Shape *shape);
void library_free(Library *library);

#endif
