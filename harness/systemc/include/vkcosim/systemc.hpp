// The golden models as SystemC modules, with pins and a TLM-2.0 target socket. Needs C++17.
// systemc/chip.hpp has what they share; systemc/line.hpp and systemc/i2c_bus.hpp have the wires.
#ifndef VKCOSIM_SYSTEMC_HPP
#define VKCOSIM_SYSTEMC_HPP

#include "vkcosim/systemc/chip.hpp"
#include "vkcosim/systemc/i2c_bus.hpp"

namespace vkcosim {

// On the socket, the address is the 7-bit I2C address, and a NACK is an address error.
class lcd_chip : public chip {
  public:
    input scl{"scl"};
    open_drain sda{"sda"};

    // COM0..3. At 1/8 duty, SEG0..3 carry COM4..7.
    output &com(unsigned n) {
        return row(n);
    }

    void connect(i2c_bus &bus) {
        scl(bus.scl);
        sda(bus.sda);
    }

  protected:
    lcd_chip(const sc_core::sc_module_name &name, const char *type, const char *package)
        : chip{name, type, package} {
        sensitive << scl << sda;
    }

  private:
    unsigned lines() override {
        return level(scl, VK_SCL) | level(sda, VK_SDA);
    }

    open_drain &data_pin() override {
        return sda;
    }

    double transfer(vk_model *model, tlm::tlm_generic_payload &payload) override {
        const auto address = static_cast<uint8_t>(std::min<uint64_t>(payload.get_address(), 0x80));
        const unsigned count = payload.get_data_length();
        const bool acked = payload.is_read()
                               ? vk_i2c_read(model, address, payload.get_data_ptr(), count)
                               : vk_i2c_write(model, address, payload.get_data_ptr(), count);
        payload.set_response_status(acked ? tlm::TLM_OK_RESPONSE : tlm::TLM_ADDRESS_ERROR_RESPONSE);
        return 2 + 9 * (acked ? 1.0 + count : 1.0); // START and STOP count as a clock each
    }
};

struct vk2c21 : lcd_chip {
    explicit vk2c21(const sc_core::sc_module_name &name) : lcd_chip{name, "vk2c21", nullptr} {}
};

struct vk2c22 : lcd_chip {
    explicit vk2c22(const sc_core::sc_module_name &name, const char *package = "lqfp52")
        : lcd_chip{name, "vk2c22", package} {}
};

struct vk2c23 : lcd_chip {
    explicit vk2c23(const sc_core::sc_module_name &name, const char *package = "lqfp64")
        : lcd_chip{name, "vk2c23", package} {}
};

class vkl076 : public lcd_chip {
  public:
    optional<sc_core::sc_signal_in_if<bool>> oscin{"oscin"};

    SC_HAS_PROCESS(vkl076);
    explicit vkl076(const sc_core::sc_module_name &name) : lcd_chip{name, "vkl076", nullptr} {
        SC_METHOD(external_clock);
        sensitive << oscin;
    }

  private:
    void external_clock() {
        if (oscin.size() && oscin->posedge())
            vk_model_oscin(change());
    }
};

// On the socket, a write sends its bytes in one STB frame, whatever the address. A read sends the
// address as a command byte, 0x42 for the keys, and then reads.
class vk1629 : public chip {
  public:
    input stb{"stb"}, clk{"clk"}, din{"din"};
    open_drain dout{"dout"};

    explicit vk1629(const sc_core::sc_module_name &name) : chip{name, "vk1629", nullptr} {
        sensitive << stb << clk << din << dout;
    }

    output &grid(unsigned n) {
        return row(n);
    }

    // The key matrix, with diodes, is part of the module: KS1..8 by K0..3.
    void key(unsigned ks, unsigned k, bool down) {
        vk_model_key(change(), ks, k, down);
    }

  private:
    unsigned lines() override {
        return level(stb, VK_STB) | level(clk, VK_CLK) | level(din, VK_DIN) | level(dout, VK_DOUT);
    }

    open_drain &data_pin() override {
        return dout;
    }

    double transfer(vk_model *model, tlm::tlm_generic_payload &payload) override {
        const auto command = static_cast<uint8_t>(payload.get_address());
        const unsigned count = payload.get_data_length();
        if (payload.is_read() && command != payload.get_address()) {
            payload.set_response_status(tlm::TLM_ADDRESS_ERROR_RESPONSE);
            return 0;
        }
        if (payload.is_read())
            vk_serial_frame(model, &command, 1, payload.get_data_ptr(), count);
        else
            vk_serial_frame(model, payload.get_data_ptr(), count, nullptr, 0);
        payload.set_response_status(tlm::TLM_OK_RESPONSE);
        return 2 + 8.0 * count + (payload.is_read() ? 8 : 0); // STB's edges count as a clock each
    }
};

} // namespace vkcosim

#endif
