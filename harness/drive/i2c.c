/* The I2C controller, layered as edge, bit, byte and transfer. */
#include "drive/protocol.h"

static void speed(vk_controller *c, vk_time period) {
    /* 52 % low meets tLOW at 400 kHz, and the Standard-mode limits at 100 kHz. */
    const vk_time low = period * 52 / 100, high = period - low, hold = period * 12 / 100;
    c->interval[VK_T_LOW] = c->interval[VK_T_FREE] = low;
    c->interval[VK_T_HIGH] = c->interval[VK_T_START_SETUP] = high;
    c->interval[VK_T_START_HOLD] = c->interval[VK_T_STOP_SETUP] = high;
    c->interval[VK_T_HOLD] = hold < 300 * VK_NS ? hold : 300 * VK_NS;
}

static void fall(vk_controller *c) {
    const bool after_start = c->changed[1] > c->changed[0];
    vk_set_line(c, VK_SCL, false,
                vk_later(vk_after(c, VK_SCL, VK_T_HIGH),
                         after_start ? vk_after(c, VK_SDA, VK_T_START_HOLD) : 0));
    c->busy_until = vk_after(c, VK_SCL, VK_T_LOW);
}

/* Puts a level on SDA while SCL is low, and raises SCL. */
static void present(vk_controller *c, bool level) {
    fall(c);
    vk_set_line(c, VK_SDA, level, vk_after(c, VK_SCL, VK_T_HOLD));
    vk_set_line(c, VK_SCL, true,
                vk_later(vk_after(c, VK_SCL, VK_T_LOW),
                         vk_after(c, VK_SDA, VK_T_LOW) - c->interval[VK_T_HOLD]));
}

/* One clock. Returns the line as it was in the high phase. */
static bool bit(vk_controller *c, bool level) {
    present(c, level);
    /* A spike that is due in this phase must not be what the controller samples. */
    const vk_time sample = c->now + (c->spike.edges == 1 ? 0 : c->interval[VK_T_HIGH] / 2);
    c->now = c->wires.wait_until(c->wires.context, sample);
    const bool line = c->wires.sense(c->wires.context) & VK_SDA;
    fall(c);
    return line;
}

static void start(vk_controller *c) {
    if ((c->lines & (VK_SCL | VK_SDA)) != (VK_SCL | VK_SDA))
        present(c, true);
    const bool after_stop = c->changed[1] > c->changed[0];
    vk_set_line(c, VK_SDA, false,
                vk_later(vk_after(c, VK_SCL, VK_T_START_SETUP),
                         after_stop ? vk_after(c, VK_SDA, VK_T_FREE) : 0));
    c->busy_until = vk_after(c, VK_SDA, VK_T_START_HOLD);
}

static void stop(vk_controller *c) {
    if ((c->lines & (VK_SCL | VK_SDA)) != VK_SCL)
        present(c, false);
    const bool after_start = c->changed[1] > c->changed[0];
    vk_set_line(c, VK_SDA, true,
                vk_later(vk_after(c, VK_SCL, VK_T_STOP_SETUP),
                         after_start ? vk_after(c, VK_SDA, VK_T_START_HOLD) : 0));
    c->busy_until = vk_after(c, VK_SDA, VK_T_FREE);
}

static void bits(vk_controller *c, const uint8_t *levels, size_t count) {
    for (size_t n = 0; n < count; n++)
        bit(c, levels[n]);
}

/* Eight bits and the ninth. Returns true if the ninth was low. */
static bool byte(vk_controller *c, unsigned value, bool ack) {
    for (int n = 7; n >= 0; n--)
        bit(c, value >> n & 1);
    return !bit(c, !ack);
}

static void transfer(vk_controller *c, const vk_statement *statement) {
    bool acked = true;
    if (statement->writes) {
        start(c);
        acked = byte(c, (unsigned)statement->address << 1, false);
        for (size_t n = 0; acked && n < statement->count; n++)
            acked = byte(c, statement->bytes[n], false);
    }
    if (acked && statement->number) {
        start(c);
        acked = byte(c, (unsigned)statement->address << 1 | 1, false);
        for (uint64_t left = statement->number; acked && left > 0; left--)
            byte(c, 0xff, left > 1);
    }
    stop(c);
}

const vk_protocol vk_i2c_protocol = {speed, start, stop, bits, transfer};
