/* libflip: flipped and classical Fréchet measures, after arXiv:2203.04548.
 *
 * Errors: a function that can fail returns a status and, given a place for it, describes the
 * cause in a flip_fault. The library never prints or exits.
 * Ownership: inputs stay the caller's, and are only read. A witness is the one thing that the
 * caller frees. Descriptors and the strings in them live for ever.
 * Threads: every function may be called from many threads at once.
 * Growth: zero is the default of every field, so use designated initialisers. Fields never move and
 * sizes never change, so what is built against this header runs with every later library. A new
 * field takes the place of a `reserved` one, or ends flip_problem, which only the library makes. */
#ifndef FLIP_H
#define FLIP_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#pragma GCC visibility push(default)

#define FLIP_VERSION "1.1.0"

/* Values are right to this share of the input's extent. */
#define FLIP_TOLERANCE 1e-9

typedef enum flip_status {
    FLIP_OK,
    FLIP_BAD_ARGUMENT, /* the call is malformed: an unknown name, a missing option */
    FLIP_BAD_INPUT,    /* the data is unfit: NaN, a ring that crosses itself */
    FLIP_NO_MEMORY,    /* an allocation failed */
    FLIP_TOO_LARGE,    /* refused at once, because it would not fit in memory */
} flip_status;

/* ---- Inputs ---- */

typedef enum flip_kind {
    FLIP_CURVE,   /* .curve, open */
    FLIP_LOOP,    /* .curve, with an implicit closing edge */
    FLIP_POLYGON, /* .curve: a simple ring in the plane, either way round */
    FLIP_TREE,    /* .graph with lengths */
    FLIP_GRAPH,   /* .graph */
    FLIP_WALK,    /* .walk, on the instance's first input */
    FLIP_NETWORK, /* .graph with coordinates */
} flip_kind;

typedef struct flip_curve {
    const double *coordinates; /* count * dimension, vertex after vertex */
    size_t count;
    size_t dimension;
} flip_curve;

typedef struct flip_edge {
    uint32_t from, to;
} flip_edge;

typedef struct flip_graph {
    size_t vertex_count;
    size_t edge_count;
    const flip_edge *edges;
    const double *lengths;     /* trees: one for each edge */
    const double *coordinates; /* networks: x and y of each vertex */
} flip_graph;

typedef struct flip_walk {
    const uint32_t *vertices;
    size_t count;
} flip_walk;

/* Only the member that the problem's kind of input names is read. */
typedef struct flip_input {
    flip_curve curve;
    flip_graph graph;
    flip_walk walk;
} flip_input;

typedef enum flip_metric {
    FLIP_DEFAULT_METRIC, /* geodesic in polygons, Euclidean on networks */
    FLIP_GEODESIC,
    FLIP_EUCLIDEAN,
} flip_metric;

typedef struct flip_optional_point {
    bool given;
    double x, y;
} flip_optional_point;

typedef struct flip_optional_integer {
    bool given;
    uint32_t value;
} flip_optional_integer;

typedef struct flip_options {
    flip_metric metric;
    flip_optional_point start;          /* Blue's start in a polygon */
    flip_optional_point from, to;       /* the ends of Red's shortest path */
    flip_optional_integer start_vertex; /* Blue's start in a graph */
    flip_optional_integer speed;        /* Blue's edges a step; 1 unless given */
    bool directed;
    uint64_t reserved[4];
} flip_options;

typedef struct flip_instance {
    const flip_input *inputs;
    size_t input_count;
    flip_options options;
} flip_instance;

typedef struct flip_request {
    int threads; /* 0 means 1 */
    bool decide; /* answer at the threshold, and leave the value */
    double threshold;
    size_t memory_limit; /* bytes, past which FLIP_TOO_LARGE comes; 0 means all that is usable */
    uint64_t reserved[2];
} flip_request;

/* ---- Results ---- */

typedef enum flip_part { FLIP_WHOLE, FLIP_VERTEX, FLIP_EDGE } flip_part;

/* A vertex or an edge of one input, all counted from 0. Edge i of a curve leaves vertex i. */
typedef struct flip_place {
    size_t input;
    flip_part part;
    size_t index;
} flip_place;

typedef struct flip_fault {
    char message[256]; /* empty when there is no fault */
    bool located;
    flip_place place;
} flip_fault;

/* The same for the same input and request, on every run. */
typedef struct flip_work {
    uint64_t cells;       /* table entries or free-space cells visited */
    uint64_t comparisons; /* comparisons in sorting and selection */
    uint64_t steps;       /* any other constant-time steps: vertices, edges, boxes, words */
    uint64_t decisions;   /* calls of a decider; their work is in the three above */
} flip_work;

typedef struct flip_feature {
    const char *role; /* such as "centre" */
    flip_place place;
} flip_feature;

/* What fixes the value. */
typedef struct flip_event {
    const char *kind; /* such as "vertex-edge"; NULL when unknown */
    size_t feature_count;
    flip_feature features[6];
} flip_event;

typedef struct flip_result {
    double value;
    bool answer;                /* the value is at least the threshold (at most, if classical) */
    const char *implementation; /* the one that `auto` handed over to */
    double setup_seconds;       /* the part of the call that is timed apart: a triangulation */
    flip_work work;
    flip_event event;
    flip_fault fault;
} flip_result;

/* A motion that attains the value, with one row for each position of the agents. */
typedef struct flip_witness {
    size_t row_count;
    size_t agent_count;
    size_t dimension;    /* 0 on trees and graphs */
    bool hops;           /* the agents jump between rows, rather than move in straight lines */
    double *coordinates; /* row_count * agent_count * dimension, or NULL */
    uint32_t *vertices;  /* row_count * agent_count on trees and graphs, or NULL */
    double *progress;    /* row_count * agent_count if all keep to curves: 2.5 is mid edge 2 */
    double *separations; /* row_count, in the problem's metric */
} flip_witness;

/* ---- Descriptors ---- */

/* Takes an instance that passed flip_check, and a result set to zero. */
typedef flip_status flip_kernel(const flip_instance *instance, const flip_request *request,
                                flip_result *result);

typedef enum flip_isa { FLIP_PORTABLE, FLIP_AVX2, FLIP_AVX512 } flip_isa;

typedef struct flip_implementation {
    const char *name;
    const char *summary;
    flip_kernel *run;
    const char *claim;          /* growth of the value's cost: "quadratic", "O(n^2 log n)" */
    const char *decision_claim; /* NULL means the same */
    flip_isa needs;
    bool threaded;
    bool yardstick;     /* solves nothing: it shows a limit, such as one pass over the input */
    const char *source; /* "paper 2.2" for a section of the paper, or "ours"; may be NULL */
    /* Rows that run the same decision procedure name it alike, and do not check each other. NULL
     * means the row's own name. Read these two through flip_decider_name. */
    const char *decider;
    const char *(*decider_for)(const flip_options *options); /* if it depends on the options */
    uint64_t reserved[4];
} flip_implementation;

typedef struct flip_input_rule {
    const char *name; /* as in a usage line: "RED" */
    flip_kind kind;
    size_t dimension; /* of a curve; 0 means any, as long as all agree */
} flip_input_rule;

typedef enum flip_option_type {
    FLIP_METRIC_OPTION,  /* flip_metric */
    FLIP_POINT_OPTION,   /* flip_optional_point */
    FLIP_INTEGER_OPTION, /* flip_optional_integer */
    FLIP_VERTEX_OPTION,  /* flip_optional_integer: a vertex of the first input */
    FLIP_FLAG_OPTION,    /* bool */
} flip_option_type;

typedef struct flip_option_rule {
    const char *name; /* as on a command line, without the dashes */
    const char *summary;
    flip_option_type type;
    size_t offset; /* of its member in flip_options */
    bool required;
} flip_option_rule;

typedef struct flip_problem {
    const char *name;
    const char *summary;
    bool classical; /* a min-max distance, where the flipped measures are max-min */
    const flip_input_rule *inputs;
    size_t input_rule_count;
    size_t fewest_inputs; /* inputs past this many are optional */
    bool repeats_last;    /* any number of further inputs follow the last rule */
    const flip_option_rule *options;
    size_t option_count;
    const flip_implementation *implementations; /* the plain one first; one is "auto" */
    size_t implementation_count;

    /* Call these through the functions below. The first and the last may be NULL. */
    flip_status (*check)(const flip_instance *instance, flip_fault *fault);
    flip_status (*witness)(const flip_instance *instance, double value, flip_witness *witness);
    flip_status (*explain)(const flip_instance *instance, double value, flip_event *event);
} flip_problem;

/* Of the library that is loaded, which may be later than FLIP_VERSION. */
const char *flip_version(void);

size_t flip_problem_count(void);
const flip_problem *flip_problem_at(size_t index);

/* These two give NULL for an unknown name. A NULL implementation name means "auto". */
const flip_problem *flip_problem_find(const char *name);
const flip_implementation *flip_implementation_find(const flip_problem *problem, const char *name);

/* The decision procedure that an implementation runs with these options. After a call of `auto`,
 * ask about the one that it handed over to. */
const char *flip_decider_name(const flip_implementation *implementation,
                              const flip_options *options);

const flip_input_rule *flip_input_rule_at(const flip_problem *problem, size_t input);

/* The widest instruction set that the CPU has and the variable FLIP_ISA allows. */
flip_isa flip_isa_in_use(void);
const char *flip_isa_name(flip_isa isa);
const char *flip_status_text(flip_status status);

/* ---- Solving ---- */

/* Checks the instance and solves it. A NULL implementation means "auto"; a NULL request asks for
 * the value on one thread. */
flip_status flip_solve(const char *problem, const char *implementation,
                       const flip_instance *instance, const flip_request *request,
                       flip_result *result);

/* The two halves of flip_solve, for callers that check once and run often. */
flip_status flip_check(const flip_problem *problem, const flip_instance *instance,
                       flip_fault *fault);
flip_status flip_run(const flip_implementation *implementation, const flip_instance *instance,
                     const flip_request *request, flip_result *result);

/* The rest take an instance that passed flip_check. */

/* The bounding box's diagonal, a tree's diameter, or 1 for a graph. */
flip_status flip_extent(const flip_problem *problem, const flip_instance *instance, double *extent);

/* Fills result->event from result->value, unless the implementation did. */
flip_status flip_explain(const flip_problem *problem, const flip_instance *instance,
                         flip_result *result);

/* Takes the instance's value. On failure there is nothing to free. */
flip_status flip_witness_find(const flip_problem *problem, const flip_instance *instance,
                              double value, flip_witness *witness);
void flip_witness_free(flip_witness *witness);

/* Plays a motion through, with no decider's help, and gives the separation that it keeps: the
 * least, or the greatest if the problem is classical. FLIP_BAD_INPUT means that it breaks the
 * rules. */
flip_status flip_witness_replay(const flip_problem *problem, const flip_instance *instance,
                                const flip_witness *witness, double *kept, flip_fault *fault);

#pragma GCC visibility pop

#ifdef __cplusplus
}
#endif

#endif
