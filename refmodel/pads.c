/* The spike filter, as an inertial delay on the two I2C lines. */
#include "core.h"

unsigned vk_pads_set(vk_pads *pads, int64_t now, unsigned lines) {
    const unsigned changed = lines ^ pads->raw;
    for (unsigned line = 0; line < 2; line++)
        if (changed >> line & 1)
            pads->since[line] = now;
    pads->raw = (uint8_t)lines;
    return changed & ~(lines ^ pads->clean);
}

bool vk_pads_next(vk_pads *pads, int64_t spike_ps, int64_t now, int64_t *when) {
    unsigned pending = pads->raw ^ pads->clean;
    if (!pending)
        return false;
    *when = now;
    if (spike_ps) {
        if (pending == 3 && pads->since[0] != pads->since[1])
            pending = pads->since[0] < pads->since[1] ? 1 : 2;
        *when = pads->since[pending == 2];
        if (now - *when <= spike_ps)
            return false;
    }
    pads->clean ^= (uint8_t)pending;
    return true;
}
