/* The voltages that the LCD tops put on the glass through their RC filters. */
#include "controller.h"
#include "filter.h"

#include <criterion/criterion.h>
#include <stdio.h>

#define MAX_LEVEL_ERROR 0.02
#define MAX_DC_VOLTS 0.050

/* VLCD over VDD in thousandths, by voltage step: the three columns of the datasheets' tables. */
static const int down_to_500[16] = {1000, 937, 882, 833, 789, 750, 714, 682,
                                    652,  625, 600, 577, 556, 536, 517, 500};
static const int down_to_529[16] = {1000, 944, 894, 849, 808, 771, 738, 707,
                                    678,  652, 628, 605, 584, 565, 547, 529};
static const int down_to_600[16] = {1000, 957, 918, 882, 849, 818, 789, 763,
                                    738,  714, 692, 672, 652, 634, 616, 600};

/* N, then the levels of the selected COM, the other COMs, a lit SEG and an unlit one. */
#define HALF                                                                                       \
    .top = 2, {2, 0}, {1, 1}, {0, 2}, {                                                            \
        2, 0                                                                                       \
    }
#define THIRD                                                                                      \
    .top = 3, {3, 0}, {1, 2}, {0, 3}, {                                                            \
        2, 1                                                                                       \
    }
#define QUARTER                                                                                    \
    .top = 4, {4, 0}, {1, 3}, {0, 4}, {                                                            \
        2, 2                                                                                       \
    }
#define VKL076_HALF                                                                                \
    .top = 2, {0, 2}, {1, 1}, {2, 0}, {                                                            \
        1, 1                                                                                       \
    }
#define VKL076_THIRD                                                                               \
    .top = 3, {0, 3}, {2, 1}, {3, 0}, {                                                            \
        1, 2                                                                                       \
    }

static uint8_t pixels[56];

static unsigned mirrored(unsigned nibble) {
    return (nibble & 1) << 3 | (nibble & 2) << 1 | (nibble & 4) >> 1 | (nibble & 8) >> 3;
}

/* Writes a pattern to RAM and sends the display-on command `on`. */
static void show(board_chip chip, uint8_t address, waveform *wave, const uint8_t *on, size_t size) {
    uint8_t sent[64] = {chip == VKL076 ? 0x09 : chip == VK2C22 ? 0x00 : 0x80};
    size_t count = sent[0] == 0x80 ? 2 : 1;
    for (unsigned seg = 0; seg < sizeof pixels; seg++)
        pixels[seg] = (uint8_t)(seg * 37);
    for (unsigned seg = 0; seg < wave->pins - wave->coms; seg += wave->coms == 8 ? 1 : 2) {
        unsigned even = pixels[seg] & 15U, odd = pixels[seg + 1] & 15U;
        sent[count++] = (uint8_t)(wave->coms == 8  ? pixels[seg]
                                  : chip == VKL076 ? mirrored(even) << 4 | mirrored(odd)
                                                   : odd << 4 | even);
    }
    cr_assert(i2c_write(address, sent, count));
    cr_assert(i2c_write(address, on, size));
    wave->pixels = pixels;
    wave->first_clock = board.clocks;
    wave->vlcd = FILTER_VDD;
}

/* `mode` is the setting of the duty and bias. The frame rate is 160 Hz, the harder one. */
static uint8_t show_vk2c2x(board_chip chip, uint8_t mode, waveform *wave) {
    uint8_t address = chip == VK2C21 ? 0x38 : chip == VK2C22 ? 0x3f : 0x3e;
    board_power_on(chip);
    wave->frame_ticks = 208;
    if (chip == VK2C22) {
        show(chip, address, wave, BYTES(0x9c | mode));
    } else {
        cr_assert(i2c_write(address, BYTES(0x82, mode)));
        cr_assert(i2c_write(address, BYTES(0x86, 0x01)));
        show(chip, address, wave, BYTES(0x84, 0x03));
    }
    return address;
}

static void expect_within_limits(const char *name, filter_reading reading) {
    cr_log_info("%s: levels within %.2f %% of VLCD, DC %.1f mV", name, 100 * reading.level_error,
                1000 * reading.dc_volts);
    cr_expect_lt(reading.level_error, MAX_LEVEL_ERROR, "%s: %f", name, reading.level_error);
    cr_expect_lt(reading.dc_volts, MAX_DC_VOLTS, "%s: %f V", name, reading.dc_volts);
}

/* Measures every voltage step. */
static void sweep(board_chip chip, uint8_t mode, waveform wave, const int *table) {
    uint8_t address = show_vk2c2x(chip, mode, &wave);
    for (uint8_t step = 0; step < 16; step++) {
        char name[48];
        snprintf(name, sizeof name, "VK2C2%d, 1/%u bias, step %u", 1 + chip, wave.top, step);
        cr_assert(chip == VK2C22 ? i2c_write(address, BYTES(0x70 | step))
                                 : i2c_write(address, BYTES(0x8a, 0x30 | step)));
        wave.vlcd = FILTER_VDD * table[step] / 1000;
        expect_within_limits(name, filter_measure(&wave, FILTER_SECONDS, 0));
    }
}

Test(lcd_levels, vk2c21_follows_the_voltage_tables) {
    sweep(VK2C21, 0x00, (waveform){.coms = 4, .pins = 24, THIRD}, down_to_529);
    sweep(VK2C21, 0x03, (waveform){.coms = 8, .pins = 24, QUARTER}, down_to_600);
}

Test(lcd_levels, vk2c22_follows_the_voltage_tables) {
    sweep(VK2C22, 0x00, (waveform){.coms = 4, .pins = 48, THIRD}, down_to_600);
    sweep(VK2C22, 0x01, (waveform){.coms = 4, .pins = 48, HALF}, down_to_500);
}

Test(lcd_levels, vk2c23_follows_the_voltage_tables) {
    sweep(VK2C23, 0x02, (waveform){.coms = 8, .pins = 60, THIRD}, down_to_529);
    sweep(VK2C23, 0x01, (waveform){.coms = 4, .pins = 60, QUARTER}, down_to_600);
}

Test(lcd_levels, vkl076_swings_over_all_of_vdd) {
    waveform third = {.coms = 4, .pins = 23, .frame_ticks = 408, VKL076_THIRD};
    board_power_on(VKL076);
    show(VKL076, 0x3e, &third, BYTES(0xc8));
    expect_within_limits("VKL076, 1/3 bias", filter_measure(&third, FILTER_SECONDS, 0));

    waveform half = {.coms = 4, .pins = 23, .frame_ticks = 408, VKL076_HALF};
    board_power_on(VKL076);
    show(VKL076, 0x3e, &half, BYTES(0xcc));
    expect_within_limits("VKL076, 1/2 bias", filter_measure(&half, FILTER_SECONDS, 0));
}

Test(lcd_levels, the_meter_catches_ripple_lag_and_a_dead_pin) {
    waveform wave = {.coms = 4, .pins = 24, THIRD};
    show_vk2c2x(VK2C21, 0x00, &wave);
    cr_expect_gt(filter_measure(&wave, FILTER_SECONDS / 10, 0).level_error, MAX_LEVEL_ERROR);
    cr_expect_gt(filter_measure(&wave, FILTER_SECONDS * 3, 0).level_error, MAX_LEVEL_ERROR);
    cr_expect_gt(filter_measure(&wave, FILTER_SECONDS, 1U << 10).dc_volts, MAX_DC_VOLTS);
}
