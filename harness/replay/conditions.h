/* Finds the I2C STARTs and STOPs that coarse sampling has hidden.
 *
 * A START or STOP whose setup or hold time is under a sample shows as both lines moving at once.
 * So do ordinary data bits. They are told apart by where they fall in
 * the transfer, and by whether its clocks add up to whole bytes without them. */
#ifndef VK_REPLAY_CONDITIONS_H
#define VK_REPLAY_CONDITIONS_H

#include "io/units.h"
#include "vkcosim/detail/inspect.h"

#include <stddef.h>

typedef struct vk_edge {
    vk_time time;
    uint8_t line; /* one of VK_SCL, VK_SDA, VK_STB... */
    bool high;
    bool spike; /* one side of a pulse that the chip's pads ignore */
} vk_edge;

/* Starts zeroed, on a bus whose lines are high. */
typedef struct vk_conditions {
    bool clock_low;
    bool any, open; /* a condition has been seen; the last was a START */
    bool late_data; /* in this transfer, data has moved in the sample of SCL's rise */
    uint64_t rises; /* since the START */
    unsigned extra; /* clocks before the next plain condition that are not part of a byte */
    unsigned address;
    vk_time rose, period;
} vk_conditions;

/* Takes edges in which SDA moves while SCL is low wherever both moved at once, and swaps the pairs
 * that were conditions. `whole` says that the last transfer does not go on in the next batch. */
void vk_find_conditions(vk_conditions *state, vk_edge *edges, size_t count, vk_time resolution,
                        bool whole);

#endif
