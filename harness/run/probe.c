#include "harness/run/probe.h"

#include "harness/base/text.h"

bool probe_other_side(arena *memory, const run_instance *instance, job task, sample *taken) {
    const bool was_yes = taken->value != 0;
    const double threshold =
        threshold_opposite(&instance->answers, was_yes, instance->hard_threshold == 0);
    if (threshold == task.request.threshold) { /* the extent is 0, or the value infinite */
        return true;
    }
    task.request.threshold = threshold;
    timer clock;
    slice call;
    const bool answered =
        timer_open(memory, &task, NULL, &clock) && timer_slice(memory, &clock, 1, &call);
    child_stop(&clock.worker);
    const bool wrong = answered && clock.lowest == taken->value;
    if (wrong || clock.worker.end == ENDED_CRASHED) {
        taken->status = wrong ? SAMPLE_WRONG : SAMPLE_CRASHED;
        taken->seconds = taken->cpu_seconds = taken->setup_seconds = 0;
        taken->preempted = false;
        taken->threshold = threshold;
        taken->note = arena_format(memory, "at %s, on the other side of the value: %s",
                                   text_of_number(memory, threshold),
                                   !wrong    ? clock.worker.note
                                   : was_yes ? "it still gives yes"
                                             : "it still gives no");
    }
    return clock.worker.end != ENDED_INTERRUPTED;
}
