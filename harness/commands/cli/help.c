#include "harness/commands/cli/help.h"

#include <stdio.h>
#include <string.h>

enum { LINE_WIDTH = 96, FLAG_COLUMN = 28 };

const char PROGRAM_SUMMARY[] = "time, check and compare kernels for flipped Frechet measures";
const char EXIT_STATUS_HELP[] = "0 is success; 1 is a negative finding (a wrong result, a crash, a "
                                "refuted claim, a regression); 2 is bad usage or input.";

/* Prints from column `indent`, where the cursor is. A newline in the text starts a paragraph. */
static void print_wrapped(const char *text, size_t indent) {
    size_t column = indent;
    while (*text) {
        const size_t length = strcspn(text, " \n");
        if (column > indent && column + 1 + length > LINE_WIDTH) {
            printf("\n%*s", (int)indent, "");
            column = indent;
        }
        column += (size_t)printf("%s%.*s", column > indent ? " " : "", (int)length, text);
        text += length;
        if (*text == '\n') {
            printf("\n\n%*s", (int)indent, "");
            column = indent;
        }
        text += strspn(text, " \n");
    }
    putchar('\n');
}

void help_print_overview(void) {
    printf("flipbench: %s\n\nUsage: flipbench COMMAND [ARGUMENTS] [FLAGS]\n\nCommands:\n",
           PROGRAM_SUMMARY);
    for (const command *const *each = all_commands; *each; each++) {
        if ((*each)->summary) {
            printf("  %-9s %s\n", (*each)->name, (*each)->summary);
        }
    }
    puts("\nExamples:");
    for (const command *const *each = all_commands; *each; each++) {
        if ((*each)->summary && (*each)->examples) {
            printf("  %s\n", (*each)->examples[0].line);
        }
    }
    puts("\n'flipbench COMMAND --help' says more; 'flipbench --version' names the build.\n");
    printf("Exit status: ");
    print_wrapped(EXIT_STATUS_HELP, strlen("Exit status: "));
}

void help_print_command(arena *memory, const command *chosen) {
    printf("Usage: flipbench %s %s%s[FLAGS]\n\n", chosen->name, chosen->words,
           *chosen->words ? " " : "");
    print_wrapped(chosen->description ? chosen->description : "", 0);
    puts("\nFlags:");
    const flag_list flags = command_flags(memory, chosen);
    for (size_t i = 0; i < flags.count; i++) {
        const flag_rule flag = flags.items[i];
        int width =
            printf("  --%s%s%s", flag.name, flag.value ? " " : "", flag.value ? flag.value : "");
        if (width + 2 > FLAG_COLUMN) {
            putchar('\n');
            width = 0;
        }
        printf("%*s", FLAG_COLUMN - width, "");
        print_wrapped(flag.help, FLAG_COLUMN);
    }
    for (const command_example *each = chosen->examples; each && each->line; each++) {
        printf("%s  # %s\n  %s\n", each == chosen->examples ? "\nExamples:\n" : "", each->purpose,
               each->line);
    }
}
