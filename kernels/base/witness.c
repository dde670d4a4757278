#include "kernels/base/witness.h"

#include <stdlib.h>
#include <string.h>

/* Doubles an array whose count is a power of two, so that no capacity need be stored. */
static void *append(void *array, size_t count, const void *row, size_t row_size, bool *failed) {
    if (!row || *failed) {
        return array;
    }
    char *grown = array;
    if ((count & (count - 1)) == 0) {
        grown = realloc(array, (count ? 2 * count : 1) * row_size);
        if (!grown) {
            *failed = true;
            return array;
        }
    }
    memcpy(grown + count * row_size, row, row_size);
    return grown;
}

flip_status flip_witness_add(flip_witness *witness, flip_witness_row row) {
    const size_t count = witness->row_count;
    const size_t agents = witness->agent_count;
    bool failed = false;
    witness->coordinates = append(witness->coordinates, count, row.coordinates,
                                  agents * witness->dimension * sizeof(double), &failed);
    witness->vertices =
        append(witness->vertices, count, row.vertices, agents * sizeof(uint32_t), &failed);
    witness->progress =
        append(witness->progress, count, row.progress, agents * sizeof(double), &failed);
    witness->separations =
        append(witness->separations, count, &row.separation, sizeof(double), &failed);
    if (failed) {
        return FLIP_NO_MEMORY;
    }
    witness->row_count++;
    return FLIP_OK;
}

flip_status flip_witness_find(const flip_problem *problem, const flip_instance *instance,
                              double value, flip_witness *witness) {
    *witness = (flip_witness){0};
    if (!problem->witness || !(value >= 0)) {
        return FLIP_BAD_ARGUMENT;
    }
    const flip_status status = problem->witness(instance, value, witness);
    if (status != FLIP_OK) {
        flip_witness_free(witness);
    }
    return status;
}

void flip_witness_free(flip_witness *witness) {
    free(witness->coordinates);
    free(witness->vertices);
    free(witness->progress);
    free(witness->separations);
    *witness = (flip_witness){0};
}
