#include <stdlib.h>

#include "io/error.h"
#include "lockstep/engine.h"

typedef struct native {
    vk_engine engine;
    vk_lockstep *lockstep;
    const vk_dut *dut;
    vk_time clock_period, tick_period, oscin_half_period;
    vk_time next_clock, next_tick, next_oscin;
    bool tick; /* waits for the next clock */
    bool oscin;
    uint32_t inputs;
    vk_dut_outputs outputs;
} native;

static unsigned resolved_lines(const native *self) {
    const unsigned data_line = self->lockstep->setup.chip->bus->data_line;
    return self->lockstep->controller & ~(self->outputs.pull ? data_line : 0);
}

/* Passes changes between the DUT and the wires until both are still. A DUT that oscillates
 * through its own data line is left as it is, and fails the checks on that line. */
static void settle(native *self, vk_time time) {
    vk_lockstep *lockstep = self->lockstep;
    for (int round = 0; round < 8; round++) {
        const unsigned lines = resolved_lines(self);
        vk_lockstep_lines(lockstep, time, lines);
        const uint32_t inputs =
            vk_lockstep_dut_inputs(lockstep, lines) | (self->oscin ? VK_IN_OSCIN : 0);
        if (inputs == self->inputs)
            return;
        self->inputs = inputs;
        self->dut->drive(lockstep->instance, inputs, &self->outputs);
        vk_lockstep_outputs(lockstep, time, &self->outputs);
    }
}

/* Runs the clock edges before `time`. */
static inline void run_clocks(native *self, vk_time time) {
    while (self->next_clock < time) {
        const vk_time period = self->clock_period;
        const uint64_t count = (uint64_t)(time - self->next_clock + period - 1) / (uint64_t)period;
        const uint64_t ran =
            self->dut->clock(self->lockstep->instance, count, self->tick, &self->outputs);
        self->tick = false;
        self->next_clock += (vk_time)(ran ? ran : count) * period;
        if (ran) {
            vk_lockstep_outputs(self->lockstep, self->next_clock - period, &self->outputs);
            settle(self, self->next_clock - period);
        }
    }
}

static void run_until(vk_engine *engine, vk_time time) {
    native *self = (native *)engine;
    for (;;) {
        const bool internal = self->next_tick <= self->next_oscin;
        const vk_time next = internal ? self->next_tick : self->next_oscin;
        if (next > time)
            break;
        run_clocks(self, next);
        if (internal) {
            vk_lockstep_tick(self->lockstep, next, false);
            self->tick = true;
            self->next_tick += self->tick_period;
        } else {
            self->oscin = !self->oscin;
            if (self->oscin)
                vk_lockstep_tick(self->lockstep, next, true);
            settle(self, next);
            self->next_oscin += self->oscin_half_period;
        }
    }
    run_clocks(self, time);
    vk_lockstep_advance(self->lockstep, time);
}

static void drive(vk_engine *engine, unsigned lines, unsigned noise) {
    native *self = (native *)engine;
    vk_lockstep_controller(self->lockstep, self->lockstep->now, lines ^ noise);
    settle(self, self->lockstep->now);
}

static void press(vk_engine *engine, uint32_t keys) {
    native *self = (native *)engine;
    vk_lockstep_keys(self->lockstep, self->lockstep->now, keys);
    settle(self, self->lockstep->now);
}

static void power_on(vk_engine *engine, const vk_dut_config *config) {
    native *self = (native *)engine;
    vk_lockstep *lockstep = self->lockstep;
    const vk_dut *dut = self->dut;
    if (lockstep->instance)
        dut->destroy(lockstep->instance);
    lockstep->instance = dut->create(config);

    /* High first, so that an asynchronous reset sees an edge. */
    const uint32_t lines = lockstep->controller & (VK_IN_CLOCK | VK_IN_DATA | VK_IN_STB);
    dut->drive(lockstep->instance, lines | VK_IN_RUN, &self->outputs);
    dut->drive(lockstep->instance, lines, &self->outputs);
    for (int n = 0; n < VK_RESET_CLOCKS; n++)
        dut->clock(lockstep->instance, 1, false, &self->outputs);

    const vk_time now = lockstep->now + VK_RESET_CLOCKS * self->clock_period;
    /* A design with its own oscillator is not in step with the bus, whose times are round. */
    self->next_clock = now + (dut->ports & VK_HAS_TICK ? 0 : config->seed % self->clock_period);
    self->next_tick = now + self->tick_period;
    self->next_oscin = self->oscin_half_period ? now + 2 * self->oscin_half_period : VK_NEVER;
    self->tick = self->oscin = false;
    self->inputs = lines;
    vk_lockstep_power_on(lockstep, now, resolved_lines(self), &self->outputs);
    settle(self, now);
}

static void close_engine(vk_engine *engine) {
    native *self = (native *)engine;
    if (self->lockstep->instance)
        self->dut->destroy(self->lockstep->instance);
    self->lockstep->instance = NULL;
    free(self);
}

vk_engine *vk_native_engine(vk_lockstep *lockstep) {
    native *self = vk_allocated(malloc(sizeof *self));
    *self = (native){.engine = {power_on, drive, press, run_until, close_engine, 0},
                     .lockstep = lockstep,
                     .dut = lockstep->dut,
                     .clock_period = VK_S / (vk_time)lockstep->dut->clock_hz,
                     .tick_period = vk_tick_period(lockstep, false),
                     .oscin_half_period = vk_tick_period(lockstep, true) / 2};
    return &self->engine;
}
