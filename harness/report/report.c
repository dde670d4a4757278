#include "harness/report/report.h"

#include "harness/report/cell_table.h"
#include "harness/report/terminal.h"

static bool write_summary(arena *memory, const findings *found, failure *why) {
    output_file file;
    if (!output_open(memory, path_join(memory, found->record->path, "summary.csv"), &file, why)) {
        return false;
    }
    cells_write_csv(memory, found, file.stream);
    return output_finish(&file, why);
}

exit_status report_run(arena *memory, const char *folder, plot_format format, failure *why) {
    run_record record;
    if (!record_read_folder(memory, folder, &record, why)) {
        return EXIT_BAD_INPUT;
    }
    (void)format;
    const findings found = findings_of(memory, &record, &(judging_rules){0});
    terminal_print(memory, &found);
    const bool written = write_summary(memory, &found, why);
    record_free(&record);
    return !written ? EXIT_BAD_INPUT : found.verdict_counts[CLAIM_REFUTED] ? EXIT_FINDING : EXIT_OK;
}
