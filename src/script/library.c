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

const Model *library_model(Library *library, const char *path, Progress progress, Error *error) {
    const uint64_t stamp = platform_path_info(path).stamp;
    for (size_t i = 0; i < library->models.count; i++) {
        ShelvedModel *shelved = &library->models.items[i];
        if (shelved->stamp == stamp && !strcmp(shelved->path, path)) {
            shelved->wanted = true;
            return shelved->model;
        }
    }
    Model *model = model_load(path, progress, error);
    if (model) {
        ARRAY_PUSH(&library->models,
                   (ShelvedModel){memory_copy(path, strlen(path)), stamp, model, true});
    }
    return model;
}

void library_sweep(Library *library) {
    size_t kept = 0;
    for (size_t i = 0; i < library->models.count; i++) {
        ShelvedModel shelved = library->models.items[i];
        if (shelved.wanted) {
            shelved.wanted = false;
            library->models.items[kept++] = shelved;
        } else {
            model_free(shelved.model);
            free(shelved.path);
        }
    }
    library->models.count = kept;
}

void library_free(Library *library) {
    for (size_t i = 0; i < library->shapes.count; i++) {
        mesh_release(library->shapes.items[i].mesh);
    }
    ARRAY_FREE(&library->shapes);
    library_sweep(library);
    library_sweep(library);
    ARRAY_FREE(&library->models);
}
