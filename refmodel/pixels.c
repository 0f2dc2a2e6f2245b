/* From RAM and settings to pixels. */
#include "core.h"

enum { ALL_OFF = 1 };

vk_basis vk_model_display_basis(const vk_model *model) {
    vk_basis basis = VK_SURE;
    for (vk_setting setting = 0; setting < VK_SETTINGS; setting++)
        if (VK_SHAPING_SETTINGS >> setting & 1)
            basis = vk_weaker(basis, model->set_basis[setting]);
    return basis;
}

int vk_model_vlcd_seg(const vk_model *model) {
    return model->set[VK_SET_SEG_PIN] ? -1 : model->package->segs - 1;
}

/* A pixel of a display that is on. */
static vk_pixel_info shown(const vk_model *model, unsigned rows, unsigned row, unsigned seg) {
    const unsigned all = model->set[VK_SET_ALL_PIXELS];
    unsigned cell, bit;
    if (!model->chip->display->locate(model, rows, row, seg, &cell, &bit))
        return (vk_pixel_info){.rule = VK_RULE_DUTY, .cell = -1};
    if (all)
        return (vk_pixel_info){true, !(all & ALL_OFF), VK_SURE, VK_RULE_ALL_PIXELS, -1};
    return (vk_pixel_info){true, model->ram[cell] >> bit & 1, model->ram_basis[cell],
                           VK_RULE_RAM_MAP, (int)cell};
}

void vk_sample_column(vk_model *model, unsigned rows, unsigned row) {
    uint64_t on = 0, unknown = 0;
    for (unsigned seg = 0; seg < model->package->segs; seg++) {
        const vk_pixel_info pixel = shown(model, rows, row, seg);
        on |= (uint64_t)pixel.on << seg;
        unknown |= (uint64_t)!vk_known(pixel.basis) << seg;
        if (pixel.basis == VK_UNWRITTEN && (int)seg != vk_model_vlcd_seg(model))
            vk_hit(model, VK_RULE_RAM_UNKNOWN);
    }
    model->scan.column = on & ~unknown;
    model->scan.column_unknown = unknown;
}

vk_pixel_info vk_model_pixel_info(const vk_model *model, unsigned row, unsigned seg) {
    const unsigned rows = model->set[VK_SET_ROWS];
    vk_pixel_info pixel = {.rule = VK_RULE_DUTY, .cell = -1};
    if (row < rows && seg < model->package->segs)
        pixel = shown(model, rows, row, seg);
    if (!vk_model_display_on(model)) {
        const bool no_oscillator = model->set[VK_SET_DISPLAY];
        return (vk_pixel_info){pixel.exists, false,
                               model->set_basis[no_oscillator ? VK_SET_OSCILLATOR : VK_SET_DISPLAY],
                               !model->commanded ? VK_RULE_POWER_ON
                               : no_oscillator   ? VK_RULE_OSCILLATOR
                                                 : VK_RULE_DISPLAY_OFF,
                               -1};
    }
    if ((int)seg == vk_model_vlcd_seg(model))
        pixel = (vk_pixel_info){.rule = VK_RULE_VLCD_PIN, .cell = -1};
    pixel.basis = vk_weaker(pixel.basis, vk_model_display_basis(model));
    return pixel;
}

vk_pixel vk_model_pixel(const vk_model *model, unsigned seg, unsigned com) {
    const vk_pixel_info pixel = vk_model_pixel_info(model, com - model->chip->display->first_row,
                                                    seg - model->chip->first_seg);
    return !vk_known(pixel.basis) ? VK_PIXEL_UNKNOWN : pixel.on ? VK_PIXEL_ON : VK_PIXEL_OFF;
}
