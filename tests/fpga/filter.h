/* The RC filter on each LCD pin of the board, and a meter that compares the filtered voltages
 * with the waveform that the glass should see. */
#ifndef TESTS_FPGA_FILTER_H
#define TESTS_FPGA_FILTER_H

#include "board.h"

#define FILTER_VDD 3.3
#define FILTER_SECONDS (4.7e3 * 4.7e-9) /* R x C, as docs/fpga.md gives them */

typedef struct {
    unsigned coms, pins; /* the first `coms` pins are COMs */
    unsigned frame_ticks;
    unsigned top; /* N at 1/N bias */
    /* Levels in phase 1 and phase 2 */
    unsigned selected[2], other[2], lit[2], unlit[2];
    const uint8_t *pixels; /* a byte for each SEG: bit n is COMn */
    uint64_t first_clock;  /* when the scan began */
    double vlcd;
} waveform;

typedef struct {
    double level_error; /* the worst of any settled pin at any instant, ripple too, over VLCD */
    double dc_volts;    /* the worst of any pixel */
} filter_reading;

/* Runs the board until the filters have settled and then for one frame. Each pin's time constant
 * is up to 15 % off `seconds`. The pins in `stuck_low` never drive high. */
filter_reading filter_measure(const waveform *wave, double seconds, uint64_t stuck_low);

#endif
