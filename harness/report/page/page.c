#include "harness/report/page/page.h"

#include "harness/base/text.h"
#include "harness/report/cell_table.h"
#include "harness/report/shell.h"
#include "harness/report/wording.h"

#include <string.h>

enum { MOST_TABLE_ROWS = 2000 };

static void write_table(arena *memory, const char *summary, const text_table *table, bool open,
                        FILE *page) {
    const size_t columns = strlen(table->alignments);
    fprintf(page, "<details%s><summary>%s</summary><div class=\"scroll\"><table class=\"%s\">\n",
            open ? " open" : "", summary, table->alignments[0] == 'r' ? "times" : "fits");
    for (size_t i = 0; i < table->cells.count; i++) {
        const char *tag = i < columns ? "th" : "td";
        fprintf(page, "%s<%s>%s</%s>%s",
                i == 0             ? "<thead><tr>"
                : i % columns == 0 ? "<tr>"
                                   : "",
                tag, escape_html(memory, table->cells.items[i]), tag,
                i + 1 == columns         ? "</tr></thead>\n"
                : (i + 1) % columns == 0 ? "</tr>\n"
                                         : "");
    }
    fputs("</table></div></details>\n", page);
}

static void add_fit_row(arena *memory, const series *measured, const growth_fit *fit,
                        text_table *table) {
    const char *size_name = word_size_name(measured->key);
    const char *name = word_member(memory, measured->key);
    const char *spread = word_spread(memory, measured, fit->on);
    if (!fit->obstacle) {
        TABLE_ROW(memory, table, name, measure_name(fit->on), word_exponent(memory, fit),
                  word_sizes(memory, fit), word_raised(memory, word_models(memory, fit, size_name)),
                  word_slopes(memory, fit), spread,
                  word_raised(memory, text_join(memory, word_bends(memory, fit, size_name), "; ")));
    } else if (fit->rough) {
        TABLE_ROW(memory, table, name, measure_name(fit->on), "", "", fit->obstacle,
                  word_slopes(memory, fit), spread, "");
    }
}

static void write_fits(arena *memory, const lineup *among, FILE *page) {
    text_table table = {.alignments = "llllllll"};
    TABLE_ROW(memory, &table, "implementation", "of", "exponent", "fitted to", "best model",
              "slopes between sizes", "instances", "bends");
    const size_t heading = table.cells.count;
    for (size_t i = 0; !scales_weakly(among->key) && i < among->member_count; i++) {
        for (measure on = MEASURE_TIME; on <= MEASURE_INSTRUCTIONS; on++) {
            add_fit_row(memory, among->members[i].measured, fit_on(&among->members[i], on), &table);
        }
    }
    if (table.cells.count > heading) {
        write_table(memory, "Models, slopes and instances", &table, false, page);
    }
}

static void write_remarks(arena *memory, const lineup *among, FILE *page) {
    for (size_t i = 0; i < among->member_count; i++) {
        const series *measured = among->members[i].measured;
        const char *failures = word_failures(memory, measured);
        if (*failures) {
            fprintf(page, "<p class=\"remark\"><b>Not timed.</b> %s: %s.</p>\n",
                    escape_html(memory, word_member(memory, measured->key)), failures);
        }
    }
    for (size_t i = 0; i < among->scalings.count; i++) {
        fprintf(page, "<p class=\"remark\"><b>Scaling.</b> %s.</p>\n",
                escape_html(memory, word_scaling(memory, &among->scalings.items[i])));
    }
    if (among->crossings.count > 0) {
        fprintf(page, "<details%s><summary>Crossings</summary><ul>\n",
                among->crossings.count <= 3 ? " open" : "");
        for (size_t i = 0; i < among->crossings.count; i++) {
            fprintf(page, "<li>%s.</li>\n",
                    escape_html(memory, word_crossing(memory, &among->crossings.items[i])));
        }
        fputs("</ul></details>\n", page);
    }
}

/* Gives whether they show the growth over several sizes. */
static bool write_figures(figure_list figures, const lineup *among, FILE *page) {
    bool has_curves = false;
    fprintf(page, "<div class=\"%s\">\n", among ? "figures" : "overview");
    for (size_t i = 0; i < figures.count; i++) {
        const figure *each = &figures.items[i];
        if (each->among != among || each->contest || shows_speedup_to_ceiling(each)) {
            continue;
        }
        page_write_figure(each, page);
        has_curves |= each->svg && !each->drawn.bars && text_ends_with(each->drawn.stem, "_time");
    }
    fputs("</div>\n", page);
    return has_curves;
}

static void write_lineup(const lineup *among, size_t place, figure_list figures, FILE *page) {
    arena memory = {0};
    fprintf(page, "<section id=\"part-%zu\"><h3>%s</h3>\n", place + 1,
            escape_html(&memory, word_lineup(&memory, among->key)));
    page_write_lead(&memory, among, page);
    if (*caption_of(among, "note")) {
        fprintf(page, "<p>%s</p>\n", escape_html(&memory, caption_of(among, "note")));
    }
    const bool has_curves = write_figures(figures, among, page);
    write_remarks(&memory, among, page);
    write_fits(&memory, among, page);
    if (among->cell_count <= MOST_TABLE_ROWS) {
        const text_table times = cell_table(&memory, among);
        write_table(&memory, "Times", &times, !has_curves, page);
    }
    if (among->cell_count > MOST_TABLE_ROWS || plotted_members(among) < among->member_count) {
        fprintf(page,
                "<p class=\"faint\">The plots show %zu of %zu series. <code>summary.csv</code> has "
                "all %zu cells.</p>\n",
                plotted_members(among), among->member_count, among->cell_count);
    }
    fputs("</section>\n", page);
    arena_free(&memory);
}

static void write_problem(arena *memory, const findings *found, const char *name, size_t place,
                          figure_list figures, FILE *page) {
    const flip_problem *problem = flip_problem_find(name);
    fprintf(page, "<h2 id=\"problem-%zu\">%s <small>%s</small></h2>\n", place + 1,
            escape_html(memory, name), problem ? escape_html(memory, problem->summary) : "");
    for (size_t c = 0; c < found->lineups.count; c++) {
        if (text_equal(found->lineups.items[c].key->problem, name)) {
            write_lineup(&found->lineups.items[c], c, figures, page);
        }
    }
}

static void write_links_to_answers(arena *memory, const verdict_table *table, figure_list figures,
                                   FILE *page) {
    for (size_t i = 0; i < table->headlines.count; i++) {
        fprintf(page, "<a href=\"#headline-%zu\">%s</a>\n", i + 1,
                escape_html(memory, table->headlines.items[i].heading));
    }
    bool contests = false;
    bool speedups = false;
    for (size_t i = 0; i < figures.count; i++) {
        contests = contests || figures.items[i].contest;
        speedups = speedups || shows_speedup_to_ceiling(&figures.items[i]);
    }
    fprintf(page, "%s%s<a href=\"#verdicts\">%s</a>\n",
            contests ? "<a href=\"#contests\">Contests</a>\n" : "",
            speedups ? "<a href=\"#threads\">Threads</a>\n" : "", page_verdicts_title(table));
}

static void write_opening(arena *memory, const findings *found, const verdict_table *table,
                          figure_list figures, string_list problems, FILE *page) {
    const json_t *facts = found->record->facts;
    const char *name = json_text_at(facts, "study.name", "");
    shell_begin(memory, arena_format(memory, "flipbench: %s", *name ? name : "run"),
                "plots/report/report.css", page);
    fprintf(page, "<p>%s</p>\n<nav>",
            escape_html(memory, json_text_at(facts, "study.description", "")));
    write_links_to_answers(memory, table, figures, page);
    for (size_t i = 0; i < problems.count; i++) {
        fprintf(page, "<a href=\"#problem-%zu\">%s</a>\n", i + 1,
                escape_html(memory, problems.items[i]));
    }
    fputs("<a href=\"#provenance\">Machine and build</a></nav>\n", page);
    const string_list gaps = word_gaps(memory, found);
    for (size_t i = 0; i < gaps.count; i++) {
        fprintf(page, "<p class=\"warning\">%s</p>\n", escape_html(memory, gaps.items[i]));
    }
}

void page_write(arena *memory, const findings *found, figure_list figures, FILE *page) {
    string_list problems = {0};
    for (size_t c = 0; c < found->lineups.count; c++) {
        if (!text_list_has(problems, found->lineups.items[c].key->problem)) {
            PUSH(memory, problems, found->lineups.items[c].key->problem);
        }
    }
    const verdict_table table = verdict_table_of(memory, found);
    write_opening(memory, found, &table, figures, problems, page);
    page_write_headlines(memory, found, &table, page);
    page_write_contests(memory, found, figures, page);
    page_write_speedups(memory, found, figures, page);
    page_write_verdicts(memory, found, &table, page);
    write_figures(figures, NULL, page);
    for (size_t i = 0; i < problems.count; i++) {
        write_problem(memory, found, problems.items[i], i, figures, page);
    }
    page_write_provenance(memory, found, page);
    shell_end(page);
}
