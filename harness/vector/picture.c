#include "vector/picture.h"

#include <stdio.h>

bool vk_picture_empty(const vk_picture *picture) {
    uint64_t any = 0;
    for (unsigned row = 0; row < VK_MAX_ROWS; row++)
        any |= picture->row[row];
    return !any;
}

static bool rows_lead(const vk_chip *chip) {
    return chip->display == &vk_led_display;
}

vk_label vk_pixel_name(const vk_chip *chip, unsigned row, unsigned seg) {
    const vk_label names[] = {vk_pin_name(chip, VK_FIRST_SEG_PIN + seg), vk_pin_name(chip, row)};
    vk_label label;
    snprintf(label.text, sizeof label.text, "%.8s/%.8s", names[rows_lead(chip)].text,
             names[!rows_lead(chip)].text);
    return label;
}

vk_label vk_pin_name(const vk_chip *chip, unsigned pin) {
    vk_label label;
    if (pin < VK_FIRST_SEG_PIN)
        snprintf(label.text, sizeof label.text, "%s%u", chip->display->row_name,
                 chip->display->first_row + pin);
    else
        snprintf(label.text, sizeof label.text, "SEG%u", chip->first_seg + pin - VK_FIRST_SEG_PIN);
    return label;
}

bool vk_picture_next(const vk_chip *chip, const vk_picture *picture, unsigned *cursor,
                     unsigned *row, unsigned *seg) {
    while (*cursor < VK_MAX_ROWS * VK_MAX_SEGS) {
        const unsigned n = (*cursor)++;
        *row = rows_lead(chip) ? n / VK_MAX_SEGS : n % VK_MAX_ROWS;
        *seg = rows_lead(chip) ? n % VK_MAX_SEGS : n / VK_MAX_ROWS;
        if (vk_picture_has(picture, *row, *seg))
            return true;
    }
    return false;
}

void vk_forecast_of(const vk_model *model, vk_forecast *forecast) {
    *forecast = (vk_forecast){0};
    for (unsigned row = 0; row < VK_MAX_ROWS; row++) {
        for (unsigned seg = 0; seg < model->package->segs; seg++) {
            const vk_pixel_info pixel = vk_model_pixel_info(model, row, seg);
            const bool known = vk_known(pixel.basis);
            forecast->exists.row[row] |= (uint64_t)pixel.exists << seg;
            forecast->on.row[row] |= (uint64_t)(known && pixel.on) << seg;
            forecast->unknown.row[row] |= (uint64_t)!known << seg;
            forecast->assumed.row[row] |= (uint64_t)(known && pixel.basis != VK_SURE) << seg;
        }
    }
}
