#include "drive/protocol.h"

static void wait_until(vk_controller *controller, vk_time time) {
    controller->now = controller->wires.wait_until(controller->wires.context, time);
}

static void drive(vk_controller *controller, unsigned lines) {
    const unsigned changed = lines ^ controller->lines;
    for (unsigned n = 0; n < 3; n++)
        if (changed >> n & 1)
            controller->changed[n] = controller->now;
    if (changed & lines & VK_CLK)
        controller->rose = controller->now;
    controller->lines = lines;
    controller->wires.drive(controller->wires.context, lines);
}

/* A pulse that the intervals take no notice of. */
static void spike(vk_controller *controller) {
    const vk_wires *wires = &controller->wires;
    wires->drive(wires->context, controller->lines ^ controller->spike.line);
    wait_until(controller, controller->now + controller->spike.time);
    wires->drive(wires->context, controller->lines);
}

/* The first time from `earliest` on that lies at the asked offset from a slot's start. */
static vk_time aligned(vk_controller *controller, vk_time earliest) {
    const vk_time offset = controller->align.time;
    for (;;) {
        const vk_time slot = controller->wires.next_slot(controller->wires.context);
        if (slot + offset >= vk_later(earliest, controller->now))
            return slot + offset;
        /* An offset longer than a slot can never be met; it takes the slot's start instead. */
        if (controller->now > earliest)
            return slot;
        /* On lines that lag, the slot is named a little before its tick comes. */
        wait_until(controller, slot >= controller->now ? slot + 1 : controller->now + 10 * VK_NS);
    }
}

void vk_set_line(vk_controller *controller, unsigned line, bool high, vk_time time) {
    if (!(controller->lines & line) == !high)
        return;
    time = vk_later(time, controller->now);
    if (line == VK_CLK && controller->spike.edges && --controller->spike.edges == 0) {
        wait_until(controller, (controller->now + time - controller->spike.time) / 2);
        spike(controller);
    }
    if (line == VK_CLK && controller->align.edges && --controller->align.edges == 0)
        time = aligned(controller, time);
    wait_until(controller, time);
    drive(controller, controller->lines ^ line);
}

static const vk_protocol *protocol_of(const vk_controller *controller) {
    return controller->bus == &vk_i2c_bus ? &vk_i2c_protocol : &vk_serial_protocol;
}

static void set_speed(vk_controller *controller, uint64_t hz) {
    protocol_of(controller)->speed(controller, (VK_S + (vk_time)hz - 1) / (vk_time)hz);
}

void vk_controller_init(vk_controller *controller, const vk_bus *bus, vk_wires wires) {
    *controller = (vk_controller){.bus = bus, .wires = wires, .lines = bus->lines, .sent = 1};
    set_speed(controller, bus->default_hz);
}

void vk_controller_finish(vk_controller *controller) {
    wait_until(controller, controller->busy_until);
}

bool vk_controller_play(vk_controller *controller, const vk_statement *statement) {
    const vk_protocol *protocol = protocol_of(controller);
    wait_until(controller, 0);
    switch (statement->op) {
    case VK_OP_SPEED: set_speed(controller, statement->number); break;
    case VK_OP_TIMING:
        for (vk_interval n = 0; n < VK_INTERVALS; n++)
            if (statement->intervals[n] >= 0)
                controller->interval[n] = statement->intervals[n];
        break;
    case VK_OP_TRANSFER: protocol->transfer(controller, statement); break;
    case VK_OP_START: protocol->start(controller); break;
    case VK_OP_STOP: protocol->stop(controller); break;
    case VK_OP_BITS: protocol->bits(controller, statement->bytes, statement->count); break;
    case VK_OP_PINS:
        vk_controller_finish(controller);
        if (statement->lines & VK_STB)
            controller->sent = 1;
        drive(controller, (controller->lines & ~statement->lines) | statement->levels);
        break;
    case VK_OP_SPIKE:
        controller->spike.edges = statement->number;
        controller->spike.line = statement->lines;
        controller->spike.time = statement->time;
        if (!statement->number) {
            vk_controller_finish(controller);
            spike(controller);
            controller->busy_until = controller->now + controller->interval[VK_T_HIGH];
            vk_controller_finish(controller);
        }
        break;
    case VK_OP_ALIGN:
        controller->align.edges = statement->number;
        controller->align.time = statement->time;
        if (!statement->number)
            wait_until(controller,
                       aligned(controller, vk_later(controller->now, controller->busy_until)));
        break;
    default: vk_controller_finish(controller); return false;
    }
    return true;
}
