/* What a study says in words about a part. Captions change no measurement and no verdict. */
#pragma once

/* Their keys, in a study and in each part of run.json. NULL ends the list. */
extern const char *const caption_keys[];
