/* Works out the sample period of a capture that does not state it, from the times of its samples.
 */
#ifndef VK_CAPTURE_GRID_H
#define VK_CAPTURE_GRID_H

#include "io/units.h"

enum { VK_GRID_INTERVALS = 64 };

/* Starts zeroed. */
typedef struct vk_grid {
    vk_time last;
    vk_time divisor;                     /* of all intervals */
    vk_time shortest[VK_GRID_INTERVALS]; /* distinct and rising */
    unsigned count;
} vk_grid;

/* Times are positive and rising. */
void vk_grid_note(vk_grid *grid, vk_time time);

/* The longest period of which every interval is a multiple, allowing for times that were rounded
 * when written, as those of a 24 MHz analyser are. 0 with fewer than two times. */
vk_time vk_grid_period(const vk_grid *grid);

#endif
