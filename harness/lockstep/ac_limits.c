#include "lockstep/ac_limits.h"

const vk_limit_info vk_limits[VK_LIMITS] = {
    [VK_LIMIT_SCL_PERIOD] = {"fSCL", "SCL period", 2500 * VK_NS, false},
    [VK_LIMIT_SCL_LOW] = {"tLOW", "SCL low time", 1300 * VK_NS, false},
    [VK_LIMIT_SCL_HIGH] = {"tHIGH", "SCL high time", 600 * VK_NS, false},
    [VK_LIMIT_BUS_FREE] = {"tBUF", "bus free time", 1300 * VK_NS, false},
    [VK_LIMIT_START_SETUP] = {"tSU:STA", "START setup time", 600 * VK_NS, false},
    [VK_LIMIT_START_HOLD] = {"tHD:STA", "START hold time", 600 * VK_NS, false},
    [VK_LIMIT_SDA_SETUP] = {"tSU:DAT", "data setup time", 100 * VK_NS, false},
    [VK_LIMIT_STOP_SETUP] = {"tSU:STO", "STOP setup time", 600 * VK_NS, false},
    /* An edge this close blurs a STOP, as it would a START. */
    [VK_LIMIT_STOP_GAP] = {"tHD:STA", "time from START to STOP, or from STOP to SCL's fall",
                           600 * VK_NS, true},
    [VK_LIMIT_CLK_PERIOD] = {"FMAX", "CLK period", 1000 * VK_NS, false},
    [VK_LIMIT_CLK_WIDTH] = {"PWCLK", "CLK pulse width", 400 * VK_NS, false},
    [VK_LIMIT_STB_WIDTH] = {"PWSTB", "STB pulse width", 1000 * VK_NS, false},
    [VK_LIMIT_STB_SETUP] = {"tSETUP", "time from STB's fall to CLK's rise", 100 * VK_NS, true},
    [VK_LIMIT_DIN_SETUP] = {"tSETUP", "data setup time", 100 * VK_NS, false},
    [VK_LIMIT_DIN_HOLD] = {"tHOLD", "data hold time", 100 * VK_NS, false},
    [VK_LIMIT_CLK_TO_STB] = {"tCLK-STB", "time from CLK's rise to STB's rise", 1000 * VK_NS, false},
    [VK_LIMIT_READ_WAIT] = {"tWAIT", "wait after a key-read command", 1000 * VK_NS, false},
};

static const vk_time long_ago = -VK_S;

typedef struct edge {
    vk_ac_monitor *monitor;
    vk_time time;
    vk_ac_findings *findings;
} edge;

static void measure(const edge *e, vk_limit limit, vk_time since) {
    const vk_time interval = e->time - since;
    if (interval >= 2 * vk_limits[limit].least)
        return;
    e->findings->near_limit = true;
    if (interval < vk_limits[limit].least) {
        e->findings->broken |= UINT32_C(1) << limit;
        e->findings->measured[limit] = interval;
    }
}

static void i2c_edge(const edge *e, unsigned changed, unsigned lines) {
    vk_ac_monitor *m = e->monitor;
    if (changed & VK_SCL && !(lines & VK_SCL)) {
        measure(e, VK_LIMIT_SCL_HIGH, m->rose);
        if (m->started > m->stopped)
            measure(e, VK_LIMIT_START_HOLD, m->started);
        else
            measure(e, VK_LIMIT_STOP_GAP, m->stopped);
        m->fell = e->time;
    }
    if (changed & VK_SDA && (changed & VK_SCL || !(lines & VK_SCL))) {
        e->findings->zero_hold = e->time - m->fell < 100 * VK_NS;
        m->data_moved = e->time;
    } else if (changed & lines & VK_SDA) {
        measure(e, VK_LIMIT_STOP_SETUP, m->rose);
        measure(e, VK_LIMIT_STOP_GAP, m->started);
        m->stopped = e->time;
    } else if (changed & VK_SDA) {
        measure(e, VK_LIMIT_START_SETUP, m->rose);
        measure(e, VK_LIMIT_BUS_FREE, m->stopped);
        m->started = e->time;
    }
    if (changed & lines & VK_SCL) {
        measure(e, VK_LIMIT_SCL_PERIOD, m->rose);
        measure(e, VK_LIMIT_SCL_LOW, m->fell);
        measure(e, VK_LIMIT_SDA_SETUP, m->data_moved);
        m->rose = e->time;
    }
}

/* Only what happens while STB is low counts: other chips may share CLK and DIN. */
static void serial_edge(const edge *e, const vk_port *port, unsigned changed, unsigned lines) {
    vk_ac_monitor *m = e->monitor;
    const bool selected = !(lines & m->lines & VK_STB);
    if (changed & VK_STB && !(lines & VK_STB)) {
        measure(e, VK_LIMIT_STB_WIDTH, m->stopped);
        m->started = e->time;
        m->rose = m->fell = long_ago;
    }
    if (changed & VK_DIN) {
        /* In a read, DIN may be joined to DOUT. */
        if (selected && (!port->reading || (!port->bytes && !port->bits)))
            measure(e, VK_LIMIT_DIN_HOLD, m->rose);
        m->data_moved = e->time;
    }
    if (selected && changed & lines & VK_CLK) {
        measure(e, VK_LIMIT_CLK_PERIOD, m->rose);
        measure(e, VK_LIMIT_CLK_WIDTH, m->fell);
        measure(e, VK_LIMIT_STB_SETUP, m->started);
        if (!port->reading)
            measure(e, VK_LIMIT_DIN_SETUP, m->data_moved);
        m->rose = e->time;
    } else if (selected && changed & VK_CLK) {
        measure(e, VK_LIMIT_CLK_WIDTH, m->rose);
        if (port->role == VK_ROLE_READ && !port->bytes && !port->bits)
            measure(e, VK_LIMIT_READ_WAIT, m->rose);
        m->fell = e->time;
    }
    if (changed & lines & VK_STB) {
        measure(e, VK_LIMIT_CLK_TO_STB, m->rose);
        m->stopped = e->time;
    }
}

void vk_ac_init(vk_ac_monitor *monitor, unsigned lines) {
    *monitor = (vk_ac_monitor){lines, long_ago, long_ago, long_ago, long_ago, long_ago};
}

void vk_ac_edge(vk_ac_monitor *monitor, const vk_model *model, vk_time time, unsigned lines,
                vk_ac_findings *findings) {
    findings->broken = 0;
    findings->near_limit = findings->zero_hold = false;
    const edge e = {monitor, time, findings};
    if (model->chip->bus == &vk_i2c_bus)
        i2c_edge(&e, lines ^ monitor->lines, lines);
    else
        serial_edge(&e, &model->port, lines ^ monitor->lines, lines);
    monitor->lines = lines;
}
