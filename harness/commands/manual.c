/* flipbench manual: the hidden command by which the build writes the man page and completion. */
#include "harness/commands/cli/manual.h"

#include "harness/commands/cli/command.h"

static exit_status manual(arena *memory, const arguments *given, failure *why) {
    (void)why;
    (argument_switch(given, "completion") ? completion_print : man_page_print)(memory);
    return EXIT_OK;
}

const command manual_command = {
    .name = "manual",
    .words = "",
    .flags = {(const flag_rule[]){{"completion", NULL, "print bash completion instead"}, {0}}},
    .run = manual,
};
