/* Moves that are about what the chip does: RAM, settings, keys and power. */
#include "random/script.h"

static void send_any(vk_script *script, vk_transfer (*make)(vk_script *)) {
    const vk_transfer transfer = make(script);
    vk_send(script, &transfer);
}

void vk_move_write(vk_script *script) {
    send_any(script, vk_any_write);
}

void vk_move_read(vk_script *script) {
    send_any(script, vk_any_read);
}

void vk_move_setting(vk_script *script) {
    send_any(script, vk_any_setting);
}

void vk_move_undefined(vk_script *script) {
    send_any(script, vk_any_undefined);
}

/* Part of a frame, so that the next move comes anywhere in one. */
void vk_move_pause(vk_script *script) {
    const unsigned frame_us = 1000000u / script->chip->rates[0].nominal_hz;
    vk_wait(script, vk_between(script, 1, frame_us) * VK_US);
}

void vk_move_power(vk_script *script) {
    const vk_chip *chip = script->chip;
    const bool in_transfer = vk_chance(script, 40);
    if (in_transfer) {
        const vk_transfer transfer = vk_any_write(script);
        const uint8_t bytes[] = {(uint8_t)(chip->address << 1), transfer.bytes[0],
                                 transfer.bytes[1]};
        vk_line(script, "start");
        vk_send_bits(script, bytes + !script->i2c, vk_between(script, 1, script->i2c ? 27 : 16));
    }
    vk_line(script, "power cycle");
    vk_model_reset(&script->shadow, chip, script->shadow.package, chip->bus->lines);
    if (in_transfer && script->wild) {
        const uint8_t rest[] = {(uint8_t)vk_below(script, 256), 0x8f};
        vk_send_bits(script, rest, vk_between(script, 1, 16));
        script->lost = true;
    }
    if (in_transfer)
        vk_line(script, "stop");
    if (vk_chance(script, 40))
        vk_wait(script, 2 * VK_MS + vk_longest_frame(script) / VK_US * VK_US);
}

void vk_aim_at_tick(vk_script *script, unsigned edge) {
    /* A design's latency is some hundred nanoseconds; the races lie within it, on either side. */
    vk_time offset = vk_chance(script, 15) ? 0 : ((vk_time)vk_below(script, 700) - 450) * VK_NS;
    /* Not only the ticks that start a slot: those that end a key strobe, and any other. */
    const unsigned ticks = vk_chance(script, 70)             ? 0
                           : script->dialect->read_keys.bits ? 56 * vk_between(script, 1, 3)
                                                             : vk_between(script, 1, 25);
    offset += ticks * VK_S / script->chip->display->tick_hz / VK_NS * VK_NS;
    fprintf(script->out, "align %s%s", offset < 0 ? "-" : "",
            vk_time_word(offset < 0 ? -offset : offset).text);
    if (edge)
        fprintf(script->out, " at %u", edge);
    fputc('\n', script->out);
}

void vk_move_key(vk_script *script) {
    /* Often beside a key that is down: on its KS line or on its K line. */
    unsigned key = vk_below(script, 32);
    const unsigned choice = vk_below(script, 10);
    if (script->keys && (choice < 7 || __builtin_popcount(script->keys) > 4)) {
        const unsigned other = key;
        while (!(script->keys >> key & 1))
            key = (key + 1) % 32;
        key = choice == 0 ? (key & 28) | (other & 3) : choice == 1 ? (other & 28) | (key & 3) : key;
    }
    script->keys ^= UINT32_C(1) << key;
    const bool down = script->keys >> key & 1;
    /* Of two keys pressed within 8 ms, the datasheet promises only the first. */
    if (down && !script->wild && script->keys & (script->keys - 1))
        vk_wait(script, 9 * VK_MS);
    if (vk_chance(script, 50))
        vk_aim_at_tick(script, 0);
    vk_line(script, "key KS%u/K%u %s", key / 4 + 1, key % 4, down ? "down" : "up");
}
