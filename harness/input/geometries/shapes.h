/* The geometries of a file, and the curve or ring that is picked from them. */
#pragma once

#include "harness/input/points.h"
#include "harness/input/selection.h"

enum { DEEPEST_NESTING = 100 };

/* A polygon is a ring, followed by its holes. */
typedef enum shape_kind { POINT_SHAPE, LINE_SHAPE, RING_SHAPE, HOLE_SHAPE } shape_kind;

typedef struct shape_vertex {
    double x, y, z; /* z is NaN if there is none */
    uint32_t line;  /* 0 if unknown */
} shape_vertex;

typedef struct shape {
    shape_kind kind;
    size_t first, count; /* its vertices */
    property_list properties;
    bool chosen;
    size_t number; /* from 1, among those that could be chosen */
} shape;

typedef struct shape_set {
    const source *file;
    file_choices *choices;
    LIST(shape_vertex) vertices;
    LIST(shape) shapes;
    string_list vertex_names; /* one for each vertex, or none */
    reference_system system;
    bool bare;     /* they are mere arrays of numbers */
    bool shuffled; /* the format need not keep their order */
    bool joined;   /* the chosen shapes make one curve */
} shape_set;

void shape_begin(shape_set *set, shape_kind kind, property_list properties);

/* Adds to the last shape. Refuses NaN and the infinities. */
bool shape_add(shape_set *set, shape_vertex vertex);

/* Whether every vertex could be a longitude and a latitude. */
bool shapes_within_degrees(const shape_set *set, double widest_longitude);

/* Refuses a code that differs from one before. */
bool shapes_set_code(shape_set *set, long code, size_t line);

/* With --skip-missing, counts a vertex or a geometry that is not there; without, refuses it. */
bool shapes_skip_missing(const shape_set *set, size_t line, const char *cause);

/* Some geometries as text, such as a table's cell. */
typedef struct geometry_text {
    const char *text;
    size_t line;
    property_list properties;
} geometry_text;

typedef LIST(geometry_text) geometry_texts;

bool wkt_begins(const char *text);
bool wkt_read_texts(shape_set *set, geometry_texts texts);
bool geojson_read_texts(shape_set *set, geometry_texts texts);
bool hex_wkb_begins(field text);
bool hex_wkb_read_texts(shape_set *set, geometry_texts texts);
bool wkb_read(shape_set *set, field bytes, size_t line, property_list properties);

/* An edge table, with the vertex table that --vertices names. */
bool edge_table_read(shape_set *set, file_choices *choices);

/* Marks the shapes that serve as an input of that kind. */
bool shapes_choose(shape_set *set, file_choices *choices, flip_kind kind);

/* Joins the chosen shapes. `dimension` is the one needed, or 0. */
bool points_from_shapes(const shape_set *set, file_choices *choices, size_t dimension,
                        point_list *points);
