/* The LCD waveform generator. */
#include <string.h>

#include "core.h"

/* After display-off, a chip with an off frame is at rest within two of its longest frames. */
enum { TICKS_TO_REST = 2 * 768 + 2 };

static void start_phase(vk_scan *scan) {
    scan->left = (uint16_t)(scan->phase_ticks * (scan->frame_inversion ? 2 : 1));
}

static void start_slot(vk_model *model) {
    vk_scan *scan = &model->scan;
    const uint32_t period = vk_blink_ticks(scan->blink);
    const bool dark = period && scan->blink_count >= period / 2;
    if (dark) {
        vk_hit(model, VK_RULE_BLINK_TICKS);
        vk_hit(model, VK_RULE_BLINK_SHAPE);
    }
    if (dark || !vk_model_display_on(model))
        scan->column = scan->column_unknown = 0;
    else
        vk_sample_column(model, scan->rows, scan->slot);
    start_phase(scan);
}

static unsigned commanded_phase_ticks(const vk_model *model) {
    const vk_rate *rate = &model->chip->rates[model->set[VK_SET_RATE]];
    const unsigned ticks = model->set[VK_SET_EXTERNAL_CLOCK] ? rate->external_ticks : rate->ticks;
    return ticks / (2u * model->set[VK_SET_ROWS]);
}

static void start_frame(vk_model *model) {
    vk_scan *scan = &model->scan;
    const vk_scan last = *scan;
    scan->rows = model->set[VK_SET_ROWS];
    scan->bias = model->set[VK_SET_BIAS];
    scan->phase_ticks = (uint16_t)commanded_phase_ticks(model);
    scan->frame_inversion = model->set[VK_SET_FRAME_INVERSION];
    scan->slot = 0;
    scan->step = last.running && last.frame_inversion && scan->frame_inversion && last.step == 0;
    scan->running = true;
    if (!last.running)
        vk_hit(model, VK_RULE_SCAN_START);
    else if (last.rows != scan->rows || last.bias != scan->bias ||
             last.phase_ticks != scan->phase_ticks || last.frame_inversion != scan->frame_inversion)
        vk_hit(model, VK_RULE_FRAME_BOUNDARY);
    else
        vk_hit(model, VK_RULE_FRAME_TICKS);
    model->event.flags |= VK_EVENT_FRAME;
    start_slot(model);
}

static void stop(vk_scan *scan) {
    *scan = (vk_scan){.lost = scan->lost};
}

static void commit(vk_model *model) {
    vk_scan *scan = &model->scan;
    const bool on = vk_model_display_on(model);
    model->event.flags |= VK_EVENT_OUTPUT;
    if (scan->blink != model->set[VK_SET_BLINK])
        scan->blink_count = 0;
    if (on)
        scan->off_frames = 0;
    else if (!model->chip->off_frame)
        stop(scan);
    scan->blink = model->set[VK_SET_BLINK];
    if (on && !scan->running)
        start_frame(model);

    /* A scan whose start is unknown stays so until it has surely stopped. */
    if (!vk_known(vk_model_display_basis(model)) || (scan->lost && on))
        scan->lost = TICKS_TO_REST;
    else if (!model->chip->off_frame)
        scan->lost = 0;
}

static void next_step(vk_model *model) {
    vk_scan *scan = &model->scan;
    vk_event_begin(model, VK_EVENT_OUTPUT);
    if (!scan->frame_inversion && scan->step == 0) {
        scan->step = 1;
        start_phase(scan);
    } else if (++scan->slot < scan->rows) {
        scan->step &= scan->frame_inversion;
        start_slot(model);
    } else if (vk_model_display_on(model) || scan->off_frames++ == 0) {
        start_frame(model);
    } else {
        vk_hit(model, VK_RULE_OFF_FRAME);
        stop(scan);
        scan->blink = model->set[VK_SET_BLINK];
    }
}

static void tick(vk_model *model, bool external) {
    vk_scan *scan = &model->scan;
    if (external != model->set[VK_SET_EXTERNAL_CLOCK])
        return;
    if (scan->running && --scan->left == 0)
        next_step(model);
    if (scan->running && scan->blink && ++scan->blink_count == vk_blink_ticks(scan->blink))
        scan->blink_count = 0;
    if (scan->lost && !vk_model_display_on(model) && vk_known(vk_model_display_basis(model)))
        scan->lost--;
}

static void levels(const vk_model *model, vk_levels *low, vk_levels *high) {
    const vk_scan *scan = &model->scan;
    const unsigned segs = model->package->segs;
    uint8_t *seg = &low->pin[VK_FIRST_SEG_PIN];
    const vk_drive *drive = &model->chip->drive[scan->bias];
    const uint8_t on = drive->on[scan->step], off = drive->off[scan->step];
    *low = (vk_levels){0};
    if (scan->running) {
        for (unsigned n = 0; n < segs; n++)
            seg[n] = scan->column >> n & 1 ? on : off;
        for (unsigned row = 0; row < scan->rows; row++)
            *(row < 4 ? &low->pin[row] : &seg[row - 4]) =
                (row == scan->slot ? drive->selected : drive->other)[scan->step];
    } else {
        memset(low->pin, model->set[VK_SET_BIAS], 4);
        memset(seg, model->set[VK_SET_BIAS], segs);
    }
    *high = *low;
    for (unsigned n = 0; n < segs && scan->column_unknown >> n; n++)
        if (scan->column_unknown >> n & 1)
            high->pin[VK_FIRST_SEG_PIN + n] = on;
    const int vlcd = vk_model_vlcd_seg(model);
    if (vlcd >= 0)
        seg[vlcd] = high->pin[VK_FIRST_SEG_PIN + vlcd] = VK_UNDRIVEN;
}

static unsigned ticks_to_slot(const vk_model *model) {
    const vk_scan *scan = &model->scan;
    if (!scan->running)
        return 1;
    return scan->left + (!scan->frame_inversion && scan->step == 0 ? scan->phase_ticks : 0u);
}

static bool locate(const vk_model *model, unsigned rows, unsigned row, unsigned seg, unsigned *cell,
                   unsigned *bit) {
    *bit = row;
    if (model->chip->cell_bits == 4) {
        *cell = model->chip->first_seg + seg;
    } else if (rows == 4) {
        *cell = seg / 2;
        *bit += 4 * (seg % 2);
    } else if (seg >= 4) {
        *cell = seg - 4;
    } else {
        return false; /* the pin carries a COM */
    }
    return true;
}

const vk_display vk_lcd_display = {
    .row_name = "COM",
    .row_pins = 4,
    .bits_per_pin = 3,
    .tick_hz = 32768,
    .commit = commit,
    .tick = tick,
    .levels = levels,
    .ticks_to_slot = ticks_to_slot,
    .locate = locate,
};
