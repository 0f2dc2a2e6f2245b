/* What the ports, decoders and scans of all chips share: settings, RAM and the pointer. */
#ifndef VK_REFMODEL_CORE_H
#define VK_REFMODEL_CORE_H

#include "vkcosim/detail/inspect.h"

/* The settings that shape the waveform, as a mask. */
enum {
    VK_SHAPING_SETTINGS = 1 << VK_SET_OSCILLATOR | 1 << VK_SET_DISPLAY | 1 << VK_SET_ROWS |
                          1 << VK_SET_BIAS | 1 << VK_SET_RATE | 1 << VK_SET_BLINK |
                          1 << VK_SET_FRAME_INVERSION | 1 << VK_SET_ALL_PIXELS |
                          1 << VK_SET_EXTERNAL_CLOCK | 1 << VK_SET_SEG_PIN | 1 << VK_SET_BRIGHTNESS
};

/* Notes that the stimulus exercised a rule. */
static inline void vk_hit(vk_model *model, vk_rule rule) {
    vk_rule_add(&model->event.rules, rule);
}

/* Starts a new event. */
static inline void vk_event_begin(vk_model *model, uint16_t flags) {
    model->event = (vk_event){.flags = flags, .role = model->port.role, .cell = -1};
}

/* Notes whether a command used any of its don't-care bits. */
static inline void vk_dont_care(vk_model *model, uint8_t byte, uint8_t mask) {
    if (byte & mask)
        vk_hit(model, VK_RULE_DONT_CARE);
}

enum { VK_TOUCH_RAM = 1, VK_TOUCH_POINTER = 2, VK_TOUCH_SETTINGS = 4, VK_TOUCH_ALL = 7 };

/* Weakens the basis of what another design could have touched. */
void vk_doubt(vk_model *model, unsigned touched, vk_basis basis);
/* The same for a class A rule that the stimulus has just exercised. */
void vk_assume(vk_model *model, unsigned touched, vk_rule rule);
/* Weakens whatever a garbled byte in this role could touch. */
void vk_doubt_role(vk_model *model, vk_role role, vk_basis basis);

/* Writes a setting, on the basis of the transfer so far. */
void vk_set(vk_model *model, vk_setting setting, unsigned value);
/* Writes a RAM cell, on this basis or the transfer's, whichever is weaker. */
void vk_store(vk_model *model, unsigned cell, uint8_t value, vk_basis basis);

/* RAM behind an I2C chip's pointer, a cell at a time, in the order of bits on the wire. */
void vk_pointer_write(vk_model *model, uint8_t wire_bits);
void vk_pointer_fetch(vk_model *model); /* the next byte, into port.out */
void vk_pointer_acked(vk_model *model); /* steps over that byte */

/* The pixels of one row as RAM and the all-pixel setting give them, into scan.column. */
void vk_sample_column(vk_model *model, unsigned rows, unsigned row);

/* The command decoders. Each sets port.role for the next byte. */
void vk_decode_pair(vk_model *model, uint8_t byte);
void vk_decode_vk2c22(vk_model *model, uint8_t byte);
void vk_decode_vkl(vk_model *model, uint8_t byte);
void vk_decode_led(vk_model *model, uint8_t byte);

#endif
