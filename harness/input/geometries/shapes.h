/* The geometries of a WKT, GeoJSON or GPX file, and the curve or ring that is picked from them. */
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
    LIST(shape_vertex) vertices;
    LIST(shape) shapes;
    string_list vertex_names; /* one for each vertex, or none */
    reference_system system;
    bool joined; /* the chosen shapes make one curve */
} shape_set;

void shape_begin(shape_set *set, shape_kind kind, property_list properties);

/* Adds to the last shape. Refuses NaN and the infinities. */
bool shape_add(shape_set *set, shape_vertex vertex);

/* Whether every vertex could be a longitude and a latitude. */
bool shapes_within_degrees(const shape_set *set, double widest_longitude);

/* Sets the system from an EPSG code, once the vertices are there. */
void shapes_set_code(shape_set *set, long code);

typedef struct wkt_piece {
    const char *text;
    size_t line;
    property_list properties;
} wkt_piece;

typedef LIST(wkt_piece) wkt_list;

bool wkt_begins(const char *text);
bool wkt_read_pieces(shape_set *set, wkt_list pieces);

/* An edge table, with the vertex table that --vertices names. */
bool edge_table_read(shape_set *set, file_choices *choices);

/* Marks the shapes that serve as an input of that kind. */
bool shapes_choose(shape_set *set, file_choices *choices, flip_kind kind);

/* Joins the chosen shapes. `dimension` is the one needed, or 0. */
bool points_from_shapes(const shape_set *set, file_choices *choices, size_t dimension,
                        point_list *points);
