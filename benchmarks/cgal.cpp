#include "benchmarks/rivals.h"

#include <CGAL/Frechet_distance.h>
#include <CGAL/Frechet_distance/Neighbor_search.h>
#include <CGAL/Simple_cartesian.h>
#include <vector>

using kernel = CGAL::Simple_cartesian<double>;

struct cgal_curves {
    std::vector<std::vector<kernel::Point_2>> flat;
    std::vector<std::vector<kernel::Point_3>> spatial;
};

cgal_curves *cgal_curves_make(const flip_curve *curves, size_t count) {
    auto *made = new cgal_curves;
    const bool flat = curves[0].dimension == 2;
    made->flat.resize(flat ? count : 0);
    made->spatial.resize(flat ? 0 : count);
    for (size_t k = 0; k < count; k++) {
        for (size_t i = 0; i < curves[k].count; i++) {
            const double *at = curves[k].coordinates + i * curves[k].dimension;
            if (flat) {
                made->flat[k].emplace_back(at[0], at[1]);
            } else {
                made->spatial[k].emplace_back(at[0], at[1], at[2]);
            }
        }
    }
    return made;
}

void cgal_curves_free(cgal_curves *curves) {
    delete curves;
}

double cgal_value(const cgal_curves *curves, size_t a, size_t b, double error) {
    return curves->spatial.empty()
               ? CGAL::bounded_error_Frechet_distance(curves->flat[a], curves->flat[b], error)
                     .second
               : CGAL::bounded_error_Frechet_distance(curves->spatial[a], curves->spatial[b], error)
                     .second;
}

bool cgal_decide(const cgal_curves *curves, size_t a, size_t b, double threshold) {
    return curves->spatial.empty()
               ? !CGAL::is_Frechet_distance_larger(curves->flat[a], curves->flat[b], threshold)
               : !CGAL::is_Frechet_distance_larger(curves->spatial[a], curves->spatial[b],
                                                   threshold);
}

template <class traits, class polyline>
static size_t count_within(const std::vector<polyline> &curves, double distance) {
    CGAL::Frechet_distance::Neighbor_search<polyline, traits> index(curves);
    size_t found = 0;
    for (const polyline &query : curves) {
        found += index.get_close_curves(query, distance).size();
    }
    return found;
}

size_t cgal_count_within(const cgal_curves *curves, double distance) {
    return curves->spatial.empty()
               ? count_within<CGAL::Frechet_distance_traits_2<kernel>>(curves->flat, distance)
               : count_within<CGAL::Frechet_distance_traits_3<kernel>>(curves->spatial, distance);
}
