/* The run.json of a merged run. */
#pragma once

#include "harness/results/record.h"

/* Timings from machines of one kind may lie on one curve. */
const char *machine_kind(arena *memory, const json_t *facts);
string_list machine_kinds(arena *memory, record_list parts);

/* Also tells the user what is missing. */
json_t *merged_facts(arena *memory, record_list parts);

/* Whether `earlier` is a merge of the same study, with no part that `facts` has less of. */
bool merged_facts_cover(const json_t *facts, const json_t *earlier);
