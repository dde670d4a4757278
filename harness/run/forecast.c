#include "harness/run/forecast.h"

#include "harness/analysis/growth/claim.h"
#include "harness/measure/sampling.h"
#include "kernels/base/basics.h"

#include <math.h>

static const double TELLING_SECONDS = 1e-5; /* a shorter call may be all overhead */
enum { FARTHEST_LOOK = 32 };

forecast forecast_start(arena *memory, const run_setup *setup) {
    return (forecast){ARENA_NEW(memory, cell_price, setup->cells.cells.count), setup->side_count};
}

void forecast_note(forecast *costs, const plan_cell *cell, const sample *latest) {
    cost_of(costs, cell)->call_seconds =
        latest->process_seconds > 0 ? latest->process_seconds : latest->seconds;
    cost_of(costs, cell)->fresh = !latest->fixed && part_of(cell)->instances != 1;
    cost_of(costs, cell)->peak_bytes = (double)latest->peak_bytes;
}

static const plan_cell *timed_below(const forecast *costs, const plan_cell *cell) {
    cell = cell->smaller;
    for (int steps = 0; cell && steps < FARTHEST_LOOK; steps++, cell = cell->smaller) {
        if (cost_of(costs, cell)->call_seconds > 0) {
            return cell;
        }
    }
    return NULL;
}

static double size_ratio(const plan_cell *larger, const plan_cell *smaller) {
    return (double)larger->instance->size / (double)smaller->instance->size;
}

cell_price forecast_cell(const forecast *costs, const plan_cell *cell) {
    const part *each = part_of(cell);
    const double least_cost = (double)costs->side_count * (each->min_time + WORKER_SECONDS);
    const plan_cell *near = timed_below(costs, cell);
    if (!near) {
        return (cell_price){.cost = least_cost};
    }
    const cell_price *last = cost_of(costs, near);
    const plan_cell *far = timed_below(costs, near);
    claim growth = {.power = 2};
    failure unclaimed;
    claim_parse(part_claim_of(each, &cell->entry->implementation), &growth, &unclaimed);
    const bool measured = far && !each->weak && size_ratio(near, far) >= 1.4 &&
                          cost_of(costs, far)->call_seconds > TELLING_SECONDS;
    double power = each->sweep ? 1 : growth.power;
    if (measured) { /* one noisy time must not make the growth absurd */
        const double seen = log(last->call_seconds / cost_of(costs, far)->call_seconds) /
                            log(size_ratio(near, far));
        power = flip_max(each->sweep ? 0 : 1, flip_min(seen, growth.power + 1));
    }
    const double ratio = size_ratio(cell, near);
    const double factor = each->weak ? 1 : pow(ratio, power);
    const double call = last->call_seconds * factor;
    const double calls = costs->side_count > 1                                            ? 6
                         : first_call_is_sample((slice){.seconds = call}, each->min_time) ? 1
                                                                                          : 2;
    const double peak = last->peak_bytes;
    const double far_peak = far ? cost_of(costs, far)->peak_bytes : peak;
    return (cell_price){
        .call_seconds = call,
        .cost = flip_max(least_cost, calls * call + WORKER_SECONDS),
        .extra_cost =
            last->extra_cost > 4 * WORKER_SECONDS ? last->extra_cost * factor : last->extra_cost,
        .peak_bytes = peak * flip_max(1, flip_min(peak / flip_max(far_peak, 1), ratio * ratio)),
        .fresh = last->fresh,
        .measured = measured};
}

bool forecast_is_within_limits(cell_price ahead, const plan_cell *cell, const topology *machine) {
    return ahead.call_seconds <= part_of(cell)->timeout &&
           ahead.peak_bytes <= (double)machine->memory_bytes / 4;
}
