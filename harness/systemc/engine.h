/* The timed engine: the lockstep and the DUT as modules under the SystemC kernel, on lines whose
 * edges take time, with clocks that are unrelated. Any number may exist in one process, but only
 * one thread may use them. */
#ifndef VK_SYSTEMC_ENGINE_H
#define VK_SYSTEMC_ENGINE_H

#include "lockstep/engine.h"
#include "systemc/timing.h"

/* Fails if this build has no SystemC. */
bool vk_systemc_available(vk_error *error);

/* Needs vk_systemc_available(), and a timing that vk_timing_complete() has taken. */
vk_engine *vk_systemc_engine(vk_lockstep *lockstep, const vk_timing *timing);

#endif
