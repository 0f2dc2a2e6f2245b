#include "random/script.h"

#include <stdarg.h>

#include "random/random.h"

static const uint64_t golden_gamma = UINT64_C(0x9e3779b97f4a7c15);

uint64_t vk_split_mix(uint64_t seed, uint64_t n) {
    uint64_t z = seed + n * golden_gamma;
    z = (z ^ z >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    z = (z ^ z >> 27) * UINT64_C(0x94d049bb133111eb);
    return z ^ z >> 31;
}

static uint64_t next(uint64_t *state) {
    return vk_split_mix(*state += golden_gamma, 0);
}

uint64_t vk_hash_text(uint64_t hash, const char *text) {
    do
        hash = next(&hash) ^ (uint8_t)*text;
    while (*text++);
    return hash;
}

unsigned vk_below(vk_script *script, unsigned limit) {
    return (unsigned)((next(&script->state) >> 32) * limit >> 32);
}

unsigned vk_between(vk_script *script, unsigned least, unsigned most) {
    return least + vk_below(script, most - least + 1);
}

bool vk_chance(vk_script *script, unsigned percent) {
    return vk_below(script, 100) < percent;
}

void vk_line(vk_script *script, const char *format, ...) {
    va_list args;
    va_start(args, format);
    vfprintf(script->out, format, args);
    va_end(args);
    fputc('\n', script->out);
}

void vk_wait(vk_script *script, vk_time time) {
    vk_line(script, "wait %s", vk_time_word(time).text);
}

vk_time vk_longest_frame(const vk_script *script) {
    const uint8_t *set = script->shadow.set;
    const vk_rate *rate = &script->chip->rates[set[VK_SET_RATE]];
    const vk_time internal = VK_S / rate->min_hz;
    if (!set[VK_SET_EXTERNAL_CLOCK] || !script->oscin_hz)
        return internal;
    const vk_time external = VK_S / (vk_time)script->oscin_hz * rate->external_ticks;
    return external > internal ? external : internal;
}

void vk_sent(vk_script *script, const vk_transfer *transfer) {
    uint8_t read[256];
    vk_model *shadow = &script->shadow;
    if (script->i2c) {
        vk_i2c_write(shadow, script->chip->address, transfer->bytes, transfer->count);
        vk_i2c_read(shadow, script->chip->address, read, transfer->reads);
    } else {
        vk_serial_frame(shadow, transfer->bytes, transfer->count, read, transfer->reads);
    }
    if (vk_longest_frame(script) > script->slowest)
        script->slowest = vk_longest_frame(script);
}

void vk_send(vk_script *script, const vk_transfer *transfer) {
    fputs(script->chip->bus->name, script->out);
    if (script->i2c)
        fprintf(script->out, " %02x%s", script->chip->address,
                transfer->count || !transfer->reads ? " w" : "");
    for (unsigned n = 0; n < transfer->count; n++)
        fprintf(script->out, " %02x", transfer->bytes[n]);
    if (transfer->reads)
        fprintf(script->out, " r %u", transfer->reads);
    fputc('\n', script->out);
    vk_sent(script, transfer);
}

void vk_send_bits(vk_script *script, const uint8_t *bytes, unsigned count) {
    const unsigned clocks = script->i2c ? 9 : 8;
    for (unsigned n = 0; n < count; n++) {
        const unsigned bit = n % clocks;
        fputs(n == 0 ? "bits " : bit % 8 == 0 ? " " : "", script->out);
        const bool high = bit == 8 || bytes[n / clocks] >> (script->i2c ? 7 - bit : bit) & 1;
        fputs(high ? "1" : "0", script->out);
    }
    if (count)
        fputc('\n', script->out);
}

void vk_free_bus(vk_script *script) {
    /* Nine clocks end any read. A target that is being written to may be in an ACK just then. */
    vk_line(script, "bits 111111111\nstop\nbits 111111111\nstop");
}
