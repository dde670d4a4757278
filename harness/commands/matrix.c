/* flipbench matrix: many pairs of a collection of curves. */
#include "harness/base/clock.h"
#include "harness/base/interrupt.h"
#include "harness/base/text.h"
#include "harness/commands/input_flags.h"
#include "harness/input/collection.h"
#include "harness/measure/machine/threads.h"
#include "harness/report/matrix/pair_table.h"
#include "harness/run/progress.h"

#include <math.h>

enum { MOST_THREADS = 1024 };

/* The collection, or the queries. */
typedef struct curve_set {
    string_list labels;
    LIST(flip_curve) curves;
    flip_collection *indexed;
} curve_set;

typedef struct matrix_job {
    const char *problem, *out, *plot;
    flip_query query;
    double within;    /* NaN if not asked */
    uint64_t nearest; /* 0 if not asked */
    curve_collection read;
    curve_set members, queries;
} matrix_job;

static bool read_question(arena *memory, const arguments *given, matrix_job *job, failure *why) {
    uint64_t threads = 1;
    if (!flip_measure_find(job->problem, &job->query.measure)) {
        return refuse_name(memory, "problem for matrix", job->problem,
                           text_split(memory, "frechet,dfrechet,ff,dff", ','), why);
    }
    if (!argument_count(given, "threads", 1, MOST_THREADS, &threads, why) ||
        !argument_count(given, "nearest", 1, UINT32_MAX, &job->nearest, why) ||
        !argument_number(given, "within", 0, INFINITY, &job->within, why)) {
        return false;
    }
    job->query.threads = (int)threads;
    if (job->nearest && !isnan(job->within)) {
        return fail_with(why, "--within cannot go with --nearest");
    }
    if (argument_switch(given, "json") && text_equal(job->out, "-")) {
        return fail_with(why, "the table and --json would both go to standard output; give --out");
    }
    if (text_equal(job->out, job->plot)) {
        return fail_with(why, "--out and --plot both name %s", job->out);
    }
    return threads_can_start(memory, threads, why);
}

static bool read_curves(arena *memory, const arguments *given, matrix_job *job, failure *why) {
    string_list files = {0};
    for (size_t i = 1; i < given->words.count; i++) {
        PUSH(memory, files, given->words.items[i]);
    }
    const size_t first_query = files.count;
    const string_list more = argument_all(memory, given, "queries");
    for (size_t i = 0; i < more.count; i++) {
        PUSH(memory, files, more.items[i]);
    }
    input_choices choices;
    plot_format format = PLOT_SVG;
    if (!output_check(memory, job->out, files, why) ||
        (job->plot && !(plot_format_of(job->plot, &format, why) &&
                        output_check(memory, job->plot, files, why))) ||
        !input_choices_read(memory, given, files.count, &choices, why) ||
        !collection_read(memory, files, first_query, &choices, &job->read, why)) {
        return false;
    }
    for (size_t i = 0; i < job->read.curves.count; i++) {
        const labelled_curve *each = &job->read.curves.items[i];
        curve_set *set = each->file < first_query ? &job->members : &job->queries;
        PUSH(memory, set->labels, each->label);
        PUSH(memory, set->curves, each->curve);
    }
    return job->read.curves.count > 1 ||
           fail_with(why,
                     "%s holds one curve, so there is no pair; give more files, or name the "
                     "column that tells its tracks apart with --group-by",
                     files.items[0]);
}

static bool index_curves(curve_set *set, failure *why) {
    flip_fault fault = {0};
    return set->curves.count == 0 ||
           flip_collection_make(set->curves.items, set->curves.count, &set->indexed, &fault) ==
               FLIP_OK ||
           fail_with(why, "%s: %s",
                     fault.located ? set->labels.items[fault.place.input] : "the curves",
                     fault.message);
}

static bool find_pairs(matrix_job *job, pair_table *table, failure *why) {
    if (!index_curves(&job->members, why) || !index_curves(&job->queries, why)) {
        return false;
    }
    flip_query query = job->query;
    query.queries = job->queries.indexed;
    query.receive = pair_table_receive;
    query.context = table;
    const flip_collection *members = job->members.indexed;
    flip_fault fault = {0};
    const flip_status status =
        job->nearest         ? flip_collection_nearest(members, &query, job->nearest, &fault)
        : isnan(job->within) ? flip_collection_pairs(members, &query, &fault)
                             : flip_collection_within(members, &query, job->within, &fault);
    progress_clear();
    return status == FLIP_OK ||
           fail_with(why, "%s", *fault.message ? fault.message : flip_status_text(status));
}

static heat_map plan_picture(arena *memory, const matrix_job *job) {
    const bool own = job->queries.labels.count == 0;
    const char *unit = job->read.unit;
    const char *pairs =
        job->nearest ? arena_format(memory, "the %zu nearest of each row", (size_t)job->nearest)
        : isnan(job->within) ? "all pairs"
                             : arena_format(memory, "pairs within %g %s", job->within, unit);
    heat_map map = {.rows = own ? job->members.labels : job->queries.labels,
                    .columns = job->members.labels,
                    .title = arena_format(memory, "%s: %s", job->problem, pairs),
                    .scale = !isnan(job->within) ? NULL
                             : *unit             ? arena_format(memory, "value (%s)", unit)
                                                 : "value",
                    .symmetric = own && !job->nearest};
    heat_map_start(memory, &map);
    return map;
}

/* An unfinished table never takes the name of a whole one. */
static bool close_table(arena *memory, output_file *file, bool found, failure *why) {
    if (!found) {
        output_abandon(file);
        return false;
    }
    if (interrupt_pending() && file->draft_path) {
        file->path = arena_format(memory, "%s.unfinished", file->path);
        tell_user("interrupted; the pairs so far are in %s", file->path);
    }
    return output_finish(file, why);
}

static void print_summary(arena *memory, const arguments *given, const matrix_job *job,
                          uint64_t pairs, double seconds) {
    if (argument_switch(given, "json")) {
        json_t *summary =
            json_pack("{ss sI sI sI sf si ss}", "problem", job->problem, "curves",
                      (json_int_t)job->members.curves.count, "queries",
                      (json_int_t)job->queries.curves.count, "pairs", (json_int_t)pairs, "seconds",
                      seconds, "threads", job->query.threads, "unit", job->read.unit);
        account_add_to_json(&job->read.account, summary);
        json_print(summary, stdout);
    } else if (!text_equal(job->out, "-")) {
        printf("%zu pairs of %zu curves, found in %s, are in %s\n", (size_t)pairs,
               job->read.curves.count, text_of_seconds(memory, seconds),
               text_printable(memory, job->out));
    }
}

static exit_status matrix(arena *memory, const arguments *given, failure *why) {
    matrix_job job = {.problem = given->words.items[0],
                      .out = argument_text(given, "out", "-"),
                      .plot = argument_text(given, "plot", NULL),
                      .within = NAN};
    output_file file = {.stream = stdout};
    const bool to_file = !text_equal(job.out, "-");
    if (!read_question(memory, given, &job, why) || !read_curves(memory, given, &job, why) ||
        (to_file && !output_open(memory, job.out, &file, why))) {
        return EXIT_BAD_INPUT;
    }
    if (to_file) {
        interrupt_watch();
    }
    heat_map map = plan_picture(memory, &job);
    pair_table table =
        pair_table_start(memory, file.stream, map.rows, map.columns, isnan(job.within));
    table.picture = job.plot ? &map : NULL;
    bool done = find_pairs(&job, &table, why);
    const double seconds = clock_seconds() - table.started_at - table.writing_seconds;
    flip_collection_free(job.members.indexed);
    flip_collection_free(job.queries.indexed);
    done = to_file ? close_table(memory, &file, done, why) : done;
    interrupt_obey();
    if (!done || (job.plot && !heat_map_draw(memory, &map, job.plot, why))) {
        return EXIT_BAD_INPUT;
    }
    print_summary(memory, given, &job, table.row_count, seconds);
    return EXIT_OK;
}

static const flag_rule flags[] = {
    {"queries", "FILE", "pair this file's curves with the collection's; may repeat"},
    {"within", "D", "list only the pairs whose value is at most D, without their values"},
    {"nearest", "K", "list for each curve the K others of least value"},
    {"threads", "N", "threads (default 1)"},
    {"out", "FILE", "the table, as CSV (default: standard output)"},
    {"plot", "FILE", "a heat map, as .svg, .pdf or .png"},
    {"json", NULL, "print a summary as JSON; needs --out"},
    {0},
};

static const command_example examples[] = {
    {"all pairs of a file's tracks",
     "flipbench matrix frechet examples/trips.csv --plot matrix.png"},
    {"the routes that cannot keep more than 50 apart",
     "flipbench matrix ff examples/trips.csv --within 50"},
    {0},
};

const command matrix_command = {
    .name = "matrix",
    .words = "PROBLEM FILE...",
    .fewest_words = 2,
    .most_words = SIZE_MAX,
    .summary = "all pairs of a collection of curves, those within a distance, or the nearest",
    .description =
        "PROBLEM is frechet, dfrechet, ff or dff. Every track of every file is a curve, "
        "and goes by its label. Writes CSV with the columns a, b and value, whose values "
        "are those of 'solve'. Each pair comes once, and no curve meets itself; with "
        "--nearest, each curve has K rows of its own.",
    .flags = {flags, input_flags},
    .examples = examples,
    .run = matrix,
};
