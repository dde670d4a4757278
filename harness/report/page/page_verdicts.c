#include "harness/report/page/page.h"
#include "harness/report/wording.h"

#include <string.h>

/* Beyond this many rows in all, the implementations' own claims are folded away if they hold. */
enum { MOST_OPEN_ROWS = 60 };

static const char ON_EXPONENTS[] =
    "An exponent is the <i>a</i> of a fitted <i>n<sup>a</sup></i>, with its 95% interval. A "
    "logarithmic factor adds about 0.1 to it.";

static void write_exponent(arena *memory, const growth_fit *fit, FILE *page) {
    const char *text = word_exponent(memory, fit);
    const int length = (int)strcspn(text, " ");
    fprintf(page, "<td class=\"%s\">", measure_name(fit->on));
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

static void write_rows(arena *memory, const findings *found, const verdict_section *section,
                       FILE *page) {
    fputs("<table class=\"verdicts\"><thead><tr><th>Implementation</th><th>Claim</th>"
          "<th>Exponent of time</th><th>Exponent of work</th><th>Verdict</th><th>Notes</th></tr>"
          "</thead>\n",
          page);
    for (size_t i = 0; i < section->rows.count; i++) {
        write_row(memory, found, section->rows.items[i], page);
    }
    fputs("</table>\n", page);
}

static void write_headline_row(arena *memory, const findings *found, verdict_row row, FILE *page) {
    const sample *key = row.member->measured->key;
    fprintf(page,
            "<tbody><tr><td class=\"where\">%s</td><td class=\"what\">%s</td>"
            "<td class=\"bound\">%s</td><td class=\"by\"><a href=\"#part-%td\">%s %s</a> "
            "<small>on %s</small></td><td class=\"claim\">%s</td>",
            escape_html(memory, caption_of(row.among, "reference")),
            escape_html(memory, word_raised(memory, row.among->about)),
            escape_html(memory, caption_of(row.among, "bound")),
            row.among - found->lineups.items + 1, escape_html(memory, key->problem),
            escape_html(memory, word_member(memory, key)),
            escape_html(memory, word_instances(memory, key)),
            escape_html(memory, word_raised(memory, word_claim(memory, row.judged))));
    for (measure on = MEASURE_TIME; on <= MEASURE_INSTRUCTIONS; on++) {
        write_exponent(memory, fit_on(row.member, on), page);
    }
    const char *verdict = claim_verdict_name(row.judged->result.verdict);
    fprintf(page, "<td class=\"verdict\"><span class=\"%s\">%s</span></td></tr>\n", verdict,
            verdict);
    const char *notes = word_headline_notes(memory, row);
    if (*notes) {
        fprintf(page, "<tr><td></td><td colspan=\"8\" class=\"faint\">%s</td></tr>",
                escape_html(memory, notes));
    }
    fputs("</tbody>\n", page);
}

void page_write_headlines(arena *memory, const findings *found, const verdict_table *table,
                          FILE *page) {
    for (size_t i = 0; i < table->headlines.count; i++) {
        const verdict_section *section = &table->headlines.items[i];
        fprintf(page,
                "<h2 id=\"headline-%zu\">%s</h2>\n<p><b>%s</b> %s</p>\n"
                "<table class=\"headlines\"><thead><tr><th>Where</th><th>What</th>"
                "<th>Bound as printed</th><th>Implementation</th><th>Claim judged</th>"
                "<th>Exponent of time</th><th>of work</th><th>of instructions</th><th>Verdict</th>"
                "</tr></thead>\n",
                i + 1, escape_html(memory, section->heading), word_tally(memory, section->counts),
                i == 0 ? ON_EXPONENTS : "");
        for (size_t k = 0; k < section->rows.count; k++) {
            write_headline_row(memory, found, section->rows.items[k], page);
        }
        fputs("</table>\n", page);
    }
}

static bool any_shows_growth(const verdict_section *section) {
    for (size_t i = 0; i < section->rows.count; i++) {
        if (shows_growth(section->rows.items[i].member)) {
            return true;
        }
    }
    return false;
}

void page_write_verdicts(arena *memory, const findings *found, const verdict_table *table,
                         FILE *page) {
    const verdict_section *stated = &table->stated;
    const verdict_section *others = &table->others;
    const bool headlined = table->headlines.count > 0;
    fprintf(page, "<h2 id=\"verdicts\">%s</h2>\n", page_verdicts_title(table));
    if (!any_shows_growth(stated) && !any_shows_growth(others)) {
        fputs(headlined ? "<p>There are none.</p>\n"
                        : "<p>Growth is not judged: no series has three good sizes.</p>\n",
              page);
        return;
    }
    size_t counts[CLAIM_REFUTED + 1];
    size_t total = 0;
    for (claim_verdict verdict = CLAIM_HOLDS; verdict <= CLAIM_REFUTED; verdict++) {
        counts[verdict] = stated->counts[verdict] + others->counts[verdict];
        total += counts[verdict];
    }
    fprintf(page, "<p><b>%s</b> %s</p>\n", total ? word_tally(memory, counts) : "No claim applies.",
            headlined ? "" : ON_EXPONENTS);
    write_rows(memory, found, stated->rows.count ? stated : others, page);
    if (stated->rows.count > 0 && others->rows.count > 0) {
        const bool open = others->counts[CLAIM_INCONCLUSIVE] + others->counts[CLAIM_REFUTED] > 0 ||
                          stated->rows.count + others->rows.count <= MOST_OPEN_ROWS;
        fprintf(page, "<details%s><summary>The implementations' other claims</summary>\n",
                open ? " open" : "");
        write_rows(memory, found, others, page);
        fputs("</details>\n", page);
    }
}
