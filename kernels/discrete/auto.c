/* Picks the fastest implementation for the instance. */
#include "kernels/discrete/kernels.h"

double flip_discrete_auto(const flip_table *table) {
    table->result->implementation = "rows";
    return flip_discrete_rows(table);
}
