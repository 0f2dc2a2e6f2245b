/* An engine owns time, the wires and the DUT's instance, and reports to a lockstep. After each
 * call, the lockstep's `now` is the engine's time. */
#ifndef VK_LOCKSTEP_ENGINE_H
#define VK_LOCKSTEP_ENGINE_H

#include "lockstep/lockstep.h"

typedef struct vk_engine {
    /* Starts the DUT afresh and holds it in reset for 16 clocks, with the lines as they are. */
    void (*power_on)(struct vk_engine *self, const vk_dut_config *config);
    /* The controller's side of the lines: a set bit releases that line. The lines in `noise` are
     * in a spike, which inverts them however slow their edges are. */
    void (*drive)(struct vk_engine *self, unsigned lines, unsigned noise);
    void (*press)(struct vk_engine *self, uint32_t keys);
    void (*run_until)(struct vk_engine *self, vk_time time);
    void (*close)(struct vk_engine *self);
    vk_time lag; /* after `drive`, the lines have followed within this time */
} vk_engine;

enum { VK_RESET_CLOCKS = 16 };

/* The fast engine: ideal edges, one clock, and idle clocks skipped where the DUT allows. */
vk_engine *vk_native_engine(vk_lockstep *lockstep);

#endif
