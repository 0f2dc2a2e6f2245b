#include "waves/view.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

vk_label vk_pin_signal(const vk_view *view, unsigned pin) {
    vk_label name = vk_pin_name(view->setup.chip, pin);
    for (char *letter = name.text; *letter; letter++)
        *letter = (char)tolower(*letter);
    return name;
}

vk_label vk_key_signal(unsigned key) {
    vk_label name;
    snprintf(name.text, sizeof name.text, "ks%u_k%u", key / 4 + 1, key % 4);
    return name;
}

static bool names(const vk_finding *finding, vk_label name) {
    for (const char *at = finding->detail; (at = strstr(at, name.text)); at++)
        if (!isdigit((unsigned char)at[strlen(name.text)]))
            return true;
    return false;
}

/* Rows beyond the COM pins are on the first SEG pins. */
static unsigned pin_of_row(const vk_view *view, unsigned row) {
    const unsigned pins = view->setup.chip->display->row_pins;
    return row < pins ? row : VK_FIRST_SEG_PIN + row - pins;
}

static void choose_pixel(vk_view *view, const vk_recorder *recorder, const vk_picture *lit) {
    const vk_finding *failure = &recorder->verdict->findings.failure;
    const vk_model *model = vk_lockstep_model(recorder->verdict->lockstep);
    const vk_chip *chip = model->chip;
    unsigned best = 0;
    for (unsigned seg = 0; seg < model->package->segs; seg++) {
        for (unsigned row = 0; row < VK_MAX_ROWS; row++) {
            const bool on_pin = view->named_pin == VK_FIRST_SEG_PIN + seg ||
                                view->named_pin == pin_of_row(view, row);
            const bool in_slot = strstr(failure->where, chip->display->row_name) &&
                                 strtoul(failure->where + strlen(chip->display->row_name), NULL,
                                         10) == row + chip->display->first_row;
            const unsigned score =
                32u * names(failure, vk_pixel_name(chip, row, seg)) + 16u * on_pin + 8u * in_slot +
                4u * vk_model_pixel_info(model, row, seg).exists +
                2u * vk_picture_has(lit, row, seg) + vk_picture_has(&recorder->last_lit, row, seg);
            if (score > best) {
                best = score;
                view->row = row;
                view->seg = seg;
            }
        }
    }
    view->row_pin = pin_of_row(view, view->row);
    view->seg_pin = VK_FIRST_SEG_PIN + view->seg;
}

static void choose_times(vk_view *view, const vk_recorder *recorder) {
    const vk_finding *failure = &recorder->verdict->findings.failure;
    const vk_time frame = vk_lockstep_frame_time(recorder->verdict->lockstep);
    const vk_time transfer = recorder->last_transfer;
    const bool on_bus = failure->check == VK_CHECK_LINE || failure->check == VK_CHECK_READ ||
                        failure->check == VK_CHECK_KEYS || failure->check == VK_CHECK_RAM;
    if (view->mismatch == VK_NEVER) {
        /* The last transfer that lit something, and the frames that follow it. */
        const vk_time shown = recorder->lit_by ? recorder->lit_by : transfer;
        view->left = (shown < view->to ? shown : view->to) - frame / 2;
        view->right = view->left + 3 * frame;
    } else {
        const vk_time lead = view->mismatch - transfer;
        const bool close_up = on_bus && lead > 0 && lead < frame;
        view->left = view->mismatch - (close_up ? lead * 11 / 10 : frame * 3 / 2);
        view->right = view->mismatch + (close_up ? lead / 5 : frame * 3 / 2);
    }
    if (view->right > view->to) {
        view->left -= view->right - view->to;
        view->right = view->to;
    }
    if (view->left < view->from) {
        view->right += view->from - view->left;
        view->left = view->from;
    }
    if (view->right > view->to)
        view->right = view->to;
}

vk_view vk_choose_view(const vk_recorder *recorder, const vk_picture *lit) {
    const vk_lockstep *lockstep = recorder->verdict->lockstep;
    const vk_finding *failure = &recorder->verdict->findings.failure;
    const vk_chip *chip = lockstep->setup.chip;
    vk_view view = {.setup = lockstep->setup,
                    .from = recorder->from,
                    .to = recorder->to < lockstep->now ? recorder->to : lockstep->now,
                    .mismatch = VK_NEVER,
                    .pressed = recorder->ever_pressed,
                    .analogue = chip->display->bits_per_pin > 1,
                    .keys = vk_chip_has(chip, VK_SET_READ_KEYS)};
    if (vk_failed(recorder->verdict) && failure->time >= view.from && failure->time <= view.to)
        view.mismatch = failure->time;
    while (view.named_pin < VK_PINS && !(vk_view_has_pin(&view, view.named_pin) &&
                                         names(failure, vk_pin_name(chip, view.named_pin))))
        view.named_pin++;
    choose_pixel(&view, recorder, lit);
    choose_times(&view, recorder);
    return view;
}
