/* Watches the traffic for firmware mistakes. It reads the model and the controller's side of the
 * lines, never the DUT's outputs. docs/warnings.md defines each warning. */
#ifndef VK_WARN_WATCH_H
#define VK_WARN_WATCH_H

#include "check/transcript.h"
#include "warn/warning.h"

typedef struct vk_watch {
    vk_observer observer;
    vk_lockstep *lockstep;
    const vk_transcript *transcript;
    unsigned long line; /* of the statement that last moved a line; the bench keeps it */

    vk_warning slots[VK_MAX_WARNINGS]; /* by id, then by limit; in use while `count` is not 0 */
    vk_warning exposure;               /* the place at which unwritten RAM came into view */
    uint32_t unquoted;                 /* bit n: slot n waits for its transfer to end */

    bool addressed;        /* the chip's own address has appeared */
    int foreign;           /* the address byte whose ACK is next, or -1 */
    uint8_t nacked;        /* the NACKed address byte that is best explained */
    unsigned commands;     /* since START or STB's fall */
    bool padded;           /* a zero has followed the command */
    unsigned early_clocks; /* before STB's first fall */
    bool awaits_strobe, was_on;
    vk_time held_due, frame_due; /* when SDA has been held, and unwritten RAM shown, too long */

    uint64_t unwritten, mapped;       /* bit n: RAM address n */
    uint64_t first_shown;             /* unwritten, in the first frame that showed any */
    uint8_t pixel_bits[VK_MAX_CELLS]; /* the bits that have a pixel */
} vk_watch;

/* The transcript must have been attached before. */
void vk_watch_attach(vk_watch *watch, vk_lockstep *lockstep, const vk_transcript *transcript);

/* True if the warning has been raised, or holds now. */
bool vk_watch_has(const vk_watch *watch, vk_warning_id id);

/* Gives the warnings at the end of a run. If its traffic was `cut_short`, those that later traffic
 * could have withdrawn are left out. */
void vk_watch_finish(vk_watch *watch, bool cut_short, vk_warnings *warnings);

#endif
