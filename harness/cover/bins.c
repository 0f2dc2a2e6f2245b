#include "cover/bins.h"

#include <stdarg.h>
#include <string.h>

#include "io/error.h"

const char *const vk_cross_names[VK_CROSSES] = {
    "rule", "mode", "clocking", "brightness", "voltage", "pixel", "address", "cut", "key"};

/* A cross of settings exists on a chip that has the first one. VK_SET_POINTER ends a list. */
static const vk_setting crossed[VK_CROSSES][5] = {
    [VK_CROSS_MODE] = {VK_SET_BIAS, VK_SET_ROWS, VK_SET_RATE, VK_SET_BLINK},
    [VK_CROSS_CLOCKING] = {VK_SET_FRAME_INVERSION, VK_SET_EXTERNAL_CLOCK, VK_SET_BIAS, VK_SET_RATE},
    [VK_CROSS_BRIGHTNESS] = {VK_SET_BRIGHTNESS},
    [VK_CROSS_VOLTAGE] = {VK_SET_STEP}};

enum { MAX_VALUES = 16, CLOCKS = 10 };

static bool can_be(const vk_chip *chip, const vk_package *package, vk_setting setting,
                   unsigned value) {
    if (setting == VK_SET_ROWS && package->fixed_rows)
        return value == package->fixed_rows;
    if (!vk_chip_has(chip, setting))
        return value == chip->power_on[setting];
    switch (setting) {
    case VK_SET_ROWS: return value == 4 || value == 8;
    case VK_SET_BIAS:
        return value <= 4 && (vk_chip_has(chip, VK_SET_STEP) ? chip->divider[value] > 0
                                                             : chip->drive[value].other[0] > 0);
    case VK_SET_RATE: return value < 4 && chip->rates[value].ticks;
    case VK_SET_BLINK: return value < 4;
    case VK_SET_BRIGHTNESS:
        return value == 1 || value == 2 || value == 4 || (value >= 10 && value <= 14);
    case VK_SET_STEP: return true;
    default: return value < 2;
    }
}

/* Lists a setting's values, of which there is always one, and returns their number. */
static unsigned values_of(const vk_chip *chip, const vk_package *package, vk_setting setting,
                          unsigned values[MAX_VALUES]) {
    unsigned count = 0;
    for (unsigned value = 0; value < MAX_VALUES; value++)
        if (can_be(chip, package, setting, value))
            values[count++] = value;
    return count ? count : 1;
}

unsigned vk_settings_bin(const vk_model *model, vk_cross cross) {
    unsigned bin = 0, weight = 1, values[MAX_VALUES] = {0};
    for (const vk_setting *setting = crossed[cross]; *setting; setting++) {
        const unsigned count = values_of(model->chip, model->package, *setting, values);
        for (unsigned n = 0; n < count; n++)
            if (values[n] == model->set[*setting])
                bin += n * weight;
        weight *= count;
    }
    return bin;
}

unsigned vk_pixel_bin(unsigned rows, unsigned row, unsigned seg, bool on) {
    return ((rows / VK_MAX_ROWS * VK_MAX_SEGS + seg) * VK_MAX_ROWS + row) * 2 + on;
}

unsigned vk_address_bin(unsigned cell, bool read) {
    return cell * 2 + read;
}

unsigned vk_cut_bin(bool stop, vk_role role, unsigned clocks) {
    return (role * CLOCKS + clocks) * 2 + stop;
}

unsigned vk_key_bin(unsigned key, bool down) {
    return key * 2 + down;
}

/* Appends a word. Returns true. */
VK_PRINTF(2, 3) static bool add(vk_bin_name *name, const char *format, ...) {
    size_t length = strlen(name->text);
    if (length)
        name->text[length++] = ' ';
    va_list args;
    va_start(args, format);
    vsnprintf(name->text + length, sizeof name->text - length, format, args);
    va_end(args);
    return true;
}

static bool name_rule(const vk_setup *setup, unsigned rule, vk_bin_name *name) {
    if (rule >= VK_RULES || !vk_rule_applies(setup->chip, rule))
        return false;
    /* A package with one duty has no use for the rules about two, and the other way round. */
    if (setup->package->fixed_rows ? rule == VK_RULE_DUTY || rule == VK_RULE_DUTY_KEEPS_RAM
                                   : rule == VK_RULE_FORCED_DUTY)
        return false;
    return add(name, "%s", vk_rule_on(setup->chip, rule).id);
}

static bool name_setting(const vk_chip *chip, vk_setting setting, unsigned value,
                         vk_bin_name *name) {
    static const char *const blinks[] = {"off", "2Hz", "1Hz", "0.5Hz"};
    switch (setting) {
    case VK_SET_ROWS: return add(name, "duty=1/%u", value);
    case VK_SET_BIAS: return add(name, "bias=1/%u", value);
    case VK_SET_RATE: return add(name, "rate=%uHz", chip->rates[value].nominal_hz);
    case VK_SET_BLINK: return add(name, "blink=%s", blinks[value % 4]);
    case VK_SET_FRAME_INVERSION: return add(name, "inversion=%s", value ? "frame" : "line");
    case VK_SET_EXTERNAL_CLOCK: return add(name, "clock=%s", value ? "external" : "internal");
    case VK_SET_BRIGHTNESS: return add(name, "%u/16", value);
    default: return add(name, "step=%u", value);
    }
}

static bool name_settings(const vk_setup *setup, vk_cross cross, unsigned bin, vk_bin_name *name) {
    unsigned values[MAX_VALUES] = {0};
    for (const vk_setting *setting = crossed[cross]; *setting; setting++) {
        const unsigned count = values_of(setup->chip, setup->package, *setting, values);
        name_setting(setup->chip, *setting, values[bin % count], name);
        bin /= count;
    }
    return bin == 0 && vk_chip_has(setup->chip, crossed[cross][0]);
}

static bool name_pixel(const vk_setup *setup, unsigned index, bool on, vk_bin_name *name) {
    const vk_chip *chip = setup->chip;
    const unsigned row = index % VK_MAX_ROWS, seg = index / VK_MAX_ROWS % VK_MAX_SEGS;
    const unsigned rows = index < VK_MAX_ROWS * VK_MAX_SEGS ? 4 : 8;
    unsigned cell, bit;
    if (!can_be(chip, setup->package, VK_SET_ROWS, rows) || row >= rows ||
        seg >= setup->package->segs ||
        !chip->display->locate(&(vk_model){.chip = chip}, rows, row, seg, &cell, &bit))
        return false;
    if (vk_chip_has(chip, VK_SET_ROWS))
        name_setting(chip, VK_SET_ROWS, rows, name);
    return add(name, "%s %s", vk_pixel_name(chip, row, seg).text, on ? "on" : "off");
}

static bool has_role(const vk_chip *chip, vk_role role) {
    switch (role) {
    case VK_ROLE_ADDRESS:
    case VK_ROLE_FOREIGN: return chip->groups & VK_GROUP_I2C;
    case VK_ROLE_ARGUMENT: return chip->groups & VK_GROUP_PAIR;
    case VK_ROLE_IGNORED: return !(chip->groups & VK_GROUP_VKL);
    default: return role <= VK_ROLE_FOREIGN;
    }
}

static bool name_cut(const vk_chip *chip, unsigned index, bool stop, vk_bin_name *name) {
    static const char *const roles[] = {"idle",    "address", "command",  "argument", "data",
                                        "ignored", "read",    "released", "foreign"};
    const vk_role role = index / CLOCKS;
    const unsigned clocks = index % CLOCKS;
    const bool i2c = chip->bus == &vk_i2c_bus;
    if (!has_role(chip, role))
        return false;
    /* STB can only fall between frames, and rise inside one. */
    if (!i2c && stop == (role == VK_ROLE_NONE))
        return false;
    add(name, "%s %s", i2c ? stop ? "STOP" : "START" : stop ? "STB-rise" : "STB-fall", roles[role]);
    if (role == VK_ROLE_NONE)
        return clocks == 0;
    if (!i2c)
        return clocks < 8 && add(name, "after-%u-bits", clocks);
    /* SCL is high, so only a START can have come before the first clock of a byte. An address
     * has become something else by its ninth. */
    return (role == VK_ROLE_ADDRESS ? clocks < 9 && (clocks || stop) : clocks > 0) &&
           add(name, "clock-%u", clocks);
}

bool vk_name_bin(const vk_setup *setup, vk_cross cross, unsigned bin, vk_bin_name *name) {
    const vk_chip *chip = setup->chip;
    const unsigned index = bin / 2;
    const bool odd = bin % 2;
    name->text[0] = '\0';
    switch (cross) {
    case VK_CROSS_RULE: return name_rule(setup, bin, name);
    case VK_CROSS_PIXEL: return name_pixel(setup, index, odd, name);
    case VK_CROSS_ADDRESS:
        return index < chip->cells && (!odd || vk_rule_applies(chip, VK_RULE_READ)) &&
               add(name, "%02x %s", index, odd ? "read" : "written");
    case VK_CROSS_CUT: return name_cut(chip, index, odd, name);
    case VK_CROSS_KEY:
        return index < 32 && vk_rule_applies(chip, VK_RULE_KEY_READ) &&
               add(name, "KS%u/K%u %s", index / 4 + 1, index % 4, odd ? "down" : "up");
    default: return name_settings(setup, cross, bin, name);
    }
}
