#include "systemc/part.hpp"

// The build lists one VK_BUILTIN(symbol) for each chip and package.
#define VK_BUILTIN(symbol)                                                                         \
    extern "C" const vk_dut symbol;                                                                \
    vk::part *symbol##_part(const char *name, const vk::part_config &config);
#include "builtin_duts.def"
#undef VK_BUILTIN

namespace vk {

part::part(const sc_core::sc_module_name &, const part_config &config)
    : lines{"line"}, config{config}, data_line_{vk_find_chip(config.dut->chip)->bus->data_line} {
    lines.init(data_line_ == VK_SDA ? 2 : 4);
    SC_METHOD(sense);
    sensitive << board;
    for (auto &line : lines)
        sensitive << line;
    SC_METHOD(inputs_changed);
    sensitive << inputs_;
    dont_initialize();
    SC_METHOD(take_tick);
    sensitive << tick;
    dont_initialize();
    SC_METHOD(pull);
    sensitive << outputs << board;
    SC_METHOD(clock);
    sensitive << clock_due;
    dont_initialize();
}

void part::start_of_simulation() {
    await_edge();
}

void part::sense() {
    uint32_t levels = 0;
    for (unsigned n = 0; n < lines.size(); n++)
        levels |= lines[n].read() == sc_dt::SC_LOGIC_0 ? 0 : 1u << n;
    inputs_.write((levels & (VK_IN_CLOCK | VK_IN_DATA | VK_IN_STB)) | board.read());
}

void part::inputs_changed() {
    drive(inputs_.read());
}

void part::take_tick() {
    ticked = true;
    wake();
}

// The pad is off during reset, while the design's state is still random.
void part::pull() {
    const bool pulls = outputs.read().pull && board.read() & VK_IN_RUN;
    lines[data_line_ == VK_SDA ? 1 : 3].write(pulls ? sc_dt::SC_LOGIC_0 : sc_dt::SC_LOGIC_Z);
}

namespace {

class plug_in final : public part {
  public:
    plug_in(const sc_core::sc_module_name &name, const part_config &config)
        : part{name, config}, dut_{*config.dut}, instance_{dut_.create(&config.config)} {
        // High first, so that an asynchronous reset sees an edge.
        dut_.drive(instance_, VK_IN_CLOCK | VK_IN_DATA | VK_IN_STB | VK_IN_RUN, &outputs_);
    }

    ~plug_in() override {
        dut_.destroy(instance_);
    }

    uint8_t probe(uint32_t address) override {
        return dut_.probe(instance_, address);
    }

  private:
    void drive(uint32_t inputs) override {
        dut_.drive(instance_, inputs, &outputs_);
        outputs.write(outputs_);
    }

    // No input can change before the kernel's next event, so the clocks until then are run in one
    // call. Outputs that change on the way are held back until their edge.
    uint64_t undisturbed_edges() const {
        if (!config.config.skip || sc_core::sc_pending_activity_at_current_time())
            return 1;
        const uint64_t ahead = std::min<uint64_t>(sc_core::sc_time_to_pending_activity().value(),
                                                  static_cast<uint64_t>(*config.horizon - now()));
        return vk_clock_edges_by(&config.clock, now() + static_cast<vk_time>(ahead)) - edge;
    }

    void clock() override {
        if (!held_) {
            const uint64_t count = undisturbed_edges();
            const uint64_t ran = dut_.clock(instance_, count, ticked, &outputs_);
            ticked = false;
            held_ = ran > 1;
            edge += (ran ? ran : count) - 1;
        } else {
            held_ = false;
        }
        if (!held_) {
            outputs.write(outputs_);
            edge++;
        }
        await_edge();
    }

    const vk_dut &dut_;
    void *const instance_;
    vk_dut_outputs outputs_{};
    bool held_ = false;
};

} // namespace

std::unique_ptr<part> make_part(const char *name, const part_config &config) {
#define VK_BUILTIN(symbol)                                                                         \
    if (config.dut == &(symbol) && !config.config.tracer)                                          \
        return std::unique_ptr<part>{symbol##_part(name, config)};
#include "builtin_duts.def"
    return std::make_unique<plug_in>(name, config);
}

} // namespace vk
