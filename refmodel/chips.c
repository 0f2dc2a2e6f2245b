/* The descriptors of the five chips. */
#include "core.h"

#define BIT(setting) (UINT32_C(1) << VK_SET_##setting)

/* clang-format off */
#define VK2C_FAMILY                                                                                \
    .bus = &vk_i2c_bus, .display = &vk_lcd_display, .cell_bits = 8, .sure_cells = VK_MAX_CELLS,    \
    .power_on = {[VK_SET_ROWS] = 4, [VK_SET_BIAS] = 3, [VK_SET_SEG_PIN] = 1, [VK_SET_ADJUST] = 1}, \
    .rates = {{416, 0, 72, 80, 88}, {208, 0, 144, 160, 176}},                                      \
    .drive = {[2] = {{2, 0}, {1, 1}, {0, 2}, {2, 0}},                                              \
              [3] = {{3, 0}, {1, 2}, {0, 3}, {2, 1}},                                              \
              [4] = {{4, 0}, {1, 3}, {0, 4}, {2, 2}}}
#define VK2C_SETTABLE                                                                              \
    (BIT(POINTER) | BIT(OSCILLATOR) | BIT(DISPLAY) | BIT(BIAS) | BIT(RATE) | BIT(BLINK) |          \
     BIT(SEG_PIN) | BIT(ADJUST) | BIT(STEP))
#define VK2C_GROUPS (VK_GROUP_I2C | VK_GROUP_LCD | VK_GROUP_VK2C)
/* clang-format on */

static const vk_chip vk2c21 = {
    VK2C_FAMILY,
    .name = "vk2c21",
    .decode = vk_decode_pair,
    .address = 0x38,
    .segs = 20,
    .cells = 16,
    .last_cell = {0x09, 0x0f},
    .settable = VK2C_SETTABLE | BIT(ROWS),
    .packages = {{"ssop28", 20, 0}},
    .divider = {[3] = 16.875, [4] = 22.5},
    .groups = VK2C_GROUPS | VK_GROUP_PAIR,
    .evidence = {{VK_RULE_READ_INCREMENT, 'R', "VK2C23 Display RAM Read Operation"}},
};

static const vk_chip vk2c22 = {
    VK2C_FAMILY,
    .name = "vk2c22",
    .decode = vk_decode_vk2c22,
    .address = 0x3f,
    .segs = 44,
    .cells = 22,
    .last_cell = {0x15},
    .settable = VK2C_SETTABLE,
    .packages = {{"lqfp52", 44, 0}, {"lqfp48", 40, 0}},
    .divider = {[2] = 15, [3] = 22.5},
    .groups = VK2C_GROUPS | VK_GROUP_VK2C22,
    .evidence = {{VK_RULE_READ_INCREMENT, 'R', "VK2C23 Display RAM Read Operation"}},
};

static const vk_chip vk2c23 = {
    VK2C_FAMILY,
    .name = "vk2c23",
    .decode = vk_decode_pair,
    .address = 0x3e,
    .segs = 56,
    .cells = 52,
    .last_cell = {0x1b, 0x33},
    .vcca2_option = true,
    .settable = VK2C_SETTABLE | BIT(ROWS),
    .packages = {{"lqfp64", 56, 0}, {"lqfp48", 56, 8}},
    .divider = {[3] = 16.875, [4] = 22.5},
    .groups = VK2C_GROUPS | VK_GROUP_PAIR | VK_GROUP_VK2C23,
    .evidence = {{VK_RULE_POINTER_WRAP, 'D', "Display RAM Page Write"},
                 {VK_RULE_UNDEFINED_COMMAND, 'D', "Command Summary"},
                 {VK_RULE_BLINK_TICKS, 'D', "Blinker Function"}},
};

static const vk_chip vkl076 = {
    .name = "vkl076",
    .bus = &vk_i2c_bus,
    .display = &vk_lcd_display,
    .decode = vk_decode_vkl,
    .address = 0x3e,
    .segs = 19,
    .first_seg = 9,
    .cells = 0x24,
    .cell_bits = 4,
    .last_cell = {0x23},
    .sure_cells = 0x1d,
    .off_frame = true,
    .power_on = {[VK_SET_POINTER] = 0x09,
                 [VK_SET_OSCILLATOR] = 1,
                 [VK_SET_ROWS] = 4,
                 [VK_SET_BIAS] = 3,
                 [VK_SET_POWER_MODE] = 2,
                 [VK_SET_SEG_PIN] = 1},
    .settable = BIT(POINTER) | BIT(DISPLAY) | BIT(BIAS) | BIT(RATE) | BIT(BLINK) |
                BIT(FRAME_INVERSION) | BIT(POWER_MODE) | BIT(ALL_PIXELS) | BIT(EXTERNAL_CLOCK) |
                BIT(ADDRESS_BIT_5),
    .packages = {{"ssop28", 19, 0}},
    .rates = {{408, 512, 56, 80, 104},
              {464, 576, 49, 71, 93},
              {512, 648, 44, 64, 84},
              {616, 768, 37, 53, 69}},
    .drive = {[2] = {{0, 2}, {1, 1}, {2, 0}, {1, 1}}, [3] = {{0, 3}, {2, 1}, {3, 0}, {1, 2}}},
    .groups = VK_GROUP_I2C | VK_GROUP_LCD | VK_GROUP_VKL,
    .evidence = {{VK_RULE_RAM_UNKNOWN, 'R', "VKL144A, BU9796A"},
                 {VK_RULE_UNDEFINED_COMMAND, 'A', ""},
                 {VK_RULE_READ_INCREMENT, 'R', "VK2C23 Display RAM Read Operation"},
                 {VK_RULE_LEVELS, 'R', "VKL144A p6, p8"},
                 {VK_RULE_FRAME_ORDER, 'R', "VKL144A p6, p8"},
                 {VK_RULE_BLINK_TICKS, 'A', ""}},
};

static const vk_chip vk1629 = {
    .name = "vk1629",
    .bus = &vk_serial_bus,
    .display = &vk_led_display,
    .decode = vk_decode_led,
    .segs = 16,
    .first_seg = 1,
    .cells = 16,
    .cell_bits = 8,
    .last_cell = {0x0f, 0x0f},
    .power_on =
        {[VK_SET_OSCILLATOR] = 1, [VK_SET_ROWS] = 8, [VK_SET_SEG_PIN] = 1, [VK_SET_BRIGHTNESS] = 1},
    .settable = BIT(POINTER) | BIT(DISPLAY) | BIT(BRIGHTNESS) | BIT(FIXED) | BIT(READ_KEYS) |
                BIT(TEST_MODE),
    .packages = {{"lqfp44", 16, 0}},
    .rates = {{9 * 224, 0, 125, 250, 500}},
    .groups = VK_GROUP_LED,
    .evidence = {{VK_RULE_RAM_UNKNOWN, 'D', "Display RAM"},
                 {VK_RULE_POWER_ON, 'R', "TM1638, working drivers"}},
};

const vk_chip *const vk_chips[] = {&vk2c21, &vk2c22, &vk2c23, &vkl076, &vk1629, NULL};

static bool is_named(const char *lower_case, const char *name) {
    for (; *name; name++, lower_case++)
        if (*lower_case != (*name >= 'A' && *name <= 'Z' ? *name - 'A' + 'a' : *name))
            return false;
    return !*lower_case;
}

const vk_chip *vk_find_chip(const char *name) {
    const vk_chip *const *chip = vk_chips;
    while (*chip && !is_named((*chip)->name, name))
        chip++;
    return *chip;
}

const vk_package *vk_find_package(const vk_chip *chip, const char *name) {
    for (const vk_package *package = chip->packages; package->name; package++)
        if (!name || is_named(package->name, name))
            return package;
    return NULL;
}
