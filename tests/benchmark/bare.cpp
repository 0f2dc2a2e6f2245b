// Compiled once for each chip, in the place of the bench's glue and with the same options.
#include "dut/ports.hpp"

#include "bare.h"

extern "C" void VK_SYMBOL(const bare_step *steps, size_t count) {
    VerilatedContext context;
    context.threads(1);
    VK_MODEL top{&context};
    for (const bare_step *step = steps; step < steps + count; step++) {
        set_inputs(top, step->inputs);
        top.osc_tick_i = step->tick;
        for (uint64_t n = 0; n < step->clocks; n++) {
            top.clk_i = 1;
            top.eval();
            top.osc_tick_i = 0;
            top.clk_i = 0;
            top.eval();
        }
    }
    top.final();
}
