/* The one interface between the bench and a design under test: our RTL, a user's, a mutant or a
 * netlist. A plug-in is a shared object that exports a `const vk_dut` named vkcosim_dut.
 *
 * This header stands alone, because plug-ins are compiled against it. A later release only appends
 * members, and says so with a higher version. */
#ifndef VK_DUT_DUT_H
#define VK_DUT_DUT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define VK_DUT_VERSION 1

/* Inputs, as bits of a mask. The bus lines are in the low bits, as in vkcosim/model.h. */
enum {
    VK_IN_CLOCK = 1, /* scl_i or sclk_i */
    VK_IN_DATA = 2,  /* sda_i or din_i */
    VK_IN_STB = 4,
    VK_IN_RUN = 16, /* rst_ni */
    VK_IN_OSCIN = 32,
    VK_IN_K_SHIFT = 8 /* k_i starts at this bit */
};

/* The output ports, bit for bit, lowest bit first. */
typedef struct vk_dut_outputs {
    uint64_t seg[3];
    uint16_t rows; /* com_o or grid_o */
    uint8_t vlcd_step;
    uint8_t pull; /* sda_oe_o or dout_oe_o */
} vk_dut_outputs;

/* The optional ports that a design has. */
enum { VK_HAS_TICK = 1, VK_HAS_OSCIN = 2, VK_HAS_PROBE = 4, VK_HAS_VLCD_STEP = 8 };

/* Takes a design's inner signals as pieces of a VCD, whose own times mean nothing. An instance's
 * first piece has the header and every value; each later one has what changed. */
typedef struct vk_dut_tracer {
    /* `edge` counts both edges of the clock from 1, skipped ones too; 0 is a change of inputs. */
    void (*take)(struct vk_dut_tracer *self, uint64_t edge, const char *vcd, size_t size);
    uint64_t first_edge, last_edge; /* nothing outside these is wanted */
} vk_dut_tracer;

typedef struct vk_dut_config {
    uint32_t seed;         /* of the random state that it starts from */
    uint32_t mutant;       /* for the optional port mutant_i, which selects a planted fault */
    bool skip;             /* clocks that provably change nothing may be left out */
    vk_dut_tracer *tracer; /* may be NULL */
} vk_dut_config;

typedef struct vk_dut {
    uint32_t version; /* always first */
    uint32_t ports;   /* VK_HAS_ bits */
    const char *chip, *package;
    uint64_t clock_hz;

    /* A new instance, with its clock low. Drive it before anything else. */
    void *(*create)(const vk_dut_config *config);
    void (*destroy)(void *instance);
    /* Sets the inputs, and gives the outputs as they are at once, before any clock. */
    void (*drive)(void *instance, uint32_t inputs, vk_dut_outputs *outputs);
    /* Runs `count` clocks, at least one; with `tick`, osc_tick_i is high in the first. Returns 0
     * if no output changed. Else it stops there, updates `outputs`, and returns the clocks run. */
    uint64_t (*clock)(void *instance, uint64_t count, bool tick, vk_dut_outputs *outputs);
    /* A RAM cell. Only with VK_HAS_PROBE. */
    uint8_t (*probe)(void *instance, uint32_t address);
} vk_dut;

#endif
