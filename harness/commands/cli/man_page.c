#include "harness/commands/cli/help.h"
#include "harness/commands/cli/manual.h"

#include <stdio.h>

/* Prints one line of roff: the request, if any, and then the text with nothing special in it. */
static void print_roff(const char *request, const char *text) {
    printf("%s\\&", request);
    for (; *text; text++) {
        const char *escaped = *text == '\\'   ? "\\e"
                              : *text == '-'  ? "\\-"
                              : *text == '\'' ? "\\(aq"
                              : *text == '"'  ? "\\(dq"
                              : *text == '^'  ? "\\(ha"
                              : *text == '\n' ? "\n.PP\n\\&"
                                              : NULL;
        if (escaped) {
            fputs(escaped, stdout);
        } else {
            putchar(*text);
        }
    }
    putchar('\n');
}

static void print_command(arena *memory, const command *each) {
    print_roff(".SS ", arena_format(memory, "flipbench %s %s", each->name, each->words));
    print_roff("", each->description ? each->description : each->summary);
    const flag_list flags = command_flags(memory, each);
    for (size_t i = 0; i < flags.count; i++) {
        const flag_rule flag = flags.items[i];
        print_roff(".TP\n.B ",
                   arena_format(memory, "--%s %s", flag.name, flag.value ? flag.value : ""));
        print_roff("", flag.help);
    }
    for (const command_example *example = each->examples; example && example->line; example++) {
        print_roff(".PP\n.EX\n", arena_format(memory, "# %s", example->purpose));
        print_roff("", example->line);
        puts(".EE");
    }
}

void man_page_print(arena *memory) {
    puts(".\\\" -*- coding: UTF-8 -*-\n.TH FLIPBENCH 1 \"\" \"flipbench " FLIP_VERSION "\"");
    printf(".SH NAME\nflipbench \\- %s\n", PROGRAM_SUMMARY);
    puts(".SH SYNOPSIS\n.B flipbench\n.I COMMAND\n[\\fIARGUMENTS\\fR] [\\fIFLAGS\\fR]\n.SH "
         "COMMANDS");
    for (const command *const *each = all_commands; *each; each++) {
        if ((*each)->summary) {
            print_command(memory, *each);
        }
    }
    puts(".SH PROBLEMS");
    for (size_t i = 0; i < flip_problem_count(); i++) {
        print_roff(".TP\n.B ", flip_problem_at(i)->name);
        print_roff("", flip_problem_at(i)->summary);
    }
    print_roff(".SH ENVIRONMENT\n.TP\n.B FLIP_ISA\n",
               "Caps the SIMD level: portable, avx2 or avx512.");
    print_roff(".SH EXIT STATUS\n", EXIT_STATUS_HELP);
    print_roff(".SH SEE ALSO\n", "The paper, arXiv:2203.04548.");
}
