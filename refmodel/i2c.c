/* An I2C target at pin level. It hands commands to the chip's decoder and data to its pointer.
 * It follows foreign transfers too, without answering, so that events describe the whole bus. */
#include "core.h"

static void send(vk_model *model, bool pull, vk_rule rule, vk_basis basis) {
    model->port.pull = pull;
    model->port.owns = true;
    model->port.pull_rule = (uint8_t)rule;
    model->port.pull_basis = basis;
}

static void release(vk_model *model) {
    const vk_role role = model->port.role;
    send(model, false,
         role == VK_ROLE_RELEASED                          ? VK_RULE_NACK_RELEASE
         : role == VK_ROLE_FOREIGN                         ? VK_RULE_FOREIGN_ADDRESS
         : role == VK_ROLE_ADDRESS && model->port.repeated ? VK_RULE_REPEATED_START
                                                           : VK_RULE_SDA_RELEASE,
         VK_SURE);
    model->port.owns = false;
}

static bool in_nibbles(const vk_model *model) {
    return model->port.role == VK_ROLE_DATA && model->chip->cell_bits == 4;
}

bool vk_model_about_to_commit(const vk_model *model) {
    const vk_port *port = &model->port;
    return port->role > VK_ROLE_ADDRESS && port->role < VK_ROLE_READ && port->lines & VK_SCL &&
           (port->bits == 8 || (port->bits == 4 && in_nibbles(model)));
}

/* A START or a STOP ends whatever was going on. */
static void interrupt(vk_model *model, vk_rule in_mid_byte) {
    vk_port *port = &model->port;
    const bool ours = port->role != VK_ROLE_NONE && port->role != VK_ROLE_FOREIGN;
    if (port->role != VK_ROLE_NONE && port->bits > 1 && port->bits < 9) {
        model->event.spare_bits = (uint8_t)(port->bits - 1);
        if (ours && port->role != VK_ROLE_RELEASED)
            vk_hit(model, in_mid_byte);
        if (in_nibbles(model) && port->bits > 4)
            vk_hit(model, VK_RULE_NIBBLE_STORE);
    }
    /* The acknowledge clock of a read is the controller's, so it can end the byte there too. */
    if (ours && port->bits == 9)
        vk_hit(model, in_mid_byte);
    if (port->role == VK_ROLE_READ || port->role == VK_ROLE_RELEASED) {
        vk_assume(model, VK_TOUCH_POINTER, VK_RULE_READ_POINTER);
    } else if (vk_model_about_to_commit(model)) {
        /* A design that acts on the last rise has taken this one. */
        vk_hit(model, VK_RULE_COMMIT_POINT);
        vk_doubt_role(model, port->role, VK_RULE_COMMIT_POINT);
    } else if (ours && port->bytes == 0 && port->bits <= 1) {
        vk_hit(model, VK_RULE_EMPTY_TRANSFER);
    }
    port->bits = port->bytes = 0;
    port->burst = false;
    port->assumed = VK_SURE;
}

static void start(vk_model *model) {
    interrupt(model, VK_RULE_START_ANYWHERE);
    model->event.flags |= VK_EVENT_START;
    model->port.repeated = model->port.role != VK_ROLE_NONE;
    model->port.role = VK_ROLE_ADDRESS;
    release(model);
}

static void stop(vk_model *model) {
    interrupt(model, VK_RULE_STOP_ANYWHERE);
    model->event.flags |= VK_EVENT_STOP;
    model->port.role = VK_ROLE_NONE;
    model->port.pointer_set = false;
    model->port.garbled = VK_SURE;
    release(model);
}

static void rise(vk_model *model, bool sda) {
    vk_port *port = &model->port;
    model->event.flags |= VK_EVENT_RISE;
    if (port->role == VK_ROLE_NONE) {
        vk_hit(model, VK_RULE_IDLE_CLOCKS);
    } else if (++port->bits <= 8) {
        port->shift = (uint8_t)(port->shift << 1 | sda);
    } else {
        model->event.flags |= VK_EVENT_ACK;
        model->event.acked = !sda;
        if (port->role == VK_ROLE_READ && port->burst) {
            if (sda)
                port->role = VK_ROLE_RELEASED;
            else
                vk_pointer_acked(model);
        }
    }
}

static void address_received(vk_model *model) {
    vk_port *port = &model->port;
    port->reading = port->shift & 1;
    if (port->shift >> 1 != model->chip->address) {
        vk_hit(model, VK_RULE_FOREIGN_ADDRESS);
        port->role = VK_ROLE_FOREIGN;
        release(model);
        return;
    }
    /* Nearly every read has a repeated START, which makes it no suspect there. */
    if (port->repeated && !port->reading)
        vk_hit(model, VK_RULE_REPEATED_START);
    port->role = port->reading ? VK_ROLE_READ : VK_ROLE_COMMAND;
    send(model, true, port->repeated ? VK_RULE_REPEATED_START : VK_RULE_ADDRESS, VK_SURE);
}

static void byte_received(vk_model *model) {
    vk_port *port = &model->port;
    model->event.flags |= VK_EVENT_BYTE;
    model->event.byte = port->shift;
    if (port->role == VK_ROLE_ADDRESS) {
        address_received(model);
        return;
    }
    if (port->role >= VK_ROLE_READ) {
        port->burst = true;
        release(model);
    } else {
        /* A decoder that knows better says why it ACKs. */
        send(model, true, VK_RULE_ACK, VK_SURE);
        if (port->role == VK_ROLE_DATA) {
            vk_pointer_write(model, in_nibbles(model) ? port->shift & 15 : port->shift);
            port->burst = true;
        } else {
            model->chip->decode(model, port->shift);
        }
        port->pull_basis = vk_weaker(port->pull_basis, port->assumed);
    }
    if (port->bytes < UINT8_MAX)
        port->bytes++;
}

static void fall(vk_model *model) {
    vk_port *port = &model->port;
    model->event.flags |= VK_EVENT_FALL;
    if (port->bits == 8) {
        byte_received(model);
        return;
    }
    if (port->bits == 4 && in_nibbles(model))
        vk_pointer_write(model, port->shift & 15);
    if (port->bits == 9) {
        port->bits = 0;
        if (port->role == VK_ROLE_READ)
            vk_pointer_fetch(model);
    }
    if (port->role == VK_ROLE_READ)
        send(model, !(port->out >> (7 - port->bits) & 1), VK_RULE_READ,
             port->out_basis[port->bits / 4]);
    else
        release(model);
}

static void edge(vk_model *model, unsigned lines) {
    const unsigned changed = lines ^ model->port.lines;
    if (changed & VK_SCL) {
        if (lines & VK_SCL)
            rise(model, lines & VK_SDA);
        else
            fall(model);
    } else if (changed & VK_SDA && lines & VK_SCL) {
        if (lines & VK_SDA)
            stop(model);
        else
            start(model);
    }
}

const vk_bus vk_i2c_bus = {
    .name = "i2c",
    .line_names = {"scl", "sda"},
    .lines = VK_SCL | VK_SDA,
    .data_line = VK_SDA,
    .release_rule = VK_RULE_SDA_RELEASE,
    .default_hz = 100000,
    .rated_hz = 400000,
    .spike_ps = 50000,
    .edge = edge,
};
