// One chip on the bench, from one power-on to the next.
//
//   controller --+-- lines ----+-- part: the DUT and its clock
//                |             |     |
//                +-- echoes -- golden: the lockstep -- oscillator, OSCIN
//
// An echo is a line that only the controller pulls. The AC limits are measured on the echoes.
#ifndef VK_SYSTEMC_BOARD_HPP
#define VK_SYSTEMC_BOARD_HPP

#include <map>

#include "systemc/part.hpp"
#include "vkcosim/systemc/line.hpp"

namespace vk {

using lines = sc_core::sc_vector<vkcosim::line>;

// The controller's output stage.
class controller : public sc_core::sc_module {
  public:
    SC_HAS_PROCESS(controller);
    controller(const sc_core::sc_module_name &name, const vk_timing &timing, lines &real,
               lines &echoes);
    // As vk_engine's.
    void drive(unsigned levels, unsigned noise);

  private:
    struct change {
        unsigned line;
        sc_dt::sc_logic value;
        bool noise;
    };

    void plan(vk_time time, const change &next);
    void launch();

    const vk_timing timing_;
    lines &real_, &echoes_;
    unsigned levels_ = ~0u, noise_ = 0;
    vk_time last_launch_[4] = {};
    std::multimap<vk_time, change> waiting_;
    sc_core::sc_event due_;
};

// Notifies an event, one delta cycle after each edge of a clock.
class oscillator : public sc_core::sc_module {
  public:
    SC_HAS_PROCESS(oscillator);
    oscillator(const sc_core::sc_module_name &name, const vk_clock &clock, sc_core::sc_event &out);

  private:
    void step();

    const vk_clock clock_;
    sc_core::sc_event &out_;
    sc_core::sc_event due_;
    uint64_t edge_ = 0;
};

// The golden model and the checks. They see the same lines and ticks as the DUT, and its outputs.
class golden : public sc_core::sc_module {
  public:
    SC_HAS_PROCESS(golden);
    golden(const sc_core::sc_module_name &name, vk_lockstep *lockstep, lines &real, lines &echoes,
           part &dut);
    // Ends the reset. `time` is the lockstep's.
    void power_on(vk_time time);
    void press(uint32_t keys);

    vk_time offset = 0; // from the kernel's time to the lockstep's
    sc_core::sc_event oscin_edge;

  private:
    void take_lines();
    void take_outputs();
    void take_tick();
    void take_oscin();
    void feed();

    vk_lockstep *const lockstep_;
    lines &real_, &echoes_;
    part &dut_;
    bool running_ = false, oscin_ = false;
    vk_time fed_at_ = 0;
    unsigned rounds_ = 0; // of feed() at that time
    sc_core::sc_event board_changed_;
};

struct board : sc_core::sc_module {
    board(const sc_core::sc_module_name &name, vk_lockstep *lockstep, const vk_timing &timing,
          const vk_clocks &clocks, const part_config &config);

    lines real{"line"}, echoes{"echo"};
    const std::unique_ptr<part> dut;
    controller driver;
    golden model;
    oscillator internal, external;
};

} // namespace vk

#endif
