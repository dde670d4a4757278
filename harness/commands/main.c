/* Finds the command, parses its flags, runs it and reports its failure. */
#include "harness/base/build_facts.h"
#include "harness/base/text.h"
#include "harness/commands/cli/help.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const command *command_named(arena *memory, const char *name, failure *why) {
    string_list names = {0};
    for (const command *const *each = all_commands; *each; each++) {
        if (text_equal((*each)->name, name)) {
            return *each;
        }
        if ((*each)->summary) {
            PUSH(memory, names, (*each)->name);
        }
    }
    refuse_name(memory, "command", name, names, why);
    return NULL;
}

/* The library ignores a mistyped cap, which would spoil a study in silence. */
static bool check_isa_cap(failure *why) {
    const char *cap = getenv("FLIP_ISA");
    bool known = !cap || !*cap;
    for (flip_isa isa = FLIP_PORTABLE; isa <= FLIP_AVX512; isa++) {
        known = known || text_equal(cap, flip_isa_name(isa));
    }
    return known || fail_with(why, "FLIP_ISA: expected portable, avx2 or avx512, not '%s'", cap);
}

static exit_status dispatch(arena *memory, string_list line, failure *why) {
    if (line.count < 2) {
        fail_with(why, "name a command; see 'flipbench --help'");
        return EXIT_BAD_INPUT;
    }
    const char *first = line.items[1];
    if (text_equal(first, "--version")) {
        printf("flipbench %s (commit %s, %s, %s)\n", FLIP_VERSION, this_build.commit,
               this_build.compiler, flip_isa_name(flip_isa_in_use()));
        return EXIT_OK;
    }
    const bool wants_help =
        text_equal(first, "--help") || text_equal(first, "-h") || text_equal(first, "help");
    if (wants_help && line.count == 2) {
        help_print_overview();
        return EXIT_OK;
    }
    const command *chosen = command_named(memory, line.items[wants_help ? 2 : 1], why);
    arguments given = {.command_line = line};
    if (!chosen || (!wants_help &&
                    !command_parse(memory, chosen, line.items + 2, line.count - 2, &given, why))) {
        return EXIT_BAD_INPUT;
    }
    if (wants_help || argument_switch(&given, "help")) {
        help_print_command(memory, chosen);
        return EXIT_OK;
    }
    return check_isa_cap(why) ? chosen->run(memory, &given, why) : EXIT_BAD_INPUT;
}

int main(int argc, char **argv) {
    arena memory = {0};
    failure why = {""};
    string_list line = {0};
    for (int i = 0; i < argc; i++) {
        PUSH(&memory, line, argv[i]);
    }
    exit_status status = dispatch(&memory, line, &why);
    if ((fflush(stdout) != 0 || ferror(stdout)) && status != EXIT_BAD_INPUT) {
        fail_with(&why, "cannot write to standard output: %s", strerror(errno));
        status = EXIT_BAD_INPUT;
    }
    if (status == EXIT_BAD_INPUT && why.message[0]) {
        tell_user("%s", why.message);
    }
    arena_free(&memory);
    return (int)status;
}
