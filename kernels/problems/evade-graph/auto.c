/* evade-graph `auto`: `bit-parallel`, or `frontier` in three cases. A short walk does not fill the
 * words. If Blue crosses much of the graph in a step, every round of a block searches all of it.
 * And in a large graph of small diameter the words are read at random, and no longer fit in the
 * cache as bytes do. */
#include "kernels/problems/evade-graph/game.h"

enum { SHORTEST_WALK = 128, STEPS_ACROSS = 3, MOST_CACHED = 65536, SMALL_DIAMETER = 32 };

flip_status flip_game_auto(const flip_instance *instance, const flip_request *request,
                           flip_result *result) {
    const flip_optional_integer speed = instance->options.speed;
    const bool large = instance->inputs[0].graph.vertex_count > MOST_CACHED;
    bool by_bits = instance->inputs[1].walk.count >= SHORTEST_WALK;
    if (by_bits && (large || (speed.given && speed.value > 1))) {
        flip_pool pool = {0};
        const flip_game game = flip_game_make(&pool, instance, &result->work);
        uint32_t *hops = FLIP_TAKE(&pool, uint32_t, game.vertex_count);
        if (!pool.failed) {
            flip_game_hops(&game, game.around, game.red.vertices[0], hops);
            const uint32_t depth = hops[game.queue[game.vertex_count - 1]];
            by_bits =
                depth > STEPS_ACROSS * (uint64_t)game.speed && !(large && depth < SMALL_DIAMETER);
        }
        if (flip_pool_close(&pool, FLIP_OK) != FLIP_OK) {
            return FLIP_NO_MEMORY;
        }
    }
    result->implementation = by_bits ? "bit-parallel" : "frontier";
    return (by_bits ? flip_game_bit_parallel : flip_game_frontier)(instance, request, result);
}
