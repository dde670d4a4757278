/* --help, on standard output. */
#pragma once

#include "harness/commands/cli/command.h"

extern const char PROGRAM_SUMMARY[];
extern const char EXIT_STATUS_HELP[];

void help_print_overview(void);
void help_print_command(arena *memory, const command *chosen);
