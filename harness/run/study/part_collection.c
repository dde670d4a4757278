/* A collection as a part's input. Its pairs stand where a generator's instances would: each round
 * takes another, which its seed picks. */
#include "harness/run/study/part.h"

#include "kernels/base/basics.h"

#include <flip_curves.h>
#include <gsl/gsl_statistics_double.h>

enum { SAMPLED_PAIRS = 20 }; /* real pairs differ far more than one pair's repeats do */

bool part_takes_collection(const part *each) {
    flip_measure unused;
    return flip_measure_find(each->problem->name, &unused) && each->sets.count == 1 &&
           each->sets.items[0].files.count == 1;
}

typedef struct neighbour_search {
    size_t red, blue;
} neighbour_search;

static bool take_first_other(void *context, const flip_pair *pairs, size_t count, double done) {
    (void)done;
    neighbour_search *search = context;
    for (size_t i = count; i-- > 0;) {
        search->blue = pairs[i].b != search->red ? pairs[i].b : search->blue;
    }
    return true;
}

/* By the Fréchet distance whatever the problem, so that all four are timed on the same pairs. */
static size_t nearest_to(const curve_collection *all, size_t red, size_t fallback) {
    arena scratch = {0};
    flip_curve *curves = ARENA_NEW(&scratch, flip_curve, all->curves.count);
    for (size_t i = 0; i < all->curves.count; i++) {
        curves[i] = all->curves.items[i].curve;
    }
    neighbour_search search = {red, fallback};
    flip_collection *members = NULL;
    flip_collection *one = NULL;
    if (flip_collection_make(curves, all->curves.count, &members, NULL) == FLIP_OK &&
        flip_collection_make(&curves[red], 1, &one, NULL) == FLIP_OK) {
        const flip_query query = {.queries = one, .receive = take_first_other, .context = &search};
        flip_collection_nearest(members, &query, 2, NULL);
    }
    flip_collection_free(members);
    flip_collection_free(one);
    arena_free(&scratch);
    return search.blue;
}

curve_pair part_pair(const part *each, bool far, uint64_t seed) {
    const curve_collection *all = &each->collection;
    flip_random random = {seed};
    const size_t red = flip_random_below(&random, all->curves.count);
    const size_t other =
        (red + 1 + flip_random_below(&random, all->curves.count - 1)) % all->curves.count;
    return (curve_pair){&all->curves.items[red],
                        &all->curves.items[far ? other : nearest_to(all, red, other)]};
}

bool part_read_collection(arena *memory, const input_choices *choices, part *each, failure *why) {
    input_set *set = &each->sets.items[0];
    const curve_collection *all = &each->collection;
    if (!collection_read(memory, set->files, 1, choices, &each->collection, why)) {
        return false;
    }
    if (all->curves.count < 2) {
        return fail_with(
            why, "%s needs two files, RED and BLUE, or one file of several tracks; %s holds one",
            each->problem->name, set->files.items[0]);
    }
    double *lengths = ARENA_NEW(memory, double, all->curves.count);
    for (size_t i = 0; i < all->curves.count; i++) {
        lengths[i] = (double)all->curves.items[i].curve.count;
    }
    set->loaded = (loaded_instance){.n = (size_t)gsl_stats_median(lengths, 1, all->curves.count),
                                    .account = all->account};
    if (!argument_find(&each->flags, "rounds")) {
        each->rounds = flip_max_size(each->rounds, SAMPLED_PAIRS);
    }
    return true;
}
