/* libflip on many pairs of curves: prepared curves, and collections with an index.
 *
 * The rules of flip.h hold. Coordinates are copied, so the caller may free its own at once.
 * Any number of threads may use one prepared curve or collection together.
 * Values and answers are those of flip_solve with "auto", to the last bit. */
#ifndef FLIP_CURVES_H
#define FLIP_CURVES_H

#include <flip.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* The problems on two curves. */
typedef enum flip_measure { FLIP_FRECHET, FLIP_DFRECHET, FLIP_FF, FLIP_DFF } flip_measure;

/* By the problem's name. False if it is not one of the four. */
bool flip_measure_find(const char *problem, flip_measure *measure);

/* ---- Prepared curves ---- */

typedef struct flip_prepared flip_prepared;

/* Checks the curve. On failure *prepared is NULL. `fault` may be NULL. */
flip_status flip_prepare(flip_curve curve, flip_prepared **prepared, flip_fault *fault);

/* NULL is allowed. */
void flip_prepared_free(flip_prepared *prepared);

/* These two run on the calling thread. FLIP_BAD_INPUT means that the dimensions differ, and
 * FLIP_BAD_ARGUMENT a NULL, an unknown measure, or a threshold that is not a number. */
flip_status flip_prepared_value(flip_measure measure, const flip_prepared *red,
                                const flip_prepared *blue, double *value);

/* Whether the value is at most the threshold; for FLIP_FF and FLIP_DFF, at least. */
flip_status flip_prepared_decide(flip_measure measure, const flip_prepared *red,
                                 const flip_prepared *blue, double threshold, bool *answer);

/* ---- Collections ---- */

typedef struct flip_collection flip_collection;

/* Prepares and indexes curves of one dimension; there may be none. A fault's place.input is the
 * number of the curve. On failure *collection is NULL. `fault` may be NULL. */
flip_status flip_collection_make(const flip_curve *curves, size_t count,
                                 flip_collection **collection, flip_fault *fault);

/* NULL is allowed. */
void flip_collection_free(flip_collection *collection);

size_t flip_collection_count(const flip_collection *collection);

/* The curve belongs to the collection. NULL past the last. */
const flip_prepared *flip_collection_curve(const flip_collection *collection, size_t index);

/* Passed in arrays, so it never grows. */
typedef struct flip_pair {
    size_t a;     /* Red: a query, or without queries a curve of the collection */
    size_t b;     /* Blue: a curve of the collection */
    double value; /* NaN from flip_collection_within, which only decides */
} flip_pair;

/* Takes the next pairs, which live until it returns. There may be none: it is also called about
 * ten times a second for progress, if single queries are that quick. `done` rises to 1.
 * It runs on the calling thread while the others wait. Return false to stop, with FLIP_OK. */
typedef bool flip_pair_receiver(void *context, const flip_pair *pairs, size_t count, double done);

typedef struct flip_query {
    flip_measure measure;
    const flip_collection *queries; /* NULL: the collection's own curves, none with itself */
    int threads;                    /* 0 means 1 */
    flip_pair_receiver *receive;
    void *context;   /* for `receive` */
    flip_work *work; /* if given, the work is added to it */
} flip_query;

/* Pairs come in order of `a`, the same on every run and thread count. Memory is linear in the
 * input, however many pairs there are. `fault` may be NULL. */

/* Every pair, by rising `b`. Without queries, only those with a < b. */
flip_status flip_collection_pairs(const flip_collection *collection, const flip_query *query,
                                  flip_fault *fault);

/* Those of the above whose value is at most `distance`, whatever the measure. */
flip_status flip_collection_within(const flip_collection *collection, const flip_query *query,
                                   double distance, flip_fault *fault);

/* For each `a` the `count` curves of least value, or all if there are fewer: by rising value, and
 * then by rising `b`. Without queries a pair may come both ways round. */
flip_status flip_collection_nearest(const flip_collection *collection, const flip_query *query,
                                    size_t count, flip_fault *fault);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
