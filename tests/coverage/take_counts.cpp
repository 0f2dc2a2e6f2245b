// See code.h.
#include <verilated.h>
#include <verilated_cov.h>

extern "C" void take_counts(const char *path) {
    VerilatedCovContext *counters = Verilated::threadContextp()->coveragep();
    counters->forcePerInstance(true);
    counters->write(path);
    counters->zero();
}
