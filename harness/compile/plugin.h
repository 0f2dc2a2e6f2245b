/* Compiles Verilog or SystemVerilog into a plug-in (dut/dut.h).
 *
 * It runs $VERILATOR_ROOT/bin/verilator, or else the one in PATH, and then $CXX, or else c++. It
 * does without Verilator's makefiles, which fail on paths with spaces and in some distributions. */
#ifndef VK_COMPILE_PLUGIN_H
#define VK_COMPILE_PLUGIN_H

#include "io/error.h"
#include "vkcosim/detail/chip.h"

typedef struct vk_design {
    const vk_chip *chip;
    const vk_package *package;
    const char *top;
    uint64_t clock_hz;
    char *const *arguments; /* for Verilator: sources and options */
    size_t argument_count;
} vk_design;

/* The tools' own messages go to stderr. On failure an older file at `path` is untouched. */
bool vk_compile_plugin(const vk_design *design, const char *path, vk_error *error);

#endif
