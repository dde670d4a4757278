/* --help, on standard output. */
#ifndef HARNESS_HELP_H
#define HARNESS_HELP_H

#include "harness/commands/cli/command.h"

extern const char PROGRAM_SUMMARY[];
extern const char EXIT_STATUS_HELP[];

void help_print_overview(void);
void help_print_command(arena *memory, const command *chosen);

#endif
