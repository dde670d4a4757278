/* Bit-parallel search wins but for three cases. A short walk does not fill its words. If Blue
 * crosses much of the graph in a step, every round of a block searches all of it. And in a large
 * graph of small diameter the words are read at random, and no longer fit in the cache as bytes do.
 */
#include "kernels/problems/evade-graph/game.h"

enum { SHORTEST_WALK = 128, STEPS_ACROSS = 3, MOST_CACHED = 65536, SMALL_DIAMETER = 32 };

flip_status flip_chase_auto(const flip_instance *instance, const flip_request *request,
                            flip_result *result) {
    const flip_optional_integer speed = instance->options.speed;
    const bool large = instance->inputs[0].graph.vertex_count > MOST_CACHED;
    bool by_bits = instance->inputs[1].walk.count >= SHORTEST_WALK;
    if (by_bits && (large || (speed.given && speed.value > 1))) {
        flip_pool pool = {0};
        const flip_chase chase = flip_chase_make(&pool, instance, &result->work);
        uint32_t *hops = FLIP_TAKE(&pool, uint32_t, chase.vertex_count);
        if (!pool.failed) {
            flip_chase_hops(&chase, chase.around, chase.red.vertices[0], hops);
            const uint32_t depth = hops[chase.queue[chase.vertex_count - 1]];
            by_bits =
                depth > STEPS_ACROSS * (uint64_t)chase.speed && !(large && depth < SMALL_DIAMETER);
        }
        if (flip_pool_close(&pool, FLIP_OK) != FLIP_OK) {
            return FLIP_NO_MEMORY;
        }
    }
    result->implementation = by_bits ? "bit-parallel" : "frontier";
    return (by_bits ? flip_chase_bit_parallel : flip_chase_frontier)(instance, request, result);
}
