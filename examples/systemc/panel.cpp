// A front panel: firmware drives a VK2C21 through its TLM socket, and bit-bangs a VK1629's pins.
#include <tlm_utils/simple_initiator_socket.h>
#include <vkcosim/systemc.hpp>

using namespace sc_core;

struct firmware : sc_module {
    tlm_utils::simple_initiator_socket<firmware> i2c{"i2c"};
    sc_out_resolved stb{"stb"}, clk{"clk"}, din{"din"};

    SC_CTOR(firmware) {
        SC_THREAD(run);
    }

    void run() {
        wait(1, SC_MS);
        i2c_write(0x38, {0x80, 0x00, 0x01}); // RAM[0] = 1: SEG0/COM0
        i2c_write(0x38, {0x84, 0x03});       // oscillator and display on
        frame({0x40});                       // write mode
        frame({0xc0, 0x02});                 // RAM[0] = 2: GRID1/SEG2
        frame({0x8f});                       // display on
    }

    void i2c_write(uint8_t address, std::vector<uint8_t> bytes) {
        tlm::tlm_generic_payload payload;
        sc_time delay;
        payload.set_write();
        payload.set_address(address);
        payload.set_data_ptr(bytes.data());
        payload.set_data_length(static_cast<unsigned>(bytes.size()));
        payload.set_streaming_width(payload.get_data_length());
        i2c->b_transport(payload, delay);
        sc_assert(payload.is_response_ok());
        wait(delay);
    }

    void frame(const std::vector<uint8_t> &bytes) {
        set(stb, false);
        for (const uint8_t byte : bytes) {
            for (int bit = 0; bit < 8; bit++) {
                set(clk, false);
                set(din, byte >> bit & 1);
                set(clk, true);
            }
        }
        set(stb, true);
    }

    void set(sc_out_resolved &pin, bool high) {
        pin.write(high ? sc_dt::SC_LOGIC_Z : sc_dt::SC_LOGIC_0);
        wait(1, SC_US);
    }
};

int sc_main(int, char *[]) {
    firmware cpu{"cpu"};
    vkcosim::vk2c21 lcd{"lcd"};
    cpu.i2c.bind(lcd.socket);

    const sc_time rise{100, SC_NS}, fall{10, SC_NS};
    vkcosim::line stb{"stb", rise, fall}, clk{"clk", rise, fall}, din{"din", rise, fall};
    vkcosim::vk1629 leds{"leds"};
    cpu.stb(stb);
    cpu.clk(clk);
    cpu.din(din);
    leds.stb(stb);
    leds.clk(clk);
    leds.din(din);

    sc_start(50, SC_MS);
    const bool lcd_lit = vk_model_pixel(lcd.model(), 0, 0) == VK_PIXEL_ON;
    const bool led_lit = vk_model_pixel(leds.model(), 2, 1) == VK_PIXEL_ON;
    std::cout << "SEG0/COM0 is " << (lcd_lit ? "lit" : "dark") << ", GRID1/SEG2 is "
              << (led_lit ? "lit" : "dark") << '\n';
    return lcd_lit && led_lit ? 0 : 1;
}
