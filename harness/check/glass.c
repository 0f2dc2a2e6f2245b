#include "check/glass.h"

#include <stdlib.h>
#include <string.h>

/* Outputs need not switch together. An LCD phase is at least 200 us and a GRID pulse 14 us. */
static vk_time glitch_limit(const vk_glass *glass) {
    return glass->lcd ? 10 * VK_US : 2 * VK_US;
}

/* Of four pins, the one that is not at `level`. */
static int odd_one_out(const uint8_t *pin, unsigned level) {
    int odd = VK_NO_ROW;
    for (int n = 0; n < 4; n++)
        if (pin[n] != level)
            odd = odd == VK_NO_ROW ? n : VK_MANY_ROWS;
    return odd;
}

/* Bit n: `flags[n]`, each 0 or 1. */
static uint64_t to_mask(const uint8_t flags[VK_MAX_SEGS]) {
    uint64_t mask = 0;
    for (unsigned n = 0; n < VK_MAX_SEGS; n += 8) {
        uint64_t eight;
        memcpy(&eight, flags + n, 8);
        mask |= (eight * UINT64_C(0x0102040810204080) >> 56) << n;
    }
    return mask;
}

/* The driven SEGs that are at least `swing` levels from `level`. */
static uint64_t segs_beyond(const vk_glass *glass, const vk_levels *levels, int level, int swing) {
    uint8_t beyond[VK_MAX_SEGS];
    for (unsigned n = 0; n < VK_MAX_SEGS; n++) {
        const int seg = levels->pin[VK_FIRST_SEG_PIN + n];
        beyond[n] = (seg != VK_UNDRIVEN) & (abs(seg - level) >= swing);
    }
    return to_mask(beyond) & ((UINT64_C(1) << glass->segs) - 1);
}

static void read_lcd(const vk_glass *glass, vk_state *state) {
    const uint8_t *pin = state->levels.pin;
    const int other = pin[0] == pin[1] ? pin[0] : pin[2];
    state->row = odd_one_out(pin, (unsigned)other);
    if (state->row == VK_NO_ROW) {
        const int shared = odd_one_out(pin + VK_FIRST_SEG_PIN, (unsigned)other);
        state->row = shared >= 0 ? 4 + shared : VK_NO_ROW;
    }
    if (state->row >= 0) {
        const int selected = pin[vk_com_pin((unsigned)state->row)];
        state->lit = segs_beyond(glass, &state->levels, selected, abs(selected - other) + 1);
    }
}

static void read_led(const vk_glass *glass, vk_state *state) {
    state->row = VK_NO_ROW;
    for (int row = 0; row < VK_MAX_ROWS; row++)
        if (state->levels.pin[row])
            state->row = state->row == VK_NO_ROW ? row : VK_MANY_ROWS;
    if (state->row != VK_NO_ROW)
        state->lit = segs_beyond(glass, &state->levels, 0, 1);
}

static void begin_state(vk_glass *glass, vk_time start, vk_time time, const vk_levels *levels) {
    glass->now = (vk_state){.levels = *levels, .start = start};
    glass->moved = time;
    (glass->lcd ? read_lcd : read_led)(glass, &glass->now);
}

void vk_glass_reset(vk_glass *glass, bool lcd, unsigned segs, vk_time time,
                    const vk_levels *levels) {
    glass->lcd = lcd;
    glass->segs = segs;
    glass->last_row = VK_NO_ROW;
    glass->framing = false;
    for (unsigned n = 0; n < 4; n++)
        memset(&glass->ring[n], 0, offsetof(vk_frame, states));
    begin_state(glass, time, time, levels);
}

static void add_state(vk_glass *glass, const vk_state *state) {
    vk_frame *frame = &glass->ring[glass->frames % 4];
    if (state->row == 0 && glass->last_row != 0) {
        glass->frames += glass->framing;
        glass->framing = true;
        frame = &glass->ring[glass->frames % 4];
        memset(frame, 0, offsetof(vk_frame, states));
        frame->start = state->start;
    }
    if (state->row != VK_NO_ROW) {
        glass->last_row = state->row;
        glass->selected_until = state->start + state->length;
    }
    frame->length += state->length;
    frame->glitch_time += glass->moved - state->start;
    frame->any_lit |= state->lit != 0;
    if (state->row >= 0) {
        const unsigned row = (unsigned)state->row, selected = state->levels.pin[vk_com_pin(row)];
        frame->rows = row >= frame->rows ? row + 1 : frame->rows;
        frame->top = selected > frame->top ? selected : frame->top;
    }
    /* A glitch may have cut one state in two. */
    vk_state *last =
        frame->count && frame->count <= VK_MAX_STATES ? &frame->states[frame->count - 1] : NULL;
    if (last && memcmp(&last->levels, &state->levels, sizeof state->levels) == 0)
        last->length += state->length;
    else if (frame->count++ < VK_MAX_STATES)
        frame->states[frame->count - 1] = *state;
}

bool vk_glass_steady(const vk_glass *glass, vk_time time) {
    return time - glass->moved >= glitch_limit(glass);
}

const vk_state *vk_glass_see(vk_glass *glass, vk_time time, const vk_levels *levels) {
    if (memcmp(levels, &glass->now.levels, sizeof *levels) == 0)
        return NULL;
    if (!vk_glass_steady(glass, time)) {
        begin_state(glass, glass->now.start, time, levels);
        return NULL;
    }
    glass->ended = glass->now;
    glass->ended.length = time - glass->ended.start;
    add_state(glass, &glass->ended);
    begin_state(glass, time, time, levels);
    return &glass->ended;
}

void vk_frame_pixels(const vk_glass *glass, const vk_frame *frame, unsigned swing,
                     vk_picture *always, vk_picture *ever) {
    unsigned seen = 0;
    *always = *ever = (vk_picture){0};
    for (unsigned n = 0; n < vk_kept_states(frame); n++) {
        const vk_state *state = &frame->states[n];
        if (state->row < 0)
            continue;
        const unsigned row = (unsigned)state->row;
        uint64_t lit = state->lit;
        ever->row[row] |= lit;
        if (glass->lcd && lit)
            lit &=
                segs_beyond(glass, &state->levels, state->levels.pin[vk_com_pin(row)], (int)swing);
        always->row[row] = seen >> row & 1 ? always->row[row] & lit : lit;
        seen |= 1u << row;
    }
}

void vk_frame_means(const vk_frame *frame, float mean[VK_PINS]) {
    memset(mean, 0, VK_PINS * sizeof *mean);
    for (unsigned n = 0; n < vk_kept_states(frame); n++) {
        const vk_levels levels = frame->states[n].levels;
        const float share = (float)frame->states[n].length / (float)frame->length;
        for (unsigned pin = 0; pin < VK_PINS; pin++)
            mean[pin] += share * (float)levels.pin[pin];
    }
}

void vk_frame_squares(const vk_frame *frame, unsigned row, float square[VK_MAX_SEGS]) {
    memset(square, 0, VK_MAX_SEGS * sizeof *square);
    for (unsigned n = 0; n < vk_kept_states(frame); n++) {
        const vk_levels levels = frame->states[n].levels;
        const float share = (float)frame->states[n].length / (float)frame->length;
        const int com = levels.pin[vk_com_pin(row)];
        for (unsigned seg = 0; seg < VK_MAX_SEGS; seg++) {
            const int swing = com - levels.pin[VK_FIRST_SEG_PIN + seg];
            square[seg] += share * (float)(swing * swing);
        }
    }
}
