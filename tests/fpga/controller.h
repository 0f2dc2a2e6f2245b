/* An I2C controller on the board, at 400 kHz with the shortest high time and no hold time. */
#ifndef TESTS_FPGA_CONTROLLER_H
#define TESTS_FPGA_CONTROLLER_H

#include "board.h"

#include <stddef.h>

typedef struct {
    unsigned sda_lead;     /* clocks by which SDA moves before SCL falls */
    unsigned spike_clocks; /* width of a spike on each line while SCL is high */
} i2c_flaws;

extern i2c_flaws i2c_flaw;

/* One transfer each, from START to STOP. True if the chip ACKed all that it was sent. */
bool i2c_write(uint8_t address, const uint8_t *bytes, size_t count);
bool i2c_read(uint8_t address, uint8_t *bytes, size_t count);

#define BYTES(...) (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__})

#endif
