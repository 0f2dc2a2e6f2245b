#include "systemc/timing.h"

#include <math.h>

#include "lockstep/engine.h"
#include "random/random.h"

static vk_time longer(vk_time a, vk_time b) {
    return a > b ? a : b;
}

static vk_time detuned(const vk_timing *timing, vk_time period) {
    return llround((double)period / (1 + timing->osc_error));
}

/* A design without osc_tick_i makes its oscillator from its clock, so the error falls on that. */
static vk_time system_period(const vk_timing *timing, const vk_dut *dut) {
    const vk_time period = VK_S / (vk_time)dut->clock_hz;
    return dut->ports & VK_HAS_TICK ? period : detuned(timing, period);
}

/* From 0 to `most`. */
static vk_time draw(uint64_t seed, uint64_t n, vk_time most) {
    return (vk_time)(vk_split_mix(seed, n) % (uint64_t)(most + 1));
}

bool vk_timing_complete(vk_timing *timing, const vk_dut *dut, vk_error *error) {
    timing->rise = timing->rise ? timing->rise : 20 * VK_NS;
    timing->fall = timing->fall ? timing->fall : 10 * VK_NS;
    const vk_time period = system_period(timing, dut);
    return 4 * timing->jitter < period ||
           vk_fail(error, "--jitter must be under %s, a quarter of the DUT's clock period",
                   vk_time_text(period / 4).text);
}

vk_time vk_line_lag(const vk_timing *timing, unsigned line) {
    return longer(timing->rise, timing->fall) +
           longer(line == VK_CLK ? timing->skew : -timing->skew, 0);
}

vk_time vk_timing_lag(const vk_timing *timing) {
    return longer(vk_line_lag(timing, VK_CLK), vk_line_lag(timing, VK_DIN));
}

vk_time vk_controller_wakes(const vk_timing *timing, uint64_t seed, vk_time now, vk_time time) {
    const bool spike = time - now <= vk_i2c_bus.spike_ps;
    return spike ? time : time + draw(seed, (uint64_t)time, timing->jitter);
}

vk_time vk_clock_edge(const vk_clock *clock, uint64_t n) {
    const vk_time ideal = clock->first + (vk_time)n * clock->period;
    return clock->jitter ? ideal + draw(clock->seed, n, 2 * clock->jitter) - clock->jitter : ideal;
}

uint64_t vk_clock_edges_by(const vk_clock *clock, vk_time time) {
    const vk_time earliest = clock->first - clock->jitter;
    if (time < earliest)
        return 0;
    const uint64_t last = (uint64_t)((time - earliest) / clock->period);
    return last + (vk_clock_edge(clock, last) <= time);
}

void vk_timing_detune(const vk_timing *timing, vk_lockstep *lockstep) {
    /* The model and the DUT see an edge cross its threshold together, so slow edges add nothing
     * to the latency. Only the DUT's last clock can be late. */
    vk_lockstep_set_clocks(lockstep, detuned(timing, vk_tick_period(lockstep, false)),
                           system_period(timing, lockstep->dut), 2 * timing->jitter);
}

vk_clocks vk_clocks_for(const vk_timing *timing, const vk_lockstep *lockstep, uint64_t seed,
                        vk_time start) {
    const vk_time period = system_period(timing, lockstep->dut), jitter = timing->jitter;
    const vk_time tick = vk_tick_period(lockstep, false), oscin = vk_tick_period(lockstep, true);
    const vk_time running = start + VK_RESET_CLOCKS * period;
    const vk_time phase = jitter + 1 + draw(seed, 0, period - 2 * jitter - 1);
    return (vk_clocks){
        .system = {start + phase, period, jitter, seed + 1},
        .oscillator = {running + tick, tick, 4 * jitter < tick ? jitter : 0, seed + 2},
        .oscin = {running + oscin, oscin / 2, 8 * jitter < oscin ? jitter : 0, seed + 3},
        .running = running};
}

/* A tracer takes a piece without an edge to be of the lockstep's present. */
static void take_retimed(vk_dut_tracer *tracer, uint64_t edge, const char *vcd, size_t size) {
    const vk_retimer *self = (vk_retimer *)tracer;
    const vk_time now = self->lockstep->now;
    if (edge)
        self->lockstep->now =
            vk_clock_edge(&self->clock, (edge - 1) / 2) + (edge % 2 ? 0 : self->clock.period / 2);
    self->inner->take(self->inner, 0, vcd, size);
    self->lockstep->now = now;
}

vk_dut_tracer *vk_retime(vk_retimer *retimer, vk_dut_tracer *inner, vk_lockstep *lockstep,
                         vk_clock clock) {
    if (!inner)
        return NULL;
    const vk_time nominal = VK_S / (vk_time)lockstep->dut->clock_hz;
    const double scale = (double)nominal / (double)clock.period;
    *retimer = (vk_retimer){{take_retimed, (uint64_t)((double)inner->first_edge * scale),
                             (uint64_t)((double)(inner->last_edge + 2) * scale)},
                            inner,
                            lockstep,
                            clock};
    return &retimer->tracer;
}
