#include "harness/run/facts.h"

#include "harness/base/digest.h"
#include "harness/base/program.h"
#include "harness/base/text.h"
#include "harness/catalogue/plugin_generators.h"
#include "harness/measure/child.h"
#include "harness/results/record.h"
#include "kernels/base/basics.h"

#include <time.h>
#include <unistd.h>

static const double NOISE_SECONDS = 0.02;

static json_t *describe_build(arena *memory, const run_setup *setup, size_t side, failure *why) {
    const char *program = side == BASE_SIDE ? setup->base_program : NULL;
    const string_list plugins =
        program && setup->base_plugins.count ? setup->base_plugins : setup->whole->plugins;
    child worker;
    json_t *reply = child_start(memory, &(child_order){.program = program}, &worker)
                        ? child_ask(memory, &worker,
                                    json_pack("{ss so}", "request", "describe", "plugins",
                                              json_of_strings(plugins)),
                                    (file_bytes){0}, CHILD_PATIENCE)
                        : NULL;
    child_stop(&worker);
    if (!reply) {
        run_break(&(run_stop){.why = why}, program, worker.note);
    }
    return reply;
}

/* The code of commands and of users' generators is part of the build that is measured, so that a
 * changed script is never pooled with its earlier self. */
static void add_outside_code(arena *memory, const study *whole, size_t side, json_t *described) {
    digest sum = {0};
    digest_text(&sum, json_text_at(described, "build.fingerprint", ""));
    bool any = false;
    for (const part *each = whole->parts.items; each < whole->parts.items + whole->parts.count;
         each++) {
        for (size_t i = 0; i < each->generators.count; i++) {
            const char *plugin = generator_plugin(each->generators.items[i]);
            any = (plugin && digest_file(&sum, plugin, &(failure){{0}})) || any;
        }
        const catalogue *known = side == BASE_SIDE ? &each->base_commands : &each->known;
        for (size_t i = 0; i <= known->count; i++) {
            const outside_program *program =
                i < known->count ? known->items[i].command : each->maker;
            if (program) {
                outside_digest(memory, program, &sum);
                any = true;
            }
        }
    }
    if (any) {
        json_object_set_new(json_at(described, "build"), "fingerprint",
                            json_string(digest_finish(memory, sum)));
    }
}

/* The CPUs of each part's largest team. */
static json_t *placement_to_json(arena *memory, const run_setup *setup) {
    string_list teams = {0};
    for (size_t i = 0; i < setup->whole->parts.count; i++) {
        const part *each = &setup->whole->parts.items[i];
        const char *cpus =
            placement_text(memory, each->cpus, each->threads.items[each->threads.count - 1]);
        if (!text_list_has(teams, cpus)) {
            PUSH(memory, teams, cpus);
        }
    }
    return json_of_strings(teams);
}

/* They reach the workers, and change what a barrier costs. */
static json_t *waiting_to_json(void) {
    return json_pack("{so so}", "OMP_WAIT_POLICY", json_of_text(getenv("OMP_WAIT_POLICY")),
                     "GOMP_SPINCOUNT", json_of_text(getenv("GOMP_SPINCOUNT")));
}

static json_t *facts_of(arena *memory, const run_setup *setup, const conditions *found,
                        const json_t *described, time_t now) {
    char started[32];
    struct tm calendar;
    strftime(started, sizeof started, "%Y-%m-%dT%H:%M:%SZ", gmtime_r(&now, &calendar));
    size_t rounds = 0;
    for (size_t i = 0; i < setup->whole->parts.count; i++) {
        rounds = flip_max_size(rounds, setup->whole->parts.items[i].rounds);
    }
    json_t *facts = json_pack(
        "{si so ss sI sI ss sI so sO? so so so s[] sb}", "format_version", RUN_FORMAT_VERSION,
        "command", json_of_strings(setup->command_line), "started", started, "seed",
        (json_int_t)setup->whole->parts.items[0].seed, "rounds", (json_int_t)rounds, "commit",
        json_text_at(described, "build.commit", "unknown"), "commit_time",
        (json_int_t)message_count(described, "commit_time"), "study", study_to_json(setup->whole),
        "build", json_at(described, "build"), "machine", topology_to_json(memory, setup->machine),
        "placement", placement_to_json(memory, setup), "conditions", conditions_to_json(found),
        "warnings", "complete", false);
    json_object_set_new(facts, "environment", waiting_to_json());
    if (setup->piece.count > 0) {
        json_object_set_new(facts, "shard",
                            json_pack("{sI sI}", "index", (json_int_t)setup->piece.index, "count",
                                      (json_int_t)setup->piece.count));
    }
    return facts;
}

/* A name that git does not know here is kept as a label, and dated now. */
static void name_commit(arena *memory, const char *revision, time_t now, json_t *facts) {
    const char *commit = arena_format(memory, "%s^{commit}", revision);
    const char *const query[] = {
        "git",  "log", "-1", "--no-show-signature", "--format=%H %ct", "--end-of-options",
        commit, "--",  NULL};
    const char *printed = "";
    failure unknown;
    program_run(memory, query, NULL, &printed, &unknown);
    const string_list fields = text_split(memory, printed, ' ');
    uint64_t seconds = (uint64_t)now;
    const bool found = fields.count == 2 && parse_count(fields.items[1], &seconds);
    if (!found) {
        tell_user("git knows no commit '%s' here, so it is recorded as a label, dated now",
                  revision);
    }
    json_object_set_new(facts, "commit", json_of_text(found ? fields.items[0] : revision));
    json_object_set_new(facts, "commit_time", json_integer((json_int_t)seconds));
}

static void pair_up(arena *memory, json_t *facts[MOST_SIDES]) {
    digest sum = {0};
    digest_text(&sum, arena_format(memory, "%s %s %d", json_text_at(facts[0], "started", ""),
                                   json_text_at(facts[0], "machine.host", ""), getpid()));
    json_t *paired = json_pack("{ss s[ss]}", "id", digest_finish(memory, sum), "builds",
                               json_text_at(facts[BASE_SIDE], "build.fingerprint", ""),
                               json_text_at(facts[OWN_SIDE], "build.fingerprint", ""));
    json_object_set(facts[OWN_SIDE], "paired", paired);
    json_object_set_new(facts[BASE_SIDE], "paired", paired);
}

bool facts_gather(arena *memory, const run_setup *setup, conditions *found,
                  json_t *facts[MOST_SIDES], failure *why) {
    const time_t now = time(NULL);
    *found = conditions_read(memory, "", setup->whole->parts.items[0].cpus.items[0].cpu);
    found->noise_floor = noise_floor_measure(memory, NOISE_SECONDS);
    for (size_t i = 0; i < setup->side_count; i++) {
        json_t *described = describe_build(memory, setup, i, why);
        if (!described) {
            json_decref(facts[OWN_SIDE]);
            return false;
        }
        add_outside_code(memory, setup->whole, i, described);
        facts[i] = facts_of(memory, setup, found, described, now);
        json_decref(described);
    }
    if (setup->commit) {
        name_commit(memory, setup->commit, now, facts[OWN_SIDE]);
    }
    if (setup->side_count > 1) {
        pair_up(memory, facts);
    }
    return true;
}
