/* One FPGA top, simulated at its pads and on its own divided clock. A process has one board. */
#ifndef TESTS_FPGA_BOARD_H
#define TESTS_FPGA_BOARD_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { BOARD_CLOCKS_PER_US = 48 };

/* In the order of board.sv. */
typedef enum { VK2C21, VK2C22, VK2C23, VKL076, VK1629 } board_chip;

typedef struct {
    bool stb, clock, data; /* the controller's side of the lines */
    uint8_t k;
    bool line;       /* SDA, or DIN and DOUT joined */
    uint64_t pins;   /* 4 COMs or 8 GRIDs from bit 0, then the SEGs */
    uint64_t clocks; /* since power-on */
} board_state;

extern board_state board;

/* Powers the chip on, from random state and with an idle bus, and waits 100 us. */
void board_power_on(board_chip chip);

/* Applies the inputs in `board` for that many clocks, and updates its outputs. */
void board_run(unsigned clocks);

#ifdef __cplusplus
}
#endif
#endif
