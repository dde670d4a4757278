// Boost.Geometry's discrete_frechet_distance, in one to three dimensions.
#include "harness/peers/peer.h"

#define BOOST_ALLOW_DEPRECATED_HEADERS
#include <boost/geometry.hpp>

#include <new>

namespace {

namespace geometry = boost::geometry;

template <size_t Dimension>
using Point = geometry::model::point<double, Dimension, geometry::cs::cartesian>;

template <size_t Dimension>
geometry::model::linestring<Point<Dimension>> line_of(flip_curve curve) {
    geometry::model::linestring<Point<Dimension>> line;
    line.resize(curve.count);
    for (size_t i = 0; i < curve.count; i++) {
        const double *vertex = curve.coordinates + i * Dimension;
        geometry::set<0>(line[i], vertex[0]);
        if constexpr (Dimension > 1) {
            geometry::set<1>(line[i], vertex[1]);
        }
        if constexpr (Dimension > 2) {
            geometry::set<2>(line[i], vertex[2]);
        }
    }
    return line;
}

template <size_t Dimension> double distance(const flip_instance *instance) {
    return geometry::discrete_frechet_distance(line_of<Dimension>(instance->inputs[0].curve),
                                               line_of<Dimension>(instance->inputs[1].curve));
}

flip_status solve(const flip_instance *instance, const flip_request *request, flip_result *result) {
    const size_t dimension = instance->inputs[0].curve.dimension;
    if (dimension > 3) {
        return peer_refuse(result, FLIP_BAD_INPUT, "this peer takes at most three dimensions");
    }
    if (peer_admit(instance, request, sizeof(double), result) != FLIP_OK) {
        return FLIP_TOO_LARGE;
    }
    try {
        const double value = dimension == 1   ? distance<1>(instance)
                             : dimension == 2 ? distance<2>(instance)
                                              : distance<3>(instance);
        return peer_report(instance, request, value, result);
    } catch (const std::bad_alloc &) {
        return FLIP_NO_MEMORY;
    }
}

constexpr flip_plugin_entry entry() {
    flip_plugin_entry made{};
    made.problem = "dfrechet";
    made.implementation.name = "boost";
    made.implementation.summary = "Boost.Geometry's discrete_frechet_distance";
    made.implementation.run = solve;
    made.implementation.claim = "O(n^2)";
    return made;
}

const flip_plugin_entry entries[] = {entry()};

} // namespace

FLIP_PLUGIN(entries);
