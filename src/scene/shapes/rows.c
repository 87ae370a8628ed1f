#include "scene/shapes/rows.h"

static uint32_t vertex_at(Row row, uint32_t column) {
    return row.first + column % row.count;
}

static bool apart(const Mesh *mesh, uint32_t a, uint32_t b) {
    const vec4s p = mesh->vertices.items[a].position;
    const vec4s q = mesh->vertices.items[b].position;
    return p.x != q.x || p.y != q.y || p.z != q.z;
}

static void add_line(Mesh *mesh, uint32_t a, uint32_t b) {
    if (apart(mesh, a, b)) {
        mesh_add_line(mesh, a, b);
    }
}

static void add_triangle(Mesh *mesh, uint32_t a, uint32_t b, uint32_t c, bool reversed) {
    if (apart(mesh, a, b) && apart(mesh, b, c) && apart(mesh, c, a)) {
        mesh_add_triangle(mesh, a, reversed ? c : b, reversed ? b : c);
    }
}

void row_add_lines(Mesh *mesh, Row row, uint32_t cells) {
    for (uint32_t i = 0; i < cells; i++) {
        add_line(mesh, vertex_at(row, i), vertex_at(row, i + 1));
    }
}

void rows_add_line(Mesh *mesh, Row a, Row b, uint32_t column) {
    add_line(mesh, vertex_at(a, column), vertex_at(b, column));
}

void rows_join(Mesh *mesh, Row a, Row b, uint32_t cells, Split split) {
    if (mesh->primitive != PRIMITIVE_TRIANGLES) {
        for (uint32_t i = 0; i < cells || i < a.count; i++) {
            rows_add_line(mesh, a, b, i);
        }
        return;
    }
    for (uint32_t i = 0; i < cells; i++) {
        const uint32_t a0 = vertex_at(a, i);
        const uint32_t a1 = vertex_at(a, i + 1);
        const uint32_t b0 = vertex_at(b, i);
        const uint32_t b1 = vertex_at(b, i + 1);
        add_triangle(mesh, a0, b0, split.other_diagonal ? a1 : b1, split.reversed);
        add_triangle(mesh, split.other_diagonal ? b0 : a0, b1, a1, split.reversed);
    }
}

Row row_from_ring(Mesh *mesh, Ring ring, const vec2s *directions, uint32_t count) {
    const Row row = {(uint32_t)mesh->vertices.count, count};
    for (uint32_t i = 0; i < count; i++) {
        const vec2s d = directions[i];
        const Vertex vertex = {
            .position = vec4_of(d.x * ring.radius, d.y * ring.radius, ring.z, 1),
            .normal = vec3_of(d.x * ring.normal_out, d.y * ring.normal_out, ring.normal_z),
        };
        mesh_add_vertex(mesh, vertex);
    }
    return row;
}

Row row_from_pole(Mesh *mesh, float z, float normal_z) {
    const Vertex pole = {.position = vec4_of(0, 0, z, 1), .normal = vec3_of(0, 0, normal_z)};
    return (Row){mesh_add_vertex(mesh, pole), 1};
}

Ring ring_on_slope(float taper, float height) {
    const double length = hypot((double)taper, (double)height);
    if (length == 0) {
        return (Ring){.normal_out = 1};
    }
    return (Ring){.normal_out = (float)(height / length), .normal_z = (float)(taper / length)};
}
