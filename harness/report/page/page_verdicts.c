#include "harness/report/page/page.h"
#include "harness/report/verdict_table.h"
#include "harness/report/wording.h"

#include <string.h>

/* Beyond this many rows in all, the implementations' own claims are folded away if they hold. */
enum { MOST_OPEN_ROWS = 60 };

static void write_exponent(arena *memory, const growth_fit *fit, FILE *page) {
    const char *text = word_exponent(memory, fit);
    const int length = (int)strcspn(text, " ");
    fprintf(page, "<td class=\"%s\">", fit->on == MEASURE_TIME ? "time" : "work");
    if (*text) {
        fprintf(page, "%.*s<small>%s</small>", length, text, text + length);
    }
    fputs("</td>", page);
}

static void write_row(arena *memory, const findings *found, verdict_row row, FILE *page) {
    if (row.opens_group) {
        fprintf(page,
                "<tr class=\"group\"><th colspan=\"6\">%s <a href=\"#part-%td\">%s</a></th></tr>\n",
                escape_html(memory, word_raised(memory, row.among->about)),
                row.among - found->lineups.items + 1,
                escape_html(memory, word_lineup(memory, row.among->key)));
    }
    fprintf(page, "<tr><td>%s</td><td>%s</td>",
            escape_html(memory, word_member(memory, row.member->measured->key)),
            row.judged ? escape_html(memory, word_raised(memory, word_claim(memory, row.judged)))
                       : "");
    write_exponent(memory, &row.member->time, page);
    write_exponent(memory, &row.member->work, page);
    const char *verdict = row.judged ? claim_verdict_name(row.judged->result.verdict) : "";
    fprintf(page, "<td><span class=\"%s\">%s</span></td><td class=\"faint\">%s</td></tr>\n",
            verdict, verdict,
            row.judged ? escape_html(memory, word_reason(memory, row.member, row.judged)) : "");
}

static void write_rows(arena *memory, const findings *found, const verdict_row *rows, size_t count,
                       FILE *page) {
    fputs("<table class=\"verdicts\"><thead><tr><th>Implementation</th><th>Claim</th>"
          "<th>Exponent of time</th><th>Exponent of work</th><th>Verdict</th><th>Notes</th></tr>"
          "</thead>\n",
          page);
    for (size_t i = 0; i < count; i++) {
        write_row(memory, found, rows[i], page);
    }
    fputs("</table>\n", page);
}

static void write_own_claims(arena *memory, const findings *found, verdict_rows table, FILE *page) {
    const verdict_row *rows = table.rows.items + table.stated_count;
    const size_t count = table.rows.count - table.stated_count;
    size_t unsettled = 0;
    for (size_t i = 0; i < count; i++) {
        unsettled += rows[i].judged && rows[i].judged->result.verdict != CLAIM_HOLDS;
    }
    fprintf(page, "<details%s><summary>The implementations' other claims</summary>\n",
            unsettled > 0 || table.rows.count <= MOST_OPEN_ROWS ? " open" : "");
    write_rows(memory, found, rows, count, page);
    fputs("</details>\n", page);
}

void page_write_verdicts(arena *memory, const findings *found, FILE *page) {
    const verdict_rows table = verdict_rows_of(memory, found);
    fputs("<h2 id=\"verdicts\">Verdicts</h2>\n", page);
    bool fitted = false;
    for (size_t i = 0; i < table.rows.count; i++) {
        fitted = fitted || shows_growth(table.rows.items[i].member);
    }
    if (!fitted) {
        fputs("<p>Growth is not judged: no series has three good sizes.</p>\n", page);
        return;
    }
    fprintf(
        page,
        "<p><b>%s</b> An exponent is the <i>a</i> of a fitted <i>n<sup>a</sup></i>, with its 95%% "
        "interval. A logarithmic factor adds about 0.1 to it.</p>\n",
        claim_count(found) ? word_tally(memory, found) : "No claim applies.");
    write_rows(memory, found, table.rows.items,
               table.stated_count ? table.stated_count : table.rows.count, page);
    if (table.stated_count > 0 && table.stated_count < table.rows.count) {
        write_own_claims(memory, found, table, page);
    }
}
