#include "harness/report/verdict_table.h"

#include "harness/report/escape.h"
#include "harness/report/wording.h"

#include <inttypes.h>
#include <string.h>

static void add_row(arena *memory, verdict_row row, verdict_rows *table) {
    row.opens_group = table->rows.count == table->stated_count || table->rows.count == 0 ||
                      table->rows.items[table->rows.count - 1].among != row.among;
    PUSH(memory, table->rows, row);
}

static void add_section(arena *memory, const findings *found, bool stated, verdict_rows *table) {
    for (size_t c = 0; c < found->lineups.count; c++) {
        const lineup *among = &found->lineups.items[c];
        for (size_t i = 0; !scales_weakly(among->key) && i < among->member_count; i++) {
            const series_finding *member = &among->members[i];
            for (size_t k = 0; k < member->claims.count; k++) {
                const judged_claim *judged = &member->claims.items[k];
                if ((judged->source == FROM_STUDY) == stated) {
                    add_row(memory, (verdict_row){among, member, judged, false}, table);
                }
            }
            if (!stated && member->claims.count == 0 && !member->time.obstacle &&
                !member->measured->key->yardstick) {
                add_row(memory, (verdict_row){among, member, NULL, false}, table);
            }
        }
    }
}

verdict_rows verdict_rows_of(arena *memory, const findings *found) {
    verdict_rows table = {0};
    add_section(memory, found, true, &table);
    table.stated_count = table.rows.count;
    add_section(memory, found, false, &table);
    return table;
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

void verdicts_write_markdown(arena *memory, const findings *found, FILE *stream) {
    const verdict_rows table = verdict_rows_of(memory, found);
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
    const verdict_rows table = verdict_rows_of(memory, found);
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
    const verdict_rows table = verdict_rows_of(memory, found);
    fputs(
        "name,problem,implementation,threads,about,claim,exponent,low,high,work_exponent,work_low,"
        "work_high,verdict,reason,instructions_exponent,instructions_low,instructions_high\n",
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
        fputc('\n', stream);
    }
}
