/* An LCD frame against the datasheet: duty, bias, levels and the order of slots. */
#include <stdlib.h>

#include "check/shape.h"

static bool judge_duty(vk_display_check *check, const vk_frame *frame, vk_basis basis) {
    const vk_model *model = vk_display_model(check);
    const unsigned rows = model->set[VK_SET_ROWS];
    vk_rule rule = model->package->fixed_rows ? VK_RULE_FORCED_DUTY : VK_RULE_DUTY;
    if (!vk_chip_has(model->chip, VK_SET_ROWS) || (frame->rows < 4))
        rule = VK_RULE_FRAME_ORDER;
    if (vk_wave_differs(check, rule, basis, frame->rows == rows))
        vk_say(check->verdict, "the frame selects %u COMs; at 1/%u duty it has %u", frame->rows,
               rows, rows);
    return frame->rows == rows;
}

static bool judge_bias(vk_display_check *check, unsigned top, vk_basis basis) {
    const unsigned bias = vk_display_model(check)->set[VK_SET_BIAS];
    if (vk_wave_differs(check, VK_RULE_BIAS, basis, top == bias))
        vk_say(check->verdict, "the selected COM reaches level %u; at 1/%u bias it reaches %u", top,
               bias, bias);
    return top == bias;
}

/* 0 for phase 1, 1 for phase 2: by whether the selected COM is above the others. */
static unsigned phase_of(const vk_state *state, const vk_drive *drive) {
    const uint8_t *pin = state->levels.pin;
    const bool above = pin[vk_com_pin((unsigned)state->row)] > pin[state->row == 0];
    return above != (drive->selected[0] > drive->other[0]);
}

/* The first pin that is at no level of the table, or VK_PINS. */
static unsigned stray_pin(const vk_state *state, const vk_drive *drive, unsigned rows,
                          unsigned segs) {
    const unsigned phase = phase_of(state, drive);
    const uint8_t *pin = state->levels.pin;
    for (unsigned row = 0; row < rows; row++)
        if (pin[vk_com_pin(row)] !=
            ((int)row == state->row ? drive->selected : drive->other)[phase])
            return vk_com_pin(row);
    const uint8_t on = drive->on[phase], off = drive->off[phase];
    const unsigned first = VK_FIRST_SEG_PIN + rows - 4, end = VK_FIRST_SEG_PIN + segs;
    uint8_t any = 0;
    for (unsigned n = first; n < end; n++)
        any |= (uint8_t)((pin[n] != on) & (pin[n] != off));
    for (unsigned n = first; any; n++)
        if (pin[n] != on && pin[n] != off)
            return n;
    return VK_PINS;
}

static void judge_vlcd_pin(vk_display_check *check, const vk_levels *levels) {
    const vk_model *model = vk_display_model(check);
    const unsigned pin = VK_FIRST_SEG_PIN + model->package->segs - 1u;
    const bool is_vlcd = vk_model_vlcd_seg(model) >= 0;
    if (vk_chip_has(model->chip, VK_SET_SEG_PIN) &&
        vk_wave_differs(check, VK_RULE_VLCD_PIN, VK_SURE,
                        (levels->pin[pin] == VK_UNDRIVEN) == is_vlcd))
        vk_say(check->verdict, "%s is at level %d; with DE=%d it is %s",
               vk_pin_name(model->chip, pin).text, levels->pin[pin], !is_vlcd,
               is_vlcd ? "VLCD, and not driven (7)" : "a segment");
}

static void judge_levels(vk_display_check *check, const vk_frame *frame, vk_basis basis) {
    const vk_model *model = vk_display_model(check);
    const unsigned bias = model->set[VK_SET_BIAS],
                   segs = model->package->segs - (vk_model_vlcd_seg(model) >= 0 ? 1u : 0u);
    const vk_drive *drive = &model->chip->drive[bias];
    const vk_state *state = frame->states;
    const unsigned last = VK_FIRST_SEG_PIN + model->package->segs - 1u;
    unsigned pin = VK_PINS;
    for (unsigned n = 0; n < vk_kept_states(frame) && pin == VK_PINS; n++) {
        state = &frame->states[n];
        if (n == 0 ||
            (state->levels.pin[last] == VK_UNDRIVEN) != (state[-1].levels.pin[last] == VK_UNDRIVEN))
            judge_vlcd_pin(check, &state->levels);
        if (state->row >= 0)
            pin = stray_pin(state, drive, frame->rows, segs);
    }
    if (vk_wave_differs(check, bias == 4 ? VK_RULE_QUARTER_LEVELS : VK_RULE_LEVELS, basis,
                        pin == VK_PINS)) {
        const unsigned phase = phase_of(state, drive);
        vk_say_where(check->verdict, "COM%d phase %u", state->row, phase + 1);
        vk_say(check->verdict, "%s is at level %d", vk_pin_name(model->chip, pin).text,
               state->levels.pin[pin]);
        vk_say(check->verdict,
               "at 1/%u bias this phase has COM selected %d, other %d; SEG on %d, off %d", bias,
               drive->selected[phase], drive->other[phase], drive->on[phase], drive->off[phase]);
    }
}

static bool judge_order(vk_display_check *check, const vk_frame *frame, const vk_frame *before,
                        vk_basis basis) {
    const vk_model *model = vk_display_model(check);
    const vk_drive *drive = &model->chip->drive[model->set[VK_SET_BIAS]];
    const bool by_frame = model->set[VK_SET_FRAME_INVERSION];
    const unsigned per_row = by_frame ? 1 : 2, count = per_row * model->set[VK_SET_ROWS];
    const vk_time even = frame->length / count;
    const char *wrong = frame->glitch_time > frame->length / 20 ? "is full of glitches" : NULL;
    /* At 1/4 bias, which phase comes first is as much assumed as the levels. */
    const bool assumed = model->set[VK_SET_BIAS] == 4 && frame->states[0].row >= 0;
    const unsigned first = assumed ? phase_of(frame->states, drive) : 0;
    if (first && vk_wave_differs(check, VK_RULE_QUARTER_LEVELS, basis, false))
        vk_say(check->verdict, "at 1/4 bias the selected COM is low first; the model has it high");
    unsigned n = 0;
    for (; n < count && !wrong; n++) {
        const vk_state *state = &frame->states[n];
        if (n == frame->count || state->row != (int)(n / per_row))
            wrong = "does not select that COM";
        else if (phase_of(state, drive) !=
                 (by_frame ? !phase_of(before->states, drive) : (n + first) % 2))
            wrong = "is in the other phase";
        /* A divider that spreads a remainder makes phases differ by a tick: one in thirteen. */
        else if (llabs(state->length - even) > even * 15 / 100)
            wrong = "stays there over 15 % too long or too short";
    }
    if (!wrong && frame->count != count)
        wrong = "has more steps after it";
    const bool mixed_up = by_frame || (frame->count == frame->rows &&
                                       vk_chip_has(model->chip, VK_SET_FRAME_INVERSION));
    if (vk_wave_differs(check, mixed_up ? VK_RULE_FRAME_INVERSION : VK_RULE_FRAME_ORDER, basis,
                        !wrong)) {
        n -= n > 0;
        vk_say(check->verdict, "step %u of the frame's %u belongs to COM%u%s; the DUT %s", n + 1,
               count, n / per_row,
               by_frame ? ""
               : n % 2  ? " phase 2"
                        : " phase 1",
               wrong);
    }
    return !wrong;
}

bool vk_judge_lcd_shape(vk_display_check *check, const vk_frame *frame, const vk_frame *before,
                        vk_basis basis) {
    const vk_glass *glass = &check->glass;
    const bool by_frame = vk_display_model(check)->set[VK_SET_FRAME_INVERSION];
    if (!judge_duty(check, frame, basis))
        return false;
    /* A scan that never leaves the low phase has no top; its DC is the clearer symptom. */
    const unsigned top = by_frame && before->top > frame->top ? before->top : frame->top;
    if (top && !judge_bias(check, top, basis))
        return false;
    judge_levels(check, frame, basis);
    /* Frame inversion that was not asked for leaves DC in every frame, but only as a symptom. */
    if (vk_chip_has(vk_display_model(check)->chip, VK_SET_FRAME_INVERSION) && !by_frame &&
        frame->count == frame->rows && before->top != frame->top)
        return judge_order(check, frame, before, basis);
    vk_judge_dc(check, frame, glass->frames - (frame == vk_glass_frame(glass, 1) ? 1 : 2));
    return judge_order(check, frame, before, basis);
}

void vk_judge_still_lcd(vk_display_check *check) {
    const vk_model *model = vk_display_model(check);
    const vk_glass *glass = &check->glass;
    const vk_time now = check->verdict->lockstep->now;
    const uint8_t *level = glass->now.levels.pin;
    const bool on = vk_model_display_on(model), is_vlcd = vk_model_vlcd_seg(model) >= 0;
    const unsigned end = VK_FIRST_SEG_PIN + model->package->segs - (is_vlcd ? 1u : 0u);
    unsigned stray = VK_PINS, charged = VK_PINS;
    for (unsigned pin = 0; pin < end; pin = pin == 3 ? VK_FIRST_SEG_PIN : pin + 1) {
        if (level[pin] != model->set[VK_SET_BIAS] && stray == VK_PINS)
            stray = pin;
        if (level[pin] != level[0] && level[pin] != VK_UNDRIVEN && level[0] != VK_UNDRIVEN)
            charged = pin;
    }
    const bool moved = glass->moved > check->settled_at && now - glass->moved < check->longest;
    const vk_rule rule = on                 ? VK_RULE_BLINK_SHAPE
                         : model->commanded ? VK_RULE_REST_LEVEL
                                            : VK_RULE_POWER_ON;
    if (vk_wave_differs(check, rule, VK_SURE, !on && !moved && stray == VK_PINS)) {
        if (on)
            vk_say(check->verdict, "the scan stops while the display blinks");
        else if (moved)
            vk_say(check->verdict, "the outputs move while the display is off");
        else
            vk_say(check->verdict, "%s rests at level %d; the top level is %d",
                   vk_pin_name(model->chip, stray).text, level[stray], model->set[VK_SET_BIAS]);
    }
    if (is_vlcd)
        judge_vlcd_pin(check, &glass->now.levels);
    if (now - glass->moved >= check->longest &&
        vk_wave_differs(check, VK_RULE_ZERO_DC, VK_SURE, charged == VK_PINS))
        vk_say(check->verdict, "the outputs stand still with COM0 at level %d and %s at %d",
               level[0], vk_pin_name(model->chip, charged).text, level[charged]);
}
