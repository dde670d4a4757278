/* The motion on closed curves starts where a loop does. */
#include "kernels/engines/loops/loops.h"

/* Eases the value by up to 0.3 of the tolerance; the engine may take 0.6 more. */
static flip_status find_start(flip_pool *pool, const flip_diagram *diagram, double *value,
                              flip_start *start) {
    const flip_request request = {.threads = 1};
    const double eases[] = {FLIP_RESOLUTION, 0.3 * FLIP_TOLERANCE * diagram->plane.frame.extent};
    flip_work work = {0};
    flip_workers workers = flip_workers_make(pool, diagram, &request, &work);
    flip_status status = FLIP_BAD_ARGUMENT;
    for (size_t i = 0; i < FLIP_COUNT(eases) && status != FLIP_OK && !flip_workers_failed(&workers);
         i++) {
        const double eased = *value - eases[i];
        flip_rivals found = {0};
        if (eased < FLIP_RESOLUTION || flip_pointers_decide(&workers, eased, &found)) {
            *start = found.starts[0];
            *value = flip_max(eased, 0);
            status = FLIP_OK;
        }
    }
    const flip_status closed = flip_workers_close(&workers, NULL);
    return closed == FLIP_OK ? status : closed;
}

flip_status flip_loops_witness(flip_diagram_maker *make, const flip_instance *instance,
                               double value, flip_witness *witness) {
    flip_pool pool = {0};
    const flip_diagram diagram = make(&pool, instance, NULL);
    value *= diagram.plane.frame.scale;
    double kept = value;
    flip_start start = {0};
    flip_status status = pool.failed ? FLIP_NO_MEMORY : find_start(&pool, &diagram, &kept, &start);
    if (status == FLIP_OK) {
        status = flip_diagram_motion(&pool, &diagram, start, kept, value, witness);
    }
    return flip_pool_close(&pool, status);
}
