// The two lines of an I2C bus, and a watch for devices that share an address.
#ifndef VKCOSIM_SYSTEMC_I2C_BUS_HPP
#define VKCOSIM_SYSTEMC_I2C_BUS_HPP

#include <bitset>
#include <cstdio>

#include "vkcosim/systemc/line.hpp"

namespace vkcosim {

// When more than one process ACKs an address, the bus raises the SystemC error `address_clash`,
// once for that address. It sees only who pulls SDA, so it serves any device, not only ours.
class i2c_bus : public sc_core::sc_module {
  public:
    static constexpr const char *address_clash = "vkcosim/address-clash";

    line scl, sda;

    SC_HAS_PROCESS(i2c_bus);
    explicit i2c_bus(const sc_core::sc_module_name &,
                     const sc_core::sc_time &rise = sc_core::SC_ZERO_TIME,
                     const sc_core::sc_time &fall = sc_core::SC_ZERO_TIME)
        : scl{"scl", rise, fall}, sda{"sda", rise, fall} {
        SC_METHOD(watch);
        sensitive << scl.posedge_event() << sda.negedge_event();
        dont_initialize();
    }

  private:
    void watch() {
        if (scl.posedge() && bits_ >= 0x100) {
            check(bits_ >> 1 & 0x7f);
            bits_ = 0;
        } else if (scl.posedge() && bits_) {
            bits_ = bits_ << 1 | (sda.read() == sc_dt::SC_LOGIC_1);
        } else if (!scl.posedge() && scl.read() == sc_dt::SC_LOGIC_1) {
            bits_ = 1;
        }
    }

    void check(unsigned address) {
        if (sda.pullers().size() < 2 || reported_[address])
            return;
        reported_[address] = true;
        std::vector<std::string> names;
        for (const sc_core::sc_object *process : sda.pullers())
            names.emplace_back(process ? process->get_parent_object()->name() : "sc_main");
        std::sort(names.begin(), names.end());
        char head[48];
        std::snprintf(head, sizeof head, "I2C address 0x%02X is answered by ", address);
        std::string text = head + names[0];
        for (size_t n = 1; n < names.size(); n++)
            text += " and " + names[n];
        SC_REPORT_ERROR(address_clash, text.c_str());
    }

    unsigned bits_ = 0; // of the address so far, under a marker that counts them; 0 after it
    std::bitset<128> reported_;
};

} // namespace vkcosim

#endif
