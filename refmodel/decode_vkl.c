/* The VKL076's commands: one byte each, whose bit 7 says that another command follows. */
#include "core.h"

static void address_set(vk_model *model, uint8_t byte) {
    const unsigned cell = (unsigned)model->set[VK_SET_ADDRESS_BIT_5] << 5 | (byte & 0x1fu);
    vk_set(model, VK_SET_POINTER, cell < model->chip->cells ? cell : 0);
    vk_doubt(model, VK_TOUCH_POINTER, model->set_basis[VK_SET_ADDRESS_BIT_5]);
}

static void system_set(vk_model *model, uint8_t byte) {
    if (byte & 2) {
        vk_hit(model, VK_RULE_SOFT_RESET);
        for (vk_setting setting = 0; setting < VK_SETTINGS; setting++)
            if (vk_chip_has(model->chip, setting))
                vk_set(model, setting, model->chip->power_on[setting]);
    } else {
        vk_set(model, VK_SET_ADDRESS_BIT_5, byte >> 2 & 1);
        vk_set(model, VK_SET_EXTERNAL_CLOCK, byte & 1);
    }
    /* The datasheet fixes this bit at 0, so to another design the whole command is undefined. */
    if (byte & 4) {
        vk_assume(model, VK_TOUCH_ALL, VK_RULE_ADDRESS_BIT_5);
        model->port.assumed = VK_RULE_ADDRESS_BIT_5;
    }
}

void vk_decode_vkl(vk_model *model, uint8_t byte) {
    if (model->port.bytes > 0)
        vk_hit(model, VK_RULE_COMMAND_CHAIN);
    model->port.command = byte;
    model->port.role = byte & 0x80 ? VK_ROLE_COMMAND : VK_ROLE_DATA;
    if ((byte & 0x60) == 0x00) { /* 00 A4..A0 */
        address_set(model, byte);
    } else if ((byte & 0x60) == 0x20) { /* 01 FR DM SR */
        vk_set(model, VK_SET_RATE, byte >> 3 & 3);
        vk_set(model, VK_SET_FRAME_INVERSION, byte >> 2 & 1);
        vk_set(model, VK_SET_POWER_MODE, byte & 3);
        if ((byte & 3) != model->chip->power_on[VK_SET_POWER_MODE])
            vk_hit(model, VK_RULE_POWER_MODE);
    } else if ((byte & 0x60) == 0x40) { /* 10 X E M0 X X */
        vk_dont_care(model, byte, 0x13);
        vk_set(model, VK_SET_DISPLAY, byte >> 3 & 1);
        vk_set(model, VK_SET_BIAS, byte & 4 ? 2 : 3);
    } else if ((byte & 0x78) == 0x68) { /* 1101 0 R CLKS */
        system_set(model, byte);
    } else if ((byte & 0x7c) == 0x70) { /* 11100 BK: 01 is the slowest */
        vk_set(model, VK_SET_BLINK, (4u - byte) & 3);
    } else if ((byte & 0x7c) == 0x7c) { /* 11111 AP */
        vk_set(model, VK_SET_ALL_PIXELS, byte & 3);
        if (byte & 3)
            vk_hit(model, VK_RULE_ALL_PIXELS);
    } else {
        vk_assume(model, VK_TOUCH_ALL, VK_RULE_UNDEFINED_COMMAND);
        model->port.assumed = VK_RULE_UNDEFINED_ACK;
    }
}
