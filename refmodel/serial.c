/* The VK1629's four-wire port at pin level: LSB first, in on CLK's rise and out on its fall. */
#include "core.h"

enum { KEY_BYTES = 4 };

static void release(vk_model *model, vk_rule rule, vk_basis basis) {
    model->port.pull = model->port.owns = false;
    model->port.pull_rule = (uint8_t)rule;
    model->port.pull_basis = basis;
}

static void strobe(vk_model *model, unsigned lines) {
    vk_port *port = &model->port;
    if (lines & VK_STB) {
        model->event.flags |= VK_EVENT_STOP;
        model->event.spare_bits = port->bits;
        if (port->bits)
            vk_hit(model, VK_RULE_STROBE_ABORT);
        port->role = VK_ROLE_NONE;
        port->garbled = VK_SURE;
    } else {
        model->event.flags |= VK_EVENT_START;
        if (!(lines & VK_CLK))
            vk_hit(model, VK_RULE_CLOCK_IDLE_LOW);
        port->role = VK_ROLE_COMMAND;
    }
    port->bits = port->bytes = 0;
    port->burst = port->reading = false;
    port->assumed = VK_SURE;
    release(model, VK_RULE_DOUT_RELEASE, VK_SURE);
}

static void rise(vk_model *model, unsigned lines) {
    vk_port *port = &model->port;
    model->event.flags |= VK_EVENT_RISE;
    if (port->role == VK_ROLE_NONE) {
        if (lines & VK_STB)
            vk_hit(model, VK_RULE_STROBE_HIGH);
        else
            vk_assume(model, VK_TOUCH_ALL, VK_RULE_FIRST_STROBE);
        return;
    }
    const bool bit = lines & (port->reading ? VK_DOUT : VK_DIN);
    port->shift = (uint8_t)(port->shift >> 1 | bit << 7);
    if (++port->bits < 8)
        return;
    port->bits = 0;
    model->event.flags |= VK_EVENT_BYTE;
    model->event.byte = port->shift;
    if (!port->reading) {
        model->chip->decode(model, port->shift);
        port->reading = port->role == VK_ROLE_READ;
        port->bytes = port->reading ? 0 : (uint8_t)(port->bytes + (port->bytes < UINT8_MAX));
    } else if (port->role == VK_ROLE_READ && ++port->bytes == KEY_BYTES) {
        port->role = VK_ROLE_RELEASED;
    }
}

static void fall(vk_model *model, unsigned lines) {
    vk_port *port = &model->port;
    model->event.flags |= VK_EVENT_FALL;
    if (port->role == VK_ROLE_READ) {
        port->pull = !(model->scan.key_snapshot >> (8 * port->bytes + port->bits) & 1);
        port->owns = true;
        port->pull_rule = VK_RULE_KEY_READ;
        port->pull_basis = port->assumed;
    } else if (port->role == VK_ROLE_RELEASED) {
        vk_hit(model, VK_RULE_READ_END);
        release(model, VK_RULE_READ_END, VK_RULE_READ_END);
    } else if (port->role == VK_ROLE_NONE && !(lines & VK_STB)) {
        release(model, VK_RULE_FIRST_STROBE, VK_RULE_FIRST_STROBE);
    } else {
        /* After an assumed step, another design could have begun a read. */
        release(model, VK_RULE_DOUT_RELEASE, port->assumed);
    }
}

static void edge(vk_model *model, unsigned lines) {
    const unsigned changed = lines ^ model->port.lines;
    if (changed & VK_STB)
        strobe(model, lines);
    else if (changed & lines & VK_CLK)
        rise(model, lines);
    else if (changed & VK_CLK)
        fall(model, lines);
}

const vk_bus vk_serial_bus = {
    .name = "ser",
    .line_names = {"clk", "din", "stb", "dout"},
    .lines = VK_CLK | VK_DIN | VK_STB | VK_DOUT,
    .data_line = VK_DOUT,
    .release_rule = VK_RULE_DOUT_RELEASE,
    .default_hz = 500000,
    .rated_hz = 1000000,
    .edge = edge,
};
