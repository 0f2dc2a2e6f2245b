// The bench is C that calls the engine, so the kernel runs in slices, with methods and no threads.
//
// IEEE 1666 allows one elaboration in a process, and Verilator draws a design's random state only
// when it is built. So each power-on gets a kernel of its own, through Accellera's sc_simcontext.
#include "systemc/board.hpp"

extern "C" {
#include "systemc/engine.h"
}

// The library's main(), which never runs, refers to this. Without it there is no banner either.
extern "C" __attribute__((weak)) int sc_main(int, char *[]) {
    return 2;
}

namespace {

void report_on_stderr(const sc_core::sc_report &report, const sc_core::sc_actions &actions) {
    if (actions & sc_core::SC_DISPLAY)
        std::cerr << sc_core::sc_report_compose_message(report) << '\n';
    sc_core::sc_report_handler::default_handler(report, actions & ~unsigned{sc_core::SC_DISPLAY});
}

struct engine : vk_engine {
    vk_lockstep *lockstep;
    vk_timing timing;
    const vk_dut *dut;
    vk_dut probed; // the same, as the lockstep sees it: its instance is the part
    vk_retimer retimer;
    uint64_t seed;
    vk_time horizon;
    std::unique_ptr<sc_core::sc_simcontext> kernel;
    std::unique_ptr<vk::board> board;
};

// Makes an engine's kernel the current one for a while.
class entered {
  public:
    explicit entered(vk_engine *base) : self_{static_cast<engine *>(base)} {
        sc_core::sc_curr_simcontext = self_->kernel.get();
    }
    ~entered() {
        sc_core::sc_curr_simcontext = outer_;
    }
    engine *operator->() const {
        return self_;
    }

  private:
    engine *const self_;
    sc_core::sc_simcontext *const outer_ = sc_core::sc_curr_simcontext;
};

// Runs all that happens up to and at the kernel's `time`.
void run_kernel(const entered &self, vk_time time) {
    self->horizon = time;
    if (time > vk::now())
        sc_core::sc_start(vk::span(time - vk::now()));
    while (sc_core::sc_pending_activity_at_current_time())
        sc_core::sc_start(sc_core::SC_ZERO_TIME);
}

void run_until(vk_engine *base, vk_time time) {
    const entered self{base};
    time = vk_controller_wakes(&self->timing, self->seed, self->lockstep->now, time);
    run_kernel(self, time - self->board->model.offset);
    vk_lockstep_advance(self->lockstep, time);
}

void drive(vk_engine *base, unsigned lines, unsigned noise) {
    entered {
        base
        } -> board->driver.drive(lines, noise);
}

void press(vk_engine *base, uint32_t keys) {
    entered {
        base
        } -> board->model.press(keys);
}

void power_off(const entered &self) {
    self->lockstep->instance = nullptr;
    self->board.reset();
    // The kernel frees the notifications that the board left behind only when it looks past them.
    if (self->kernel)
        sc_core::sc_pending_activity_at_future_time();
    self->kernel.reset();
}

void power_on(vk_engine *base, const vk_dut_config *config) {
    const entered self{base};
    vk_lockstep *lockstep = self->lockstep;
    power_off(self);
    self->kernel = std::make_unique<sc_core::sc_simcontext>();
    sc_core::sc_curr_simcontext = self->kernel.get();
    self->seed = config->seed;

    // The new lines settle to the controller's levels in time that the run does not count.
    const vk_time settled = base->lag + 1;
    const vk_clocks clocks = vk_clocks_for(&self->timing, lockstep, config->seed, settled);
    const vk_time offset = lockstep->now - settled;
    vk::part_config part{self->dut, *config, clocks.system, &self->horizon};
    vk_clock traced = clocks.system;
    traced.first += offset;
    part.config.tracer = vk_retime(&self->retimer, config->tracer, lockstep, traced);
    self->board = std::make_unique<vk::board>("board", lockstep, self->timing, clocks, part);
    lockstep->instance = self->board->dut.get();
    self->board->driver.drive(lockstep->controller, 0);
    run_kernel(self, clocks.running);
    self->board->model.power_on(clocks.running + offset);
}

void close_engine(vk_engine *base) {
    auto *self = static_cast<engine *>(base);
    power_off(entered{base});
    self->lockstep->dut = self->dut;
    delete self;
}

uint8_t probe(void *part, uint32_t address) {
    return static_cast<vk::part *>(part)->probe(address);
}

} // namespace

bool vk_systemc_available(vk_error *) {
    return true;
}

vk_engine *vk_systemc_engine(vk_lockstep *lockstep, const vk_timing *timing) {
    sc_core::sc_report_handler::set_handler(report_on_stderr);
    vk_timing_detune(timing, lockstep);
    auto *self = new engine{};
    static_cast<vk_engine &>(*self) = {power_on,  drive,        press,
                                       run_until, close_engine, vk_timing_lag(timing)};
    self->lockstep = lockstep;
    self->timing = *timing;
    self->dut = lockstep->dut;
    self->probed = *lockstep->dut;
    self->probed.probe = probe;
    lockstep->dut = &self->probed;
    return self;
}
