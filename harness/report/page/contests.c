/* The page's section on contests: each answer, and its picture. */
#include "harness/base/text.h"
#include "harness/report/contest_text.h"
#include "harness/report/page/page.h"
#include "harness/report/shell.h"
#include "harness/report/wording.h"

#include <math.h>

static chart contest_chart(arena *memory, const contest *shown, size_t place) {
    const series *const *sides = shown->answers.items->sides;
    chart drawn = {.stem = arena_format(memory, "contest-%zu", place),
                   .title =
                       arena_format(memory, "%s: %s against %s", shown->among->key->problem,
                                    sides[0]->key->implementation, sides[1]->key->implementation),
                   .caption = "Above the grey line the first is faster.",
                   .x = {word_size_name(shown->among->key), UNIT_SIZE, false},
                   .y = {"times as fast", UNIT_NUMBER, false}};
    chart_line even = {.title = "as fast", .limit = true};
    for (size_t i = 0; i < shown->answers.count; i++) {
        const contest_answer *answer = &shown->answers.items[i];
        chart_line line = {
            .title = word_threads(memory, answer->threads), .colour = i, .marker = i};
        const bool longest = answer->points.count > even.points.count;
        even.points.count = longest ? 0 : even.points.count;
        for (size_t k = 0; k < answer->points.count; k++) {
            const double size = (double)answer->points.items[k].size;
            const estimate ratio = answer->points.items[k].ratio;
            chart_add_point(memory, &drawn, &line,
                            (chart_point){size, ratio.middle, fmin(ratio.low, ratio.middle),
                                          fmax(ratio.high, ratio.middle), ratio.middle});
            if (longest) {
                chart_add_point(memory, &drawn, &even, (chart_point){size, 1, 1, 1, 1});
            }
        }
        chart_add_line(memory, &drawn, line);
    }
    chart_add_line(memory, &drawn, even);
    return drawn;
}

void figures_add_contests(arena *memory, const findings *found, figure_list *all) {
    const contest_list contests = contests_of(memory, found);
    for (size_t i = 0; i < contests.count; i++) {
        const figure made = {.drawn = contest_chart(memory, &contests.items[i], i + 1),
                             .contest = i + 1};
        if (made.drawn.lines.count > 0) {
            PUSH(memory, *all, made);
        }
    }
}

static void write_contest(arena *memory, const findings *found, const contest *shown, size_t place,
                          figure_list figures, FILE *page) {
    fputs("<div>\n", page);
    page_write_lead(memory, shown->among, page);
    for (size_t k = 0; k < figures.count; k++) {
        if (figures.items[k].contest == place) {
            page_write_figure(&figures.items[k], page);
        }
    }
    for (size_t k = 0; k < shown->answers.count; k++) {
        fprintf(page, "<p>%s</p>\n",
                escape_html(memory, word_contest_answer(memory, &shown->answers.items[k])));
    }
    page_write_link(found, shown->among, page);
    fputs("</div>\n", page);
}

/* The study's heading, and the notes of the parts under it. Gives the first contest after them. */
static size_t write_heading(arena *memory, contest_list contests, size_t first, FILE *page) {
    const char *heading = caption_of(contests.items[first].among, "heading");
    if (*heading) {
        fprintf(page, "<h3>%s</h3>\n", escape_html(memory, heading));
    }
    const char *said = "";
    size_t end = first;
    for (; end < contests.count &&
           text_equal(caption_of(contests.items[end].among, "heading"), heading);
         end++) {
        const char *note = caption_of(contests.items[end].among, "note");
        if (*note && !text_equal(note, said)) {
            fprintf(page, "<p><b>%s</b></p>\n", escape_html(memory, note));
            said = note;
        }
    }
    return end;
}

void page_write_contests(arena *memory, const findings *found, figure_list figures, FILE *page) {
    const contest_list contests = contests_of(memory, found);
    if (contests.count == 0) {
        return;
    }
    fputs("<h2 id=\"contests\">Contests</h2>\n<p>Ratios of times on the same instances, with 95% "
          "intervals.</p>\n",
          page);
    for (size_t i = 0; i < contests.count;) {
        const size_t end = write_heading(memory, contests, i, page);
        fputs("<div class=\"figures\">\n", page);
        for (; i < end; i++) {
            write_contest(memory, found, &contests.items[i], i + 1, figures, page);
        }
        fputs("</div>\n", page);
    }
}
