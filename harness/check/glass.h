/* The third opinion: what a panel wired to the DUT would show, from the output levels alone. It
 * knows no RAM map, no level table and no setting. */
#ifndef VK_CHECK_GLASS_H
#define VK_CHECK_GLASS_H

#include "vector/picture.h"

enum { VK_NO_ROW = -1, VK_MANY_ROWS = -2, VK_MAX_STATES = 64 };

/* A stretch of time in which no output moves. */
typedef struct vk_state {
    vk_levels levels;
    vk_time start, length;
    int row;      /* selected: the COM that differs from the rest, or the GRID that conducts */
    uint64_t lit; /* SEGs that are further from that COM than the other COMs are; or that conduct */
} vk_state;

/* From one selection of the first row to the next. */
typedef struct vk_frame {
    vk_time start, length;
    vk_time glitch_time; /* in states too short to count, which the next state absorbs */
    unsigned count;      /* of states; those past VK_MAX_STATES are not kept */
    unsigned rows;       /* the highest selected, plus 1 */
    unsigned top;        /* the highest level of a selected COM */
    bool any_lit;
    vk_state states[VK_MAX_STATES];
} vk_frame;

typedef struct vk_glass {
    bool lcd;
    unsigned segs;
    vk_state now; /* its length is still open */
    vk_state ended;
    vk_time moved; /* when the levels last changed */
    int last_row;
    vk_time selected_until; /* the end of the last state with a row */
    bool framing;           /* a frame has begun */
    uint64_t frames;
    vk_frame ring[4];
} vk_glass;

void vk_glass_reset(vk_glass *glass, bool lcd, unsigned segs, vk_time time,
                    const vk_levels *levels);

/* Takes new levels. Returns the state that this ends, or NULL if it was a glitch or nothing moved.
 * The state lasts until the next call. If it began a frame, `frames` has gone up by one. */
const vk_state *vk_glass_see(vk_glass *glass, vk_time time, const vk_levels *levels);

/* True once the present state has lasted long enough not to be a glitch. */
bool vk_glass_steady(const vk_glass *glass, vk_time time);

/* A recent frame: 0 is the one in progress, 1 the last whole one, up to 3. */
static inline const vk_frame *vk_glass_frame(const vk_glass *glass, unsigned age) {
    return &glass->ring[(glass->frames - age) % 4];
}

static inline unsigned vk_kept_states(const vk_frame *frame) {
    return frame->count < VK_MAX_STATES ? frame->count : VK_MAX_STATES;
}

/* The pin that carries a COM: COM4..7 are on the first SEG pins. */
static inline unsigned vk_com_pin(unsigned row) {
    return row < 4 ? row : VK_FIRST_SEG_PIN + row - 4;
}

/* The pixels that see `swing` levels (an LED: that conduct) in all of their row's states, and
 * those that look lit in any. */
void vk_frame_pixels(const vk_glass *glass, const vk_frame *frame, unsigned swing,
                     vk_picture *always, vk_picture *ever);
/* Each pin's mean level. A pixel's DC is its COM's less its SEG's. */
void vk_frame_means(const vk_frame *frame, float mean[VK_PINS]);
/* The mean square of the voltage on each pixel of a COM, in levels, by SEG. */
void vk_frame_squares(const vk_frame *frame, unsigned row, float square[VK_MAX_SEGS]);

#endif
