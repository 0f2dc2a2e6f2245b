/* Turns a capture into statements: the controller's bits into `pins`, the chip's into `recorded`.
 *
 * A recorded data line holds the bits of both. A model that listens to it says whose turn it is.
 * Other devices count as part of the controller. */
#ifndef VK_REPLAY_TRANSLATE_H
#define VK_REPLAY_TRANSLATE_H

#include "capture/wiring.h"
#include "replay/pacer.h"

typedef struct vk_tally {
    uint64_t own_transfers; /* finished or not, that address this chip */
    uint64_t compared_bits; /* the chip's: `recorded` statements */
    uint64_t unknown_bits;  /* the chip's, that depend on keys or on what came before the capture */
    vk_time offset;         /* the run's time at the capture's start */
    bool sets_display;      /* a command switches it on or off */
} vk_tally;

typedef struct vk_translation {
    /* Set by the caller. */
    vk_statement_sink *play;
    /* After the statements of each edge: a model whose `event` says what the edge did. */
    void (*hear)(void *context, const vk_model *listener, vk_time run_time);
    void *context;
    bool enough; /* the callbacks may set this to end the translation early */

    vk_tally tally;
} vk_translation;

bool vk_translate(vk_capture *capture, const vk_wiring *wiring, const vk_setup *setup,
                  vk_translation *translation, vk_error *error);

#endif
