/* A run's waveforms as FST or VCD, with a GTKWave save file beside them.
 *
 * The run is recorded on disk and the dump is written at its end, when it is known which pixel
 * matters and what each transfer turned out to be. Memory does not grow with the run. */
#ifndef VK_WAVES_WAVES_H
#define VK_WAVES_WAVES_H

#include "check/verdict.h"

typedef struct vk_waves_options {
    const char *path; /* ends in .fst or .vcd; NULL for no dump */
    vk_time from, to; /* the window; a `to` of 0 is the end of the run */
    bool rtl_signals; /* the DUT's inner signals too */
} vk_waves_options;

typedef struct vk_waves vk_waves;

/* Observes the verdict's lockstep. Call it after the checks are attached and before power-on.
 * NULL on an error. */
vk_waves *vk_waves_open(const vk_waves_options *options, const vk_verdict *verdict,
                        vk_error *error);

/* For the config of the DUT's next instance, whose first clock comes now. May return NULL. */
vk_dut_tracer *vk_waves_tracer(vk_waves *waves);

/* Writes both files, or neither, and frees `waves`. The DUT must run no more.
 * `lit` offers pixels to show if the verdict names none. */
bool vk_waves_close(vk_waves *waves, const vk_picture *lit, vk_error *error);

#endif
