/* Recognises a bus by how its lines move. Channels are numbered as in the samples. */
#ifndef VK_CAPTURE_ACTIVITY_H
#define VK_CAPTURE_ACTIVITY_H

#include "capture/capture.h"

/* Both buses have a clock, and a line that frames whole bytes of it: SDA with its STARTs and STOPs,
 * or STB. Every pair of channels is tried in those two roles. */
typedef struct vk_activity {
    bool strobed;     /* the VK1629's bus, not I2C */
    uint64_t scanned; /* a bit for each channel */

    /* The rest starts zeroed. */
    bool started;
    uint64_t levels, moved;
    struct {
        uint64_t edges, rises, hash;
    } lines[VK_MAX_SCANNED];
    struct vk_framing {
        bool open;
        uint64_t rises, edges; /* of clock and framing line, when the frame opened */
        uint64_t whole, broken;
    } pairs[VK_MAX_SCANNED][VK_MAX_SCANNED]; /* by framing line, then clock */
} vk_activity;

/* A vk_sample_sink for a vk_activity. */
bool vk_activity_watch(void *context, vk_sample sample, vk_error *error);
/* Whether the pair carried frames, most of them of whole bytes. */
bool vk_activity_frames(const vk_activity *activity, unsigned framing, unsigned clock);
/* `channels` without those that never moved, or moved exactly as an earlier one did. */
uint64_t vk_activity_distinct(const vk_activity *activity, uint64_t channels);

/* With STB and CLK known, the data lines show in the first byte of each frame: DIN has a command
 * there, and DOUT is released. */
typedef struct vk_first_bytes {
    unsigned strobe, clock; /* set by the caller; the rest starts zeroed */
    uint64_t levels, clocks, frames;
    uint64_t bits[8];
    uint64_t low_in_first, low_later;
    uint64_t commands[VK_MAX_SCANNED];
} vk_first_bytes;

/* A vk_sample_sink for a vk_first_bytes. */
bool vk_first_bytes_watch(void *context, vk_sample sample, vk_error *error);
/* The channels that behave like each line. */
uint64_t vk_first_bytes_din(const vk_first_bytes *first);
uint64_t vk_first_bytes_dout(const vk_first_bytes *first);

/* Runs the statement that follows once for each set bit `n` of `mask`. */
#define VK_EACH_BIT(n, mask)                                                                       \
    for (uint64_t n##_left = (mask), (n) = 0;                                                      \
         n##_left && ((n) = (uint64_t)__builtin_ctzll(n##_left), true); n##_left &= n##_left - 1)

#endif
