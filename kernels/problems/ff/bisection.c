/* ff and frechet `*-bisection`: the value, by halving the window down to FLIP_RESOLUTION with at
 * most 38 decisions. It knows no critical values. Source: folklore; the baseline of the searches.
 */
#include "kernels/problems/ff/search.h"

void flip_optimise_by_bisection(flip_search *search) {
    if (flip_search_try_bound(search)) {
        return;
    }
    const flip_bracket wide = {search->best, search->window.no};
    search->best = flip_bisect(flip_search_has_path, search, wide, FLIP_RESOLUTION).yes;
}
