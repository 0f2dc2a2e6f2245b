/* Judges the display from the glass's view of it, against the commanded settings and RAM: lit
 * pixels, shape, physics and rates. It needs nothing but the pins, and runs in both match modes.
 *
 * After a change the DUT has three of its slowest legal frames to settle. Every frame that starts
 * later is judged, apart from those next to the turn of a blink. */
#ifndef VK_CHECK_DISPLAY_H
#define VK_CHECK_DISPLAY_H

#include "check/glass.h"
#include "check/verdict.h"

typedef struct vk_display_check {
    vk_observer observer;
    vk_verdict *verdict;

    vk_time shortest, longest;  /* legal frames at the present settings */
    vk_time measured[VK_RATES]; /* the last frame at each rate on the DUT's oscillator, or 0 */
    vk_time settled_at;
    bool changing; /* a transfer that changed the display is still open */
    bool stale;    /* the forecast needs making again */
    vk_forecast forecast;
    vk_time wave_matched, pixels_matched; /* when a frame last passed; for pixels, with some lit */

    vk_time lit_until; /* the end of the last state with a lit pixel */
    struct {
        bool visible;
        vk_time turned[2]; /* when it last went dark, and visible; 0 if not since settling */
        vk_time polled;    /* when a right picture was last meant to blink, or 0 */
    } blink;
    struct {
        float charge[VK_PINS]; /* the sum of the mean levels, over `frames` frames in a row */
        unsigned frames;
        uint64_t last_frame;
    } dc;
    vk_picture contrast_checked; /* the picture for which RMS was last worked out */
    vk_time contrast_time;

    vk_picture shown; /* by the last settled, visible frame */
    vk_time shown_at;
    vk_glass glass;
} vk_display_check;

void vk_display_attach(vk_display_check *check, vk_verdict *verdict);

/* The model's view of the settled display. */
const vk_forecast *vk_display_forecast(vk_display_check *check);

/* The pixels lit on the DUT's pins. Returns false while a settled, visible frame is still to come;
 * `picture` then holds what the pins show at this instant. */
bool vk_display_picture(vk_display_check *check, vk_picture *picture);
/* How long a correct DUT can keep vk_display_picture() false after settling. */
vk_time vk_display_patience(const vk_display_check *check);

/* Judges outputs that are not scanning, if they have settled. */
void vk_display_finish(vk_display_check *check);

#endif
