/* What a run found. Plain data: it may be copied, or sent down a pipe to the parent of a fork. */
#ifndef VK_RUN_RESULT_H
#define VK_RUN_RESULT_H

#include "check/verdict.h"
#include "warn/warning.h"

typedef struct vk_result {
    vk_setup setup;
    bool exact;
    vk_findings findings;
    vk_warnings warnings;
    uint64_t transactions;
    uint64_t unjudged; /* transfers that broke an AC limit */
    uint64_t races;    /* between a tick and a commit, whose order mattered */
    vk_time simulated;
    vk_picture lit;       /* on the DUT's pins at the end */
    vk_forecast forecast; /* the model's view of the same */
    bool settled;         /* the two may be compared */
    bool display_on;      /* in the model */
    double vlcd;          /* the model's, in volts, at the end; LCD chips only */
} vk_result;

static inline bool vk_passed(const vk_result *result) {
    return result->findings.failure.check == VK_CHECK_NONE;
}

#endif
