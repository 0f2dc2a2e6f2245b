/* Runs a capture on the bench: the controller's bits go to model and DUT, and the recorded chip's
 * are compared with the model's. */
#ifndef VK_REPLAY_REPLAY_H
#define VK_REPLAY_REPLAY_H

#include "replay/translate.h"
#include "run/bench.h"

typedef struct vk_replay {
    /* Set by the caller. */
    vk_setup setup;
    const char *map;  /* as vk_find_wiring() takes it, or NULL */
    uint64_t rate;    /* of samples, in Hz, or 0 to take the capture's */
    const char *save; /* where to write the vector, or NULL */

    /* Results. */
    char channels[VK_WIRING_TEXT]; /* as `map` takes them */
    vk_time resolution;
    vk_tally tally;
    vk_result result;
} vk_replay;

/* False on an error; a difference is in the result. The vector is saved whole even then. */
bool vk_run_replay(vk_source *source, const vk_options *options, vk_replay *replay,
                   vk_error *error);

#endif
