/* Holds a DUT that shares the model's oscillator to the model itself: every output pin at every
 * change, and all RAM in every frame and after every transfer.
 *
 * When the model's outputs change, the DUT has its latency to follow. At any other time its
 * outputs must not move. */
#ifndef VK_CHECK_EXACT_H
#define VK_CHECK_EXACT_H

#include "check/verdict.h"

typedef struct vk_exact {
    vk_observer observer;
    vk_verdict *verdict;
    bool levels_due, ram_due;
    vk_time dut_moved;
    vk_time ram_matched; /* when RAM last compared equal */
} vk_exact;

void vk_exact_attach(vk_exact *exact, vk_verdict *verdict);
/* Compares everything once more, unless the DUT may still be following a change. */
void vk_exact_finish(vk_exact *exact);

/* A cell of the DUT's RAM. It needs the probe. */
uint8_t vk_probe(const vk_lockstep *lockstep, unsigned cell);

#endif
