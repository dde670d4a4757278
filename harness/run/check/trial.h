/* One instance, put to an implementation and to the one that it is checked against. */
#pragma once

#include "harness/measure/subject.h"

typedef struct trial_rules {
    const flip_implementation *reference;
    double tolerance; /* as a share of the instance's extent */
    double timeout;
    bool values, decisions; /* what is asked */
    bool ties;              /* the problem is discrete, so a tie in whole numbers is exact */
    int threads;
} trial_rules;

typedef enum trial_verdict {
    TRIAL_PASSED,
    TRIAL_UNFIT,    /* it is no instance of the problem */
    TRIAL_DECLINED, /* a plug-in said that it does not take such an input */
    TRIAL_STOPPED,  /* by an interrupt, or as the implementation cannot be started */
    TRIAL_WRONG,    /* this and all after it are failures */
    TRIAL_CRASHED,
    TRIAL_HUNG,
} trial_verdict;

/* Of the first call that did not pass. */
typedef struct trial {
    trial_verdict verdict;
    flip_request request;
    double expected;
    subject_reply reply;
} trial;

trial trial_run(subject *called, const trial_rules *rules, const flip_instance *instance);

static inline bool trial_failed(const trial *done) {
    return done->verdict >= TRIAL_WRONG;
}
