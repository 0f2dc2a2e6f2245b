/* Mutation testing of one chip's RTL. Every step works in the current folder, in which `source` is
 * a link to the source tree, and leaves its scripts and logs there. */
#ifndef VK_TESTS_MUTATION_H
#define VK_TESTS_MUTATION_H

#include "io/units.h"
#include "regress/plan.h"

typedef enum fate { ALIVE, CAUGHT, EQUIVALENT, NOT_ASKED_FOR, FATES } fate;

typedef struct mutant {
    char what[200]; /* the place in the RTL, and the change */
    char block[24]; /* its instance, without "u_"; empty in the top module */
    fate fate;
    bool refuted;      /* it is known not to be equivalent */
    vk_test by;        /* the test that caught it; only its name lasts */
    unsigned overruns; /* tests that were cut off because it never came to rest */
} mutant;

enum { MUTATIONS = 320 }; /* mutant_i has nine bits */

/* A test, and what it took on mutant 0. */
typedef struct trial {
    vk_test test;
    size_t place; /* in the plan */
    vk_time simulated;
    double seconds; /* of the processor */
} trial;

typedef struct campaign {
    const vk_chip *chip;
    const vk_dut *dut;
    mutant mutants[1 + MUTATIONS]; /* by the value of mutant_i; 0 is the RTL as it is */
    unsigned count;                /* without mutant 0 */
    trial *trials;                 /* the caller frees them */
    size_t trial_count, next_trial;
    vk_error *error;
} campaign;

/* Has Yosys put every mutation into one netlist, and compiles that into mutants.so. */
bool build_mutants(campaign *self);
/* Loads what build_mutants() left. */
bool load_mutants(campaign *self);

/* Runs the plan's tests on mutant 0, which must pass them all, and makes them the trials: the
 * directed ones and then the random, each with the shortest first. */
bool line_up(campaign *self, const vk_plan *plan);
/* Runs each trial on the mutants of the block that it is named after: blink.vec on u_blink's. */
bool hunt_by_name(campaign *self);
/* Runs the next trials on every living mutant, up to the first that is longer than this. */
bool hunt(campaign *self, vk_time longest);

/* Tries to prove that each living mutant has the outputs of mutant 0 in every clock: by induction,
 * and if `thorough` by PDR too. It is an error if the prover accepts a mutant that was caught. */
bool prove_equivalence(campaign *self, bool thorough);

/* Writes the script to NAME.ys, and runs Yosys on it. */
bool run_yosys(const char *name, const char *script, vk_error *error);

#endif
