/* The display at the end of a run, pixel by pixel: what the terminal and the SVG both draw. */
#ifndef VK_REPORT_PANEL_H
#define VK_REPORT_PANEL_H

#include "run/result.h"

typedef enum vk_mark {
    VK_MARK_LIT,
    VK_MARK_OFF,
    VK_MARK_UNKNOWN,
    VK_MARK_EXTRA,   /* lit by the DUT alone */
    VK_MARK_MISSING, /* lit by the model alone */
    VK_MARK_ABSENT,  /* there is no such pixel at these settings */
    VK_MARKS
} vk_mark;

/* For a legend. */
extern const char *const vk_mark_meanings[VK_MARK_ABSENT];

typedef struct vk_panel {
    const vk_chip *chip;
    unsigned rows, segs; /* no rows if the DUT crashed or hung */
    uint8_t marks[VK_MAX_ROWS][VK_MAX_SEGS];
    unsigned counts[VK_MARKS];
    char caption[160];
} vk_panel;

void vk_panel_of(const vk_result *result, vk_panel *panel);

/* One character a pixel, in ASCII; `colour` adds a terminal's escape codes. */
void vk_print_panel(FILE *out, const vk_result *result, bool colour);

#endif
