/* The observer that counts functional coverage. Stimulus alone hits nothing: a bin is hit once the
 * comparisons that would show its outcome have been made and have passed. */
#ifndef VK_COVER_COVER_H
#define VK_COVER_COVER_H

#include "check/display.h"
#include "cover/bins.h"

typedef struct vk_cover {
    vk_observer observer;
    vk_display_check *display;
    vk_coverage *coverage;
    uint64_t passed[VK_CHECKS]; /* the verdict's counts at the last news */
    vk_port port;               /* the model's, before the present edge */
    unsigned waiting_count;
    struct {
        bool *hit;
        unsigned needs; /* bit n: a vk_check n has yet to pass */
    } waiting[2 * VK_MAX_CELLS];
} vk_cover;

/* Clears `coverage`. Attach it after the checks. */
void vk_cover_attach(vk_cover *cover, vk_display_check *display, vk_coverage *coverage);

/* Adds the rules that were met. A run that failed has covered nothing. */
void vk_cover_finish(vk_cover *cover);

#endif
