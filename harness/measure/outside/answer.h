/* An outside program's answer, which is its last line of output. */
#pragma once

#include "harness/base/files.h"

typedef enum answer_kind { ANSWER_VALUE, ANSWER_DECISION, ANSWER_ANY } answer_kind;

typedef struct outside_answer {
    double value;     /* for a decision 1 or 0, and for a word its digest */
    const char *word; /* its start; "" for a number or a decision */
    double seconds;   /* NaN unless the program timed itself */
    uint64_t work;
} outside_answer;

bool outside_answer_read(arena *memory, file_bytes output, answer_kind kind, outside_answer *answer,
                         failure *why);
