#include "script/library.h"

/* Smaller meshes are quicker to build than to look for; larger ones would hoard memory. */
enum { FEWEST_VERTICES = 100, MOST_VERTICES = 300000, MOST_SHAPES = 64 };

Mesh *library_shape(Library *library, const Shape *shape) {
    const double bound = shape_vertex_bound(shape);
    if (bound < FEWEST_VERTICES || bound > MOST_VERTICES) {
        return shape_build(shape);
    }
    ShelvedShape *oldest = library->shapes.items;
    for (size_t i = 0; i < library->shapes.count; i++) {
        ShelvedShape *shelved = &library->shapes.items[i];
        if (same_bytes(&shelved->shape, shape, sizeof *shape)) {
            shelved->last_use = ++library->uses;
            return mesh_retain(shelved->mesh);
        }
        oldest = shelved->last_use < oldest->last_use ? shelved : oldest;
    }
    const ShelvedShape made = {*shape, shape_build(shape), ++library->uses};
    if (library->shapes.count < MOST_SHAPES) {
        ARRAY_PUSH(&library->shapes, made);
    } else {
        mesh_release(oldest->mesh);
        *oldest = made;
    }
    return mesh_retain(made.mesh);
}

void library_free(Library *library) {
    for (size_t i = 0; i < library->shapes.count; i++) {
        mesh_release(library->shapes.items[i].mesh);
    }
    ARRAY_FREE(&library->shapes);
}
