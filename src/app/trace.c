#include "app/trace.h"

#include "app/commands.h"

enum { USUAL_VERTICES = 8 };

Journey traced_vertex(const TracedObject *traced, size_t index) {
    const vec4s position =
        traced->point ? *traced->point : pipeline_vertex(traced->pass, traced->object->mesh, index);
    return pipeline_follow(traced->pass, traced->object->model, position);
}

Label traced_planes(unsigned outside) {
    Label label = {""};
    for (Plane plane = 0; plane < PLANE_COUNT; plane++) {
        const size_t used = strlen(label.text);
        if (outside & 1U << plane) {
            snprintf(label.text + used, sizeof label.text - used, "%s%s", used ? ", " : "",
                     plane_name(plane));
        }
    }
    return label;
}

Label traced_number(float value) {
    Label label = number_exact(value);
    if (isfinite(value) && value != 0) {
        snprintf(label.text, sizeof label.text, "%.6g", (double)value);
    }
    return label;
}

static TracedObject describe(const Stage *stage, size_t index, const Options *options) {
    const Scene *scene = stage_scene(stage);
    const Object *object = &scene->objects.items[index];
    const size_t count = object->mesh->vertices.count;
    const size_t shown = options->all_vertices || count < USUAL_VERTICES ? count : USUAL_VERTICES;
    return (TracedObject){
        .index = index,
        .first = index == 0 || options->one_object,
        .name = scene_object_name(scene, object),
        .line = object->span.end ? source_line_at(&stage->document.source, object->span.start) : 0,
        .object = object,
        .pass = scene_pass_of(scene, object),
        .visibility = clip_object(scene_pass_of(scene, object), object),
        .point = options->one_point ? &options->point : NULL,
        .vertex_count = options->one_point ? 1 : shown,
    };
}

bool command_trace(Session *session, const Options *options, Error *error) {
    static const TraceFormat *const formats[] = {
        [FORMAT_TEXT] = &trace_as_text,
        [FORMAT_JSON] = &trace_as_json,
        [FORMAT_LATEX] = &trace_as_latex,
    };
    const TraceFormat *format = formats[options->format];
    const Scene *scene = stage_scene(&session->stage);
    if (options->one_object && options->object >= scene->objects.count) {
        return fail(error, STATUS_INPUT,
                    "there is no --object %zu: the scene has %zu, numbered from 0", options->object,
                    scene->objects.count);
    }
    const size_t end = options->one_object ? options->object + 1 : scene->objects.count;
    format->begin(stdout, scene);
    for (size_t i = options->one_object ? options->object : 0; i < end && !ferror(stdout); i++) {
        const TracedObject traced = describe(&session->stage, i, options);
        format->object(stdout, &traced);
    }
    fputs(format->ending, stdout);
    return true;
}
