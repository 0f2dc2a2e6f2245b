#include "replay/conditions.h"

#include "lockstep/ac_limits.h"

enum { BYTE_CLOCKS = 9, ADDRESS_BITS = 7, LONG_PAUSE_PERIODS = 3 };

/* The edges still to come. */
typedef struct view {
    vk_edge *at, *end;
    bool whole;
} view;

static view after(view v, size_t edges) {
    v.at += edges;
    return v;
}

/* Both lines move to `high` in one sample. */
static bool is_pair(view v, bool high) {
    return v.end - v.at >= 2 && v.at[0].time == v.at[1].time && v.at[0].high == high &&
           v.at[1].high == high;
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

/* The first bits after a START. */
static unsigned address_in(view v) {
    unsigned address = 1; /* a marker that counts them */
    for (bool data = false; v.at < v.end && !(address >> ADDRESS_BITS); v.at++) {
        if (v.at->line == VK_SDA)
            data = v.at->high;
        else if (v.at->high)
            address = address << 1 | data;
    }
    return address;
}

static bool hides_start(const vk_conditions *state, view v) {
    if (state->any && !state->open)
        return true;
    /* The capture may have begun inside a byte, unless the bus has rested since. */
    if (!state->open) {
        const view next = after(v, 2);
        const bool rested =
            next.at < next.end && v.at->time > 2 * BYTE_CLOCKS * (next.at->time - v.at->time);
        return state->rises == 0 && (rested || extra_clocks(next, true) == 0);
    }
    return state->extra && state->rises > BYTE_CLOCKS && state->rises % BYTE_CLOCKS == 1 &&
           address_in(after(v, 2)) == state->address;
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
    if (!plain_start && !is_pair(next, false))
        return false;
    const bool rests = next.at->time - v.at->time > LONG_PAUSE_PERIODS * state->period;
    return (plain_start || state->extra) + rests + !state->late_data >= 2;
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
        state->address = state->open ? address_in(after(v, 1)) : 0;
    }
}

void vk_find_conditions(vk_conditions *state, vk_edge *edges, size_t count, vk_time resolution,
                        bool whole) {
    /* Finer samples than this show every legal condition. Coarser ones show no spike. */
    if (resolution <= vk_limits[VK_LIMIT_START_HOLD].least)
        return;
    for (view v = {edges, edges + count, whole}; v.at < v.end; v.at++) {
        const bool falls = is_pair(v, false);
        const bool rises = is_pair(v, true);
        if ((falls && hides_start(state, v)) || (rises && hides_stop(state, v))) {
            const vk_edge first = v.at[0];
            v.at[0] = v.at[1];
            v.at[1] = first;
        } else if (rises) {
            state->late_data = true;
        }
        follow(state, v);
    }
}
