#include "harness/run/journal.h"

#include "harness/base/clock.h"
#include "harness/base/text.h"
#include "harness/results/captions.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

static const double SECONDS_BETWEEN_SYNCS = 5;
enum { LOCK_TRIES = 5 };

typedef struct fact_rule {
    const char *path, *difference;
} fact_rule;

static const fact_rule SAME_STUDY[] = {
    {"merged", "a merged run"},
    {"study.fingerprint", "a different study"},
    {"shard", "a different shard"},
    {"build.fingerprint", "a run by a different build, or with different plug-ins"},
    {"paired.builds", "a run against a different build"},
    {"commit", "a run of a different commit"},
    {0},
};

static const fact_rule SAME_MACHINE[] = {
    {"build.simd", "a run at a different SIMD level"},
    {"machine.cpu", "a run on a different kind of CPU"},
    {"placement", "a run on different CPUs"},
    {0},
};

static bool facts_agree(const journal *book, const json_t *facts, const fact_rule *rule,
                        failure *why) {
    for (; rule->path; rule++) {
        const json_t *earlier = json_at(book->earlier.facts, rule->path);
        const json_t *now = json_at(facts, rule->path);
        if (earlier != now && !json_equal(earlier, now)) {
            return fail_with(why, "%s holds %s; choose another --out, or remove that folder",
                             book->folder, rule->difference);
        }
    }
    return true;
}

static bool cut_to(journal *book, size_t size, failure *why) {
    book->size = size;
    return ftruncate(book->file, (off_t)size) == 0 ||
           fail_with(why, "%s: cannot write: %s", book->path, strerror(errno));
}

static bool take_lock(arena *memory, journal *book, failure *why) {
    const char *path = path_join(memory, book->folder, "samples.jsonl");
    book->file = open(path, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
    if (book->file < 0) {
        return fail_with(why, "%s: cannot write: %s", path, strerror(errno));
    }
    book->path = path;
    /* A run that was just killed may take a moment to let go. Some network file systems have no
     * locks, and that must not stop a run. */
    for (int tries = 0; tries < LOCK_TRIES; tries++) {
        if (flock(book->file, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK) {
            return true;
        }
        nanosleep(&(struct timespec){.tv_nsec = 20000000}, NULL);
    }
    return fail_with(why, "%s is in use by another run that is still going", book->folder);
}

static bool copy_into(arena *memory, const journal *book, const char *aside, failure *why) {
    file_bytes bytes;
    output_file copy;
    if (!folder_make(aside, why) || !file_read(memory, book->path, &bytes, why) ||
        !json_write_file(memory, book->earlier.facts, path_join(memory, aside, "run.json"), why) ||
        !output_open(memory, path_join(memory, aside, "samples.jsonl"), &copy, why)) {
        return false;
    }
    fwrite(bytes.data, 1, bytes.size, copy.stream);
    return output_finish(&copy, why);
}

/* A scheduler may give an unfinished shard a node of another kind. Its times would not fit the
 * earlier ones, so those become a run of their own. A copy keeps the lock, and survives a kill. */
static bool start_afresh(arena *memory, journal *book, json_t *facts, failure *why) {
    const json_t *earlier = book->earlier.facts;
    if (!json_at(facts, "shard") || json_is_true(json_at(earlier, "complete"))) {
        return false;
    }
    const char *aside = NULL;
    for (size_t number = 1; !aside || file_exists(aside); number++) {
        aside = arena_format(memory, "%s/aside-%zu", book->folder, number);
    }
    if (!copy_into(memory, book, aside, why) || !cut_to(book, 0, why)) {
        return false;
    }
    json_t *all = json_at(earlier, "set_aside") ? json_deep_copy(json_at(earlier, "set_aside"))
                                                : json_array();
    json_array_append_new(all, json_pack("{sO* sO* sI}", "index", json_at(earlier, "shard.index"),
                                         "started", json_at(earlier, "started"), "samples",
                                         (json_int_t)book->earlier.samples.count));
    json_object_set_new(facts, "set_aside", all);
    tell_user("warning: this shard began on another kind of node, so it starts afresh; its %zu "
              "earlier samples are in %s",
              book->earlier.samples.count, aside);
    record_free(&book->earlier);
    book->earlier = (run_record){.facts = json_incref(facts)};
    return journal_write_facts(memory, book, why);
}

bool journal_open(arena *memory, const char *folder, json_t *facts, journal *book, failure *why) {
    *book = (journal){.folder = folder, .synced_at = clock_seconds()};
    bool open = folder_make(folder, why) && take_lock(memory, book, why);
    if (open && !file_exists(path_join(memory, folder, "run.json"))) {
        book->earlier.facts = json_incref(facts);
        open = lseek(book->file, 0, SEEK_END) == 0 ||
               fail_with(why, "%s holds samples but no run.json; choose another --out", folder);
    } else if (open) {
        open = record_read_folder(memory, folder, &book->earlier, why) &&
               facts_agree(book, facts, SAME_STUDY, why) &&
               (facts_agree(book, facts, SAME_MACHINE, why) ||
                start_afresh(memory, book, facts, why)) &&
               cut_to(book, book->earlier.whole_size, why);
        captions_update(book->earlier.facts, facts);
    }
    json_decref(facts);
    return open;
}

bool journal_drop_last(arena *memory, journal *book, failure *why) {
    file_bytes bytes;
    if (!file_read(memory, book->path, &bytes, why)) {
        return false;
    }
    const char *end = bytes.size > 1 ? memrchr(bytes.data, '\n', bytes.size - 1) : NULL;
    book->earlier.samples.count--;
    return cut_to(book, end ? (size_t)(end - bytes.data) + 1 : 0, why);
}

bool journal_append(arena *memory, journal *book, const sample *taken, failure *why) {
    const char *line = sample_line(memory, taken);
    const size_t length = strlen(line);
    for (size_t done = 0; done < length;) {
        const ssize_t count = write(book->file, line + done, length - done);
        if (count <= 0) {
            const int error = errno;
            cut_to(book, book->size, why);
            return fail_with(why, "%s: cannot write: %s", book->path, strerror(error));
        }
        done += (size_t)count;
    }
    book->size += length;
    book->appended++;
    if (clock_seconds() - book->synced_at > SECONDS_BETWEEN_SYNCS) {
        fdatasync(book->file);
        book->synced_at = clock_seconds();
    }
    return true;
}

void journal_warn(journal *book, const char *warning) {
    json_t *warnings = json_at(book->earlier.facts, "warnings");
    for (size_t i = json_array_size(warnings); i-- > 0;) {
        const char *earlier = json_string_value(json_array_get(warnings, i));
        if (earlier && strncmp(earlier, warning, strcspn(warning, ":") + 1) == 0) {
            json_array_remove(warnings, i);
        }
    }
    json_array_append_new(warnings, json_of_text(warning));
}

bool journal_write_facts(arena *memory, journal *book, failure *why) {
    return json_write_file(memory, book->earlier.facts, path_join(memory, book->folder, "run.json"),
                           why);
}

void journal_close(journal *book) {
    if (book->path) {
        close(book->file);
    }
    record_free(&book->earlier);
    *book = (journal){0};
}
