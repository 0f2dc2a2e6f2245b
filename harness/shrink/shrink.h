/* Cuts a failing vector down to a few statements that fail for the same reason.
 *
 * A candidate is kept if it fails the same check, and is blamed on the same rule or on a suspect
 * of no higher rank: blame goes to the most unusual stimulus, so it can only get sharper as
 * innocent stimulus is taken away. A candidate that still has an `expect` must also pass on a
 * correct design, or it could be failing for what was taken away.
 *
 * The work is bounded in runs and in simulated time, so the outcome is the same on any machine. */
#ifndef VK_SHRINK_SHRINK_H
#define VK_SHRINK_SHRINK_H

#include "io/lines.h"
#include "run/result.h"

typedef struct vk_shrink_judge {
    /* Runs a vector on the failing DUT, or on a correct one. False if it could not be run. */
    bool (*run)(void *context, const char *text, bool correct_dut, vk_result *result);
    void *context;
} vk_shrink_judge;

/* `finding` comes in as the vector's failure and goes out as that of the returned text, which the
 * caller frees. NULL if the failure does not repeat, or the vector is too long to try. */
char *vk_shrink(vk_lines *lines, vk_shrink_judge judge, vk_finding *finding);

#endif
