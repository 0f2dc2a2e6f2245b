/* The timed pin interface: the spike filter and zero hold time. */
#include "model/chips.h"

static const int64_t ns = 1000;

typedef struct bus {
    vk_model model;
    int64_t now;
} bus;

static void hold(bus *b, unsigned lines, int64_t nanoseconds) {
    vk_model_pins(&b->model, b->now, lines);
    b->now += nanoseconds * ns;
}

/* Sends the address with zero hold time, and a pulse on `line` while the third bit's SCL is high.
 */
static bool acks_after_pulse(unsigned line, int64_t width) {
    bus b = {powered("vk2c21", NULL), 0};
    hold(&b, VK_SCL, 600);
    for (int bit = 7; bit >= 0; bit--) {
        const unsigned sda = 0x70 >> bit & 1 ? VK_SDA : 0;
        hold(&b, sda, 1300);
        hold(&b, sda | VK_SCL, 600);
        if (bit == 5) {
            hold(&b, (sda | VK_SCL) ^ line, width);
            hold(&b, sda | VK_SCL, 600);
        }
    }
    hold(&b, VK_SDA, 51);
    hold(&b, VK_SDA, 0);
    return vk_model_pulls(&b.model);
}

Test(pins, a_50_ns_spike_is_ignored_and_a_longer_pulse_is_not) {
    cr_assert(acks_after_pulse(VK_SCL, 50));
    cr_assert(acks_after_pulse(VK_SDA, 50));
    cr_assert_not(acks_after_pulse(VK_SCL, 51));
    cr_assert_not(acks_after_pulse(VK_SDA, 51));
}

Test(pins, the_serial_port_acts_at_once) {
    bus b = {powered("vk1629", NULL), 0};
    hold(&b, VK_DOUT | VK_CLK, 500);
    for (int bit = 0; bit < 8; bit++) {
        const unsigned lines = VK_DOUT | (0x42 >> bit & 1 ? VK_DIN : 0);
        hold(&b, lines, 500);
        hold(&b, lines | VK_CLK, 1000);
    }
    cr_assert_not(vk_model_pulls(&b.model));
    hold(&b, VK_DOUT, 0);
    cr_assert(vk_model_pulls(&b.model), "no key is down, so the first bit is 0");
}
