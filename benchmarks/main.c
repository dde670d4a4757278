/* Prints libflip's ratios against CGAL, plain loops and its own implementations. */
#include "benchmarks/ratios.h"
#include "harness/input/collection.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char USAGE[] =
    "usage: curve_ratios PART...\n"
    "  collection FILE D   near pairs, and all pairs within D, against CGAL\n"
    "  pair FILE FILE      the value against CGAL, and auto against the best\n"
    "  columns LIST        the coordinates in the files that follow\n"
    "  short               short calls against plain loops\n"
    "  auto                auto against the best, on generated curves\n";

static void refuse(const char *message) {
    fprintf(stderr, "%s\n", message);
    exit(EXIT_BAD_INPUT);
}

static const flip_curve *read_curves(arena *memory, char **paths, size_t path_count,
                                     const char *columns, size_t *count) {
    string_list files = {0};
    const input_choices choices = {.files = ARENA_NEW(memory, file_choices, path_count)};
    for (size_t i = 0; i < path_count; i++) {
        PUSH(memory, files, paths[i]);
        choices.files[i].columns = (choice){.name = "columns", .value = columns};
    }
    curve_collection read = {0};
    failure why;
    if (!collection_read(memory, files, path_count, &choices, &read, &why)) {
        refuse(why.message);
    }
    *count = read.curves.count;
    flip_curve *curves = ARENA_NEW(memory, flip_curve, *count);
    for (size_t i = 0; i < *count; i++) {
        curves[i] = read.curves.items[i].curve;
    }
    if (*count < 2 || curves[0].dimension < 2 || curves[0].dimension > 3) {
        refuse("two or more curves in 2 or 3 dimensions are needed");
    }
    printf("%s: %zu curves\n", paths[0], *count);
    return curves;
}

int main(int count, char **words) {
    setvbuf(stdout, NULL, _IOLBF, 0);
    arena memory = {0};
    const char *columns = NULL;
    size_t curve_count = 0;
    for (int i = 1; i < count || i == 1; i++) {
        const char *part = i < count ? words[i] : "";
        char *rest = NULL;
        if (strcmp(part, "collection") == 0 && i + 2 < count && strtod(words[i + 2], &rest) > 0 &&
            !*rest) {
            const flip_curve *curves =
                read_curves(&memory, words + i + 1, 1, columns, &curve_count);
            time_collection(&memory, curves, curve_count, strtod(words[i + 2], NULL));
            i += 2;
        } else if (strcmp(part, "pair") == 0 && i + 2 < count) {
            const flip_curve *curves =
                read_curves(&memory, words + i + 1, 2, columns, &curve_count);
            time_pair(curves);
            time_auto_on_pair(curves);
            i += 2;
        } else if (strcmp(part, "columns") == 0 && i + 1 < count) {
            columns = words[++i];
        } else if (strcmp(part, "short") == 0) {
            puts("short curves");
            time_short_curves(&memory);
        } else if (strcmp(part, "auto") == 0) {
            puts("generated curves");
            time_auto_on_generators();
        } else {
            refuse(USAGE);
        }
    }
    arena_free(&memory);
    return 0;
}
