/* Points inside the edges of a network, for witnesses. */
#include "kernels/base/basics.h"
#include "kernels/base/witness.h"
#include "kernels/engines/network/network.h"

#include <math.h>

flip_spot flip_spot_at_vertex(const flip_network *network, uint32_t edge, uint32_t vertex) {
    return (flip_spot){
        edge, network->graph.edges[edge].from == vertex ? 0 : network->graph.lengths[edge]};
}

/* A peak within rounding of an end is put on it, so that Blue does not tremble there. */
flip_spot flip_spot_at_peak(const flip_network *network, uint32_t edge, double first,
                            double second) {
    const double rounding = 0x1p-40;
    const double length = network->graph.lengths[edge];
    const double along = (length + second - first) / 2;
    return (flip_spot){edge, along < rounding ? 0 : along > length - rounding ? length : along};
}

double flip_spot_distance(const flip_network *network, flip_spot spot, const double *distances) {
    const flip_edge ends = network->graph.edges[spot.edge];
    return flip_min(distances[ends.from] + spot.along,
                    distances[ends.to] + (network->graph.lengths[spot.edge] - spot.along));
}

double flip_spots_distance(const flip_network *network, flip_spot red, flip_spot blue,
                           const double *from_first, const double *from_second) {
    if (red.edge == blue.edge) {
        return fabs(red.along - blue.along);
    }
    const double rest = network->graph.lengths[red.edge] - red.along;
    return flip_min(red.along + flip_spot_distance(network, blue, from_first),
                    rest + flip_spot_distance(network, blue, from_second));
}

void flip_spot_coordinates(const flip_network *network, flip_spot spot, double *point) {
    const double *from = flip_network_point(network, network->graph.edges[spot.edge].from);
    const double *to = flip_network_point(network, network->graph.edges[spot.edge].to);
    const double length = network->graph.lengths[spot.edge];
    for (size_t axis = 0; axis < 2; axis++) {
        point[axis] = spot.along >= length
                          ? to[axis]
                          : from[axis] + (to[axis] - from[axis]) * (spot.along / length);
    }
}

flip_status flip_network_add_row(flip_witness *witness, flip_frame frame, const double points[4],
                                 double separation) {
    double row[4];
    bool repeats = witness->row_count > 0;
    for (size_t i = 0; i < 4; i++) {
        row[i] = flip_frame_leave(frame, i % 2, points[i]);
        repeats = repeats && row[i] == witness->coordinates[4 * (witness->row_count - 1) + i];
    }
    witness->agent_count = witness->dimension = 2;
    const flip_witness_row added = {.coordinates = row, .separation = separation / frame.scale};
    return repeats ? FLIP_OK : flip_witness_add(witness, added);
}
