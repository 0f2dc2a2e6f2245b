// A DUT as a part on a board: the design, its system clock and its pads.
#ifndef VK_SYSTEMC_PART_HPP
#define VK_SYSTEMC_PART_HPP

#include <cstring>
#include <memory>
#include <systemc>

extern "C" {
#include "systemc/timing.h"
}

// sc_signal needs these two.
inline bool operator==(const vk_dut_outputs &a, const vk_dut_outputs &b) {
    return std::memcmp(a.seg, b.seg, sizeof a.seg) == 0 && a.rows == b.rows &&
           a.vlcd_step == b.vlcd_step && a.pull == b.pull;
}

inline std::ostream &operator<<(std::ostream &out, const vk_dut_outputs &outputs) {
    return out << "rows " << outputs.rows << ", pull " << (outputs.pull != 0);
}

namespace vk {

// The kernel keeps its default resolution of 1 ps, which is vk_time's.
inline vk_time now() {
    return static_cast<vk_time>(sc_core::sc_time_stamp().value());
}

inline sc_core::sc_time span(vk_time time) {
    return sc_core::sc_time::from_value(static_cast<uint64_t>(time));
}

struct part_config {
    const vk_dut *dut;
    vk_dut_config config;
    vk_clock clock;
    // Nothing outside the kernel changes an input before this time, which may grow.
    const vk_time *horizon;
};

class part : public sc_core::sc_module {
  public:
    // By bit of the line mask; I2C binds two.
    sc_core::sc_vector<sc_core::sc_inout_resolved> lines;
    // VK_IN_RUN, VK_IN_OSCIN and K, for whoever is on the board's side to write.
    sc_core::sc_signal<uint32_t> board{"board"};
    // Notify it for each tick of the oscillator. The next clock after it takes it.
    sc_core::sc_event tick;
    sc_core::sc_signal<vk_dut_outputs, sc_core::SC_MANY_WRITERS> outputs{"outputs"};

    // A RAM cell, at once.
    virtual uint8_t probe(uint32_t address) = 0;

  protected:
    SC_HAS_PROCESS(part);
    part(const sc_core::sc_module_name &name, const part_config &config);

    // The design's inputs have changed. That comes a delta cycle after the lines have, so that the
    // lockstep sees them first.
    virtual void drive(uint32_t inputs) = 0;
    // Runs at the first edge, and then whenever `clock_due` is notified.
    virtual void clock() = 0;
    // A tick has come, and is in `ticked`.
    virtual void wake() {}

    void await_edge() {
        clock_due.notify(span(vk_clock_edge(&config.clock, edge) - now()));
    }

    const part_config config;
    sc_core::sc_event clock_due;
    uint64_t edge = 0; // the number of the next rising edge
    bool ticked = false;

  private:
    void start_of_simulation() override;
    void sense();
    void inputs_changed();
    void take_tick();
    void pull();

    const unsigned data_line_;
    sc_core::sc_signal<uint32_t> inputs_{"inputs", UINT32_MAX};
};

// Our RTL runs as Verilator's SystemC module, and any other design behind dut.h. So does ours
// while its inner signals are traced.
std::unique_ptr<part> make_part(const char *name, const part_config &config);

} // namespace vk

#endif
