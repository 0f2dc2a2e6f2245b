/* Moves that are about how a transfer is carried: timing, cuts, spikes and other devices. */
#include <string.h>

#include "random/script.h"

void vk_move_speed(vk_script *script) {
    const vk_bus *bus = script->chip->bus;
    const unsigned rated = bus->rated_hz / 1000, choice = vk_below(script, 4);
    vk_line(script, "speed %ukHz",
            choice == 0   ? bus->default_hz / 1000
            : choice == 1 ? rated
                          : vk_between(script, rated / 12, rated));
    script->tight = false;
}

/* Every interval at its AC limit, as far as the clock's period lets them be so together. */
void vk_move_limits(vk_script *script) {
    const unsigned choice = vk_below(script, 3), hold = vk_below(script, 5);
    const unsigned least = script->i2c ? 1300 : 400, most = script->i2c ? 1900 : 600;
    const unsigned low = choice == 0 ? least : choice == 1 ? most : vk_between(script, least, most);
    if (script->i2c)
        vk_line(script,
                "timing low=%uns high=%uns hold=%uns start-setup=600ns start-hold=600ns "
                "stop-setup=600ns free=1300ns",
                low, 2500 - low,
                hold < 3    ? 0
                : hold == 3 ? low - 100
                            : vk_below(script, low - 100));
    else
        vk_line(script,
                "timing low=%uns high=%uns hold=%uns start-hold=400ns stop-setup=1us free=1us "
                "turn=1us",
                low, 1000 - low,
                hold < 2   ? 100
                : hold < 4 ? 900
                           : vk_between(script, 100, 900));
    script->tight = true;
}

/* Nothing is judged in such a transfer. A design must come back from it, though. */
void vk_move_violation(vk_script *script) {
    const vk_transfer transfer = vk_any_transfer(script);
    if (!script->wild) {
        vk_send(script, &transfer);
        return;
    }
    const unsigned rated = script->chip->bus->rated_hz / 1000;
    vk_line(script, "speed %ukHz", vk_between(script, rated * 11 / 10, rated * 8));
    vk_send(script, &transfer);
    vk_move_speed(script);
    if (script->i2c)
        vk_free_bus(script);
    script->lost = true;
}

/* The bytes of a write as they go over the wire. Returns how many clocks they take. */
static unsigned on_wire(const vk_script *script, const vk_transfer *transfer, unsigned address,
                        uint8_t *wire) {
    wire[0] = (uint8_t)(address << 1);
    memcpy(wire + script->i2c, transfer->bytes, transfer->count);
    return script->i2c ? 9 * (transfer->count + 1) : 8 * transfer->count;
}

static void cut_read(vk_script *script, vk_transfer *transfer) {
    const uint8_t ones[] = {0xff, 0xff, 0xff, 0xff};
    transfer->reads = 0;
    if (!script->i2c) {
        vk_line(script, "start");
        vk_send_bits(script, transfer->bytes, 8);
        vk_send_bits(script, ones, vk_below(script, 32));
        vk_line(script, "stop");
        vk_sent(script, transfer);
        return;
    }
    if (transfer->count)
        vk_send(script, transfer);
    const uint8_t address = (uint8_t)(script->chip->address << 1 | 1);
    vk_line(script, "start");
    vk_send_bits(script, &address, 9);
    if (vk_chance(script, 40))
        vk_line(script, "bits 11111111 0");
    /* Past the ninth, the clocks come after a NACK. */
    vk_send_bits(script, ones, vk_below(script, vk_chance(script, 75) ? 9 : 27));
    /* While the chip sends a 0 there can be no START and no STOP. */
    vk_line(script, vk_chance(script, 50) ? "stop" : "start");
    vk_free_bus(script);
    vk_sent(script, &(vk_transfer){.reads = 1});
}

void vk_move_cut(vk_script *script) {
    vk_transfer transfer = vk_any_transfer(script);
    if (transfer.reads && (script->i2c || transfer.count == 1)) {
        cut_read(script, &transfer);
        return;
    }
    uint8_t wire[sizeof transfer.bytes + 1];
    const unsigned all = on_wire(script, &transfer, script->chip->address, wire);
    unsigned clocks = vk_below(script, (all < 45 ? all : 45) + 1);
    /* The START or STOP brings a clock of its own. If that is the last of a byte or nibble, designs
     * may differ; if it is an ACK's, the chip holds SDA and the transfer goes on. */
    const unsigned bit = clocks % 9;
    const bool nibble = bit == 3 && script->chip->cell_bits == 4;
    if (script->i2c && (bit >= 7 || nibble)) {
        if (script->wild)
            script->lost = true;
        else
            clocks -= nibble ? 1 : vk_between(script, 2, 3);
    }
    vk_line(script, "start");
    vk_send_bits(script, wire, clocks);
    transfer.count = !script->i2c ? clocks / 8 : clocks < 9 ? 0 : clocks / 9 - 1;
    vk_sent(script, &transfer);
    if (script->i2c && clocks % 9 == 8) {
        vk_line(script, "stop");
        vk_free_bus(script);
    } else if (vk_chance(script, 50)) {
        vk_line(script, "stop");
    } else {
        vk_move_write(script);
    }
}

/* What would be a command or pixels, sent to another device. */
void vk_move_foreign(vk_script *script) {
    vk_script aside = *script;
    aside.wild = false;
    vk_transfer transfer = vk_chance(script, 50) ? vk_any_setting(&aside) : (vk_transfer){0};
    if (!transfer.count) {
        transfer = vk_command_in(script, &script->dialect->address, true);
        vk_append_noise(script, &transfer, vk_between(script, 1, 3));
    }
    const unsigned own = script->chip->address, choice = vk_below(script, 10);
    /* One bit off; the datasheet's 8-bit form; the general call; any. */
    const unsigned address = choice < 6    ? own ^ 1u << vk_below(script, 7)
                             : choice == 6 ? own << 1 & 0x7f
                             : choice == 7 ? 0
                                           : own ^ vk_between(script, 1, 0x7f);
    uint8_t wire[sizeof transfer.bytes + 2];
    if (!script->i2c) {
        /* Chips that share CLK and DIN each have their own STB. */
        vk_send_bits(script, transfer.bytes, 8 * transfer.count - vk_below(script, 8));
    } else if (vk_chance(script, 40)) {
        vk_line(script, "i2c %02x %s", address, vk_chance(script, 50) ? "w" : "r 1");
    } else {
        /* Sometimes the other device's data starts with our address. */
        const bool mimics = vk_chance(script, 40);
        const unsigned clocks = on_wire(script, &transfer, own, wire + mimics) + (mimics ? 9 : 0);
        wire[0] = (uint8_t)(address << 1);
        vk_line(script, "start");
        vk_send_bits(script, wire, clocks);
        if (vk_chance(script, 70))
            vk_line(script, "stop");
        else
            vk_move_write(script);
    }
}

static void i2c_habit(vk_script *script) {
    const uint8_t ones[] = {0xff, 0xff};
    switch (vk_below(script, 6)) {
    case 0: vk_line(script, "start\nstop"); break;
    case 1: vk_line(script, "stop"); break;
    case 2: vk_send(script, &(vk_transfer){0}); break;
    case 3:
        vk_send_bits(script, ones, vk_between(script, 1, 10));
        if (vk_chance(script, 50))
            vk_line(script, "stop");
        else
            vk_move_write(script);
        break;
    default: {
        /* A transfer that ends in a START and a STOP, or that runs into the next. */
        const vk_transfer transfer =
            vk_chance(script, 50) ? vk_any_write(script) : vk_any_setting(script);
        uint8_t wire[sizeof transfer.bytes + 1];
        vk_line(script, "start");
        vk_send_bits(script, wire, on_wire(script, &transfer, script->chip->address, wire));
        vk_sent(script, &transfer);
        if (vk_chance(script, 50))
            vk_line(script, "start\nstop");
        else
            vk_move_read(script);
    }
    }
}

/* What working drivers are known to do. */
void vk_move_habit(vk_script *script) {
    if (script->i2c) {
        i2c_habit(script);
    } else if (vk_chance(script, 30)) {
        vk_line(script, "start\nstop");
    } else {
        script->idles_low = !script->idles_low;
        vk_line(script, "pins clk=%d", !script->idles_low);
        vk_move_write(script);
    }
}

void vk_move_spike(vk_script *script) {
    /* A spike is surely ignored only with 400 ns to spare on both sides. */
    if (script->tight && !script->wild)
        vk_move_speed(script);
    const vk_transfer transfer = vk_any_transfer(script);
    const char *line = script->chip->bus->line_names[vk_below(script, 2)];
    const unsigned widest = (unsigned)(script->chip->bus->spike_ps / VK_NS);
    const unsigned width = vk_chance(script, 70) ? widest : vk_between(script, 1, widest);
    const unsigned edges = 18 * (1 + transfer.count + transfer.reads);
    if (vk_chance(script, 10))
        vk_line(script, "spike %s %uns", line, width);
    else
        vk_line(script, "spike %s %uns at %u", line, width, vk_between(script, 2, edges));
    vk_send(script, &transfer);
    script->lost |= script->tight;
}

/* A commit at a tick. */
void vk_move_collide(vk_script *script) {
    if (vk_chance(script, 50))
        vk_move_pause(script);
    const vk_transfer transfer = vk_any_transfer(script);
    const unsigned last = transfer.count ? transfer.count : 1;
    const unsigned byte = vk_chance(script, 60) ? last : vk_between(script, 1, last);
    const bool nibble = script->chip->cell_bits == 4 && vk_chance(script, 25);
    vk_aim_at_tick(script,
                   script->i2c ? 18 * byte + (nibble ? 9 : 17) : 16 * byte - script->idles_low);
    vk_send(script, &transfer);
}

/* Any bytes, or any pieces of transfers, within the AC limits. */
void vk_move_noise(vk_script *script) {
    if (!script->wild) {
        vk_move_write(script);
        return;
    }
    vk_transfer noise = {0};
    if (vk_chance(script, 50)) {
        vk_append_noise(script, &noise, vk_between(script, 1, 6));
        noise.reads = vk_chance(script, 25) ? vk_between(script, 1, 5) : 0;
        vk_send(script, &noise);
        return;
    }
    for (unsigned pieces = vk_between(script, 2, 8); pieces--; noise.count = 0) {
        const unsigned choice = vk_below(script, 4);
        vk_append_noise(script, &noise, 5);
        if (choice < 3)
            vk_line(script, choice ? "start" : "stop");
        if (choice == 2 && script->i2c)
            noise.bytes[0] = (uint8_t)(script->chip->address << 1 | (noise.bytes[0] & 1));
        vk_send_bits(script, noise.bytes, vk_below(script, 40));
    }
    vk_line(script, "stop");
    if (script->i2c)
        vk_free_bus(script);
    script->lost = true;
}
