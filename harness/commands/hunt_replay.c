#include "harness/commands/hunt_replay.h"

#include "harness/base/interrupt.h"
#include "harness/base/program.h"
#include "harness/base/text.h"
#include "harness/catalogue/outside.h"
#include "harness/catalogue/problem_options.h"
#include "harness/commands/subject_flags.h"
#include "harness/report/wording.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Few enough for the motifs to be seen. */
static const char PICTURE_SIZE[] = "48";

/* Of the budget: the longest call of a confirming run, and the longest that checks one. */
static const double TIMEOUT_SHARE = 0.25, LEAST_TIMEOUT = 5;
static const double CHECK_SHARE = 0.1, LEAST_CHECK = 0.5;

string_list family_flags(arena *memory, const hunt_order *order, const family *chosen) {
    string_list words = problem_options_words(memory, order->space.problem, &chosen->options);
    PUSH(memory, words, "--generator");
    PUSH(memory, words, chosen->source->name);
    const string_list settings = family_settings(memory, &order->space, chosen);
    for (size_t i = 0; i < settings.count; i++) {
        PUSH(memory, words, "--set");
        PUSH(memory, words, settings.items[i]);
    }
    PUSH(memory, words, "--seed");
    PUSH(memory, words, arena_format(memory, "%" PRIu64, chosen->seed));
    return words;
}

/* A study's commands run in its folder, and this one was written for the present folder. In a
 * study, a semicolon after a space would begin a comment. */
static void write_command(arena *memory, const catalogue_entry *entry, FILE *stream) {
    char *folder = getcwd(NULL, 0);
    fprintf(stream, "command = %s=env -C ", entry->implementation.name);
    const char *line = arena_format(memory, "%s %s", text_for_shell(memory, folder ? folder : "."),
                                    shell_line(memory, entry->command->words));
    free(folder);
    for (const char *at = line; *at; at++) {
        fprintf(stream, at[1] == ';' && strchr(" \t", *at) ? "%c''" : "%c", *at);
    }
    fputc('\n', stream);
}

static bool write_study(const replayer *replays, const suspect *chosen, const char *path,
                        failure *why) {
    arena *memory = replays->memory;
    const hunt_order *order = replays->order;
    const catalogue_entry *entry = order->entry;
    output_file file;
    if (!output_open(memory, path, &file, why)) {
        return false;
    }
    fprintf(file.stream,
            "[study]\ndescription = A family that flipbench hunt found\n\n[hunt]\nproblem = %s\n"
            "impl = %s\n",
            entry->problem->name, entry->implementation.name);
    for (size_t i = 0; i < order->plugins.count; i++) {
        fprintf(file.stream, "plugin = %s\n", order->plugins.items[i]);
    }
    if (entry->command) {
        write_command(memory, entry, file.stream);
    }
    const arguments keys =
        problem_options_of_words(memory, family_flags(memory, order, &chosen->found));
    for (size_t i = 0; i < keys.flags.count; i++) {
        fprintf(file.stream, "%s = %s\n", keys.flags.items[i].name, keys.flags.items[i].value);
    }
    const double timeout = ceil(flip_max(TIMEOUT_SHARE * order->budget, LEAST_TIMEOUT));
    fprintf(file.stream,
            "%ssizes = %zu..%zu\nclaim = %s\nrounds = 3\nmin-time = 5ms\ntimeout = %g\n"
            "check-time = %g\n",
            order->valuer ? "decide = yes\n" : "", chosen->smallest, chosen->largest,
            order->claimed.text, timeout, flip_max(CHECK_SHARE * order->budget, LEAST_CHECK));
    return output_finish(&file, why);
}

static bool run_flipbench(arena *memory, string_list words, const char **output, failure *why) {
    string_list line = {0};
    PUSH(memory, line, program_own_path(memory));
    for (size_t i = 0; i < words.count; i++) {
        PUSH(memory, line, words.items[i]);
    }
    PUSH(memory, line, NULL);
    return program_run(memory, line.items, NULL, output, why);
}

/* A time proves nothing unless its answer was right. */
static size_t drop_unchecked(run_record *record) {
    const size_t count = record->samples.count;
    record->samples.count = 0;
    for (size_t i = 0; i < count; i++) {
        const sample *each = &record->samples.items[i];
        if (each->status != SAMPLE_OK || each->yardstick || *each->checked_by) {
            record->samples.items[record->samples.count++] = *each;
        }
    }
    return count - record->samples.count;
}

static void judge(replayer *replays, run_record *record, replay *done) {
    arena *memory = replays->memory;
    const hunt_order *order = replays->order;
    judging_rules rules = {.skip_time = order->measure == HUNT_ON_WORK,
                           .skip_work = order->measure == HUNT_ON_TIME};
    PUSH(memory, rules.claims, order->claimed);
    done->unchecked = drop_unchecked(record);
    const findings found = findings_of(memory, record, &rules);
    replays->faulty_run = found.faulty_cells ? done->name : replays->faulty_run;
    const series_finding *member = found.lineups.count ? found.lineups.items[0].members : NULL;
    const judged_claim *judged = member ? worst_claim(member) : NULL;
    if (judged) {
        done->verdict = judged->result.verdict;
        done->reason = arena_string(memory, word_reason(memory, member, judged));
        const bool by_time = done->verdict == CLAIM_REFUTED && judged->result.by == MEASURE_TIME;
        done->on_counts = !rules.skip_work && !member->work.obstacle && !by_time;
        const growth_fit *fit = done->on_counts ? &member->work : &member->time;
        done->exponent = fit->obstacle ? done->exponent : fit->exponent;
    }
}

static const char *unused_name(const replayer *replays) {
    for (size_t number = 1;; number++) {
        const char *name = arena_format(replays->memory, "%s/family-%zu", replays->folder, number);
        if (!file_exists(name) && !file_exists(arena_format(replays->memory, "%s.ini", name))) {
            return name;
        }
    }
}

confirmation replayer_confirm(confirmer *self, const suspect *chosen, failure *why) {
    replayer *replays = (replayer *)self;
    arena *memory = replays->memory;
    replay done = {.tried = *chosen,
                   .name = unused_name(replays),
                   .verdict = CLAIM_INCONCLUSIVE,
                   .reason = "no answer could be checked",
                   .exponent = {NAN, NAN, NAN}};
    const char *study = arena_format(memory, "%s.ini", done.name);
    if (!write_study(replays, chosen, study, why)) {
        return CONFIRMATION_FAILED;
    }
    tell_user("confirming %s at n = %zu to %zu", study, chosen->smallest, chosen->largest);
    const char *words[] = {"run", "--no-report", arena_format(memory, "--out=%s", done.name),
                           *study == '-' ? path_join(memory, ".", study) : study};
    /* A wrong answer fails the run too, and is read from its samples. */
    const bool ran = run_flipbench(memory, (string_list){words, FLIP_COUNT(words), 0}, NULL, why);
    run_record record;
    failure unread;
    if (interrupt_pending() ||
        !record_read_folder(memory, done.name, &record, ran ? why : &unread)) {
        return CONFIRMATION_FAILED;
    }
    judge(replays, &record, &done);
    record_free(&record);
    if (!ran && !replays->faulty_run) {
        return CONFIRMATION_FAILED;
    }
    const double highest = replays->worst.exponent.middle;
    if (!replays->worst.name || done.verdict == CLAIM_REFUTED || isnan(highest) ||
        done.exponent.middle > highest) {
        replays->worst = done;
    }
    return done.verdict == CLAIM_REFUTED ? REFUTED : NOT_REFUTED;
}

static void push_all(arena *memory, string_list *words, const char *const *more, size_t count) {
    for (size_t i = 0; i < count; i++) {
        PUSH(memory, *words, more[i]);
    }
}

const char *replayer_draw(const replayer *replays, failure *why) {
    arena *memory = replays->memory;
    const char *problem = replays->order->space.problem->name;
    const char *folder = arena_format(memory, "%s%s/small", *replays->folder == '-' ? "./" : "",
                                      replays->worst.name);
    const char *picture = arena_format(memory, "%s.svg", replays->worst.name);
    const char *making[] = {"gen", problem, "--n", PICTURE_SIZE, "--json", "--out", folder};
    const string_list flags = family_flags(memory, replays->order, &replays->worst.tried.found);
    string_list words = {0};
    push_all(memory, &words, making, FLIP_COUNT(making));
    push_all(memory, &words, flags.items, flags.count);
    for (size_t i = 0; i < replays->order->plugins.count; i++) {
        PUSH(memory, words, arena_format(memory, "--plugin=%s", replays->order->plugins.items[i]));
    }
    const char *printed = NULL;
    if (!run_flipbench(memory, words, &printed, why)) {
        return NULL;
    }
    json_t *made = json_loads(printed, 0, NULL);
    const string_list files = message_strings(memory, made, "files");
    const string_list options = message_strings(memory, made, "options");
    const char *solving[] = {"solve", problem, arena_format(memory, "--plot=%s", picture)};
    words.count = 0;
    push_all(memory, &words, solving, FLIP_COUNT(solving));
    for (size_t i = 0; i < files.count; i++) {
        PUSH(memory, words, path_join(memory, folder, files.items[i]));
    }
    push_all(memory, &words, options.items, options.count);
    const bool drawn = run_flipbench(memory, words, NULL, why);
    json_decref(made);
    return drawn ? picture : NULL;
}
