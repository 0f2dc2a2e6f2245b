// The installed modules, and boards of several chips. Each test is a process, and elaborates once.
#include <criterion/criterion.h>

#include <functional>
#include <tlm_utils/simple_initiator_socket.h>
#include <vkcosim/systemc.hpp>

#include "systemc/board.hpp"

extern "C" {
#include "drive/controller.h"
#include "dut/load.h"
#include "lockstep/engine.h"
}

using namespace sc_core;
using bytes = std::vector<uint8_t>;

namespace {

void run_until(vk_time time) {
    if (time > vk::now())
        sc_start(vk::span(time - vk::now()));
}

// The bench's controller at the bus's rated speed, on lines given by bit of the line mask.
class host {
  public:
    host(const vk_bus &bus, std::vector<vkcosim::line *> lines) : lines_{std::move(lines)} {
        vk_controller_init(&controller_, &bus, {this, wait, drive, sense, nullptr});
        vk_statement speed{};
        speed.op = VK_OP_SPEED;
        speed.number = bus.rated_hz;
        run_until(VK_MS);
        vk_controller_play(&controller_, &speed);
    }

    // True if every byte was ACKed.
    bool write(uint8_t address, const bytes &data) {
        transfer(address, data, 0);
        return samples_.size() == 9 * (data.size() + 1) + 1 && !samples_[samples_.size() - 2];
    }

    // The byte that follows `data`.
    unsigned read(uint8_t address, const bytes &data) {
        transfer(address, data, 1);
        const bool i2c = controller_.bus == &vk_i2c_bus;
        unsigned byte = 0;
        for (size_t n = 0; n < 8; n++)
            byte |= unsigned{samples_.at(samples_.size() - (i2c ? 3 + n : 8 - n))} << n;
        return byte;
    }

  private:
    void transfer(uint8_t address, const bytes &data, unsigned reads) {
        vk_statement statement{};
        statement.op = VK_OP_TRANSFER;
        statement.address = address;
        statement.writes = true;
        statement.bytes = data.data();
        statement.count = data.size();
        statement.number = reads;
        samples_.clear();
        vk_controller_play(&controller_, &statement);
        vk_controller_finish(&controller_);
    }

    static vk_time wait(void *, vk_time time) {
        run_until(time);
        return vk::now();
    }

    static void drive(void *context, unsigned levels) {
        auto *self = static_cast<host *>(context);
        if (levels & ~self->levels_ & VK_CLK)
            self->samples_.push_back(sense(context) & self->controller_.bus->data_line);
        self->levels_ = levels;
        for (size_t n = 0; n < self->lines_.size(); n++)
            self->lines_[n]->write(levels >> n & 1 ? sc_dt::SC_LOGIC_Z : sc_dt::SC_LOGIC_0);
    }

    static unsigned sense(void *context) {
        const auto &lines = static_cast<host *>(context)->lines_;
        unsigned levels = 0;
        for (size_t n = 0; n < lines.size(); n++)
            levels |= unsigned{lines[n]->read().to_bool()} << n;
        return levels;
    }

    std::vector<vkcosim::line *> lines_;
    vk_controller controller_{};
    unsigned levels_ = ~0u;
    std::vector<bool> samples_; // of the data line, as the clock starts to rise
};

struct wires {
    vkcosim::i2c_bus i2c{"i2c", {300, SC_NS}, {300, SC_NS}};
    vkcosim::line clk{"clk"}, din{"din"}, stb{"stb"}, dout{"dout", {127, SC_NS}};

    void connect(vkcosim::vk1629 &chip) {
        chip.clk(clk);
        chip.din(din);
        chip.stb(stb);
        chip.dout(dout);
    }

    std::vector<vkcosim::line *> of(const vk_bus &bus) {
        if (&bus == &vk_i2c_bus)
            return {&i2c.scl, &i2c.sda};
        return {&clk, &din, &stb, &dout};
    }
};

// Our RTL with clocks of its own, a little off those of its neighbours.
struct rtl : sc_module {
    SC_HAS_PROCESS(rtl);
    rtl(const sc_module_name &, const char *name, wires &board, vk_time offset)
        : setup{vk_setup_for(vk_find_chip(name))}, part{vk::make_part(
                                                       "part",
                                                       {vk_builtin_dut(&setup),
                                                        {1, 0, true, nullptr},
                                                        {1000 * offset, 20833 + offset, 0, 0},
                                                        nullptr})},
          oscillator{"oscillator",
                     {VK_US, VK_S / setup.chip->display->tick_hz + offset, 0, 0},
                     part->tick} {
        const auto lines = board.of(*setup.chip->bus);
        for (size_t n = 0; n < lines.size(); n++)
            part->lines[n](*lines[n]);
        SC_METHOD(end_reset);
    }

    void end_reset() {
        if (vk::now())
            part->board.write(VK_IN_RUN);
        else
            next_trigger(500, SC_NS);
    }

    vk_setup setup;
    std::unique_ptr<vk::part> part;
    vk::oscillator oscillator;
};

// `ram` gives a cell of the VK2C21, VK2C22, VKL076 or VK1629, in that order.
void exercise(wires &board, const std::function<unsigned(size_t, unsigned)> &ram) {
    host i2c{vk_i2c_bus, board.of(vk_i2c_bus)}, serial{vk_serial_bus, board.of(vk_serial_bus)};
    for (uint8_t address = 0; address < 0x80; address++)
        cr_assert_eq(i2c.write(address, {}), address == 0x38 || address == 0x3e || address == 0x3f,
                     "address %02x", address);

    // Each chip's data spells the others' addresses, and a write to them.
    cr_assert(i2c.write(0x38, {0x80, 0x00, 0x21, 0x7e, 0x00, 0x7c, 0x09}));
    cr_assert(i2c.write(0x3f, {0x00, 0x22, 0x70, 0x80, 0x00, 0x7c, 0x09}));
    cr_assert(i2c.write(0x3e, {0x09, 0x80, 0x70, 0x80, 0x00, 0x7e, 0x00}));
    serial.write(0, {0x40});
    serial.write(0, {0xc0, 0x29});
    cr_assert_eq(i2c.read(0x38, {0x80, 0x00}), 0x21);
    cr_assert_eq(i2c.read(0x3f, {0x00}), 0x22);
    cr_assert_eq(i2c.read(0x3e, {0x09}), 0x80);
    cr_assert_eq(ram(0, 0), 0x21);
    cr_assert_eq(ram(1, 0), 0x22);
    cr_assert_eq(ram(2, 9), 1); // the first bit on the wire is COM0
    cr_assert_eq(ram(3, 0), 0x29);
    cr_assert_eq(sc_report_handler::get_count(vkcosim::i2c_bus::address_clash), 0);
}

std::string clash_at(wires &board, uint8_t address) {
    try {
        host{vk_i2c_bus, board.of(vk_i2c_bus)}.write(address, {});
    } catch (const sc_report &report) {
        cr_assert_str_eq(report.get_msg_type(), vkcosim::i2c_bus::address_clash);
        return report.get_msg();
    }
    return "";
}

struct initiator : sc_module {
    explicit initiator(const sc_module_name &, vkcosim::chip &chip) {
        socket.bind(chip.socket);
    }

    void prepare(tlm::tlm_command command, uint64_t address, const bytes &with) {
        data = with;
        payload.set_command(command);
        payload.set_address(address);
        payload.set_data_ptr(data.data());
        payload.set_data_length(static_cast<unsigned>(data.size()));
        payload.set_streaming_width(static_cast<unsigned>(data.size()));
        payload.set_response_status(tlm::TLM_INCOMPLETE_RESPONSE);
        delay = SC_ZERO_TIME;
    }

    tlm::tlm_response_status send(tlm::tlm_command command, uint64_t address, const bytes &with) {
        prepare(command, address, with);
        socket->b_transport(payload, delay);
        return payload.get_response_status();
    }

    tlm_utils::simple_initiator_socket<initiator> socket{"socket"};
    tlm::tlm_generic_payload payload;
    bytes data;
    sc_time delay;
};

constexpr auto put = tlm::TLM_WRITE_COMMAND, get = tlm::TLM_READ_COMMAND;
constexpr auto ok = tlm::TLM_OK_RESPONSE;

} // namespace

Test(board, each_model_answers_only_its_own_address) {
    wires board;
    vkcosim::vk2c21 a{"a"};
    vkcosim::vk2c22 b{"b"};
    vkcosim::vkl076 c{"c"};
    vkcosim::vk1629 d{"d"};
    a.connect(board.i2c);
    b.connect(board.i2c);
    c.connect(board.i2c);
    board.connect(d);
    const std::vector<vkcosim::chip *> chips{&a, &b, &c, &d};
    exercise(board, [&](size_t n, unsigned cell) { return chips[n]->model()->ram[cell]; });
}

Test(board, each_rtl_design_answers_only_its_own_address) {
    wires board;
    rtl a{"a", "vk2c21", board, 1}, b{"b", "vk2c22", board, 7}, c{"c", "vkl076", board, 12},
        d{"d", "vk1629", board, 19};
    const std::vector<rtl *> chips{&a, &b, &c, &d};
    exercise(board, [&](size_t n, unsigned cell) { return chips[n]->part->probe(cell); });
}

Test(board, vk2c23_and_vkl076_clash_at_0x3e) {
    wires board;
    vkcosim::vk2c23 big{"big"};
    vkcosim::vkl076 small{"small"};
    vkcosim::vk2c21 other{"other"};
    big.connect(board.i2c);
    small.connect(board.i2c);
    other.connect(board.i2c);
    cr_assert(clash_at(board, 0x38).empty());
    cr_assert(clash_at(board, 0x3e) == "I2C address 0x3E is answered by big and small");
}

Test(board, a_clash_is_seen_on_devices_that_are_not_our_modules) {
    wires board;
    rtl a{"a", "vk2c23", board, 1}, b{"b", "vkl076", board, 7};
    cr_assert(clash_at(board, 0x3e) == "I2C address 0x3E is answered by a.part and b.part");
}

Test(line, an_edge_takes_its_time_and_a_shorter_pulse_is_lost) {
    vkcosim::line line{"line", {300, SC_NS}, {100, SC_NS}};
    const auto after = [&](char value, double ns) {
        line.write(sc_dt::sc_logic{value});
        sc_start(ns, SC_NS);
        return line.read().to_char();
    };
    cr_assert_eq(after('Z', 1), '1');
    cr_assert_eq(after('0', 99), '1');
    cr_assert_eq(after('0', 2), '0');
    cr_assert_eq(after('Z', 299), '0');
    cr_assert_eq(after('0', 1000), '0');
    cr_assert_eq(after('Z', 301), '1');
    // Half-way down and a quarter back up leaves three quarters of the fall.
    cr_assert_eq(after('0', 50), '1');
    cr_assert_eq(after('Z', 75), '1');
    cr_assert_eq(after('0', 74), '1');
    cr_assert_eq(after('0', 2), '0');
}

// At 1/3 bias a frame of 416 ticks has eight phases.
Test(module, lcd_pins_play_the_waveform) {
    vkcosim::vk2c21 chip{"chip"};
    initiator cpu{"cpu", chip};
    sc_signal<unsigned> com0, seg0;
    chip.com(0)(com0);
    chip.seg(0)(seg0);
    sc_start(1, SC_MS);
    cr_assert(com0.read() == 3 && seg0.read() == 3);
    cr_assert_eq(cpu.send(put, 0x38, {0x80, 0x00, 0x01}), ok);
    cr_assert_eq(cpu.send(put, 0x38, {0x84, 0x03}), ok);
    const sc_time phase{52.0 / 32768, SC_SEC};
    std::string com, seg;
    for (int n = 0; n < 8; n++) {
        sc_start(n ? phase : phase / 2);
        com += std::to_string(com0.read());
        seg += std::to_string(seg0.read());
    }
    cr_assert_str_eq(com.c_str(), "30121212");
    cr_assert_str_eq(seg.c_str(), "03212121");
}

// On the external clock a frame is 512 edges, so a phase is 64.
Test(module, vkl076_scans_on_oscin) {
    vkcosim::vkl076 chip{"chip"};
    initiator cpu{"cpu", chip};
    sc_clock oscin{"oscin", 10, SC_US};
    sc_signal<unsigned> com0;
    chip.oscin(oscin);
    chip.com(0)(com0);
    sc_start(1005, SC_US);
    cr_assert_eq(cpu.send(put, 0x3e, {0xe9, 0x48}), ok);
    sc_start(630, SC_US);
    cr_assert_eq(com0.read(), 0);
    sc_start(10, SC_US);
    cr_assert_eq(com0.read(), 3);
}

Test(module, vk1629_gives_its_keys_on_the_pins_and_on_the_socket) {
    wires board;
    vkcosim::vk1629 chip{"chip"};
    initiator cpu{"cpu", chip};
    board.connect(chip);
    chip.key(2, 0, true);
    host serial{vk_serial_bus, board.of(vk_serial_bus)};
    cr_assert_eq(serial.read(0, {0x42}), 0x00);
    sc_start(25, SC_MS);
    cr_assert_eq(serial.read(0, {0x42}), 0x80);
    cr_assert_eq(cpu.send(get, 0x42, bytes(4, 0xff)), ok);
    cr_assert(cpu.data == (bytes{0x80, 0, 0, 0}));
    cr_assert_eq(cpu.send(put, 0, {0xc0, 0x02}), ok);
    cr_assert_eq(cpu.send(put, 0, {0x8f}), ok);
    cr_assert_eq(vk_model_pixel(chip.model(), 2, 1), VK_PIXEL_ON);
    cr_assert_eq(cpu.send(get, 0x142, bytes(1)), tlm::TLM_ADDRESS_ERROR_RESPONSE);
}

Test(module, the_socket_follows_the_base_protocol) {
    vkcosim::vk2c22 chip{"chip", "lqfp48"};
    initiator cpu{"cpu", chip};
    sc_start(1, SC_MS);
    cr_assert_eq(cpu.send(put, 0x3f, {0x14, 0x12, 0x34}), ok);
    cr_assert(cpu.delay == sc_time(2.5 * (4 * 9 + 2), SC_US));
    cr_assert_eq(cpu.send(put, 0x38, {0x14, 0xff}), tlm::TLM_ADDRESS_ERROR_RESPONSE);
    cr_assert_eq(cpu.send(put, 0x13f, {0x14, 0xff}), tlm::TLM_ADDRESS_ERROR_RESPONSE);
    cr_assert_eq(cpu.send(tlm::TLM_IGNORE_COMMAND, 0x3f, {0x14, 0xff}), ok);

    tlm::tlm_phase phase = tlm::BEGIN_REQ;
    cpu.prepare(put, 0x3f, {0x14});
    cr_assert_eq(cpu.socket->nb_transport_fw(cpu.payload, phase, cpu.delay), tlm::TLM_COMPLETED);
    cr_assert_eq(cpu.send(get, 0x3f, bytes(2)), ok);
    cr_assert(cpu.data == (bytes{0x12, 0x34}));

    cpu.prepare(get, 0x15, bytes(8));
    cr_assert_eq(cpu.socket->transport_dbg(cpu.payload), 1);
    cr_assert_eq(cpu.data[0], 0x34);

    cpu.payload.set_streaming_width(1);
    cpu.socket->b_transport(cpu.payload, cpu.delay);
    cr_assert_eq(cpu.payload.get_response_status(), tlm::TLM_BURST_ERROR_RESPONSE);
    cpu.payload.set_byte_enable_ptr(cpu.data.data());
    cr_assert_eq(cpu.send(put, 0x3f, {0x00}), tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE);
}

Test(module, the_socket_is_refused_during_a_transfer_on_the_pins) {
    wires board;
    vkcosim::vk2c21 chip{"chip"};
    initiator cpu{"cpu", chip};
    chip.connect(board.i2c);
    sc_start(1, SC_MS);
    board.i2c.sda.write(sc_dt::SC_LOGIC_0);
    sc_start(1, SC_US);
    cr_assert_eq(cpu.send(put, 0x38, {0x84, 0x03}), tlm::TLM_GENERIC_ERROR_RESPONSE);
}

Test(module, a_package_or_pin_that_does_not_exist_is_an_error) {
    sc_report_handler::set_actions("vkcosim/package", SC_DO_NOTHING);
    vkcosim::vk2c22 chip{"chip", "dip8"};
    cr_assert_eq(sc_report_handler::get_count("vkcosim/package"), 1);
    cr_assert_throw(chip.seg(44), sc_report);
}
