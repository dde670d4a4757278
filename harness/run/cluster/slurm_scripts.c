#include "harness/run/cluster/slurm_scripts.h"

#include "harness/base/files.h"
#include "harness/base/program.h"
#include "harness/base/text.h"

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

bool slurm_write_scripts(arena *memory, const char *shard_words, const char *folder,
                         size_t shard_count, failure *why) {
    const char *quoted = text_for_shell(memory, folder);
    const char *run = arena_format(memory,
                                   "run --shard \"$SLURM_ARRAY_TASK_ID\"/%zu --out "
                                   "%s/shards/\"$SLURM_ARRAY_TASK_ID\" --no-report %s",
                                   shard_count, quoted, shard_words);
    const char *merge = arena_format(memory, "merge %s/shards --out %s", quoted, quoted);
    return write_script(memory, folder, "shard.sh", run, why) &&
           write_script(memory, folder, "merge.sh", merge, why);
}
