#include "harness/base/clock.h"
#include "harness/base/files.h"
#include "harness/base/text.h"
#include "harness/catalogue/catalogue.h"
#include "harness/catalogue/problem_options.h"
#include "harness/commands/input_flags.h"
#include "harness/commands/solve_progress.h"
#include "harness/measure/machine/threads.h"
#include "harness/report/solution/composition.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_THREADS = 1024 };

static const flip_implementation *chosen_implementation(arena *memory, const flip_problem *problem,
                                                        const arguments *given, failure *why) {
    catalogue known;
    const catalogue_entry *entry =
        catalogue_load(memory, given, &known, why)
            ? implementation_named(memory, &known, problem, argument_text(given, "impl", "auto"),
                                   why)
            : NULL;
    if (entry && entry->implementation.yardstick) {
        fail_with(why, "%s is a yardstick for 'flipbench run', and solves nothing",
                  entry->implementation.name);
        return NULL;
    }
    return entry ? &entry->implementation : NULL;
}

static bool read_request(const arguments *given, flip_request *request, failure *why) {
    uint64_t threads = 1;
    request->decide = argument_find(given, "decide") != NULL;
    if (!argument_count(given, "threads", 1, MOST_THREADS, &threads, why) ||
        !argument_number(given, "decide", -INFINITY, INFINITY, &request->threshold, why)) {
        return false;
    }
    request->threads = (int)threads;
    return !request->decide || !(argument_find(given, "witness") || argument_find(given, "plot")) ||
           fail_with(
               why,
               "--witness and --plot show the motion that attains the value; leave out --decide");
}

static bool check_outputs(arena *memory, const arguments *given, string_list files, failure *why) {
    string_list inputs = argument_all(memory, given, "vertices");
    for (size_t i = 0; i < files.count; i++) {
        PUSH(memory, inputs, files.items[i]);
    }
    const char *witness = argument_text(given, "witness", NULL);
    if (text_equal(witness, "-") && argument_switch(given, "json")) {
        return fail_with(why, "--witness - and --json would both write to standard output");
    }
    const string_list plots = argument_all(memory, given, "plot");
    for (size_t i = 0; i < plots.count; i++) {
        if (!scene_check_path(plots.items[i], why) ||
            !output_check(memory, plots.items[i], inputs, why)) {
            return false;
        }
        if (text_equal(plots.items[i], witness)) {
            return fail_with(why, "--witness and --plot both name %s", witness);
        }
    }
    return !witness || output_check(memory, witness, inputs, why);
}

static const char *running_kernel;

/* A plug-in that calls exit(0) must not pass for a success. */
static void catch_exit_from_kernel(void) {
    if (running_kernel) {
        tell_user("%s ended the program without an answer", running_kernel);
        _Exit(EXIT_FINDING);
    }
}

static bool run_kernel(arena *memory, const flip_implementation *implementation, solution *found,
                       solve_progress *line, failure *why) {
    const flip_instance *instance = &found->loaded.instance;
    found->request.threads = implementation->threaded ? found->request.threads : 1;
    if (!threads_can_start(memory, (size_t)found->request.threads, why)) {
        return false;
    }
    atexit(catch_exit_from_kernel);
    running_kernel = implementation->name;
    solve_progress_begin(line, found->request.decide ? "deciding" : "finding the value");
    const double start = clock_seconds();
    const flip_status status = flip_run(implementation, instance, &found->request, &found->result);
    found->seconds = clock_seconds() - start;
    running_kernel = NULL;
    solve_progress_end(line);
    if (status != FLIP_OK) {
        return fault_refuse(memory, &found->loaded, &found->result.fault, why);
    }
    if (!found->result.implementation) {
        found->result.implementation = implementation->name;
    }
    solve_progress_begin(line, "finding what fixes the value");
    if (found->request.decide ||
        flip_explain(found->problem, instance, &found->result) != FLIP_OK) {
        found->result.event = (flip_event){0};
    }
    solve_progress_end(line);
    return true;
}

static bool save_witness(arena *memory, const solution *found, const char *path, failure *why) {
    if (text_equal(path, "-")) {
        return witness_write(memory, found, stdout, why);
    }
    output_file file;
    if (!output_open(memory, path, &file, why)) {
        return false;
    }
    if (!witness_write(memory, found, file.stream, why)) {
        output_abandon(&file);
        return false;
    }
    return output_finish(&file, why);
}

static bool show_motion(arena *memory, const arguments *given, solution *found,
                        solve_progress *line, failure *why) {
    const char *witness = argument_text(given, "witness", NULL);
    const string_list plots = argument_all(memory, given, "plot");
    if (!witness && !plots.count) {
        return true;
    }
    solve_progress_begin(line, "finding the motion");
    const flip_status status = flip_witness_find(found->problem, &found->loaded.instance,
                                                 found->result.value, &found->witness);
    solve_progress_end(line);
    if (status != FLIP_OK) {
        return fail_with(why, "cannot find a motion that attains the value: %s",
                         flip_status_text(status));
    }
    bool shown = !witness || save_witness(memory, found, witness, why);
    solve_progress_begin(line, "drawing");
    const scene picture = plots.count ? compose_scene(memory, found) : (scene){0};
    solve_progress_end(line);
    for (size_t i = 0; shown && i < plots.count; i++) {
        shown = scene_save(memory, &picture, plots.items[i], why);
    }
    flip_witness_free(&found->witness);
    return shown;
}

static exit_status solve(arena *memory, const arguments *given, failure *why) {
    solve_progress line = {.started_at = clock_seconds()};
    solution found = {.problem = problem_named(memory, given->words.items[0], why)};
    const string_list files = {.items = given->words.items + 1, .count = given->words.count - 1};
    const flip_implementation *implementation =
        found.problem ? chosen_implementation(memory, found.problem, given, why) : NULL;
    input_choices choices;
    if (!implementation || !read_request(given, &found.request, why) ||
        !check_outputs(memory, given, files, why) ||
        !input_choices_read(memory, given, files.count, &choices, why) ||
        !instance_read(memory, found.problem, files, &choices, &found.loaded, why) ||
        !run_kernel(memory, implementation, &found, &line, why)) {
        return EXIT_BAD_INPUT;
    }
    if (!found.request.decide && isnan(found.result.value)) {
        tell_user("%s gave a value that is not a number", implementation->name);
        return EXIT_FINDING;
    }
    if (argument_switch(given, "json")) {
        solution_print_json(memory, &found, stdout);
    } else {
        solution_print(memory, &found,
                       text_equal(argument_text(given, "witness", NULL), "-") ? stderr : stdout);
    }
    fflush(stdout);
    return show_motion(memory, given, &found, &line, why) ? EXIT_OK : EXIT_BAD_INPUT;
}

static const flag_rule solve_flags[] = {
    {"impl", "NAME", "the implementation (default auto)"},
    {"threads", "N", "threads, for an implementation that uses them (default 1)"},
    {"decide", "D", "only say whether the value is at least D (at most D, if classical)"},
    {"witness", "FILE", "write a motion that attains the value, as CSV; - is standard output"},
    {"plot", "FILE",
     "draw it, as .svg, .png or .pdf, or as an .html page that plays it; may be repeated"},
    {"json", NULL, "print JSON"},
    {0},
};

const command solve_command = {
    .name = "solve",
    .words = "PROBLEM FILE...",
    .fewest_words = 1,
    .most_words = SIZE_MAX,
    .summary = "find the value for your files, with the motion and a picture",
    .description = "Solves one problem, and says which vertices and edges fix the value. "
                   "'flipbench list' shows the files that each problem takes.\n"
                   "Formats are told by content: text and CSV, WKT, GeoJSON, GPX, Newick, edge "
                   "lists, Matrix Market and DIMACS; with GDAL, also Shapefile, GeoPackage, KML "
                   "and FlatGeobuf. "
                   "The file - is standard input. Longitude and latitude are projected, and the "
                   "answer is then in metres.",
    .flags = {solve_flags, input_flags, catalogue_flags},
    .takes_problem_options = true,
    .examples =
        (const command_example[]){
            {"how far apart two agents can stay",
             "flipbench solve ff examples/red.csv examples/blue.csv"},
            {"the motion, a picture, and a page that plays it",
             "flipbench solve ff examples/red.csv examples/blue.csv --witness motion.csv --plot "
             "motion.svg --plot motion.html"},
            {"whether two GPS tracks match to within 150 metres",
             "flipbench solve frechet examples/morning.gpx examples/evening.gpx --decide 150"},
            {"two tracks out of one table",
             "flipbench solve dfrechet examples/ferries.csv examples/ferries.csv --select "
             "name=Tern --select name=Puffin"},
            {"keeping away from a guard in a floor plan",
             "flipbench solve evade-polygon examples/floor-plan.wkt examples/guard.csv --json"},
            {0}},
    .run = solve,
};
