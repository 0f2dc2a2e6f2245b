// Makes a part of our RTL, Verilated with --sc --flatten. It is compiled once per design, with:
//   VK_MODEL   Verilator's --prefix        VK_SYMBOL  the function to define
// and with -fno-access-control: the RAM probe must answer at once, and eval() is private.
#include <type_traits>

#define VK_QUOTE(text) #text
#define VK_HEADER(name) VK_QUOTE(name.h)
#define VK_JOIN(a, b) a##b
#define VK_ROOT(model) VK_JOIN(model, ___024root)
#include VK_HEADER(VK_MODEL)
#include VK_HEADER(VK_ROOT(VK_MODEL))

#include "systemc/part.hpp"

namespace {

// The probe evaluates the design from another process.
template <class T> using wire = sc_core::sc_signal<T, sc_core::SC_UNCHECKED_WRITERS>;

// Defines bind_<port>, which does nothing to a design without that port.
#define VK_PORT(port)                                                                              \
    template <class T, class S>                                                                    \
    auto bind_##port(T &top, S &signal, int)->decltype(top.port(signal)) {                         \
        top.port(signal);                                                                          \
    }                                                                                              \
    template <class T, class S> void bind_##port(T &, S &, long) {}

VK_PORT(scl_i)
VK_PORT(sda_i)
VK_PORT(sda_oe_o)
VK_PORT(com_o)
VK_PORT(stb_i)
VK_PORT(sclk_i)
VK_PORT(din_i)
VK_PORT(dout_oe_o)
VK_PORT(k_i)
VK_PORT(grid_o)
VK_PORT(oscin_i)
VK_PORT(vlcd_step_o)
VK_PORT(alt_bias_o)

struct Context : VerilatedContext {
    explicit Context(uint32_t seed) {
        threads(1);
        randReset(2);
        randSeed(static_cast<int>(seed % 0x7ffffffe + 1)); // 0 would mean "any seed"
    }
};

void unpack(uint64_t bits, uint64_t *words) {
    words[0] = bits;
}

template <int width> void unpack(const sc_dt::sc_bv<width> &bits, uint64_t *words) {
    for (int n = 0; n < bits.size(); n++)
        words[n / 2] |= uint64_t{bits.get_word(n)} << n % 2 * 32;
}

class verilated final : public vk::part {
  public:
    SC_HAS_PROCESS(verilated);
    verilated(const sc_core::sc_module_name &name, const vk::part_config &config)
        : part{name, config}, context_{config.config.seed} {
        top_.clk_i(clk_);
        top_.rst_ni(run_);
        top_.osc_tick_i(tick_);
        top_.seg_o(seg_);
        top_.probe_addr_i(probe_address_);
        top_.probe_data_o(probe_data_);
        bind_scl_i(top_, clock_, 0);
        bind_sclk_i(top_, clock_, 0);
        bind_sda_i(top_, data_, 0);
        bind_din_i(top_, data_, 0);
        bind_stb_i(top_, stb_, 0);
        bind_oscin_i(top_, oscin_, 0);
        bind_k_i(top_, k_, 0);
        bind_sda_oe_o(top_, pull_, 0);
        bind_dout_oe_o(top_, pull_, 0);
        bind_com_o(top_, rows_, 0);
        bind_grid_o(top_, rows_, 0);
        bind_vlcd_step_o(top_, vlcd_step_, 0);
        bind_alt_bias_o(top_, alt_bias_, 0);
        SC_METHOD(collect);
        sensitive << seg_ << rows_ << vlcd_step_ << pull_;
    }

    uint8_t probe(uint32_t address) override {
        probe_address_.m_cur_val = probe_address_.m_new_val = address;
        top_.eval();
        return static_cast<uint8_t>(probe_data_.m_new_val);
    }

  private:
    void drive(uint32_t inputs) override {
        run_.write(inputs & VK_IN_RUN);
        clock_.write(inputs & VK_IN_CLOCK);
        data_.write(inputs & VK_IN_DATA);
        stb_.write(inputs & VK_IN_STB);
        oscin_.write(inputs & VK_IN_OSCIN);
        k_.write(inputs >> VK_IN_K_SHIFT & 15);
        wake();
    }

    void collect() {
        vk_dut_outputs now{{},
                           static_cast<uint16_t>(rows_.read()),
                           static_cast<uint8_t>(vlcd_step_.read()),
                           pull_.read()};
        unpack(seg_.read(), now.seg);
        outputs.write(now);
    }

    void wake() override {
        watching_ = false;
        if (!at_rest_)
            return;
        at_rest_ = false;
        edge = vk_clock_edges_by(&config.clock, vk::now());
        await_edge();
    }

    // As on the native engine, the clock stops only after a whole period with unchanged inputs has
    // left every byte of the design as it was. It starts again in its old phase.
    void clock() override {
        const void *state = top_.rootp;
        if (clk_.read()) {
            clk_.write(false);
            tick_.write(false);
            return await_edge();
        }
        at_rest_ = watching_ && std::memcmp(before_, state, sizeof before_) == 0;
        if (at_rest_)
            return;
        watching_ = config.config.skip && !ticked;
        if (watching_)
            std::memcpy(before_, state, sizeof before_);
        clk_.write(true);
        tick_.write(ticked);
        ticked = false;
        edge++;
        clock_due.notify(vk::span(config.clock.period / 2));
    }

    Context context_;
    VK_MODEL top_{"rtl"};
    wire<bool> clk_, run_, tick_, clock_, data_, stb_, oscin_, pull_, alt_bias_;
    wire<uint32_t> k_, rows_, vlcd_step_, probe_address_, probe_data_;
    wire<std::decay_t<decltype(top_.seg_o.read())>> seg_;
    bool watching_ = false, at_rest_ = false;
    unsigned char before_[sizeof(VK_ROOT(VK_MODEL))] = {};
};

} // namespace

vk::part *VK_SYMBOL(const char *name, const vk::part_config &config) {
    return new verilated{name, config};
}
