#include "harness/report/shell.h"

#include "harness/base/embedded.h"
#include "harness/base/text.h"
#include "harness/report/escape.h"

#include <string.h>

static const char BODY[] = "{body}";

void shell_begin(arena *memory, const char *title, const char *style, FILE *page) {
    for (const char *at = embedded_text("plots/page.html"); !text_starts_with(at, BODY); at++) {
        if (text_starts_with(at, "{title}")) {
            fputs(escape_html(memory, title), page);
            at = strchr(at, '}');
        } else if (text_starts_with(at, "{style}")) {
            fprintf(page, "%s%s", embedded_text("plots/page.css"), embedded_text(style));
            at = strchr(at, '}');
        } else {
            fputc(*at, page);
        }
    }
}

void shell_end(FILE *page) {
    fputs(strstr(embedded_text("plots/page.html"), BODY) + strlen(BODY), page);
}
