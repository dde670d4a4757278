#include "harness/run/cluster/slurm_scripts.h"

#include "harness/base/files.h"
#include "harness/base/program.h"
#include "harness/base/text.h"

#include <string.h>

/* How many words, from this one on, are for the submission and not for a shard. */
static size_t words_to_drop(const char *word) {
    static const char *const with_values[] = {"--shards", "--sbatch", "--out", NULL};
    for (const char *const *flag = with_values; *flag; flag++) {
        if (text_starts_with(word, *flag) && strchr("=", word[strlen(*flag)])) {
            return word[strlen(*flag)] ? 1 : 2;
        }
    }
    return text_equal(word, "--slurm");
}

static const char *shard_arguments(arena *memory, string_list line) {
    string_list kept = {0};
    for (size_t i = 2; i < line.count;) {
        const size_t dropped = words_to_drop(line.items[i]);
        if (dropped == 0) {
            PUSH(memory, kept, text_for_shell(memory, line.items[i]));
        }
        i += dropped ? dropped : 1;
    }
    return text_join(memory, kept, " ");
}

static bool write_script(arena *memory, const char *folder, const char *name, const char *command,
                         failure *why) {
    output_file file;
    if (!output_open(memory, arena_format(memory, "%s/slurm/%s", folder, name), &file, why)) {
        return false;
    }
    fprintf(file.stream, "#!/bin/sh\nexec %s %s\n",
            text_for_shell(memory, program_own_path(memory)), command);
    return output_finish(&file, why);
}

bool slurm_write_scripts(arena *memory, const arguments *given, const char *folder,
                         size_t shard_count, failure *why) {
    const char *quoted = text_for_shell(memory, folder);
    const char *run =
        arena_format(memory,
                     "run --shard \"$SLURM_ARRAY_TASK_ID\"/%zu --out "
                     "%s/shards/\"$SLURM_ARRAY_TASK_ID\" --no-report %s",
                     shard_count, quoted, shard_arguments(memory, given->command_line));
    const char *merge = arena_format(memory, "merge %s/shards --out %s", quoted, quoted);
    return write_script(memory, folder, "shard.sh", run, why) &&
           write_script(memory, folder, "merge.sh", merge, why);
}
