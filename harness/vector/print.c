#include "vector/print.h"

#include <inttypes.h>

static void print_hz(FILE *out, const char *before, uint64_t hz) {
    fprintf(out, "%s%" PRIu64 "%s", before, hz % 1000 ? hz : hz / 1000, hz % 1000 ? "Hz" : "kHz");
}

void vk_print_setup(FILE *out, const vk_setup *setup) {
    const vk_setup plain = vk_setup_for(setup->chip);
    const vk_supply *supply = &setup->supply;
    fprintf(out, "chip %s", setup->chip->name);
    if (setup->package != plain.package)
        fprintf(out, " package=%s", setup->package->name);
    if (supply->vdd != plain.supply.vdd)
        fprintf(out, " vdd=%.7g", supply->vdd);
    if (supply->vlcd != (plain.supply.vlcd > 0 ? supply->vdd : 0))
        fprintf(out, " vlcd=%.6f", supply->vlcd);
    if (supply->vcca2_vlcd)
        fputs(" vcca2=vlcd", out);
    if (setup->oscin_hz)
        print_hz(out, " oscin=", setup->oscin_hz);
    if (setup->no_diodes)
        fputs(" diodes=no", out);
    fputc('\n', out);
}

static void print_bytes(FILE *out, const vk_statement *statement, int digits) {
    for (size_t n = 0; n < statement->count; n++)
        fprintf(out, " %0*x", digits, statement->bytes[n]);
}

static void print_transfer(FILE *out, const vk_bus *bus, const vk_statement *statement) {
    fputs(bus->name, out);
    if (bus == &vk_i2c_bus)
        fprintf(out, " %02x%s", statement->address, statement->writes ? " w" : "");
    print_bytes(out, statement, 2);
    if (statement->number)
        fprintf(out, " r %" PRIu64, statement->number);
}

static void print_bits(FILE *out, const vk_bus *bus, const vk_statement *statement) {
    const size_t clocks = bus == &vk_i2c_bus ? 9 : 8;
    fputs("bits", out);
    for (size_t n = 0; n < statement->count; n++)
        fprintf(out, "%s%d", n % clocks % 8 ? "" : " ", statement->bytes[n]);
}

static void print_edge(FILE *out, const vk_statement *statement) {
    const bool early = statement->time < 0;
    fprintf(out, " %s%s", early ? "-" : "",
            vk_time_word(early ? -statement->time : statement->time).text);
    if (statement->number)
        fprintf(out, " at %" PRIu64, statement->number);
}

static void print_pixels(FILE *out, const vk_chip *chip, const vk_statement *statement) {
    fputs("expect lit", out);
    if (statement->all || (!statement->columns && vk_picture_empty(&statement->pixels)))
        fputs(statement->all ? " all" : " none", out);
    for (unsigned seg = 0; seg < VK_MAX_SEGS; seg++)
        if (statement->columns >> seg & 1)
            fprintf(out, " %s", vk_pin_name(chip, VK_FIRST_SEG_PIN + seg).text);
    for (unsigned cursor = 0, row, seg;
         vk_picture_next(chip, &statement->pixels, &cursor, &row, &seg);)
        fprintf(out, " %s", vk_pixel_name(chip, row, seg).text);
}

void vk_print_statement(FILE *out, const vk_chip *chip, const vk_statement *statement) {
    const vk_bus *bus = chip->bus;
    const uint64_t number = statement->number;
    switch (statement->op) {
    case VK_OP_SPEED: print_hz(out, "speed ", number); break;
    case VK_OP_TIMING:
        fputs("timing", out);
        for (vk_interval n = 0; n < VK_INTERVALS; n++)
            if (statement->intervals[n] >= 0)
                fprintf(out, " %s=%s", vk_interval_names[n],
                        vk_time_word(statement->intervals[n]).text);
        break;
    case VK_OP_TRANSFER: print_transfer(out, bus, statement); break;
    case VK_OP_START: fputs("start", out); break;
    case VK_OP_STOP: fputs("stop", out); break;
    case VK_OP_BITS: print_bits(out, bus, statement); break;
    case VK_OP_PINS:
        fputs("pins", out);
        for (unsigned n = 0; n < 3; n++)
            if (statement->lines >> n & 1)
                fprintf(out, " %s=%u", bus->line_names[n], statement->levels >> n & 1);
        break;
    case VK_OP_KEY:
        fprintf(out, "key KS%u/K%u %s", (unsigned)number / 4 + 1, (unsigned)number % 4,
                statement->levels ? "down" : "up");
        break;
    case VK_OP_WAIT: fprintf(out, "wait %s", vk_time_word(statement->time).text); break;
    case VK_OP_WAIT_FRAMES:
        fprintf(out, "wait %" PRIu64 " frame%s", number, number == 1 ? "" : "s");
        break;
    case VK_OP_POWER_CYCLE: fputs("power cycle", out); break;
    case VK_OP_SPIKE:
        fprintf(out, "spike %s", bus->line_names[__builtin_ctz(statement->lines)]);
        print_edge(out, statement);
        break;
    case VK_OP_ALIGN:
        fputs("align", out);
        print_edge(out, statement);
        break;
    case VK_OP_RECORDED: fprintf(out, "recorded %u", statement->levels); break;
    case VK_OP_EXPECT_ACK: fputs(statement->levels ? "expect ack" : "expect nack", out); break;
    case VK_OP_EXPECT_READ:
        fputs("expect read", out);
        print_bytes(out, statement, 2);
        break;
    case VK_OP_EXPECT_RAM:
        fprintf(out, "expect ram %02x", statement->address);
        print_bytes(out, statement, chip->cell_bits / 4);
        break;
    case VK_OP_EXPECT_LIT: print_pixels(out, chip, statement); break;
    case VK_OP_EXPECT_WARNING: fprintf(out, "expect warning %s", vk_warning_names[number]); break;
    }
    fputc('\n', out);
}
