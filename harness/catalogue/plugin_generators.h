/* Generators that plug-ins add. Like the plug-ins, they stay for the life of the process. */
#pragma once

#include "generators/generator.h"
#include "harness/base/arguments.h"

#include <flip_plugin.h>

bool plugin_generators_add(arena *memory, const flip_plugin_generators *table, const char *path,
                           failure *why);

/* The absolute path of the plug-in that added it, or NULL. */
const char *generator_plugin(const generator *source);
