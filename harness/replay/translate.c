#include "replay/translate.h"

#include "replay/edges.h"

#include <stdlib.h>

typedef struct translator {
    vk_translation *out;
    /* The capture may begin on a chip that was set up long before. Neither listener knows its RAM
     * or pointer, and each assumes another duty, which decides where the pointer wraps. */
    vk_model listeners[2];
    unsigned lines; /* as recorded, without spikes */
    bool joined;    /* DIN is DOUT too */
    bool chip_has_line, addressed;
    vk_time last_edge;
    uint32_t keys, keys_read;
    vk_pacer pacer;
    vk_edges edges;
} translator;

static void start_listeners(translator *t, const vk_setup *setup) {
    for (int n = 0; n < 2; n++) {
        vk_model *listener = &t->listeners[n];
        vk_model_reset(listener, setup->chip, setup->package, t->lines);
        listener->set_basis[VK_SET_POINTER] = VK_UNWRITTEN;
        if (n && vk_chip_has(setup->chip, VK_SET_ROWS))
            listener->set[VK_SET_ROWS] = VK_MAX_ROWS;
    }
}

static void listen(translator *t, vk_edge edge) {
    t->lines ^= edge.line | (t->joined && edge.line == VK_DIN ? VK_DOUT : 0);
    t->last_edge = edge.time;
    vk_model_edge(&t->listeners[0], t->lines);
    vk_model_edge(&t->listeners[1], t->lines);
    const vk_model *chip = t->listeners;
    const bool ours = chip->port.role >= VK_ROLE_COMMAND && chip->port.role != VK_ROLE_FOREIGN;
    t->out->tally.sets_display |= chip->event.written >> VK_SET_DISPLAY & 1;
    t->out->tally.own_transfers += ours && !t->addressed;
    t->addressed = (t->addressed || ours) && chip->port.role != VK_ROLE_NONE;
}

static void drive(translator *t, vk_edge edge) {
    vk_pacer_drive(&t->pacer, edge, t->listeners);
}

static void drive_data(translator *t, vk_time time, bool high) {
    drive(t, (vk_edge){.time = time, .line = VK_SDA, .high = high});
}

static void compare(translator *t, bool high) {
    const vk_port *a = &t->listeners[0].port;
    const vk_port *b = &t->listeners[1].port;
    if (!vk_known(a->pull_basis) || !vk_known(b->pull_basis) || a->pull != b->pull) {
        t->out->tally.unknown_bits++;
        return;
    }
    t->out->tally.compared_bits++;
    t->out->play(t->out->context, &(vk_statement){.op = VK_OP_RECORDED, .levels = high});
}

/* What SDA does in the clock that begins with a fall. */
typedef struct slot {
    bool rises_while_low;
    bool ends_in_stop;
} slot;

static slot look_at_slot(const vk_edge *fall, const vk_edge *end) {
    slot ahead = {0};
    bool clock_high = false;
    bool first = true;
    for (const vk_edge *edge = fall + 1; edge < end; edge++) {
        if (edge->spike)
            continue;
        if (edge->line == VK_SCL && clock_high)
            break;
        if (edge->line == VK_SDA && clock_high) {
            ahead.ends_in_stop = edge->high;
            break;
        }
        clock_high |= edge->line == VK_SCL;
        ahead.rises_while_low |= first && edge->line == VK_SDA && edge->high;
        first = false;
    }
    return ahead;
}

/* The line does not show when the controller lets go or takes over, so it is given a usual hold. */
static vk_time hold_after(const vk_edge *fall, const vk_edge *end) {
    const vk_time usual = 300 * VK_NS;
    const vk_time room =
        fall + 1 < end ? (fall[1].time - fall->time) / (fall[1].line == VK_SCL ? 2 : 1) : 0;
    return room < usual ? room : usual;
}

/* SDA changes hands when SCL falls. A STOP shows that the low level before it was the controller's,
 * whoever's turn it was. */
static void hand_over(translator *t, const vk_edge *fall, const vk_edge *end) {
    const bool chips_turn = t->listeners->port.owns;
    if (!chips_turn && !t->chip_has_line)
        return;
    const slot ahead = look_at_slot(fall, end);
    t->chip_has_line = chips_turn && !ahead.ends_in_stop;
    /* The chip's last bit lingers after the fall; the controller does not prolong it. */
    drive_data(t, fall->time + hold_after(fall, end),
               t->chip_has_line || ahead.rises_while_low || t->lines & VK_SDA);
}

static void take_i2c(translator *t, const vk_edge *edge, const vk_edge *end) {
    const bool condition = edge->line == VK_SDA && t->lines & VK_SCL && !edge->spike;
    if (condition)
        t->chip_has_line = false;
    /* A spike on SDA is the controller's only if the level that it breaks into is. */
    const bool ours = edge->spike ? !((t->pacer.lines ^ t->lines) & VK_SDA) : true;
    if (edge->line == VK_SCL || (!t->chip_has_line && ours))
        drive(t, *edge);
    if (edge->spike)
        return;
    listen(t, *edge);
    if (edge->line == VK_SCL && !edge->high)
        hand_over(t, edge, end);
    else if (edge->line == VK_SCL && t->listeners->port.owns)
        compare(t, t->lines & VK_SDA || !t->chip_has_line);
}

/* Which keys are down is not the chip's doing, so key data cannot be held against it. The bench's
 * keys follow what was read, so that the DUT's scan is compared with the model's on those keys. */
static void press_keys(translator *t) {
    for (unsigned key = 0; key < 32; key++)
        if ((t->keys ^ t->keys_read) >> key & 1)
            t->out->play(
                t->out->context,
                &(vk_statement){.op = VK_OP_KEY, .number = key, .levels = t->keys_read >> key & 1});
    t->keys = t->keys_read;
}

/* As CLK rises in a frame, before the listeners have seen it. */
static void take_dout(translator *t) {
    const vk_port *port = &t->listeners->port;
    const bool high = t->lines & VK_DOUT;
    if (port->role == VK_ROLE_READ) {
        const uint32_t key = UINT32_C(1) << vk_key_of_bit(8U * port->bytes + port->bits);
        t->keys_read = high ? t->keys_read | key : t->keys_read & ~key;
        t->out->tally.unknown_bits++;
    } else if (port->reading || (!t->joined && t->lines & VK_DIN)) {
        /* While DIN is low, a board that joins the two would show DOUT low as well. */
        compare(t, high);
    }
}

static void take_serial(translator *t, vk_edge edge) {
    const vk_port *port = &t->listeners->port;
    if (edge.line == VK_CLK && edge.high && port->role != VK_ROLE_NONE) {
        vk_pacer_reach(&t->pacer, edge.time);
        take_dout(t);
    }
    if (edge.line != VK_DOUT && !(edge.line == VK_DIN && t->chip_has_line))
        drive(t, edge);
    listen(t, edge);
    if (edge.line == VK_CLK && !edge.high && t->joined && port->reading) {
        t->chip_has_line = true;
        drive_data(t, edge.time, true);
    } else if (edge.line == VK_STB && edge.high) {
        t->chip_has_line = false;
        drive_data(t, edge.time, t->lines & VK_DIN);
        press_keys(t);
    }
}

static void take_edges(void *context, const vk_edge *edges, size_t count) {
    translator *t = context;
    for (const vk_edge *edge = edges; edge < edges + count && !t->out->enough; edge++) {
        if (t->edges.bus == &vk_i2c_bus)
            take_i2c(t, edge, edges + count);
        else
            take_serial(t, *edge);
        if (!edge->spike)
            t->out->hear(t->out->context, t->listeners, t->pacer.now);
    }
}

/* A capture that ends in the chip's turn would leave it holding SDA while the display settles. So
 * unless the recorded bus did stall, the clock goes on until the chip lets go. */
static void clock_out(translator *t, vk_time end) {
    const vk_time stall = 25 * VK_MS, half_period = 5 * VK_US;
    if (t->edges.bus != &vk_i2c_bus || end - t->last_edge >= stall)
        return;
    while (t->listeners->port.owns) {
        end += half_period;
        const vk_edge edge = {.time = end, .line = VK_SCL, .high = !(t->lines & VK_SCL)};
        drive(t, edge);
        t->lines |= edge.high ? VK_SDA : 0;
        listen(t, edge);
    }
}

static bool take_sample(void *context, vk_sample sample, vk_error *error) {
    translator *t = context;
    (void)error;
    vk_edges_add(&t->edges, sample);
    return !t->out->enough;
}

bool vk_translate(vk_capture *capture, const vk_wiring *wiring, const vk_setup *setup,
                  vk_translation *translation, vk_error *error) {
    const vk_bus *bus = setup->chip->bus;
    translator *t = vk_allocated(calloc(1, sizeof *t));
    t->out = translation;
    t->lines = bus->lines;
    /* The wires of a capture are numbered like the bits of a mask of lines. */
    t->edges.recorded = (1U << wiring->count) - 1;
    t->joined = t->edges.recorded != bus->lines;
    t->edges.bus = bus;
    t->edges.resolution = wiring->resolution;
    t->edges.sink = take_edges;
    t->edges.context = t;
    start_listeners(t, setup);
    vk_pacer_init(&t->pacer, bus, wiring->resolution, translation->play, translation->context);

    vk_pass scan = {
        .channels = wiring->channels, .count = wiring->count, .sink = take_sample, .context = t};
    const bool read = vk_capture_scan(capture, &scan, error);
    if (read) {
        vk_edges_finish(&t->edges);
        vk_pacer_reach(&t->pacer, scan.length);
        clock_out(t, scan.length);
    }
    translation->tally.offset = t->pacer.offset;
    free(t);
    return read || translation->enough;
}
