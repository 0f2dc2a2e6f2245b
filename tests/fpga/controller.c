#include "controller.h"

enum { HIGH_CLOCKS = 29, LOW_CLOCKS = 91 };

i2c_flaws i2c_flaw;

static void spike(bool *line) {
    *line = !*line;
    board_run(i2c_flaw.spike_clocks);
    *line = !*line;
    board_run(HIGH_CLOCKS);
}

/* From SCL high to SCL high. Returns the line. */
static bool clock_bit(bool bit) {
    board.data = bit;
    board_run(i2c_flaw.sda_lead);
    board.clock = false;
    board_run(LOW_CLOCKS);
    board.clock = true;
    board_run(HIGH_CLOCKS);
    if (i2c_flaw.spike_clocks) {
        spike(&board.clock);
        spike(&board.data);
    }
    return board.line;
}

static uint8_t clock_byte(unsigned byte) {
    unsigned seen = 0;
    for (int bit = 7; bit >= 0; bit--)
        seen = seen << 1 | clock_bit(byte >> bit & 1);
    return (uint8_t)seen;
}

static bool send(unsigned byte) {
    clock_byte(byte);
    return !clock_bit(true);
}

static bool start(uint8_t address, bool read) {
    board.data = false;
    board_run(HIGH_CLOCKS);
    return send((unsigned)address << 1 | read);
}

static void stop(void) {
    clock_bit(false);
    board.data = true;
    board_run(LOW_CLOCKS);
}

bool i2c_write(uint8_t address, const uint8_t *bytes, size_t count) {
    bool acked = start(address, false);
    for (size_t i = 0; acked && i < count; i++)
        acked = send(bytes[i]);
    stop();
    return acked;
}

bool i2c_read(uint8_t address, uint8_t *bytes, size_t count) {
    bool acked = start(address, true);
    for (size_t i = 0; acked && i < count; i++) {
        bytes[i] = clock_byte(0xff);
        clock_bit(i + 1 == count);
    }
    stop();
    return acked;
}
