/* libflip on plain arrays of doubles, for Python, Julia, R and any other caller that would rather
 * not mirror a structure. A curve is `count` vertices of `dimension` coordinates, vertex after
 * vertex. Each call gives 0, or a flip_status whose cause flip_flat_error tells. */
#ifndef FLIP_FLAT_H
#define FLIP_FLAT_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

/* `problem` takes two curves: "frechet", "dfrechet", "ff", "dff", "ff1d" or "ff-closed". */
int flip_flat_value(const char *problem, const double *red, size_t red_count, const double *blue,
                    size_t blue_count, size_t dimension, double *value);

/* Sets `answer` to 1 if the value is at least the threshold (at most, if classical), or else to 0.
 */
int flip_flat_decide(const char *problem, const double *red, size_t red_count, const double *blue,
                     size_t blue_count, size_t dimension, double threshold, int *answer);

/* The curves lie one after another, and curve i has counts[i] vertices. Fills the symmetric table
 * of curve_count * curve_count values, for the first four problems above. */
int flip_flat_matrix(const char *problem, const double *coordinates, const size_t *counts,
                     size_t curve_count, size_t dimension, int threads, double *values);

/* The cause of this thread's latest failure in the calls above. */
const char *flip_flat_error(void);

/* For R's .C, which passes only pointers, and integers as int. With two curves, `values` is 2 by 2.
 */
void flip_flat_matrix_r(const char *const *problem, const double *coordinates, const int *counts,
                        const int *curve_count, const int *dimension, const int *threads,
                        double *values, int *status);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
