#include "harness/report/verdict_table.h"

#include "harness/base/text.h"
#include "harness/report/escape.h"
#include "harness/report/wording.h"
#include "kernels/base/basics.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

static void add_row(arena *memory, verdict_row row, verdict_section *section) {
    const size_t count = section->rows.count;
    row.opens_group = count == 0 || section->rows.items[count - 1].among != row.among;
    PUSH(memory, section->rows, row);
    if (row.judged) {
        section->counts[row.judged->result.verdict]++;
    }
}

static verdict_section *section_under(arena *memory, const char *heading, verdict_table *table) {
    if (!*heading) {
        return &table->stated;
    }
    for (size_t i = 0; i < table->headlines.count; i++) {
        if (text_equal(table->headlines.items[i].heading, heading)) {
            return &table->headlines.items[i];
        }
    }
    PUSH(memory, table->headlines, (verdict_section){.heading = heading});
    return &table->headlines.items[table->headlines.count - 1];
}

static void add_member(arena *memory, const lineup *among, const series_finding *member,
                       verdict_table *table) {
    for (size_t k = 0; k < member->claims.count; k++) {
        const judged_claim *judged = &member->claims.items[k];
        add_row(memory, (verdict_row){among, member, judged, false},
                judged->source == FROM_STUDY
                    ? section_under(memory, caption_of(among, "heading"), table)
                    : &table->others);
    }
    if (member->claims.count == 0 && !member->time.obstacle && !member->measured->key->yardstick) {
        add_row(memory, (verdict_row){among, member, NULL, false}, &table->others);
    }
}

verdict_table verdict_table_of(arena *memory, const findings *found) {
    verdict_table table = {.stated.heading = "", .others.heading = ""};
    for (size_t c = 0; c < found->lineups.count; c++) {
        const lineup *among = &found->lineups.items[c];
        for (size_t i = 0; !scales_weakly(among->key) && i < among->member_count; i++) {
            add_member(memory, among, &among->members[i], &table);
        }
    }
    return table;
}

static void add_rows(arena *memory, const verdict_section *section, verdict_section *all) {
    for (size_t i = 0; i < section->rows.count; i++) {
        PUSH(memory, all->rows, section->rows.items[i]);
    }
}

static verdict_section joined(arena *memory, verdict_table table) {
    verdict_section all = {.heading = ""};
    for (size_t i = 0; i < table.headlines.count; i++) {
        add_rows(memory, &table.headlines.items[i], &all);
    }
    add_rows(memory, &table.stated, &all);
    add_rows(memory, &table.others, &all);
    return all;
}

const char *word_headline_notes(arena *memory, verdict_row row) {
    const char *reason = word_reason(memory, row.member, row.judged);
    const char *tried = caption_of(row.among, "tried");
    const char *note = caption_of(row.among, "note");
    string_list said = {0};
    if (*reason) {
        PUSH(memory, said,
             arena_format(memory, "%c%s.", toupper((unsigned char)*reason), reason + 1));
    }
    if (*note) {
        PUSH(memory, said, note);
    }
    if (*tried) {
        PUSH(memory, said, arena_format(memory, "Tried against it: %s", tried));
    }
    return text_join(memory, said, " ");
}

typedef struct row_texts {
    const char *implementation, *claim, *time, *work, *verdict, *reason;
} row_texts;

static row_texts texts_of(arena *memory, verdict_row row) {
    return (row_texts){word_member(memory, row.member->measured->key),
                       row.judged ? word_claim(memory, row.judged) : "",
                       word_exponent(memory, &row.member->time),
                       word_exponent(memory, &row.member->work),
                       row.judged ? claim_verdict_name(row.judged->result.verdict) : "",
                       row.judged ? word_reason(memory, row.member, row.judged) : ""};
}

static const char *heading_of(arena *memory, const lineup *among) {
    return arena_format(memory, "%s%s%s", word_lineup(memory, among->key),
                        *among->about ? ". " : "", among->about);
}

static void write_markdown_headline(arena *memory, const verdict_section *section, FILE *stream) {
    fprintf(stream,
            "## %s\n\n%s\n\n| Where | What | Bound as printed | Implementation | Claim judged | "
            "Exponent of time | of work | of instructions | Verdict | Notes |\n"
            "|---|---|---|---|---|---|---|---|---|---|\n",
            escape_markdown(memory, section->heading), word_tally(memory, section->counts));
    for (size_t i = 0; i < section->rows.count; i++) {
        const verdict_row row = section->rows.items[i];
        const row_texts texts = texts_of(memory, row);
        const char *const cells[] = {caption_of(row.among, "reference"),
                                     row.among->about,
                                     caption_of(row.among, "bound"),
                                     arena_format(memory, "%s: %s",
                                                  word_lineup(memory, row.among->key),
                                                  texts.implementation),
                                     texts.claim,
                                     texts.time,
                                     texts.work,
                                     word_exponent(memory, &row.member->instructions),
                                     texts.verdict,
                                     word_headline_notes(memory, row)};
        for (size_t k = 0; k < FLIP_COUNT(cells); k++) {
            fprintf(stream, "| %s ", escape_markdown(memory, cells[k]));
        }
        fputs("|\n", stream);
    }
    fputc('\n', stream);
}

void verdicts_write_markdown(arena *memory, const findings *found, FILE *stream) {
    verdict_table whole = verdict_table_of(memory, found);
    for (size_t i = 0; i < whole.headlines.count; i++) {
        write_markdown_headline(memory, &whole.headlines.items[i], stream);
    }
    fputs(whole.headlines.count ? "## Other verdicts\n\n" : "", stream);
    whole.headlines.count = 0;
    const verdict_section table = joined(memory, whole);
    fputs("| Problem | Implementation | Claim | Exponent of time | Exponent of work | Verdict | "
          "Notes |\n|---|---|---|---|---|---|---|\n",
          stream);
    for (size_t i = 0; i < table.rows.count; i++) {
        const verdict_row row = table.rows.items[i];
        const row_texts texts = texts_of(memory, row);
        fprintf(stream, "| %s | %s | %s | %s | %s | %s | %s |\n",
                row.opens_group ? escape_markdown(memory, heading_of(memory, row.among)) : "",
                escape_markdown(memory, texts.implementation), escape_markdown(memory, texts.claim),
                texts.time, texts.work, texts.verdict, escape_markdown(memory, texts.reason));
    }
}

/* A claim has been parsed, so each ^ in it comes before a number. */
static const char *latex_claim(arena *memory, const char *text) {
    const char *caret = strchr(text, '^');
    if (!caret) {
        return escape_latex(memory, text);
    }
    const int digits = (int)strspn(caret + 1, "0123456789.");
    return arena_format(
        memory, "%s\\textsuperscript{%.*s}%s",
        escape_latex(memory, arena_format(memory, "%.*s", (int)(caret - text), text)), digits,
        caret + 1, latex_claim(memory, caret + 1 + digits));
}

void verdicts_write_latex(arena *memory, const findings *found, FILE *stream) {
    const verdict_section table = joined(memory, verdict_table_of(memory, found));
    fputs("% Needs no package. For a table that runs over pages, change tabular to longtable.\n"
          "\\begin{tabular}{lllll}\n\\hline\n"
          "Implementation & Claim & Exponent of time & Exponent of work & Verdict \\\\\n",
          stream);
    for (size_t i = 0; i < table.rows.count; i++) {
        const verdict_row row = table.rows.items[i];
        const row_texts texts = texts_of(memory, row);
        if (row.opens_group) {
            fprintf(stream, "\\hline\n\\multicolumn{5}{p{0.95\\linewidth}}{\\emph{%s}} \\\\\n",
                    escape_latex(memory, heading_of(memory, row.among)));
        }
        fprintf(stream, "%s & %s & %s & %s & %s \\\\\n", escape_latex(memory, texts.implementation),
                latex_claim(memory, texts.claim), texts.time, texts.work, texts.verdict);
    }
    fputs("\\hline\n\\end{tabular}\n", stream);
}

static void write_exponent(const growth_fit *fit, FILE *stream) {
    if (fit->obstacle) {
        fputs(",,,", stream);
    } else {
        fprintf(stream, ",%.4f,%.4f,%.4f", fit->exponent.middle, fit->exponent.low,
                fit->exponent.high);
    }
}

void verdicts_write_csv(arena *memory, const findings *found, FILE *stream) {
    const verdict_section table = joined(memory, verdict_table_of(memory, found));
    fputs(
        "name,problem,implementation,threads,about,claim,exponent,low,high,work_exponent,work_low,"
        "work_high,verdict,reason,instructions_exponent,instructions_low,instructions_high,"
        "heading\n",
        stream);
    for (size_t i = 0; i < table.rows.count; i++) {
        const verdict_row row = table.rows.items[i];
        const row_texts texts = texts_of(memory, row);
        const sample *key = row.member->measured->key;
        fprintf(stream, "%s,%s,%s,%" PRIu64 ",%s,%s",
                escape_csv(memory, row.member->measured->name), escape_csv(memory, key->problem),
                escape_csv(memory, key->implementation), key->threads,
                escape_csv(memory, row.among->about), escape_csv(memory, texts.claim));
        write_exponent(&row.member->time, stream);
        write_exponent(&row.member->work, stream);
        fprintf(stream, ",%s,%s", texts.verdict, escape_csv(memory, texts.reason));
        write_exponent(&row.member->instructions, stream);
        const bool stated = row.judged && row.judged->source == FROM_STUDY;
        fprintf(stream, ",%s\n",
                escape_csv(memory, stated ? caption_of(row.among, "heading") : ""));
    }
}
