/* Stands in for engine.cpp in a build without SystemC. */
#include "systemc/engine.h"

#ifndef VKCOSIM_SYSTEMC
bool vk_systemc_available(vk_error *error) {
    return vk_fail(error, "this vkcosim was built without SystemC; to use --engine systemc, "
                          "configure it with -DVKCOSIM_SYSTEMC=ON");
}

vk_engine *vk_systemc_engine(vk_lockstep *lockstep, const vk_timing *timing) {
    (void)lockstep;
    (void)timing;
    return NULL;
}
#endif
