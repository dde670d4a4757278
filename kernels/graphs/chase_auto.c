/* Bit-parallel search wins unless the walk is too short to fill its words, or Blue crosses much of
 * the graph in a step: then every round of a block's fixed point searches the whole graph. */
#include "kernels/graphs/chase.h"

enum { SHORTEST_WALK = 128, STEPS_ACROSS = 4 };

flip_status flip_chase_auto(const flip_instance *instance, const flip_request *request,
                            flip_result *result) {
    const flip_optional_integer speed = instance->options.speed;
    bool by_bits = instance->inputs[1].walk.count >= SHORTEST_WALK;
    if (by_bits && speed.given && speed.value > 1) {
        flip_pool pool = {0};
        const flip_chase chase = flip_chase_make(&pool, instance, &result->work);
        uint32_t *hops = FLIP_TAKE(&pool, uint32_t, chase.vertex_count);
        if (!pool.failed) {
            flip_chase_hops(&chase, chase.around, chase.red.vertices[0], hops);
            by_bits =
                hops[chase.queue[chase.vertex_count - 1]] > STEPS_ACROSS * (uint64_t)speed.value;
        }
        if (flip_pool_close(&pool, FLIP_OK) != FLIP_OK) {
            return FLIP_NO_MEMORY;
        }
    }
    result->implementation = by_bits ? "bit-parallel" : "frontier";
    return (by_bits ? flip_chase_bit_parallel : flip_chase_frontier)(instance, request, result);
}
