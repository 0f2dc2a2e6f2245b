/* An LED cycle against the datasheet: the order of grids, the key slot and the pulse width. */
#include <math.h>
#include <stdlib.h>

#include "check/shape.h"

typedef struct pulses {
    vk_time start[VK_MAX_ROWS], on_time[VK_MAX_ROWS];
    int unsteady_row; /* in whose pulse SEG moved */
    const char *wrong;
} pulses;

static pulses pulses_of(const vk_frame *frame) {
    pulses found = {.unsteady_row = VK_NO_ROW};
    const vk_state *last = NULL;
    for (unsigned n = 0; n < vk_kept_states(frame) && !found.wrong; n++) {
        const vk_state *state = &frame->states[n];
        const int row = state->row;
        if (row == VK_NO_ROW)
            continue;
        if (row == VK_MANY_ROWS) {
            found.wrong = "two grids conduct at once";
        } else if (last && row != last->row && row != last->row + 1) {
            found.wrong = "the grids are not in order";
        } else {
            if (!last || row != last->row)
                found.start[row] = state->start;
            else if (state->lit != last->lit)
                found.unsteady_row = row;
            found.on_time[row] += state->length;
            last = state;
        }
    }
    if (!found.wrong && frame->rows != VK_MAX_ROWS)
        found.wrong = "the last grids are missing";
    return found;
}

bool vk_judge_led_shape(vk_display_check *check, const vk_frame *frame) {
    pulses found = pulses_of(frame);
    const vk_time slot = (found.start[VK_MAX_ROWS - 1] - found.start[0]) / (VK_MAX_ROWS - 1);
    for (unsigned row = 1; row < VK_MAX_ROWS && !found.wrong; row++)
        if (llabs(found.start[row] - found.start[row - 1] - slot) > slot / 20)
            found.wrong = "the grid slots differ by over 5 %";
    if (!found.wrong && frame->length - VK_MAX_ROWS * slot < slot / 100)
        found.wrong = "there is no key slot";
    if (!found.wrong && frame->glitch_time > frame->length / 20)
        found.wrong = "the outputs are full of glitches";
    if (vk_wave_differs(check, VK_RULE_GRID_ORDER, VK_SURE, !found.wrong) && found.wrong)
        vk_say(check->verdict, "in this cycle %s", found.wrong);
    if (found.wrong)
        return false;

    if (vk_wave_differs(check, VK_RULE_SEG_HOLD, VK_SURE, found.unsteady_row == VK_NO_ROW))
        vk_say(check->verdict, "SEG changes while GRID%d conducts", found.unsteady_row + 1);
    const int expected = vk_display_model(check)->set[VK_SET_BRIGHTNESS];
    for (unsigned row = 0; row < VK_MAX_ROWS; row++) {
        /* The datasheet gives no tolerance. This one keeps neighbouring steps apart. */
        const double sixteenths = 16 * (double)found.on_time[row] / (double)slot;
        if (vk_wave_differs(check, VK_RULE_BRIGHTNESS, VK_SURE, fabs(sixteenths - expected) <= 0.4))
            vk_say(check->verdict,
                   "GRID%u conducts for %.1f/16 of its slot; the command asks for %d/16", row + 1,
                   sixteenths, expected);
    }
    return true;
}
