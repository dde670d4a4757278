#include "harness/analysis/estimate.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>
#include <string.h>

double *sorted_copy(arena *memory, const double *numbers, size_t count) {
    double *sorted = memcpy(ARENA_NEW(memory, double, count), numbers, count * sizeof *numbers);
    gsl_sort(sorted, 1, count);
    return sorted;
}

double median_of(arena *memory, const double *numbers, size_t count) {
    return gsl_stats_median_from_sorted_data(sorted_copy(memory, numbers, count), 1, count);
}

estimate estimate_median(arena *memory, const double *numbers, size_t count) {
    const double *sorted = sorted_copy(memory, numbers, count);
    unsigned outside = 0;
    while (gsl_cdf_binomial_P(outside + 1, 0.5, (unsigned)count) <= 0.025) {
        outside++;
    }
    return (estimate){gsl_stats_median_from_sorted_data(sorted, 1, count), sorted[outside],
                      sorted[count - 1 - outside]};
}
