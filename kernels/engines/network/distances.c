/* Dijkstra's search along a network. */
#include "kernels/engines/network/network.h"

#include <math.h>
#include <omp.h>

void flip_network_distances(const flip_network *network, flip_radix_queue *queue, uint32_t source,
                            double *distances, flip_work *work) {
    const flip_adjacency adjacency = network->adjacency;
    for (size_t v = 0; v < network->graph.vertex_count; v++) {
        distances[v] = INFINITY;
    }
    distances[source] = 0;
    flip_radix_queue_restart(queue);
    flip_radix_queue_add(queue, flip_rising_key(0), source);
    for (const flip_radix_entry *next; (next = flip_radix_queue_take(queue));) {
        const uint32_t v = next->item;
        if (next->key != flip_rising_key(distances[v])) {
            continue;
        }
        for (size_t a = adjacency.first[v]; a < adjacency.first[v + 1]; a++) {
            const flip_arc arc = adjacency.arcs[a];
            const double through = distances[v] + network->graph.lengths[arc.edge];
            if (through < distances[arc.to]) {
                distances[arc.to] = through;
                flip_radix_queue_add(queue, flip_rising_key(through), arc.to);
            }
        }
    }
    work->steps += queue->added;
}

const double *flip_network_table(flip_pool *pool, const flip_network *network,
                                 const uint32_t *sources, size_t count, int threads,
                                 flip_work *work) {
    const size_t width = network->graph.vertex_count;
    double *table = FLIP_TAKE(pool, double, count *width);
    flip_radix_queue **queues = FLIP_TAKE(pool, flip_radix_queue *, (size_t)threads);
    for (int thread = 0; queues && thread < threads; thread++) {
        queues[thread] = flip_radix_queue_make(pool, 2 * network->graph.edge_count + 1);
    }
    if (pool->failed) {
        return NULL;
    }
    uint64_t steps = 0;
#pragma omp parallel for num_threads(threads) schedule(dynamic, 8) reduction(+ : steps)
    for (size_t i = 0; i < count; i++) {
        flip_work own = {0};
        flip_network_distances(network, queues[omp_get_thread_num()],
                               sources ? sources[i] : (uint32_t)i, table + i * width, &own);
        steps += own.steps;
    }
    work->steps += steps;
    return table;
}
