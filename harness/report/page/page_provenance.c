#include "harness/base/text.h"
#include "harness/report/page/page.h"

#include <inttypes.h>

/* A cell whose interval is wider than this share of its median is called noisy. */
static const double noisy_width = 0.25;

typedef enum fact_kind { FACT_PLAIN, FACT_BYTES, FACT_SHARE } fact_kind;

typedef struct fact_rule {
    const char *label, *path;
    fact_kind kind;
} fact_rule;

static const fact_rule machine_facts[] = {{"CPU", "machine.cpu", FACT_PLAIN},
                                          {"Topology", "machine.topology", FACT_PLAIN},
                                          {"CPUs", "machine.cpus", FACT_PLAIN},
                                          {"Cores", "machine.cores", FACT_PLAIN},
                                          {"Memory", "machine.memory_bytes", FACT_BYTES},
                                          {"Kernel", "machine.kernel", FACT_PLAIN},
                                          {"Host", "machine.host", FACT_PLAIN},
                                          {0}};

static const fact_rule condition_facts[] = {{"Load", "conditions.load", FACT_PLAIN},
                                            {"Governor", "conditions.governor", FACT_PLAIN},
                                            {"Turbo", "conditions.turbo", FACT_PLAIN},
                                            {"Steal time", "conditions.steal", FACT_SHARE},
                                            {"CPU quota", "conditions.cpu_quota", FACT_PLAIN},
                                            {"Noise floor", "conditions.noise_floor", FACT_SHARE},
                                            {"Started", "started", FACT_PLAIN},
                                            {"Rounds", "rounds", FACT_PLAIN},
                                            {"Seed", "seed", FACT_PLAIN},
                                            {0}};

static const fact_rule build_facts[] = {
    {"Version", "build.version", FACT_PLAIN},   {"Commit", "commit", FACT_PLAIN},
    {"Compiler", "build.compiler", FACT_PLAIN}, {"Flags", "build.flags", FACT_PLAIN},
    {"SIMD", "build.simd", FACT_PLAIN},         {0}};

/* "" if it is absent. */
static const char *fact_text(arena *memory, const json_t *facts, const fact_rule *rule) {
    const json_t *value = json_at(facts, rule->path);
    if (!json_is_number(value)) {
        return json_is_boolean(value) ? json_is_true(value) ? "yes" : "no"
                                      : json_text_at(facts, rule->path, "");
    }
    const double number = json_number_value(value);
    return rule->kind == FACT_BYTES   ? text_of_bytes(memory, number)
           : rule->kind == FACT_SHARE ? arena_format(memory, "%.1f%%", 100 * number)
           : json_is_integer(value)   ? arena_format(memory, "%lld", json_integer_value(value))
                                      : arena_format(memory, "%.3g", number);
}

static void write_facts(arena *memory, const json_t *facts, const char *heading,
                        const fact_rule *rules, FILE *page) {
    fprintf(page, "<div><h3>%s</h3><dl>\n", heading);
    for (const fact_rule *rule = rules; rule->label; rule++) {
        const char *text = fact_text(memory, facts, rule);
        if (*text) {
            fprintf(page, "<dt>%s</dt><dd>%s</dd>\n", rule->label, escape_html(memory, text));
        }
    }
    fputs("</dl></div>\n", page);
}

static void write_shards(arena *memory, const json_t *shards, FILE *page) {
    static const fact_rule columns[] = {{"Shard", "index", FACT_PLAIN},
                                        {"Host", "machine.host", FACT_PLAIN},
                                        {"CPU", "machine.cpu", FACT_PLAIN},
                                        {"Load", "conditions.load", FACT_PLAIN},
                                        {"Noise floor", "conditions.noise_floor", FACT_SHARE},
                                        {"Complete", "complete", FACT_PLAIN},
                                        {0}};
    fputs(
        "<h3>Shards</h3><p>No curve is fitted across unlike CPUs.</p><div class=\"scroll\"><table>"
        "<thead><tr>",
        page);
    for (const fact_rule *rule = columns; rule->label; rule++) {
        fprintf(page, "<th>%s</th>", rule->label);
    }
    fputs("</tr></thead>\n", page);
    for (size_t i = 0; i < json_array_size(shards); i++) {
        fputs("<tr>", page);
        for (const fact_rule *rule = columns; rule->label; rule++) {
            fprintf(page, "<td>%s</td>",
                    escape_html(memory, fact_text(memory, json_array_get(shards, i), rule)));
        }
        fputs("</tr>\n", page);
    }
    fputs("</table></div>\n", page);
}

static void write_noise(arena *memory, const findings *found, FILE *page) {
    size_t cells = 0;
    size_t noisy = 0;
    for (size_t c = 0; c < found->lineups.count; c++) {
        const lineup *among = &found->lineups.items[c];
        for (size_t i = 0; i < among->member_count; i++) {
            const series *measured = among->members[i].measured;
            for (size_t k = 0; k < measured->cell_count; k++) {
                const estimate time = measured->cells[k].time;
                cells += measured->cells[k].count > 1;
                noisy += time.high - time.low > noisy_width * time.middle;
            }
        }
    }
    uint64_t retakes = 0;
    for (size_t i = 0; i < found->record->samples.count; i++) {
        retakes += found->record->samples.items[i].retakes;
    }
    fprintf(page,
            "<h3>Noise</h3><p>Cells whose interval is wider than %.0f%% of the median: %zu of %zu. "
            "Samples retaken because they were preempted: %" PRIu64 ".</p>\n",
            100 * noisy_width, noisy, cells, retakes);
    const json_t *warnings = json_at(found->record->facts, "warnings");
    for (size_t i = 0; i < json_array_size(warnings); i++) {
        const char *text = json_string_value(json_array_get(warnings, i));
        fprintf(page, "<p class=\"warning\">%s</p>\n", escape_html(memory, text ? text : ""));
    }
}

static void write_command(arena *memory, const json_t *command, FILE *page) {
    string_list words = {0};
    for (size_t i = 0; i < json_array_size(command); i++) {
        const char *word = json_string_value(json_array_get(command, i));
        PUSH(memory, words, text_for_shell(memory, word ? word : ""));
    }
    if (words.count > 0) {
        fprintf(page, "<h3>To repeat the run</h3>\n<pre>%s</pre>\n",
                escape_html(memory, text_join(memory, words, " ")));
    }
}

void page_write_provenance(arena *memory, const findings *found, FILE *page) {
    const json_t *facts = found->record->facts;
    fputs("<h2 id=\"provenance\">Machine and build</h2>\n<div class=\"facts\">\n", page);
    write_facts(memory, facts, "Machine", machine_facts, page);
    write_facts(memory, facts, "Build", build_facts, page);
    write_facts(memory, facts, "Conditions", condition_facts, page);
    fputs("</div>\n", page);
    if (json_array_size(json_at(facts, "merged.shards")) > 0) {
        write_shards(memory, json_at(facts, "merged.shards"), page);
    }
    write_noise(memory, found, page);
    write_command(memory, json_at(facts, "command"), page);
}
