/* The VK1629 top at its pads, with DIN and DOUT joined. */
#include "controller.h"

#include <criterion/criterion.h>

enum {
    GRIDS = 8,
    SLOT_US = 448, /* 224 ticks at 500 kHz */
    CYCLE_US = 9 * SLOT_US,
    TPZL_CLOCKS = 4, /* 100 ns */
};

/* One byte at 1 MHz. The line is read as early after CLK's fall as the datasheet allows. */
static uint8_t exchange(unsigned byte) {
    unsigned seen = 0;
    for (unsigned bit = 0; bit < 8; bit++) {
        board.clock = false;
        board.data = byte >> bit & 1;
        board_run(TPZL_CLOCKS);
        seen |= (unsigned)board.line << bit;
        board_run(BOARD_CLOCKS_PER_US / 2 - TPZL_CLOCKS);
        board.clock = true;
        board_run(BOARD_CLOCKS_PER_US / 2);
    }
    return (uint8_t)seen;
}

static void strobe(bool level) {
    board_run(BOARD_CLOCKS_PER_US);
    board.stb = level;
    board_run(BOARD_CLOCKS_PER_US);
}

static void send(const uint8_t *bytes, size_t count) {
    strobe(false);
    for (size_t i = 0; i < count; i++)
        exchange(bytes[i]);
    strobe(true);
}

Test(vk1629_top, each_led_is_lit_for_its_share_of_a_cycle) {
    uint8_t ram[17] = {0xc0};
    unsigned lit_us[GRIDS][16] = {0};
    for (unsigned i = 1; i < sizeof ram; i++)
        ram[i] = (uint8_t)(0x5a + 37 * i);
    board_power_on(VK1629);
    send(ram, sizeof ram);
    send(BYTES(0x8b)); /* on, at 10/16 */
    board_run(SLOT_US * BOARD_CLOCKS_PER_US);

    for (int us = 0; us < CYCLE_US; us++) {
        board_run(BOARD_CLOCKS_PER_US);
        for (unsigned grid = 0; grid < GRIDS; grid++)
            for (unsigned seg = 0; seg < 16; seg++)
                lit_us[grid][seg] += board.pins >> grid & board.pins >> (GRIDS + seg) & 1;
    }
    for (unsigned grid = 0; grid < GRIDS; grid++)
        for (unsigned seg = 0; seg < 16; seg++) {
            bool set = ram[1 + 2 * grid + seg / 8] >> seg % 8 & 1;
            cr_expect_eq(lit_us[grid][seg], set ? SLOT_US * 10 / 16 : 0, "GRID%u/SEG%u: %u us",
                         grid + 1, seg + 1, lit_us[grid][seg]);
        }
}

Test(vk1629_top, held_keys_are_read) {
    board_power_on(VK1629);
    for (int us = 0; us < 2 * CYCLE_US; us++) {
        uint64_t seg = board.pins >> GRIDS;
        board.k = (uint8_t)((seg & 1) << 3 | (seg >> 5 & 1)); /* KS1/K3 and KS6/K0 */
        board_run(BOARD_CLOCKS_PER_US);
    }
    strobe(false);
    exchange(0x42);
    board_run(BOARD_CLOCKS_PER_US);
    const uint8_t expected[] = {0x01, 0x00, 0x80, 0x00, 0xff};
    for (size_t i = 0; i < sizeof expected; i++)
        cr_expect_eq(exchange(0xff), expected[i], "byte %zu", i);
}
