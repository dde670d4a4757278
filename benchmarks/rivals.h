/* What libflip is timed against: CGAL's public calls, and loops that anyone would write. */
#pragma once

#include <flip.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Curves in 2 or 3 dimensions, already in CGAL's point type. */
typedef struct cgal_curves cgal_curves;

cgal_curves *cgal_curves_make(const flip_curve *curves, size_t count);
void cgal_curves_free(cgal_curves *curves);

double cgal_value(const cgal_curves *curves, size_t a, size_t b, double error);
bool cgal_decide(const cgal_curves *curves, size_t a, size_t b, double threshold);

/* Builds the index, asks it about every curve, and counts all that it finds: each pair both ways
 * round, and each curve with itself. */
size_t cgal_count_within(const cgal_curves *curves, double distance);

/* In the plane. `row` has room for Blue's vertices. */
double plain_dfrechet(flip_curve red, flip_curve blue, double *row);
double plain_distance(const double *a, const double *b);

#ifdef __cplusplus
}
#endif
