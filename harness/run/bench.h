/* One run: a controller, an engine, the lockstep and its observers, fed with statements. */
#ifndef VK_RUN_BENCH_H
#define VK_RUN_BENCH_H

#include "cover/bins.h"
#include "io/lines.h"
#include "run/result.h"
#include "systemc/timing.h"
#include "waves/waves.h"

typedef enum vk_match { VK_MATCH_DEFAULT, VK_MATCH_EXACT, VK_MATCH_DATASHEET } vk_match;

/* All zero is our RTL, matched exactly. */
typedef struct vk_options {
    const vk_dut *dut; /* NULL for our RTL */
    vk_match match;    /* by default exact for our RTL, and datasheet for any other */
    bool strict;
    bool no_skip;
    bool systemc;     /* the timed engine, not the native one */
    vk_timing timing; /* for that engine */
    bool linger;      /* after a failure, go on without traffic until `lit` is a settled picture */
    uint64_t seed;    /* of the DUT's state at power-on */
    uint32_t mutant;
    FILE *verbose; /* where to print each transfer as it ends; may be NULL */
    vk_waves_options waves;
    vk_coverage *coverage; /* receives the bins that the run hit; may be NULL */
    vk_observer *observer; /* one more, told after the bench's own; may be NULL */
} vk_options;

static inline bool vk_matches_exactly(const vk_options *options) {
    return options->match ? options->match == VK_MATCH_EXACT : !options->dut;
}

typedef struct vk_bench vk_bench;

/* Powers on and waits 1 ms. NULL on an error. */
vk_bench *vk_bench_open(const vk_setup *setup, const vk_options *options, vk_error *error);

/* Runs a statement. False once the run has failed; later statements then do nothing. */
bool vk_bench_play(vk_bench *bench, const vk_statement *statement);

/* Lets the display settle if it has not, makes the last comparisons and frees the bench. False on
 * an error, such as an output that could not be written; a mismatch is in the result. */
bool vk_bench_close(vk_bench *bench, vk_result *result, vk_error *error);

/* Checks a whole vector, then runs it. False on an error. */
bool vk_run_vector(vk_lines *lines, const vk_options *options, vk_result *result, vk_error *error);

#endif
