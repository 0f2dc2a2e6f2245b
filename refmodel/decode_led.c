/* The VK1629's commands and display data. */
#include "core.h"

enum { DATA_COMMAND = 1, DISPLAY_CONTROL = 2 };

static void assume_rest(vk_model *model, unsigned touched, vk_rule rule) {
    vk_assume(model, touched, rule);
    model->port.assumed = (vk_basis)rule;
}

static void data_command(vk_model *model, uint8_t byte) {
    vk_set(model, VK_SET_READ_KEYS, byte >> 1 & 1);
    vk_set(model, VK_SET_FIXED, byte >> 2 & 1);
    vk_set(model, VK_SET_TEST_MODE, byte >> 3 & 1);
    if (byte & 8)
        assume_rest(model, VK_TOUCH_ALL, VK_RULE_TEST_MODE);
    model->port.role = byte & 2 ? VK_ROLE_READ : VK_ROLE_COMMAND;
    if (byte & 2) {
        model->scan.key_snapshot = model->scan.key_data;
        vk_hit(model, VK_RULE_KEY_SNAPSHOT);
        if (model->keys && !vk_model_display_on(model))
            vk_hit(model, VK_RULE_KEYS_WHILE_OFF);
    }
}

static void command(vk_model *model, uint8_t byte) {
    static const uint8_t sixteenths[] = {1, 2, 4, 10, 11, 12, 13, 14};
    const unsigned kind = byte >> 6;
    /* Until a data command leaves test mode for certain, another design could do anything. */
    if (kind != DATA_COMMAND && model->set_basis[VK_SET_TEST_MODE] != VK_SURE)
        model->port.assumed = VK_RULE_TEST_MODE;
    model->port.command = byte;
    model->port.role = VK_ROLE_IGNORED;
    if (kind == 0 || (kind == DATA_COMMAND && byte & 1)) {
        assume_rest(model, VK_TOUCH_ALL, VK_RULE_FORBIDDEN_COMMAND);
        return;
    }
    vk_dont_care(model, byte, 0x30);
    if (kind == DATA_COMMAND) {
        data_command(model, byte);
    } else if (kind == DISPLAY_CONTROL) {
        vk_set(model, VK_SET_DISPLAY, byte >> 3 & 1);
        vk_set(model, VK_SET_BRIGHTNESS, sixteenths[byte & 7]);
    } else {
        vk_set(model, VK_SET_POINTER, byte & 15);
        model->port.role = VK_ROLE_DATA;
    }
}

static void data(vk_model *model, uint8_t byte) {
    const unsigned cell = model->set[VK_SET_POINTER];
    const bool fixed = model->set[VK_SET_FIXED], burst = model->port.burst;
    model->port.burst = true;
    if (model->set[VK_SET_READ_KEYS])
        assume_rest(model, 0, VK_RULE_WRITE_AFTER_READ);
    if (cell >= model->chip->cells)
        assume_rest(model, 0, VK_RULE_PAST_THE_END);
    else if (fixed && burst)
        assume_rest(model, 0, VK_RULE_FIXED_OVERWRITE);
    else if (fixed || burst)
        vk_hit(model, fixed ? VK_RULE_FIXED_ADDRESS : VK_RULE_AUTO_INCREMENT);

    const vk_basis basis = vk_weaker(model->port.assumed, model->set_basis[VK_SET_FIXED]);
    vk_doubt(model, VK_TOUCH_RAM, basis);
    if (cell < model->chip->cells) {
        vk_store(model, cell, byte, basis);
        model->set[VK_SET_POINTER] = (uint8_t)(cell + !fixed);
    }
}

void vk_decode_led(vk_model *model, uint8_t byte) {
    if (model->port.role == VK_ROLE_DATA) {
        data(model, byte);
    } else if (model->port.role == VK_ROLE_IGNORED) {
        assume_rest(model, VK_TOUCH_ALL, VK_RULE_PACKED_COMMANDS);
    } else {
        /* Another design could take a second command for display data. */
        if (model->port.bytes > 0)
            assume_rest(model, VK_TOUCH_RAM, VK_RULE_PACKED_COMMANDS);
        command(model, byte);
    }
}
