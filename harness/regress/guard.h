/* Runs a vector in a child process, where a DUT that crashes, ends the simulation or hangs makes a
 * failure like any other. A DUT has hung when one call to it, which is at most one oscillator tick
 * of simulated time, does not come back; a run may take as long as it likes. */
#ifndef VK_REGRESS_GUARD_H
#define VK_REGRESS_GUARD_H

#include "regress/jobs.h"
#include "run/bench.h"

enum { VK_PATIENCE_MS = 3000 };

/* A job's answer. */
typedef struct vk_guarded {
    bool ran;
    bool hung;
    unsigned long crossings; /* into the DUT and out again: odd if it died inside */
    vk_result result;
    vk_error error;
} vk_guarded;

/* In the child. `lines` may be NULL, with the reason in `answer->error`. */
void vk_guarded_run(vk_guarded *answer, vk_lines *lines, const vk_options *options,
                    unsigned patience_ms);
/* In the parent: completes `answer->result`. False if the run ended in an error. */
bool vk_guarded_finish(vk_guarded *answer, const vk_ending *ending, vk_error *error);

/* Both together: vk_run_vector() with a child process around it. A dump goes up to a crash. */
bool vk_run_isolated(vk_lines *lines, const vk_options *options, vk_job_output output,
                     unsigned patience_ms, vk_result *result, vk_error *error);

#endif
