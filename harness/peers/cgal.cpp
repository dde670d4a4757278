// CGAL's continuous Fréchet distance (Bringmann, Künnemann and Nusser, 2019), in its fast mode of
// plain doubles, in one to three dimensions.
#include "harness/peers/peer.h"

#include <CGAL/Frechet_distance.h>
#include <CGAL/Simple_cartesian.h>
#include <cmath>
#include <vector>

namespace {

using Kernel = CGAL::Simple_cartesian<double>;

template <class Point> std::vector<Point> points_of(flip_curve curve) {
    std::vector<Point> points;
    points.reserve(curve.count);
    for (size_t i = 0; i < curve.count; i++) {
        const double *at = curve.coordinates + i * curve.dimension;
        if constexpr (std::is_same_v<Point, Kernel::Point_3>) {
            points.emplace_back(at[0], at[1], at[2]);
        } else {
            points.emplace_back(at[0], curve.dimension > 1 ? at[1] : 0);
        }
    }
    return points;
}

template <class Point>
void answer(const flip_instance *instance, const flip_request *request, flip_result *result) {
    const auto red = points_of<Point>(instance->inputs[0].curve);
    const auto blue = points_of<Point>(instance->inputs[1].curve);
    if (request->decide) {
        result->answer = request->threshold >= 0 &&
                         !CGAL::is_Frechet_distance_larger(red, blue, request->threshold);
        return;
    }
    auto box = red[0].bbox();
    for (const auto *curve : {&red, &blue}) {
        for (const Point &point : *curve) {
            box += point.bbox();
        }
    }
    double squares = 0;
    for (int axis = 0; axis < box.dimension(); axis++) {
        squares += (box.max(axis) - box.min(axis)) * (box.max(axis) - box.min(axis));
    }
    // The middle of a bracket this wide is as accurate as libflip promises, and no more.
    const double width = FLIP_TOLERANCE * std::sqrt(squares);
    if (width > 0) {
        const auto [low, high] = CGAL::bounded_error_Frechet_distance(red, blue, width);
        result->value = (low + high) / 2;
    }
}

flip_status solve(const flip_instance *instance, const flip_request *request, flip_result *result) {
    const size_t dimension = instance->inputs[0].curve.dimension;
    if (dimension > 3) {
        return peer_refuse(result, FLIP_BAD_INPUT, "this peer takes at most three dimensions");
    }
    try {
        (dimension == 3 ? answer<Kernel::Point_3> : answer<Kernel::Point_2>)(instance, request,
                                                                             result);
        return FLIP_OK;
    } catch (const std::bad_alloc &) {
        return FLIP_NO_MEMORY;
    }
}

constexpr flip_plugin_entry entry() {
    flip_plugin_entry made{};
    made.problem = "frechet";
    made.implementation.name = "cgal";
    made.implementation.summary = "CGAL's Fréchet distance with Simple_cartesian<double>";
    made.implementation.run = solve;
    return made;
}

const flip_plugin_entry entries[] = {entry()};

} // namespace

FLIP_PLUGIN(entries);
