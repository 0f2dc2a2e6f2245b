/* The VK1629's grid scan and key scan. */
#include "core.h"

enum {
    GRIDS = 8,
    SEGS = 16,
    KEY_SLOT = GRIDS,
    SIXTEENTH = 14,
    SLOT_TICKS = 16 * SIXTEENTH,
    STROBES = 4,
    STROBE_TICKS = SLOT_TICKS / STROBES
};

/* The steps of a grid slot. In the key slot, the step is the number of the strobe. */
enum { BEFORE_PULSE, PULSE, AFTER_PULSE };

static void start_grid_slot(vk_model *model, unsigned slot) {
    vk_scan *scan = &model->scan;
    scan->slot = (uint8_t)slot;
    scan->step = BEFORE_PULSE;
    scan->left = SIXTEENTH;
    scan->brightness = model->set[VK_SET_BRIGHTNESS];
    scan->running = vk_model_display_on(model);
    scan->lost = !vk_known(vk_model_display_basis(model));
    scan->column = scan->column_unknown = 0;
    if (scan->running)
        vk_sample_column(model, GRIDS, slot);
    vk_hit(model, scan->running ? VK_RULE_CYCLE_TICKS : VK_RULE_SEGS_WHILE_OFF);
}

static unsigned strobed_ks(const vk_scan *scan) {
    return (scan->second_cycle ? STROBES : 0u) + scan->step;
}

static void end_strobe(vk_model *model) {
    vk_scan *scan = &model->scan;
    const unsigned ks = strobed_ks(scan);
    const unsigned k = vk_matrix_k(model->keys, model->no_diodes, UINT32_C(1) << ks);
    for (unsigned bit = 4 * ks; bit < 4 * ks + 4; bit++)
        scan->key_sample |= (k >> vk_key_of_bit(bit) % 4 & 1u) << bit;
    if (++scan->step < STROBES) {
        scan->left = STROBE_TICKS;
        return;
    }
    if (scan->second_cycle) {
        if (scan->key_data != scan->key_sample)
            vk_hit(model, VK_RULE_KEY_SCAN);
        scan->key_data = scan->key_sample;
        scan->key_sample = 0;
    }
    scan->second_cycle = !scan->second_cycle;
    model->event.flags |= VK_EVENT_FRAME;
    start_grid_slot(model, 0);
}

static void tick(vk_model *model, bool external) {
    vk_scan *scan = &model->scan;
    if (external || --scan->left > 0)
        return;
    vk_event_begin(model, VK_EVENT_OUTPUT);
    if (scan->slot == KEY_SLOT) {
        end_strobe(model);
    } else if (scan->step < AFTER_PULSE) {
        const int sixteenths = ++scan->step == PULSE ? scan->brightness : 15 - scan->brightness;
        scan->left = (uint16_t)(SIXTEENTH * sixteenths);
    } else if (scan->slot + 1 < GRIDS) {
        start_grid_slot(model, scan->slot + 1u);
    } else {
        scan->slot = KEY_SLOT;
        scan->step = 0;
        scan->left = STROBE_TICKS;
    }
}

static void commit(vk_model *model) {
    if (model->scan.left == 0) /* only at power-on */
        start_grid_slot(model, 0);
    if (!vk_known(vk_model_display_basis(model)))
        model->scan.lost = 1;
}

static void levels(const vk_model *model, vk_levels *low, vk_levels *high) {
    const vk_scan *scan = &model->scan;
    *low = (vk_levels){0};
    if (scan->slot == KEY_SLOT) {
        low->pin[VK_FIRST_SEG_PIN + strobed_ks(scan)] = 1;
        *high = *low;
        return;
    }
    low->pin[scan->slot] = scan->running && scan->step == PULSE;
    *high = *low;
    for (unsigned n = 0; n < SEGS; n++) {
        low->pin[VK_FIRST_SEG_PIN + n] = scan->column >> n & 1;
        high->pin[VK_FIRST_SEG_PIN + n] = (scan->column | scan->column_unknown) >> n & 1;
    }
}

static unsigned ticks_to_slot(const vk_model *model) {
    const vk_scan *scan = &model->scan;
    if (scan->slot == KEY_SLOT || scan->step == AFTER_PULSE)
        return scan->left;
    return scan->left + SIXTEENTH * (scan->step == PULSE ? 15u - scan->brightness : 15u);
}

static bool locate(const vk_model *model, unsigned rows, unsigned row, unsigned seg, unsigned *cell,
                   unsigned *bit) {
    (void)model, (void)rows;
    *cell = 2 * row + seg / 8;
    *bit = seg % 8;
    return true;
}

const vk_display vk_led_display = {
    .row_name = "GRID",
    .first_row = 1,
    .row_pins = GRIDS,
    .bits_per_pin = 1,
    .tick_hz = 500000,
    .commit = commit,
    .tick = tick,
    .levels = levels,
    .ticks_to_slot = ticks_to_slot,
    .locate = locate,
};
