/* The page's section on threads: each speed-up beside the machine's ceiling. */
#include "harness/base/text.h"
#include "harness/report/page/page.h"
#include "harness/report/wording.h"

#include <math.h>

bool has_ceiling(const lineup *among) {
    for (size_t i = 0; i < among->scalings.count; i++) {
        const scaling *found = &among->scalings.items[i];
        if (!isnan(found->points.items[found->points.count - 1].ceiling)) {
            return true;
        }
    }
    return false;
}

bool shows_speedup_to_ceiling(const figure *shown) {
    return shown->among && has_ceiling(shown->among) &&
           text_ends_with(shown->drawn.stem, "_speedup");
}

void page_write_speedups(arena *memory, const findings *found, figure_list figures, FILE *page) {
    bool begun = false;
    for (size_t i = 0; i < figures.count; i++) {
        const lineup *among = figures.items[i].among;
        if (!shows_speedup_to_ceiling(&figures.items[i])) {
            continue;
        }
        if (!begun) {
            fputs(
                "<h2 id=\"threads\">Speed-up on threads</h2>\n<p>The machine's ceiling is what as "
                "many separate copies of the program reach together.</p>\n"
                "<div class=\"figures\">\n",
                page);
            begun = true;
        }
        fputs("<div>\n", page);
        page_write_lead(memory, among, page);
        page_write_figure(&figures.items[i], page);
        for (size_t k = 0; k < among->scalings.count; k++) {
            fprintf(page, "<p>%s.</p>\n",
                    escape_html(memory, word_scaling(memory, &among->scalings.items[k])));
        }
        page_write_link(found, among, page);
        fputs("</div>\n", page);
    }
    fputs(begun ? "</div>\n" : "", page);
}
