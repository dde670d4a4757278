/* Implementations of dff that go wrong in every way, and one that does not. */
#include <flip_plugin.h>
#include <math.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

enum { FIRST_BAD_SIZE = 64, MEBIBYTE = 1 << 20 };

static double distance(flip_curve red, size_t i, flip_curve blue, size_t j) {
    double squares = 0;
    for (size_t axis = 0; axis < red.dimension; axis++) {
        const double gap =
            red.coordinates[i * red.dimension + axis] - blue.coordinates[j * red.dimension + axis];
        squares += gap * gap;
    }
    return sqrt(squares);
}

static flip_status sound(const flip_instance *instance, const flip_request *request,
                         flip_result *result) {
    const flip_curve red = instance->inputs[0].curve;
    const flip_curve blue = instance->inputs[1].curve;
    double *row = calloc(blue.count, sizeof *row);
    if (!row) {
        return FLIP_NO_MEMORY;
    }
    for (size_t i = 0; i < red.count; i++) {
        double diagonal = i == 0 ? INFINITY : 0;
        for (size_t j = 0; j < blue.count; j++) {
            const double best = fmax(fmax(diagonal, row[j]), j > 0 ? row[j - 1] : 0);
            diagonal = row[j];
            row[j] = fmin(best, distance(red, i, blue, j));
        }
    }
    result->value = row[blue.count - 1];
    result->answer = result->value >= request->threshold;
    result->work.cells = red.count * blue.count;
    free(row);
    return FLIP_OK;
}

static bool is_large(const flip_instance *instance) {
    return instance->inputs[0].curve.count >= FIRST_BAD_SIZE;
}

/* Each of these is the sound kernel, and then the statements. */
#define AFTERWARDS(name, ...)                                                                      \
    static flip_status name(const flip_instance *instance, const flip_request *request,            \
                            flip_result *result) {                                                 \
        flip_status status = sound(instance, request, result);                                     \
        __VA_ARGS__;                                                                               \
        return status;                                                                             \
    }

static void spoil(flip_result *result, bool wanted) {
    result->value *= wanted ? 1.0001 : 1;
    result->answer ^= wanted;
}

static void wait_for_ever(bool wanted) {
    if (wanted) {
        for (;;) {
            pause();
        }
    }
}

/* Touches as many MiB as Red has vertices. */
static flip_status use_memory(const flip_instance *instance, bool careful) {
    const size_t size = instance->inputs[0].curve.count * MEBIBYTE;
    char *block = malloc(size);
    if (!block) {
        return careful ? FLIP_NO_MEMORY : (abort(), FLIP_OK);
    }
    for (size_t at = 0; at < size; at += 4096) {
        ((volatile char *)block)[at] = 1;
    }
    free(block);
    return FLIP_OK;
}

/* The page faults of filling some blocks that glibc would by default give back after each call. */
static uint64_t faults_of_scratch(void) {
    volatile char *blocks[4];
    struct rusage before;
    struct rusage after;
    getrusage(RUSAGE_SELF, &before);
    for (size_t i = 0; i < 4; i++) {
        blocks[i] = malloc(MEBIBYTE / 4);
        for (size_t at = 0; blocks[i] && at < MEBIBYTE / 4; at += 4096) {
            blocks[i][at] = 1;
        }
    }
    getrusage(RUSAGE_SELF, &after);
    for (size_t i = 0; i < 4; i++) {
        free((char *)blocks[i]);
    }
    return (uint64_t)(after.ru_minflt - before.ru_minflt);
}

static bool is_pinned(void) {
    cpu_set_t mask;
    return sched_getaffinity(0, sizeof mask, &mask) == 0 && CPU_COUNT(&mask) == 1;
}

static int calls;

AFTERWARDS(wrong, spoil(result, true))
AFTERWARDS(wrong_once, spoil(result, ++calls == 2))
AFTERWARDS(not_a_number, result->value = NAN)
AFTERWARDS(says_yes, result->answer = true)
AFTERWARDS(says_no, result->answer = false)
AFTERWARDS(odd_status, status = (flip_status)77)
AFTERWARDS(crashes, raise(is_large(instance) ? SIGILL : 0))
AFTERWARDS(exits, _exit(0))
AFTERWARDS(quits, exit(0))
AFTERWARDS(hangs, wait_for_ever(is_large(instance)))
AFTERWARDS(hungry, status = use_memory(instance, true))
AFTERWARDS(careless, status = use_memory(instance, false))
AFTERWARDS(chatty, puts(++calls == 1 && getchar() == EOF ? "{\"status\": \"chatter\"}" : ""))
AFTERWARDS(declines, status = FLIP_BAD_INPUT; strcpy(result->fault.message, "not my kind"))
AFTERWARDS(wants_a_pin, spoil(result, !is_pinned()))
AFTERWARDS(counts_faults, result->work.steps = faults_of_scratch())
AFTERWARDS(naps, usleep(20 * (useconds_t)result->work.cells))

static const flip_plugin_entry entries[] = {
    {"dff", {.name = "sound", .run = sound, .claim = "quadratic"}},
    {"dff", {.name = "boasts", .run = sound, .claim = "near-linear"}},
    {"dff", {.name = "naps", .run = naps}},
    {"dff", {.name = "counts-faults", .run = counts_faults}},
    {"dff", {.name = "wrong", .run = wrong}},
    {"dff", {.name = "also-wrong", .run = wrong}},
    {"dff", {.name = "wrong-once", .run = wrong_once}},
    {"dff", {.name = "nan", .run = not_a_number}},
    {"dff", {.name = "says-yes", .run = says_yes}},
    {"dff", {.name = "says-no", .run = says_no}},
    {"dff", {.name = "odd-status", .run = odd_status}},
    {"dff", {.name = "crashes", .run = crashes}},
    {"dff", {.name = "exits", .run = exits}},
    {"dff", {.name = "quits", .run = quits}},
    {"dff", {.name = "hangs", .run = hangs}},
    {"dff", {.name = "hungry", .run = hungry}},
    {"dff", {.name = "careless", .run = careless}},
    {"dff", {.name = "chatty", .run = chatty}},
    {"dff", {.name = "declines", .run = declines}},
    {"dff", {.name = "wants-a-pin", .run = wants_a_pin}},
    {"dff", {.name = "ruler", .run = wrong, .yardstick = true}},
};
FLIP_PLUGIN(entries);
