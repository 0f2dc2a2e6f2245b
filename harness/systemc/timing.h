/* When things happen on the SystemC engine: edges on the wires, and the edges of its clocks. */
#ifndef VK_SYSTEMC_TIMING_H
#define VK_SYSTEMC_TIMING_H

#include "io/error.h"
#include "lockstep/lockstep.h"

/* All zero is the default. */
typedef struct vk_timing {
    vk_time rise, fall; /* from one threshold to the other; 0 for 20 ns and 10 ns */
    vk_time skew;       /* the bus clock arrives this much later than the other lines */
    vk_time jitter;     /* the most by which an edge strays */
    double osc_error;   /* 0.1 runs the chip's oscillator 10 % fast */
} vk_timing;

/* Fills in the defaults. Fails if the jitter could swap edges of the DUT's clock. */
bool vk_timing_complete(vk_timing *timing, const vk_dut *dut, vk_error *error);

/* From the controller's decision until this line crosses its threshold. It is the same for both
 * edges: the controller starts the slower one sooner, as it must to meet AC limits that are
 * measured at the thresholds. */
vk_time vk_line_lag(const vk_timing *timing, unsigned line);
/* The longest of those. */
vk_time vk_timing_lag(const vk_timing *timing);
/* When the controller, which is at `now`, wakes from a wait until `time`. Jitter only delays it,
 * and leaves spikes alone, so that legal traffic stays legal. */
vk_time vk_controller_wakes(const vk_timing *timing, uint64_t seed, vk_time now, vk_time time);

/* Edge n of a clock is a function of n alone, so leaving edges out moves no others. */
typedef struct vk_clock {
    vk_time first, period; /* no edges if the period is 0 */
    vk_time jitter;        /* under a quarter of the period */
    uint64_t seed;
} vk_clock;

vk_time vk_clock_edge(const vk_clock *clock, uint64_t n);
/* The count of edges at or before `time`, which is the number of the first one after it. */
uint64_t vk_clock_edges_by(const vk_clock *clock, vk_time time);

/* The clocks of one power-on. Reset ends at `running`, after VK_RESET_CLOCKS system clocks. */
typedef struct vk_clocks {
    vk_clock system, oscillator;
    vk_clock oscin; /* both edges; the odd ones fall */
    vk_time running;
} vk_clocks;

/* Tells the lockstep of the oscillator's error and of the jitter. */
void vk_timing_detune(const vk_timing *timing, vk_lockstep *lockstep);
/* The system clock starts at `start`, at a phase that the seed picks. */
vk_clocks vk_clocks_for(const vk_timing *timing, const vk_lockstep *lockstep, uint64_t seed,
                        vk_time start);

/* A tracer expects the nominal clock. This one stands before it, and gives it the true times. */
typedef struct vk_retimer {
    vk_dut_tracer tracer;
    vk_dut_tracer *inner;
    vk_lockstep *lockstep;
    vk_clock clock;
} vk_retimer;

/* `clock` is in the lockstep's time. Gives NULL if `inner` is. */
vk_dut_tracer *vk_retime(vk_retimer *retimer, vk_dut_tracer *inner, vk_lockstep *lockstep,
                         vk_clock clock);

#endif
