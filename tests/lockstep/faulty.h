/* Our RTL inside a wrapper that plants a fault. A test has one faulty DUT at a time. */
#ifndef VK_TESTS_LOCKSTEP_FAULTY_H
#define VK_TESTS_LOCKSTEP_FAULTY_H

#include "support/run.h"

/* All zero plants nothing. */
typedef struct fault {
    /* Changes the outputs on their way out. It is asked again after each tick and each clock that
     * closely follows a tick or an edge; `ticks` counts from power-on. */
    void (*bend)(vk_levels *levels, vk_dut_outputs *outputs, uint64_t ticks,
                 unsigned clocks_since_tick);
    /* Whether the RTL gets this tick. */
    bool (*passes_tick)(uint64_t ticks);
    /* Changes the inputs on their way in. `rises` counts those of the bus clock from power-on. */
    uint32_t (*mishear)(uint32_t inputs, unsigned rises, uint64_t ticks);
    bool doubles_ticks;
    unsigned tick_delay, input_delay, pull_delay; /* in clocks, under 100 */
    unsigned delay_from_tick;                     /* of the inputs */
    uint32_t inverted_inputs;
    uint8_t probe_xor; /* on RAM[01] */
    bool strict;       /* no fault: runs with --strict */
    bool linger;       /* no fault: see vk_options */
} fault;

/* Begin a function for `bend` or `mishear`. */
#define SPARE __attribute__((unused))
#define BEND(name)                                                                                 \
    static void name(SPARE vk_levels *levels, SPARE vk_dut_outputs *outputs, SPARE uint64_t ticks, \
                     SPARE unsigned clocks)
#define MISHEAR(name)                                                                              \
    static uint32_t name(uint32_t inputs, SPARE unsigned rises, SPARE uint64_t ticks)

const vk_result *run_faulty(const char *vector, vk_match match, fault planted);

/* Asserts that the vector passes without the fault, and with it fails this check on this rule. */
const vk_result *assert_caught(const char *vector, vk_match match, fault planted, vk_check check,
                               vk_rule rule);

#endif
