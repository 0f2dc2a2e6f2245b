/* The LCD tops at their I2C pads. */
#include "controller.h"

#include <criterion/criterion.h>
#include <string.h>

static const struct {
    uint8_t address;
    uint8_t pointer[2]; /* the command that points at the first byte with pins */
    size_t pointer_bytes, ram_bytes;
} chips[] = {
    [VK2C21] = {0x38, {0x80, 0x00}, 2, 10},
    [VK2C22] = {0x3f, {0x00}, 1, 22},
    [VK2C23] = {0x3e, {0x80, 0x00}, 2, 28},
    [VKL076] = {0x3e, {0x09}, 1, 10},
};

static bool ram_reads_back(board_chip chip, i2c_flaws flaws) {
    uint8_t sent[32], read[32];
    size_t head = chips[chip].pointer_bytes, count = chips[chip].ram_bytes;
    memcpy(sent, chips[chip].pointer, head);
    for (size_t i = 0; i < count; i++)
        sent[head + i] = (uint8_t)(0xa5 + 37 * i);

    board_power_on(chip);
    i2c_flaw = flaws;
    return i2c_write(chips[chip].address, sent, head + count) &&
           i2c_write(chips[chip].address, sent, head) &&
           i2c_read(chips[chip].address, read, count) && memcmp(read, sent + head, count) == 0;
}

Test(lcd_bus, ram_reads_back_100_us_after_power_on) {
    for (board_chip chip = VK2C21; chip <= VKL076; chip++)
        cr_expect(ram_reads_back(chip, (i2c_flaws){0}), "chip %d", chip);
}

Test(lcd_bus, only_the_chips_own_address_is_acked) {
    for (board_chip chip = VK2C21; chip <= VKL076; chip++) {
        board_power_on(chip);
        for (uint8_t address = 0; address < 0x80; address++)
            cr_expect_eq(i2c_write(address, NULL, 0), address == chips[chip].address,
                         "chip %d, address %02x", chip, address);
    }
}

Test(lcd_bus, sda_may_lead_the_fall_of_scl_by_one_clock) {
    cr_expect(ram_reads_back(VK2C21, (i2c_flaws){.sda_lead = 1}));
    cr_expect_not(ram_reads_back(VK2C21, (i2c_flaws){.sda_lead = 2}));
}

/* 50 ns covers at most three edges of a 48 MHz clock. */
Test(lcd_bus, spikes_of_50_ns_are_ignored) {
    cr_expect(ram_reads_back(VK2C21, (i2c_flaws){.spike_clocks = 3}));
    cr_expect_not(ram_reads_back(VK2C21, (i2c_flaws){.spike_clocks = 4}));
}

/* At the lowest voltage a driven pin is low for at least 4 clocks in 10; a floating one never. */
static uint64_t pins_seen_low(void) {
    uint64_t low = 0;
    for (int i = 0; i < 20; i++) {
        board_run(8);
        low |= ~board.pins;
    }
    return low;
}

Test(lcd_bus, last_seg_floats_while_it_is_the_vlcd_pin) {
    const uint64_t all = (1U << 24) - 1, seg19 = 1U << 23;
    board_power_on(VK2C21);
    cr_assert(i2c_write(0x38, BYTES(0x8a, 0x3f)));
    cr_expect_eq(pins_seen_low() & all, all);
    cr_assert(i2c_write(0x38, BYTES(0x8a, 0x1f)));
    cr_expect_eq(pins_seen_low() & all, all & ~seg19);
}
