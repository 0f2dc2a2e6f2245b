/* The commands of the VK2C21 and VK2C23, which are pairs of bytes, and of the VK2C22. */
#include "core.h"

enum {
    DISPLAY_DATA = 0x80,
    MODE_SET = 0x82,
    SYSTEM_SET = 0x84,
    FRAME_FREQUENCY = 0x86,
    BLINK_FREQUENCY = 0x88,
    VOLTAGE_SET = 0x8a
};

static void set_system(vk_model *model, bool oscillator, bool display) {
    vk_set(model, VK_SET_OSCILLATOR, oscillator);
    vk_set(model, VK_SET_DISPLAY, display);
}

static void set_voltage(vk_model *model, uint8_t byte) {
    vk_set(model, VK_SET_SEG_PIN, byte >> 5 & 1);
    vk_set(model, VK_SET_ADJUST, byte >> 4 & 1);
    vk_set(model, VK_SET_STEP, byte & 15);
}

static void set_pointer(vk_model *model, unsigned cell) {
    vk_set(model, VK_SET_POINTER, cell);
    model->port.role = VK_ROLE_DATA;
}

static void set_rows(vk_model *model, unsigned rows) {
    if (model->package->fixed_rows)
        rows = model->package->fixed_rows;
    /* A duty that was in doubt may be changing now. */
    if (rows != model->set[VK_SET_ROWS])
        vk_assume(model, VK_TOUCH_RAM | VK_TOUCH_POINTER, VK_RULE_DUTY_KEEPS_RAM);
    else if (model->set_basis[VK_SET_ROWS] != VK_SURE)
        vk_doubt(model, VK_TOUCH_RAM | VK_TOUCH_POINTER, VK_RULE_DUTY_KEEPS_RAM);
    vk_set(model, VK_SET_ROWS, rows);
}

static void undefined(vk_model *model) {
    vk_hit(model, VK_RULE_UNDEFINED_COMMAND);
    model->port.assumed = VK_RULE_UNDEFINED_ACK;
    model->port.role = VK_ROLE_IGNORED;
}

/* The second byte of a transfer is surely ignored. From the third on, a design could take it for
 * anything. */
static void ignore(vk_model *model) {
    if (model->port.bytes >= 2) {
        vk_assume(model, VK_TOUCH_ALL, VK_RULE_EXTRA_BYTES);
        model->port.assumed = VK_RULE_EXTRA_BYTES;
    } else if (model->port.assumed == VK_SURE) {
        vk_hit(model, VK_RULE_BYTE_AFTER_COMMAND);
        model->port.pull_rule = VK_RULE_BYTE_AFTER_COMMAND;
    }
}

static void argument(vk_model *model, uint8_t byte) {
    model->port.role = VK_ROLE_IGNORED;
    switch (model->port.command) {
    case DISPLAY_DATA:
        vk_dont_care(model, byte, 0xc0);
        set_pointer(model, byte & 0x3f);
        break;
    case MODE_SET:
        vk_dont_care(model, byte, 0xfc);
        set_rows(model, byte & 2 ? 8 : 4);
        vk_set(model, VK_SET_BIAS, byte & 1 ? 4 : 3);
        break;
    case SYSTEM_SET:
        vk_dont_care(model, byte, 0xfc);
        set_system(model, byte & 2, byte & 1);
        break;
    case FRAME_FREQUENCY:
        vk_dont_care(model, byte, 0xfe);
        vk_set(model, VK_SET_RATE, byte & 1);
        break;
    case BLINK_FREQUENCY:
        vk_dont_care(model, byte, 0xfc);
        vk_set(model, VK_SET_BLINK, byte & 3);
        break;
    default: vk_dont_care(model, byte, 0xc0); set_voltage(model, byte);
    }
}

void vk_decode_pair(vk_model *model, uint8_t byte) {
    if (model->port.role == VK_ROLE_IGNORED) {
        ignore(model);
    } else if (model->port.role == VK_ROLE_ARGUMENT) {
        argument(model, byte);
    } else if (byte >= DISPLAY_DATA && byte <= VOLTAGE_SET && byte % 2 == 0) {
        model->port.command = byte;
        model->port.role = VK_ROLE_ARGUMENT;
    } else {
        undefined(model);
    }
}

void vk_decode_vk2c22(vk_model *model, uint8_t byte) {
    if (model->port.role == VK_ROLE_IGNORED) {
        ignore(model);
        return;
    }
    model->port.role = VK_ROLE_IGNORED;
    if ((byte & 0xe0) == 0x00) { /* 000aaaaa */
        set_pointer(model, byte);
    } else if ((byte & 0xc0) == 0x40) { /* 01 DE VE DA */
        set_voltage(model, byte);
    } else if ((byte & 0xe2) == 0x80) { /* 100 F S E 0 M0 */
        vk_set(model, VK_SET_RATE, byte >> 4 & 1);
        set_system(model, byte & 8, byte & 4);
        vk_set(model, VK_SET_BIAS, byte & 1 ? 2 : 3);
    } else if ((byte & 0xfc) == 0xc0) { /* 110000 BK */
        vk_set(model, VK_SET_BLINK, byte & 3);
    } else {
        undefined(model);
    }
}
