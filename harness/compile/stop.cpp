// Replaces Verilator's ways of ending a simulation. Its own would abort, or on $finish exit with
// status 0, which reads as a pass.
#include "verilated.h"

#include <cstdio>
#include <cstdlib>

void vl_fatal(const char *file, int line, const char * /*scope*/, const char *message) {
    (void)std::fprintf(stderr, "%s:%d: error: the design ended the simulation: %s\n",
                       file ? file : "", line, message);
    std::quick_exit(2);
}

void vl_finish(const char *file, int line, const char *scope) {
    vl_fatal(file, line, scope, "Verilog $finish");
}
