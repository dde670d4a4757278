#include "harness/report/contest_text.h"

#include "harness/base/text.h"
#include "harness/report/wording.h"

#include <inttypes.h>
#include <math.h>

static const char *name_of(const contest_answer *answer, size_t side) {
    return answer->sides[side]->key->implementation;
}

static contest_point last_point(const contest_answer *answer) {
    return answer->points.items[answer->points.count - 1];
}

static const char *word_size(arena *memory, const contest_answer *answer, uint64_t size) {
    return arena_format(memory, "%s = %" PRIu64, word_size_name(answer->sides[0]->key), size);
}

const char *word_threads(arena *memory, uint64_t threads) {
    return threads == 1 ? "one thread" : arena_format(memory, "%" PRIu64 " threads", threads);
}

/* The ends are rounded outwards. */
static const char *word_lead(arena *memory, const contest_answer *answer) {
    const contest_point point = last_point(answer);
    const estimate ratio = contest_ratio_for(point, answer->leader);
    const int digits = ratio.middle < 10 ? 2 : ratio.middle < 100;
    const double unit = pow(10, digits);
    const char *over = point.instances > 1 ? arena_format(memory, "%zu instances", point.instances)
                                           : "one instance";
    const char *interval = isnan(ratio.low) ? "one round gives no interval"
                                            : arena_format(memory, "%.*f to %.*f, on %s", digits,
                                                           floor(ratio.low * unit) / unit, digits,
                                                           ceil(ratio.high * unit) / unit, over);
    return arena_format(memory, "%.*f times as fast at %s (%s)", digits, ratio.middle,
                        word_size(memory, answer, point.size), interval);
}

static uint64_t largest_timed(const series *measured) {
    uint64_t size = 0;
    for (size_t i = 0; i < measured->cell_count; i++) {
        size = cell_is_timed(&measured->cells[i]) ? measured->cells[i].size : size;
    }
    return size;
}

static const char *word_remarks(arena *memory, const contest_answer *answer) {
    string_list remarks = {0};
    PUSH(memory, remarks, "");
    if (answer->loser_leads_at) {
        PUSH(memory, remarks,
             arena_format(memory, "%s wins at %s", name_of(answer, !answer->leader),
                          word_size(memory, answer, answer->loser_leads_at)));
    }
    for (size_t side = 0; side < 2; side++) {
        const uint64_t threads = answer->sides[side]->key->threads;
        const uint64_t reach = largest_timed(answer->sides[side]);
        if (threads < answer->threads) {
            PUSH(memory, remarks,
                 arena_format(memory, "%s runs on %s", name_of(answer, side),
                              word_threads(memory, threads)));
        }
        if (last_point(answer).unfinished[side]) {
            PUSH(memory, remarks,
                 arena_format(memory, "%s did not finish every round", name_of(answer, side)));
        }
        if (reach > largest_timed(answer->sides[!side])) {
            PUSH(memory, remarks,
                 arena_format(memory, "only %s reached %s", name_of(answer, side),
                              word_size(memory, answer, reach)));
        }
    }
    return text_join(memory, remarks, "; ");
}

static const char *word_outcome(arena *memory, const contest_answer *answer) {
    const char *leader = name_of(answer, answer->leader);
    const char *other = name_of(answer, !answer->leader);
    if (answer->outcome == CONTEST_WRONG) {
        return arena_format(memory, "%s gave a wrong answer, so it is not compared with %s", leader,
                            other);
    }
    if (answer->outcome == CONTEST_UNMEASURED) {
        return arena_format(memory, "%s and %s have no times at the same size", leader, other);
    }
    const char *lead =
        arena_format(memory, "%s%s", word_lead(memory, answer), word_remarks(memory, answer));
    if (answer->outcome == CONTEST_UNCLEAR) {
        return arena_format(memory, "no clear winner; against %s, %s is %s", other, leader, lead);
    }
    const char *from = word_size(memory, answer, answer->wins_from);
    const char *sizes =
        answer->points.count == 1
            ? ""
            : arena_format(memory, " %sfrom %s",
                           answer->wins_from == answer->points.items->size ? "at every size " : "",
                           from);
    return arena_format(memory, "%s beats %s%s, and is %s", leader, other, sizes, lead);
}

const char *word_contest_answer(arena *memory, const contest_answer *answer) {
    return arena_format(memory, "%s, %s: %s.", word_lineup(memory, answer->sides[0]->key),
                        word_threads(memory, answer->threads), word_outcome(memory, answer));
}

void contests_print(arena *memory, const findings *found) {
    const contest_list all = contests_of(memory, found);
    for (size_t i = 0; i < all.count; i++) {
        puts(i == 0 ? "\nContests, with 95% intervals:" : "");
        for (size_t k = 0; k < all.items[i].answers.count; k++) {
            puts(text_printable(memory,
                                word_contest_answer(memory, &all.items[i].answers.items[k])));
        }
    }
}

static json_t *point_as_json(contest_point point, size_t side) {
    const estimate ratio = contest_ratio_for(point, side);
    return json_pack("{sI so so so sI}", "size", (json_int_t)point.size, "ratio",
                     json_of_number(ratio.middle), "low", json_of_number(ratio.low), "high",
                     json_of_number(ratio.high), "instances", (json_int_t)point.instances);
}

static json_t *answer_as_json(arena *memory, const contest_answer *answer) {
    static const char *const outcomes[] = {[CONTEST_WON] = "won",
                                           [CONTEST_UNCLEAR] = "unclear",
                                           [CONTEST_WRONG] = "wrong",
                                           [CONTEST_UNMEASURED] = "unmeasured"};
    const bool won = answer->outcome == CONTEST_WON;
    json_t *points = json_array();
    for (size_t i = 0; i < answer->points.count; i++) {
        json_array_append_new(points, point_as_json(answer->points.items[i], 0));
    }
    return json_pack("{s[oo] sI ss so so so so so}", "series", json_of_text(answer->sides[0]->name),
                     json_of_text(answer->sides[1]->name), "threads", (json_int_t)answer->threads,
                     "outcome", outcomes[answer->outcome], "winner",
                     json_of_text(won ? name_of(answer, answer->leader) : NULL), "from",
                     won ? json_integer((json_int_t)answer->wins_from) : json_null(), "lead",
                     won ? point_as_json(last_point(answer), answer->leader) : json_null(),
                     "points", points, "answer", json_of_text(word_contest_answer(memory, answer)));
}

json_t *contests_as_json(arena *memory, const findings *found) {
    const contest_list all = contests_of(memory, found);
    json_t *answers = json_array();
    for (size_t i = 0; i < all.count; i++) {
        for (size_t k = 0; k < all.items[i].answers.count; k++) {
            json_array_append_new(answers, answer_as_json(memory, &all.items[i].answers.items[k]));
        }
    }
    return answers;
}
