/* Timing. Anything that does not pass ends the benchmark: a failed run is no measurement. */
#ifndef VK_BENCHMARK_MEASURE_H
#define VK_BENCHMARK_MEASURE_H

#include "bare.h"
#include "run/bench.h"

/* The CPU seconds that a simulated second of this vector takes, child processes included. */
double lockstep_cost(const char *vector, vk_options options);
/* The same for a bare loop that is fed what the DUT got from this vector. */
double bare_cost(const char *vector, const vk_chip *chip, bare_loop *loop);

typedef struct usage {
    double wall, cpu; /* seconds */
    double peak_mib;
} usage;

/* Runs vkcosim with these arguments, which end with NULL. */
usage run_program(const char *first, ...);

#endif
