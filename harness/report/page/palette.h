/* A colour and a marker for each implementation, the same in every plot of a run. */
#pragma once

#include "harness/analysis/findings.h"
#include "harness/report/chart/chart.h"

/* No eye can follow more lines than this. */
static inline size_t plotted_members(const lineup *among) {
    return among->member_count < 48 ? among->member_count : 48;
}

typedef struct run_palette {
    string_list names;
    LIST(size_t) colours;
} run_palette;

/* Implementations that meet in a plot differ in colour, as long as the colours last. */
run_palette palette_of(arena *memory, const findings *found);

/* An empty line in the style of a plotted member of the lineup. */
chart_line palette_line(arena *memory, const run_palette *palette, const lineup *among,
                        const series *measured);
