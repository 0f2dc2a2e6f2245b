/* The model's pins, ticks and supply. */
#include <string.h>

#include "core.h"

void vk_model_reset(vk_model *model, const vk_chip *chip, const vk_package *package,
                    unsigned lines) {
    memset(model, 0, sizeof *model);
    model->chip = chip;
    model->package = package;
    model->port.lines = model->pads.raw = model->pads.clean = (uint8_t)lines;
    model->port.pull_rule = (uint8_t)chip->bus->release_rule;
    memcpy(model->set, chip->power_on, sizeof model->set);
    if (package->fixed_rows)
        model->set[VK_SET_ROWS] = package->fixed_rows;
    memset(model->ram_basis, VK_UNWRITTEN, sizeof model->ram_basis);
    vk_event_begin(model, VK_EVENT_CHANGE | VK_EVENT_OUTPUT);
    chip->display->commit(model);
}

bool vk_model_init(vk_model *model, const char *chip, const char *package) {
    const vk_chip *found = vk_find_chip(chip);
    if (!found || !vk_find_package(found, package))
        return false;
    vk_model_reset(model, found, vk_find_package(found, package), found->bus->lines);
    return true;
}

static void end_event(vk_model *model) {
    if (model->port.garbled)
        vk_doubt_role(model, model->port.role, model->port.garbled);
    if (model->event.flags & VK_EVENT_COMMIT)
        model->chip->display->commit(model);
}

void vk_model_edge(vk_model *model, unsigned lines) {
    vk_event_begin(model, 0);
    model->chip->bus->edge(model, lines);
    model->port.lines = (uint8_t)lines;
    end_event(model);
}

void vk_model_distrust(vk_model *model, vk_basis basis) {
    vk_event_begin(model, 0);
    model->port.garbled = vk_weaker(model->port.garbled, basis);
    /* The command that has only just begun this role may be the garbled one. */
    if (!model->port.burst &&
        (model->port.role == VK_ROLE_DATA || model->port.role == VK_ROLE_READ))
        vk_doubt(model, VK_TOUCH_ALL, basis);
    end_event(model);
}

bool vk_model_equal(const vk_model *a, const vk_model *b) {
    /* Padding that differs can only make two equal models look different, which is safe. */
    return memcmp(a, b, offsetof(vk_model, event)) == 0;
}

void vk_model_pins(vk_model *model, int64_t picoseconds, unsigned lines) {
    const vk_bus *bus = model->chip->bus;
    int64_t when;
    while (vk_pads_next(&model->pads, bus->spike_ps, picoseconds, &when))
        vk_model_edge(model, model->pads.clean);
    vk_pads_set(&model->pads, picoseconds, lines & bus->lines);
    if (vk_pads_next(&model->pads, bus->spike_ps, picoseconds, &when))
        vk_model_edge(model, model->pads.clean);
}

void vk_model_tick(vk_model *model) {
    vk_model_step(model, false);
}

void vk_model_oscin(vk_model *model) {
    vk_model_step(model, true);
}

void vk_model_wait_us(vk_model *model, uint32_t microseconds) {
    const uint64_t hz = model->chip->display->tick_hz;
    for (uint64_t ticks = (microseconds * hz + 500000) / 1000000; ticks > 0; ticks--)
        vk_model_tick(model);
}

bool vk_model_pulls(const vk_model *model) {
    return model->port.pull;
}

static unsigned level_of(const vk_model *model, unsigned pin) {
    vk_levels low, high;
    model->chip->display->levels(model, &low, &high);
    return low.pin[pin];
}

unsigned vk_model_com(const vk_model *model, unsigned com) {
    const vk_display *display = model->chip->display;
    const unsigned row = com - display->first_row;
    if (row < display->row_pins)
        return level_of(model, row);
    const unsigned rows = model->scan.running ? model->scan.rows : model->set[VK_SET_ROWS];
    return row < rows ? level_of(model, VK_FIRST_SEG_PIN + row - display->row_pins) : VK_UNDRIVEN;
}

unsigned vk_model_seg(const vk_model *model, unsigned seg) {
    const unsigned n = seg - model->chip->first_seg;
    return n < model->package->segs ? level_of(model, VK_FIRST_SEG_PIN + n) : VK_UNDRIVEN;
}

double vk_model_vlcd(const vk_model *model, vk_supply supply) {
    const unsigned bias = model->scan.running ? model->scan.bias : model->set[VK_SET_BIAS];
    const double k = model->chip->divider[bias];
    if (k == 0) /* no adjustment: the glass lies between VDD and the VLCD pin */
        return supply.vdd - supply.vlcd;
    const bool from_pin = supply.vcca2_vlcd && model->chip->vcca2_option;
    if (!model->set[VK_SET_SEG_PIN] && (from_pin || !model->set[VK_SET_ADJUST]))
        return supply.vlcd;
    return (from_pin ? supply.vlcd : supply.vdd) * k / (k + vk_model_vlcd_step(model));
}
