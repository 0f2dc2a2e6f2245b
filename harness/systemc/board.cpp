#include "systemc/board.hpp"

namespace vk {
namespace {

unsigned levels_of(const lines &wires) {
    unsigned levels = 0;
    for (unsigned n = 0; n < wires.size(); n++)
        levels |= wires[n].read() == sc_dt::SC_LOGIC_0 ? 0 : 1u << n;
    return levels;
}

std::unique_ptr<part> wired_part(const part_config &config, const vk_timing &timing, lines &real,
                                 lines &echoes) {
    std::unique_ptr<part> dut = make_part("dut", config);
    for (lines *wires : {&real, &echoes})
        wires->init(dut->lines.size(), [&](const char *name, size_t) {
            return new vkcosim::line{name, span(timing.rise), span(timing.fall)};
        });
    dut->lines.bind(real);
    return dut;
}

} // namespace

controller::controller(const sc_core::sc_module_name &, const vk_timing &timing, lines &real,
                       lines &echoes)
    : timing_{timing}, real_{real}, echoes_{echoes} {
    SC_METHOD(launch);
    sensitive << due_;
}

void controller::drive(unsigned levels, unsigned noise) {
    for (unsigned n = 0; n < real_.size(); n++) {
        const unsigned line = 1u << n;
        const bool high = levels & line;
        if ((levels ^ levels_) & line) {
            // An edge cannot overtake the one before it; the pulse between them is then lost.
            last_launch_[n] = std::max(last_launch_[n], now() + vk_line_lag(&timing_, line) -
                                                            (high ? timing_.rise : timing_.fall));
            plan(last_launch_[n], {n, high ? sc_dt::SC_LOGIC_Z : sc_dt::SC_LOGIC_0, false});
        }
        if ((noise ^ noise_) & line)
            plan(now() + vk_line_lag(&timing_, line),
                 {n, noise & line ? sc_dt::sc_logic{!high} : sc_dt::SC_LOGIC_Z, true});
    }
    levels_ = levels;
    noise_ = noise;
}

void controller::plan(vk_time time, const change &next) {
    waiting_.insert({time, next});
    due_.notify(span(time - now()));
}

void controller::launch() {
    for (auto first = waiting_.begin(); first != waiting_.end(); first = waiting_.erase(first)) {
        const auto &[time, next] = *first;
        if (time > now())
            return due_.notify(span(time - now()));
        for (vkcosim::line *line : {&real_[next.line], &echoes_[next.line]}) {
            if (next.noise)
                line->disturb(next.value);
            else
                line->write(next.value);
        }
    }
}

oscillator::oscillator(const sc_core::sc_module_name &, const vk_clock &clock,
                       sc_core::sc_event &out)
    : clock_{clock}, out_{out} {
    if (clock.period) {
        SC_METHOD(step);
        sensitive << due_;
    }
}

void oscillator::step() {
    if (edge_)
        out_.notify(sc_core::SC_ZERO_TIME);
    due_.notify(span(vk_clock_edge(&clock_, edge_++) - now()));
}

golden::golden(const sc_core::sc_module_name &, vk_lockstep *lockstep, lines &real, lines &echoes,
               part &dut)
    : lockstep_{lockstep}, real_{real}, echoes_{echoes}, dut_{dut} {
    SC_METHOD(take_lines);
    for (unsigned n = 0; n < real.size(); n++)
        sensitive << real[n] << echoes[n];
    SC_METHOD(take_outputs);
    sensitive << dut.outputs;
    SC_METHOD(take_tick);
    sensitive << dut.tick;
    dont_initialize();
    SC_METHOD(take_oscin);
    sensitive << oscin_edge;
    dont_initialize();
    SC_METHOD(feed);
    sensitive << board_changed_;
    dont_initialize();
}

void golden::power_on(vk_time time) {
    const vk_dut_outputs &outputs = dut_.outputs.read();
    offset = time - now();
    running_ = true;
    vk_lockstep_power_on(lockstep_, time, levels_of(real_), &outputs);
    board_changed_.notify(sc_core::SC_ZERO_TIME);
}

void golden::press(uint32_t keys) {
    vk_lockstep_keys(lockstep_, now() + offset, keys);
    board_changed_.notify(sc_core::SC_ZERO_TIME);
}

void golden::take_lines() {
    if (!running_)
        return;
    if (levels_of(echoes_) != lockstep_->controller)
        vk_lockstep_controller(lockstep_, now() + offset, levels_of(echoes_));
    vk_lockstep_lines(lockstep_, now() + offset, levels_of(real_));
}

void golden::take_outputs() {
    if (!running_)
        return;
    vk_lockstep_outputs(lockstep_, now() + offset, &dut_.outputs.read());
    board_changed_.notify();
}

void golden::take_tick() {
    vk_lockstep_tick(lockstep_, now() + offset, false);
}

void golden::take_oscin() {
    oscin_ = !oscin_;
    if (oscin_)
        vk_lockstep_tick(lockstep_, now() + offset, true);
    else
        vk_lockstep_advance(lockstep_, now() + offset);
    board_changed_.notify();
}

// The key matrix has no delay. A DUT that oscillates through it is left as it is, so that time
// can go on and the checks can fail it.
void golden::feed() {
    rounds_ = fed_at_ == now() ? rounds_ + 1 : 0;
    fed_at_ = now();
    if (rounds_ < 64)
        dut_.board.write(vk_lockstep_dut_inputs(lockstep_, 0) | (oscin_ ? VK_IN_OSCIN : 0));
}

board::board(const sc_core::sc_module_name &, vk_lockstep *lockstep, const vk_timing &timing,
             const vk_clocks &clocks, const part_config &config)
    : dut{wired_part(config, timing, real, echoes)}, driver{"controller", timing, real, echoes},
      model{"golden", lockstep, real, echoes, *dut},
      internal{"oscillator", clocks.oscillator, dut->tick}, external{"oscin", clocks.oscin,
                                                                     model.oscin_edge} {}

} // namespace vk
