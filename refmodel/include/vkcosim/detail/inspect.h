/* The model as a bench needs it: every edge and tick says what it did, and every value says how
 * sure the model is of it. Rows and SEGs count from 0 here, whatever the datasheet calls them. */
#ifndef VKCOSIM_DETAIL_INSPECT_H
#define VKCOSIM_DETAIL_INSPECT_H

#include "vkcosim/detail/chip.h"
#include "vkcosim/model.h"

/* Powers on with the lines at these levels, which are not edges. */
void vk_model_reset(vk_model *model, const vk_chip *chip, const vk_package *package,
                    unsigned lines);

/* Feeds the lines as they are after the spike filter, and fills in `model->event`. When SCL and
 * SDA both changed, SDA counts as having moved while SCL was low: the hold time may be zero. */
void vk_model_edge(vk_model *model, unsigned lines);

/* One tick of either clock. Returns the event's flags; `model->event` is new unless they are 0. */
static inline unsigned vk_model_step(vk_model *model, bool external) {
    model->event.flags = 0;
    model->chip->display->tick(model, external);
    return model->event.flags;
}

/* From now until STOP or STB rises, the traffic cannot be relied on: whatever it could touch gets
 * this basis. Fills in `model->event`. */
void vk_model_distrust(vk_model *model, vk_basis basis);

/* True if both will behave alike from here on. */
bool vk_model_equal(const vk_model *a, const vk_model *b);

/* --- The spike filter. Call vk_pads_next() until it is false before each vk_pads_set(). --- */

/* Takes the raw levels. Returns the lines on which this ends a spike. */
unsigned vk_pads_set(vk_pads *pads, int64_t now, unsigned lines);
/* True if a change has outlasted `spike_ps` by `now`. It is then in `clean`, and began at `when`.
 */
bool vk_pads_next(vk_pads *pads, int64_t spike_ps, int64_t now, int64_t *when);

/* --- The display --- */

static inline bool vk_model_display_on(const vk_model *model) {
    return model->set[VK_SET_OSCILLATOR] && model->set[VK_SET_DISPLAY];
}

/* The weakest basis among the settings that shape the waveform. */
vk_basis vk_model_display_basis(const vk_model *model);
/* Whether the last bit of an I2C byte or nibble for this chip is in, and SCL has yet to fall. */
bool vk_model_about_to_commit(const vk_model *model);

/* The SEG pin that is in its VLCD role, or -1. */
int vk_model_vlcd_seg(const vk_model *model);

/* DA while it has an effect, else 0. */
static inline unsigned vk_model_vlcd_step(const vk_model *model) {
    return model->set[VK_SET_ADJUST] ? model->set[VK_SET_STEP] : 0;
}

/* Oscillator ticks in a blink period; 0 while not blinking. */
static inline uint32_t vk_blink_ticks(unsigned setting) {
    return setting ? UINT32_C(8192) << setting : 0;
}

typedef struct vk_pixel_info {
    bool exists, on;
    vk_basis basis;
    vk_rule rule; /* that decides it */
    int cell;     /* its RAM address, or -1 when RAM does not decide it */
} vk_pixel_info;

/* What a pixel shows once the display has settled, in the visible half of a blink. */
vk_pixel_info vk_model_pixel_info(const vk_model *model, unsigned row, unsigned seg);

/* --- The key matrix on the board. `segs` has bit n set while SEG(n+1) conducts. --- */

/* The SEG lines that are high, once pressed keys have joined them. */
uint32_t vk_matrix_segs(uint32_t keys, bool no_diodes, uint32_t segs);
/* The levels on K0..3. */
unsigned vk_matrix_k(uint32_t keys, bool no_diodes, uint32_t segs);

/* The key that bit n of a key read reports, as a bit number in `keys`. */
static inline unsigned vk_key_of_bit(unsigned n) {
    return n ^ 3;
}

#endif
