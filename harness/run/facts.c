#include "harness/run/facts.h"

#include "harness/base/digest.h"
#include "harness/base/program.h"
#include "harness/base/text.h"
#include "kernels/base/basics.h"

#include <time.h>
#include <unistd.h>

static const double NOISE_SECONDS = 0.02;

static json_t *describe_build(runner *run, const side *build) {
    child worker;
    json_t *reply = child_start(run->memory, &(child_order){.program = build->program}, &worker)
                        ? child_ask(run->memory, &worker,
                                    json_pack("{ss so}", "request", "describe", "plugins",
                                              json_of_strings(build->plugins)),
                                    (file_bytes){0}, CHILD_PATIENCE)
                        : NULL;
    child_stop(&worker);
    if (!reply) {
        runner_break(run, build->program, worker.note);
    }
    return reply;
}

/* The CPUs of each part's largest team. */
static json_t *placement_to_json(runner *run) {
    string_list teams = {0};
    for (size_t i = 0; i < run->whole->parts.count; i++) {
        const part *each = &run->whole->parts.items[i];
        const char *cpus =
            placement_text(run->memory, each->cpus, each->threads.items[each->threads.count - 1]);
        if (!text_list_has(teams, cpus)) {
            PUSH(run->memory, teams, cpus);
        }
    }
    return json_of_strings(teams);
}

/* They reach the workers, and change what a barrier costs. */
static json_t *waiting_to_json(void) {
    return json_pack("{so so}", "OMP_WAIT_POLICY", json_of_text(getenv("OMP_WAIT_POLICY")),
                     "GOMP_SPINCOUNT", json_of_text(getenv("GOMP_SPINCOUNT")));
}

static json_t *facts_of(runner *run, const json_t *described, shard piece, time_t now) {
    char started[32];
    struct tm calendar;
    strftime(started, sizeof started, "%Y-%m-%dT%H:%M:%SZ", gmtime_r(&now, &calendar));
    size_t rounds = 0;
    for (size_t i = 0; i < run->whole->parts.count; i++) {
        rounds = flip_max_size(rounds, run->whole->parts.items[i].rounds);
    }
    json_t *facts =
        json_pack("{si so ss sI sI ss sI so sO? so so so s[] sb}", "format_version",
                  RUN_FORMAT_VERSION, "command", json_of_strings(run->given->command_line),
                  "started", started, "seed", (json_int_t)run->whole->parts.items[0].seed, "rounds",
                  (json_int_t)rounds, "commit", json_text_at(described, "build.commit", "unknown"),
                  "commit_time", (json_int_t)message_count(described, "commit_time"), "study",
                  study_to_json(run->whole), "build", json_at(described, "build"), "machine",
                  topology_to_json(run->memory, run->machine), "placement", placement_to_json(run),
                  "conditions", conditions_to_json(&run->found), "warnings", "complete", false);
    json_object_set_new(facts, "environment", waiting_to_json());
    if (piece.count > 0) {
        json_object_set_new(facts, "shard",
                            json_pack("{sI sI}", "index", (json_int_t)piece.index, "count",
                                      (json_int_t)piece.count));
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

bool facts_gather(runner *run, shard piece, json_t *facts[MOST_SIDES]) {
    const time_t now = time(NULL);
    run->found = conditions_read(run->memory, "", run->whole->parts.items[0].cpus.items[0].cpu);
    run->found.noise_floor = noise_floor_measure(run->memory, NOISE_SECONDS);
    for (size_t i = 0; i < run->side_count; i++) {
        json_t *described = describe_build(run, &run->sides[i]);
        if (!described) {
            json_decref(facts[OWN_SIDE]);
            return false;
        }
        facts[i] = facts_of(run, described, piece, now);
        json_decref(described);
    }
    const char *revision = argument_text(run->given, "commit", NULL);
    if (revision) {
        name_commit(run->memory, revision, now, facts[OWN_SIDE]);
    }
    if (run->side_count > 1) {
        pair_up(run->memory, facts);
    }
    return true;
}
