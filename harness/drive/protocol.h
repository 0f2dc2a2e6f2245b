/* What each bus adds to the controller, and the edges that it builds on. */
#ifndef VK_DRIVE_PROTOCOL_H
#define VK_DRIVE_PROTOCOL_H

#include "drive/controller.h"

typedef struct vk_protocol {
    void (*speed)(vk_controller *controller, vk_time period);
    void (*start)(vk_controller *controller);
    void (*stop)(vk_controller *controller);
    void (*bits)(vk_controller *controller, const uint8_t *bits, size_t count);
    void (*transfer)(vk_controller *controller, const vk_statement *statement);
} vk_protocol;

extern const vk_protocol vk_i2c_protocol, vk_serial_protocol;

/* When a line last changed, plus an interval. */
static inline vk_time vk_after(const vk_controller *controller, unsigned line,
                               vk_interval interval) {
    return controller->changed[line / 2] + controller->interval[interval];
}

static inline vk_time vk_later(vk_time a, vk_time b) {
    return a > b ? a : b;
}

/* Sets a line, no earlier than `time`. Does nothing if it has that level already. */
void vk_set_line(vk_controller *controller, unsigned line, bool high, vk_time time);

#endif
