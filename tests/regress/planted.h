/* The plug-in that plant.cmake builds, and regressions of it. */
#ifndef VK_TESTS_REGRESS_PLANTED_H
#define VK_TESTS_REGRESS_PLANTED_H

#include "dut/load.h"
#include "support/run.h"

#define PLANTED VK_BUILD_DIR "/tests/regress/planted.so"
/* For a command line; a number follows. */
#define WITH_BUG " --dut '" PLANTED "' --match exact --mutant "

enum {
    NO_BUG,
    ADDRESS_BIT_IGNORED,
    START_MISSED_IN_MID_BYTE,
    NO_SPIKE_FILTER,
    POINTER_NEVER_WRAPS,
    READ_STEPS_ONE_NIBBLE,
    RESET_NEEDS_ITS_OTHER_BITS,
    UNDEFINED_COMMAND_ALIASES,
    DONT_CARE_BIT_SETS_BIAS,
    BLINKS_TOO_FAST,
    /* From here on the design prints each byte. All but the first and last end at the byte a5. */
    TALKS,
    SEGFAULTS,
    FINISHES,
    IS_FATAL,
    EXITS_WITH_0,
    SPINS,
    SLEEPS,
    DAWDLES
};

static inline vk_options planted(uint32_t bug) {
    vk_error error;
    const vk_dut *dut = vk_load_dut(PLANTED, &error);
    cr_assert_not_null(dut, "%s; 'ctest -R regress' builds it", error.cause);
    return (vk_options){.dut = dut, .match = VK_MATCH_EXACT, .mutant = bug};
}

#endif
