/* The parts of the display check: for display.c and its siblings only. */
#ifndef VK_CHECK_SHAPE_H
#define VK_CHECK_SHAPE_H

#include "check/display.h"

static inline const vk_model *vk_display_model(const vk_display_check *check) {
    return vk_lockstep_model(check->verdict->lockstep);
}

/* Whether the open transfer has changed the display, or in another design may have. */
bool vk_display_changing(const vk_display_check *check);

/* Records a claim on the waveform. `basis` is weakened by that of the settings. */
bool vk_wave_differs(vk_display_check *check, vk_rule rule, vk_basis basis, bool equal);

/* Judge one settled frame of a display that is on. `before` is the frame before it, which has
 * settled too if a period is two frames. They return false if the shape is so far off that pixels
 * and rate mean nothing. */
bool vk_judge_lcd_shape(vk_display_check *check, const vk_frame *frame, const vk_frame *before,
                        vk_basis basis);
bool vk_judge_led_shape(vk_display_check *check, const vk_frame *frame);

/* Judges the DC in a settled LCD frame, whether the display is on or not. */
void vk_judge_dc(vk_display_check *check, const vk_frame *frame, uint64_t number);
/* Judges LCD outputs that have stood still for a frame's time. */
void vk_judge_still_lcd(vk_display_check *check);
/* Judges the RMS voltages in a frame that shows `lit`. */
void vk_judge_contrast(vk_display_check *check, const vk_frame *frame, const vk_picture *lit);

/* The rule to blame for an LCD frame that has lit `shown`, which is wrong: `otherwise`, unless the
 * picture is wrong in a telling way. */
vk_rule vk_diagnose_picture(vk_display_check *check, const vk_picture *shown, vk_rule otherwise);

/* The blink's rate and halves. Tell it of each state with a lit pixel, and poll it every frame. */
void vk_blink_lit(vk_display_check *check, vk_time start);
void vk_blink_poll(vk_display_check *check);
/* The longest legal blink period; 0 while not blinking. */
vk_time vk_blink_longest(const vk_display_check *check);

/* No lit pixel for this long means that the display is dark. */
static inline vk_time vk_dark_gap(const vk_display_check *check) {
    return check->longest * 5 / 2;
}

#endif
