// What the five modules share: a golden model, its oscillator, its outputs and its TLM socket.
#ifndef VKCOSIM_SYSTEMC_CHIP_HPP
#define VKCOSIM_SYSTEMC_CHIP_HPP

#include <algorithm>
#include <cmath>
#include <map>
#include <string>
#include <systemc>
#include <tlm>

extern "C" {
#include "vkcosim/detail/inspect.h"
}

namespace vkcosim {

// Every port and the socket may be left unbound. The chip is powered from time 0.
class chip : public sc_core::sc_module, public tlm::tlm_fw_transport_if<> {
  public:
    template <class Interface>
    using optional = sc_core::sc_port<Interface, 1, sc_core::SC_ZERO_OR_MORE_BOUND>;
    // Binds to a vkcosim::line, an sc_signal_resolved or a port. Anything but '0' reads as high.
    using input = optional<sc_core::sc_signal_in_if<sc_dt::sc_logic>>;
    // The same for a pin that writes '0' or 'Z'.
    using open_drain = optional<sc_core::sc_signal_inout_if<sc_dt::sc_logic>>;
    // A level, as vk_model_seg() gives it.
    using output = optional<sc_core::sc_signal_inout_if<unsigned>>;

    // A transaction is one bus transfer, and adds its time at the rated bus speed to the delay.
    // A debug read gives the display RAM.
    tlm::tlm_target_socket<32, tlm::tlm_base_protocol_types, 1, sc_core::SC_ZERO_OR_MORE_BOUND>
        socket{"socket"};

    // Pins have the datasheet's numbers.
    output &seg(unsigned n) {
        return pin(segs_, n);
    }

    // The model as it is now, for vk_model_pixel() and the other queries of vkcosim/model.h.
    const vk_model *model() {
        return &at(sc_core::sc_time_stamp());
    }

  protected:
    SC_HAS_PROCESS(chip);
    // A derived constructor adds its bus pins to `sensitive`.
    chip(const sc_core::sc_module_name &, const char *type, const char *package) {
        if (!vk_model_init(&model_, type, package)) {
            vk_model_init(&model_, type, nullptr);
            SC_REPORT_ERROR("vkcosim/package",
                            (std::string{type} + " has no package '" + package + "'").c_str());
        }
        const vk_display *display = model_.chip->display;
        next_tick_ = tick_ = std::max(sc_core::sc_time{1.0 / display->tick_hz, sc_core::SC_SEC},
                                      sc_core::sc_get_time_resolution());
        add_pins(segs_, "seg", model_.chip->first_seg, model_.package->segs);
        add_pins(rows_, display == &vk_lcd_display ? "com" : "grid", display->first_row,
                 display->row_pins);
        socket.bind(*this);
        SC_METHOD(react);
        sensitive << due_;
    }

    // The levels on the bus pins, as vk_model_pins() takes them.
    virtual unsigned lines() = 0;
    virtual open_drain &data_pin() = 0;
    // Plays a read or a write on the model and sets its response. Returns the clocks that it took.
    virtual double transfer(vk_model *model, tlm::tlm_generic_payload &payload) = 0;

    template <class Port> static unsigned level(Port &port, unsigned line) {
        return port.size() && port->read() == sc_dt::SC_LOGIC_0 ? 0 : line;
    }

    output &row(unsigned n) {
        return pin(rows_, n);
    }

    // The model, to be changed. The outputs follow.
    vk_model *change(const sc_core::sc_time &delay = sc_core::SC_ZERO_TIME) {
        stale_ = true;
        if (started_)
            due_.notify(delay);
        return &at(sc_core::sc_time_stamp() + delay);
    }

  private:
    using pins = std::map<unsigned, output>;

    static void add_pins(pins &map, const std::string &name, unsigned first, unsigned count) {
        for (unsigned n = first; n < first + count; n++)
            map.try_emplace(n, (name + std::to_string(n)).c_str());
    }

    output &pin(pins &map, unsigned n) {
        if (!map.count(n))
            SC_REPORT_ERROR(
                "vkcosim/pin",
                (std::string{name()} + " has no such output: " + std::to_string(n)).c_str());
        return map.at(n);
    }

    // Ticks are counted when someone looks, so a chip without bound outputs needs no events.
    vk_model &at(const sc_core::sc_time &time) {
        for (; next_tick_ <= time; next_tick_ += tick_)
            stale_ |= vk_model_step(&model_, false) != 0;
        return model_;
    }

    void show(pins &map, unsigned (*level_of)(const vk_model *, unsigned)) {
        for (auto &[n, port] : map) {
            if (port.size()) {
                port->write(level_of(&model_, n));
                watched_ = true;
            }
        }
    }

    void react() {
        const sc_core::sc_time &now = sc_core::sc_time_stamp();
        // The levels found at power-on are not edges.
        if (!started_)
            model_.port.lines = model_.pads.raw = model_.pads.clean = static_cast<uint8_t>(lines());
        started_ = true;
        const unsigned before = at(now).port.lines;
        vk_model_pins(&model_, std::llround(now.to_seconds() * 1e12), lines());
        if (data_pin().size())
            data_pin()->write(vk_model_pulls(&model_) ? sc_dt::SC_LOGIC_0 : sc_dt::SC_LOGIC_Z);
        if (stale_ || model_.port.lines != before) {
            show(segs_, vk_model_seg);
            show(rows_, vk_model_com);
            stale_ = false;
        }
        // Of several notifications, the earliest stands.
        if (watched_)
            due_.notify(next_tick_ - now);
        if (model_.pads.raw != model_.pads.clean)
            due_.notify(
                sc_core::sc_time{static_cast<double>(model_.chip->bus->spike_ps), sc_core::SC_PS} +
                sc_core::sc_get_time_resolution());
    }

    void b_transport(tlm::tlm_generic_payload &payload, sc_core::sc_time &delay) override {
        if (payload.get_byte_enable_ptr())
            payload.set_response_status(tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE);
        else if (payload.get_streaming_width() &&
                 payload.get_streaming_width() < payload.get_data_length())
            payload.set_response_status(tlm::TLM_BURST_ERROR_RESPONSE);
        else if (!payload.is_read() && !payload.is_write())
            payload.set_response_status(tlm::TLM_OK_RESPONSE);
        else if (model_.port.role != VK_ROLE_NONE) // a transfer is open on the pins
            payload.set_response_status(tlm::TLM_GENERIC_ERROR_RESPONSE);
        else
            delay += sc_core::sc_time{transfer(change(delay), payload) / model_.chip->bus->rated_hz,
                                      sc_core::SC_SEC};
    }

    tlm::tlm_sync_enum nb_transport_fw(tlm::tlm_generic_payload &payload, tlm::tlm_phase &phase,
                                       sc_core::sc_time &delay) override {
        if (phase == tlm::BEGIN_REQ)
            b_transport(payload, delay);
        return tlm::TLM_COMPLETED;
    }

    bool get_direct_mem_ptr(tlm::tlm_generic_payload &, tlm::tlm_dmi &denied) override {
        denied.init();
        return false;
    }

    unsigned transport_dbg(tlm::tlm_generic_payload &payload) override {
        const uint64_t first = payload.get_address(), cells = model_.chip->cells;
        if (!payload.is_read() || first >= cells)
            return 0;
        const uint64_t count = std::min<uint64_t>(payload.get_data_length(), cells - first);
        std::copy_n(model_.ram + first, count, payload.get_data_ptr());
        return static_cast<unsigned>(count);
    }

    vk_model model_{};
    pins segs_, rows_;
    sc_core::sc_time tick_, next_tick_;
    sc_core::sc_event due_;
    bool started_ = false;
    bool stale_ = true;    // the outputs may differ from the model's
    bool watched_ = false; // an output is bound
};

} // namespace vkcosim

#endif
