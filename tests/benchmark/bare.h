/* The limit of our speed: a plain Verilator loop over the same RTL, fed recorded inputs. It has no
 * model, looks at no output and skips nothing. */
#ifndef VK_BENCHMARK_BARE_H
#define VK_BENCHMARK_BARE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct bare_step {
    uint32_t inputs; /* as in dut/dut.h */
    bool tick;       /* in the first clock */
    uint64_t clocks;
} bare_step;

typedef void bare_loop(const bare_step *steps, size_t count);

#endif
