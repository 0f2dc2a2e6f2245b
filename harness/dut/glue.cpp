// Puts a Verilated design behind dut.h. It is compiled once per design, with:
//   VK_MODEL     Verilator's --prefix      VK_CHIP, VK_PACKAGE  strings
//   VK_SYMBOL    the vk_dut to define      VK_CLOCK_HZ          the rate of clk_i
// Verilate with --flatten, so that the design's state is compact, and with --trace.
#include <cstring>
#include <memory>
#include <string>

#include "ports.hpp"
#include "verilated_vcd_c.h"

namespace {

struct Context : VerilatedContext {
    explicit Context(uint32_t seed) {
        threads(1);
        traceEverOn(true);
        randReset(2);
        randSeed(static_cast<int>(seed % 0x7ffffffe + 1)); // 0 would mean "any seed"
    }
};

// Hands Verilator's own trace to a vk_dut_tracer.
class Trace : VerilatedVcdFile {
    vk_dut_tracer *tracer;
    std::string piece;
    uint64_t pieces = 0;
    VerilatedVcdC vcd{this};

    bool open(const std::string & /*name*/) override {
        return true;
    }
    void close() override {}
    ssize_t write(const char *text, ssize_t size) override {
        piece.append(text, static_cast<size_t>(size));
        return size;
    }

  public:
    uint64_t edges = 0;

    explicit Trace(vk_dut_tracer *to) : tracer{to} {}

    __attribute__((cold)) void show(VK_MODEL &top, bool clocked) {
        edges += clocked;
        if (edges < tracer->first_edge || edges > tracer->last_edge)
            return;
        if (!pieces) {
            top.trace(&vcd, 99);
            vcd.open("");
        }
        vcd.dump(++pieces);
        vcd.flush();
        tracer->take(tracer, clocked ? edges : 0, piece.data(), piece.size());
        piece.clear();
    }
};

// The bytes that hold the design's state: the top, and the interfaces and packages that follow it.
// Coverage counters follow it too, and they are not state.
#if VM_COVERAGE
constexpr size_t state_size = sizeof(VK_ROOT(VK_MODEL));
#else
constexpr size_t state_size = sizeof(VK_SYMS(VK_MODEL)) - offsetof(VK_SYMS(VK_MODEL), TOP);
#endif

struct Instance {
    Context context;
    VK_MODEL top{&context};
    std::unique_ptr<Trace> trace;
    // A design with its own oscillator never rests, and may keep time where we cannot see it.
    const bool skip;
    bool at_rest = false;
    unsigned char before[state_size] = {};

    explicit Instance(const vk_dut_config &config)
        : context{config.seed}, skip{config.skip && has_osc_tick_i<VK_MODEL>} {}
};

inline bool sample(VK_MODEL &top, vk_dut_outputs *outputs) {
    vk_dut_outputs now{};
    get_seg_o(top, now.seg);
    get_com_o(top, &now.rows);
    get_grid_o(top, &now.rows);
    get_vlcd_step_o(top, &now.vlcd_step);
    get_sda_oe_o(top, &now.pull);
    get_dout_oe_o(top, &now.pull);
    if (std::memcmp(now.seg, outputs->seg, sizeof top.seg_o) == 0 && now.rows == outputs->rows &&
        now.vlcd_step == outputs->vlcd_step && now.pull == outputs->pull)
        return false;
    *outputs = now;
    return true;
}

void drive(void *instance, uint32_t inputs, vk_dut_outputs *outputs) {
    auto *self = static_cast<Instance *>(instance);
    VK_MODEL &top = self->top;
    set_inputs(top, inputs);
    top.eval_step();
    if (self->trace)
        self->trace->show(top, false);
    self->at_rest = false;
    sample(top, outputs);
}

// Clocks that leave every byte of the design as it was, with the same inputs, would do so for ever.
// That is the only ground on which clocks are skipped. Mostly one clock shows it; a design that is
// still busy after `loop` clocks may be going round in up to that many, and whole rounds are
// skipped.
uint64_t run(void *instance, uint64_t count, bool tick, vk_dut_outputs *outputs) {
    auto *self = static_cast<Instance *>(instance);
    VK_MODEL &top = self->top;
    const void *state = top.rootp;
    Trace *const trace = self->trace.get();
    const uint64_t last_edge = trace ? trace->edges + 2 * count : 0;
    constexpr uint64_t loop = 12;
    uint64_t watched = 0; // clocks since `before`
    for (uint64_t n = 1; n <= count && (tick || !self->at_rest); n++, tick = false) {
        const bool watch = self->skip && !tick;
        if (watch && (n <= loop || watched == loop || trace)) {
            std::memcpy(self->before, state, sizeof self->before);
            watched = 0;
        }
        set_osc_tick_i(top, tick);
        top.clk_i = 1;
        top.eval_step();
        if (trace)
            trace->show(top, true);
        set_osc_tick_i(top, 0);
        top.clk_i = 0;
        top.eval_step();
        if (trace)
            trace->show(top, true);
        watched++;
        const bool again = watch && std::memcmp(self->before, state, sizeof self->before) == 0;
        self->at_rest = again && watched == 1;
        if (!self->at_rest && sample(top, outputs))
            return n;
        if (again && !self->at_rest)
            n += (count - n) / watched * watched;
    }
    if (trace)
        trace->edges = last_edge;
    return 0;
}

uint8_t probe(void *instance, uint32_t address) {
    VK_MODEL &top = static_cast<Instance *>(instance)->top;
    uint8_t data = 0;
    set_probe_addr_i(top, address);
    top.eval_step();
    get_probe_data_o(top, &data);
    return data;
}

void *create(const vk_dut_config *config) {
    auto *self = new Instance{*config};
    if (config->tracer)
        self->trace = std::make_unique<Trace>(config->tracer);
    self->top.clk_i = 0;
    set_osc_tick_i(self->top, 0);
    set_probe_addr_i(self->top, 0);
    set_mutant_i(self->top, config->mutant);
    return self;
}

void destroy(void *instance) {
    auto *self = static_cast<Instance *>(instance);
    self->top.final();
    delete self;
}

} // namespace

extern "C" __attribute__((visibility("default"))) const vk_dut VK_SYMBOL = {
    VK_DUT_VERSION,
    (has_osc_tick_i<VK_MODEL> ? VK_HAS_TICK : 0u) | (has_oscin_i<VK_MODEL> ? VK_HAS_OSCIN : 0u) |
        (has_probe_data_o<VK_MODEL> ? VK_HAS_PROBE : 0u) |
        (has_vlcd_step_o<VK_MODEL> ? VK_HAS_VLCD_STEP : 0u),
    VK_CHIP,
    VK_PACKAGE,
    VK_CLOCK_HZ,
    create,
    destroy,
    drive,
    run,
    probe};
