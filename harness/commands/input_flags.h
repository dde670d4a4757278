/* The flags that say how files are read, such as --columns. They are keys of a study too. */
#pragma once

#include "harness/commands/cli/command.h"
#include "harness/input/choices.h"

extern const flag_rule input_flags[];
choices_reader input_choices_read;
