/* What a study says in words about a part. Captions change no measurement and no verdict. */
#pragma once

#include <jansson.h>

/* Their keys, in a study and in each part of run.json. NULL ends the list. */
extern const char *const caption_keys[];

/* Gives the parts in a run's facts the captions of the same study as it is worded now, since a
 * result can be explained only after it has been seen. */
void captions_update(const json_t *facts, const json_t *newer);
