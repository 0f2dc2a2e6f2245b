/* What any LCD waveform must do, whatever its tables: no DC, and lit pixels above unlit ones. */
#include <math.h>
#include <string.h>

#include "check/shape.h"

/* In frames of the full swing. A divider that spreads a remainder leaves a little charge for a
 * while; a phase that is always one tick too long does not stay within this. */
static const float charge_allowed = 0.02f, dc_allowed = 0.001f;

/* The SEG pins that carry pixels: from `*first` up to the result. */
static unsigned seg_range(const vk_display_check *check, const vk_frame *frame, unsigned *first) {
    const unsigned end = check->glass.segs;
    *first = frame->rows > 4 ? 4 : 0;
    return end - (frame->states[0].levels.pin[VK_FIRST_SEG_PIN + end - 1] == VK_UNDRIVEN);
}

void vk_judge_dc(vk_display_check *check, const vk_frame *frame, uint64_t number) {
    const vk_model *model = vk_display_model(check);
    float *charge = check->dc.charge, mean[VK_PINS];
    /* Starting afresh now and then keeps a long good run from hiding a late fault. */
    if (number != check->dc.last_frame + 1 || check->dc.frames == 64) {
        memset(charge, 0, sizeof check->dc.charge);
        check->dc.frames = 0;
    }
    check->dc.last_frame = number;
    vk_frame_means(frame, mean);
    for (unsigned pin = 0; pin < VK_PINS; pin++)
        charge[pin] += mean[pin];
    if (++check->dc.frames % 2 &&
        (model->set[VK_SET_FRAME_INVERSION] || !vk_model_display_on(model)))
        return;

    const float *seg_charge = charge + VK_FIRST_SEG_PIN;
    unsigned first;
    const unsigned end = seg_range(check, frame, &first);
    unsigned extremes[2] = {first, first}, worst_row = 0, worst_seg = first;
    for (unsigned seg = first; seg < end; seg++) {
        extremes[0] = seg_charge[seg] < seg_charge[extremes[0]] ? seg : extremes[0];
        extremes[1] = seg_charge[seg] > seg_charge[extremes[1]] ? seg : extremes[1];
    }
    float worst = 0;
    for (unsigned n = 0; n < 2 * frame->rows; n++) {
        const float pixel = fabsf(charge[vk_com_pin(n / 2)] - seg_charge[extremes[n % 2]]) /
                            (float)model->set[VK_SET_BIAS];
        if (pixel > worst) {
            worst = pixel;
            worst_row = n / 2;
            worst_seg = extremes[n % 2];
        }
    }
    const float frames = (float)check->dc.frames;
    if (vk_wave_differs(check, VK_RULE_ZERO_DC, VK_SURE,
                        worst <= charge_allowed + dc_allowed * frames))
        vk_say(check->verdict, "%s sees %.0f mV of DC over %u frame%s",
               vk_pixel_name(model->chip, worst_row, worst_seg).text,
               1000 * (double)(worst / frames) *
                   vk_model_vlcd(model, check->verdict->lockstep->setup.supply),
               check->dc.frames, check->dc.frames == 1 ? "" : "s");
}

void vk_judge_contrast(vk_display_check *check, const vk_frame *frame, const vk_picture *lit) {
    /* Levels and durations are judged in every frame, so once a picture is enough. */
    if (check->contrast_time >= check->settled_at &&
        memcmp(lit, &check->contrast_checked, sizeof *lit) == 0)
        return;
    check->contrast_time = frame->start;
    check->contrast_checked = *lit;

    const vk_model *model = vk_display_model(check);
    float square[VK_MAX_ROWS][VK_MAX_SEGS];
    for (unsigned row = 0; row < frame->rows; row++)
        vk_frame_squares(frame, row, square[row]);
    const double volts =
        vk_model_vlcd(model, check->verdict->lockstep->setup.supply) / model->set[VK_SET_BIAS];
    unsigned first;
    for (unsigned end = seg_range(check, frame, &first), seg = first; seg < end; seg++) {
        float least_on = INFINITY, most_off = -1;
        for (unsigned row = 0; row < frame->rows; row++) {
            if (vk_picture_has(lit, row, seg))
                least_on = fminf(least_on, square[row][seg]);
            else
                most_off = fmaxf(most_off, square[row][seg]);
        }
        if (most_off >= 0 && !isinf(least_on) &&
            vk_wave_differs(check, VK_RULE_CONTRAST, VK_SURE, least_on > most_off))
            vk_say(check->verdict, "on %s a lit pixel sees %.2f V RMS and an unlit one %.2f V",
                   vk_pin_name(model->chip, VK_FIRST_SEG_PIN + seg).text,
                   volts * sqrt((double)least_on), volts * sqrt((double)most_off));
    }
}
