/* The objects in the outside view. Faces go to the renderer as figures; lines and points are cut
 * here and drawn smooth, unless there are very many. */
#include "inspector/sketch.h"
#include "scene/clip.h"

enum { MOST_SMOOTH_LINES = 6000 };

static const float GHOST_LINE = 0.25F;

static void smooth_lines(const Sketch *sketch, const Figure *figure, const Pass *pass) {
    const Mesh *mesh = figure->mesh;
    const mat4s clip_from_mesh = mat4_product(pass->projection, pass->view, figure->model);
    const mat4s screen_from_mesh = glms_mat4_mul(sketch->screen_from_world, figure->model);
    const float width = mesh->primitive == PRIMITIVE_POINTS ? 6
                        : mesh->backdrop                    ? 1
                        : mesh->indices.count > 400         ? 1.1F
                                                            : 1.7F;
    const float opacity = (float)figure->opacity / 255;
    for (size_t i = 0; i < mesh->indices.count; i += mesh->primitive) {
        const Vertex *a = &mesh->vertices.items[mesh->indices.items[i]];
        const Vertex *b = &mesh->vertices.items[mesh->indices.items[i + mesh->primitive - 1]];
        const vec4s from = glms_mat4_mulv(screen_from_mesh, a->position);
        const vec4s to = glms_mat4_mulv(screen_from_mesh, b->position);
        const Colour own =
            mesh->coloured ? colour_mixed(a->colour, b->colour, 0.5F) : figure->colour;
        const Colour tinted = colour_mixed(own, figure->tint, (float)figure->tint.a / 255);
        const Colour colour = colour_faded(
            mesh->backdrop ? sketch->desk->theme->rule : theme_legible(sketch->desk->theme, tinted),
            opacity);
        const Colour ghost = colour_faded(
            colour,
            figure->ghost ? GHOST_LINE * (1 - sketch->morph.divided) * sketch->morph.behind : 0);
        float enters = 0;
        float leaves = 1;
        if (figure->uncut ||
            clip_segment(glms_mat4_mulv(clip_from_mesh, a->position),
                         glms_mat4_mulv(clip_from_mesh, b->position), &enters, &leaves)) {
            sketch_line(sketch, glms_vec4_lerp(from, to, enters), glms_vec4_lerp(from, to, leaves),
                        width, colour);
            sketch_line(sketch, from, glms_vec4_lerp(from, to, enters), width,
                        colour_faded(ghost, enters > 0));
            sketch_line(sketch, glms_vec4_lerp(from, to, leaves), to, width,
                        colour_faded(ghost, leaves < 1));
        } else {
            sketch_line(sketch, from, to, width, ghost);
        }
    }
}

static void add(const Sketch *sketch, const Figure *figure, const Pass *pass, size_t *smooth) {
    const Mesh *mesh = figure->mesh;
    const size_t count = mesh->indices.count / mesh->primitive;
    if (mesh->primitive != PRIMITIVE_TRIANGLES && *smooth + count <= MOST_SMOOTH_LINES) {
        *smooth += count;
        smooth_lines(sketch, figure, pass);
    } else {
        ARRAY_PUSH(&sketch->desk->inspector->panes.outside.figures, *figure);
    }
}

static Figure figure_of(const Sketch *sketch, const Object *object, const Pass *pass,
                        mat4s clip_from_world) {
    const bool selected = object == selected_object(sketch->desk->inspector);
    Figure figure = {
        .model = pipeline_world_from_mesh(pass, selected ? sketch->morph.model : object->model),
        .mesh = object->mesh,
        .colour = object->colour,
        .opacity = colour_faded(sketch->desk->theme->text, selected ? 1 : sketch->morph.others).a,
        .uncut = selected && sketch->morph.others < 1,
    };
    const Visibility visibility =
        clip_box(glms_mat4_mul(clip_from_world, figure.model), object->mesh);
    figure.solid = figure.uncut || visibility != VISIBILITY_OUTSIDE;
    figure.ghost = !figure.uncut && visibility != VISIBILITY_INSIDE && !object->mesh->backdrop;
    return figure;
}

void sketch_objects(const Sketch *sketch) {
    const Inspector *inspector = sketch->desk->inspector;
    const Scene *scene = inspector->subject.scene;
    const Pass *camera = selected_pass(inspector);
    const mat4s clip_from_world = glms_mat4_mul(camera->projection, camera->view);
    size_t smooth = 0;
    for (size_t i = 0; i < scene->objects.count && sketch->morph.flat < 1; i++) {
        const Object *object = &scene->objects.items[i];
        const Pass *pass = scene_pass_of(scene, object);
        if (pass_same_camera(pass, camera) &&
            (sketch->morph.others > 0 || i == inspector->object)) {
            const Figure figure = figure_of(sketch, object, pass, clip_from_world);
            add(sketch, &figure, pass, &smooth);
        }
    }
    if (inspector->chain_open && inspector->step == STEP_MODEL) {
        const Figure ghost = {morph_partial_product(&inspector->factors, inspector->played),
                              selected_object(inspector)->mesh,
                              .tint = sketch->desk->theme->accent,
                              .colour = sketch->desk->theme->accent,
                              .opacity = 150,
                              .solid = true,
                              .uncut = true};
        add(sketch, &ghost, camera, &smooth);
    }
}
