#include "replay/conditions.h"

#include "lockstep/ac_limits.h"

enum { BYTE_CLOCKS = 9, ADDRESS_MASK = 0x7f, LONG_PAUSE_PERIODS = 3 };

/* The edges still to come. */
typedef struct view {
    vk_edge *at, *end;
    bool whole;
} view;

static view after(view v, size_t edges) {
    v.at += edges;
    return v;
}

/* Both lines move to these levels in one sample. */
static bool is_pair(view v, bool scl, bool sda) {
    if (v.end - v.at < 2 || v.at[0].time != v.at[1].time)
        return false;
    const int clock = v.at[1].line == VK_SCL;
    return v.at[clock].high == scl && v.at[!clock].high == sda;
}

/* From a START to the next plain condition: the rises beyond whole bytes and the one that sets
 * that condition up. Each hidden condition leaves one. */
static unsigned extra_clocks(view v, bool clock_low) {
    size_t rises = 0;
    for (; v.at < v.end && (v.at->line == VK_SCL || clock_low); v.at++) {
        if (v.at->line == VK_SCL) {
            clock_low = !v.at->high;
            rises += v.at->high;
        }
    }
    return rises && (v.at < v.end || v.whole) ? (unsigned)((rises - 1) % BYTE_CLOCKS) : 0;
}

/* The bits of the next clocks after SDA's fall, the first in bit 0; 0 where there are none. */
static uint64_t bits_in(view v) {
    uint64_t bits = 0;
    unsigned count = 0;
    for (bool data = false; v.at < v.end && count < 64; v.at++) {
        if (v.at->line == VK_SDA)
            data = v.at->high;
        else if (v.at->high)
            bits |= (uint64_t)data << count++;
    }
    return bits;
}

/* After a repeated START the address comes again, and every ACK is one clock later than it would be
 * in data. The reading that meets a NACK first is the wrong one. */
static bool repeats_address(const vk_conditions *state, uint64_t bits) {
    if ((bits & ADDRESS_MASK) != state->address)
        return false;
    for (bits >>= BYTE_CLOCKS - 2; bits; bits >>= BYTE_CLOCKS)
        if (bits & 3)
            return bits & 1;
    return true;
}

/* `rises` counts the one that would set the START up. */
static bool hides_repeated_start(const vk_conditions *state, view v, uint64_t rises) {
    return state->extra && rises > BYTE_CLOCKS && rises % BYTE_CLOCKS == 1 &&
           repeats_address(state, bits_in(after(v, 2)));
}

static bool hides_first_start(const vk_conditions *state, view v) {
    /* The capture may have begun inside a byte, unless the bus has rested since. */
    const view next = after(v, 2);
    const bool rested =
        next.at < next.end && v.at->time > 2 * BYTE_CLOCKS * (next.at->time - v.at->time);
    return state->any || (state->rises == 0 && (rested || extra_clocks(next, true) == 0));
}

/* Takes two signs of three: the clocks do not add up or a START follows; the bus then rests; and
 * this controller does not otherwise set its data so late. */
static bool hides_stop(const vk_conditions *state, view v) {
    if (!state->open || state->rises == 0 || state->rises % BYTE_CLOCKS != 0)
        return false;
    const view next = after(v, 2);
    if (next.at == next.end)
        return v.whole;
    const bool plain_start = next.at->line == VK_SDA;
    if (!plain_start && !is_pair(next, false, false))
        return false;
    const bool rests = next.at->time - v.at->time > LONG_PAUSE_PERIODS * state->period;
    return (plain_start || state->extra) + rests + !state->late_data >= 2;
}

static bool hides_condition(const vk_conditions *state, view v) {
    if (is_pair(v, false, false))
        return state->open ? hides_repeated_start(state, v, state->rises)
                           : hides_first_start(state, v);
    if (is_pair(v, true, false))
        return hides_repeated_start(state, v, state->rises + 1);
    return is_pair(v, true, true) && hides_stop(state, v);
}

static void follow(vk_conditions *state, view v) {
    const vk_edge *edge = v.at;
    if (edge->line == VK_SCL) {
        state->clock_low = !edge->high;
        if (edge->high) {
            state->rises++;
            state->period = edge->time - state->rose;
            state->rose = edge->time;
        }
    } else if (!state->clock_low) {
        state->any = true;
        state->late_data &= state->open;
        state->open = !edge->high;
        state->rises = 0;
        state->extra = state->open ? extra_clocks(after(v, 1), false) : 0;
        state->address = state->open ? bits_in(after(v, 1)) & ADDRESS_MASK : 0;
    }
}

void vk_find_conditions(vk_conditions *state, vk_edge *edges, size_t count, vk_time resolution,
                        bool whole) {
    /* Finer samples than this show every legal condition. Coarser ones show no spike. */
    if (resolution <= vk_limits[VK_LIMIT_START_HOLD].least)
        return;
    for (view v = {edges, edges + count, whole}; v.at < v.end; v.at++) {
        if (hides_condition(state, v)) {
            const vk_edge first = v.at[0];
            v.at[0] = v.at[1];
            v.at[1] = first;
        } else if (is_pair(v, true, true)) {
            state->late_data = true;
        }
        follow(state, v);
    }
}
