#include "harness/run/replay.h"

#include "harness/run/progress.h"

#include <math.h>

bool replay_motion(run_instance *instance, job task, double claimed, uint64_t *slow_size) {
    known_answers *known = &instance->answers;
    const double value = known->decide ? known->threshold : claimed;
    if (known->replay_tried || !isfinite(value) ||
        (*slow_size && instance->planned->size >= *slow_size)) {
        return false;
    }
    known->replay_tried = true;
    task.implementation = "auto";
    task.request.threads = 1;
    arena scratch = {0};
    timer clock;
    json_t *reply =
        timer_open(&scratch, &task, NULL, &clock)
            ? child_ask(&scratch, &clock.worker,
                        json_pack("{ss so}", "request", "replay", "value", message_of_real(value)),
                        (file_bytes){0}, task.timeout)
            : NULL;
    child_stop(&clock.worker);
    if (reply) {
        known->replayed = json_is_true(json_at(reply, "found"));
        known->kept = message_real(reply, "kept");
        known->has_no_motion = !known->replayed && !known->decide;
        known->unattained = value;
        json_decref(reply);
    } else if (clock.worker.end == ENDED_REFUSED || clock.worker.end == ENDED_CRASHED) {
        progress_clear();
        tell_user("the motion for %s could not be replayed: %s",
                  plan_cell_text(&scratch, instance->planned->cells.items[0]), clock.worker.note);
    } else {
        *slow_size = instance->planned->size;
    }
    arena_free(&scratch);
    return known->replayed || known->has_no_motion;
}
