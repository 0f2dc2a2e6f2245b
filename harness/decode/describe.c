#include "decode/describe.h"

#include <stdarg.h>
#include <string.h>

#include "io/error.h"

enum { NO_RUN, WRITTEN, DROPPED, READ, IGNORED, FOREIGN };
enum { VALUES_SHOWN = 16 };

VK_PRINTF(3, 4) static void append(char *text, size_t size, const char *format, ...) {
    const size_t length = strlen(text);
    va_list arguments;
    va_start(arguments, format);
    if (vsnprintf(text + length, size - length, format, arguments) >= (int)(size - length))
        memcpy(text + size - 4, "...", 4);
    va_end(arguments);
}

#define SAY(text, ...) append(text, sizeof(text), __VA_ARGS__)

static bool hit(const vk_model *model, vk_rule rule) {
    return vk_rule_in(&model->event.rules, rule);
}

/* --- Commands --- */

/* A command is known by a setting that it writes. The first that fits is taken. */
static const char *name_of_last_command(const vk_model *model) {
    static const struct {
        vk_setting setting;
        const char *name;
    } names[] = {{VK_SET_EXTERNAL_CLOCK, "system"},
                 {VK_SET_BIAS, "mode"},
                 {VK_SET_OSCILLATOR, "system"},
                 {VK_SET_POWER_MODE, "display control"},
                 {VK_SET_BRIGHTNESS, "display control"},
                 {VK_SET_RATE, "frame frequency"},
                 {VK_SET_BLINK, "blinking frequency"},
                 {VK_SET_STEP, "internal voltage"},
                 {VK_SET_ALL_PIXELS, "all pixels"},
                 {VK_SET_READ_KEYS, "data"},
                 {VK_SET_POINTER, "address"}};
    for (size_t n = 0; n < sizeof names / sizeof *names; n++)
        if (model->event.written >> names[n].setting & 1)
            return names[n].name;
    return NULL;
}

const char *vk_command_name(const vk_model *model, uint8_t byte) {
    vk_model trial = *model;
    trial.event = (vk_event){0};
    trial.port.role = VK_ROLE_COMMAND;
    trial.chip->decode(&trial, byte);
    if (trial.port.role != VK_ROLE_ARGUMENT)
        return name_of_last_command(&trial);
    trial.chip->decode(&trial, 0);
    return trial.port.role == VK_ROLE_DATA ? "display data" : name_of_last_command(&trial);
}

/* In the order in which they are told. */
static const struct {
    vk_setting setting;
    const char *words[4]; /* by value; without them the value is a number */
} settings[] = {
    {VK_SET_POINTER, {0}},
    {VK_SET_ROWS, {0}},
    {VK_SET_BIAS, {0}},
    {VK_SET_OSCILLATOR, {"oscillator off", "oscillator on"}},
    {VK_SET_DISPLAY, {"display off", "display on"}},
    {VK_SET_BRIGHTNESS, {0}},
    {VK_SET_RATE, {0}},
    {VK_SET_FRAME_INVERSION, {"line flip", "frame flip"}},
    {VK_SET_POWER_MODE, {"low power 1", "low power 2", "normal power", "high power"}},
    {VK_SET_BLINK, {"off", "2 Hz", "1 Hz", "0.5 Hz"}},
    {VK_SET_ALL_PIXELS, {"normal", "off", "on", "off"}},
    {VK_SET_EXTERNAL_CLOCK, {"internal oscillator", "external clock"}},
    {VK_SET_ADDRESS_BIT_5, {"", "address bit 5"}},
    {VK_SET_SEG_PIN, {"shared pin is VLCD", "shared pin is SEG"}},
    {VK_SET_ADJUST, {"adjustment off", "adjustment on"}},
    {VK_SET_STEP, {0}},
    {VK_SET_READ_KEYS, {"write RAM", "read keys"}},
    {VK_SET_FIXED, {"auto-increment", "fixed address"}},
    {VK_SET_TEST_MODE, {"", "test mode"}},
};

static void say_number(vk_describer *d, const vk_model *model, vk_setting setting) {
    const unsigned value = model->set[setting];
    switch (setting) {
    case VK_SET_ROWS: SAY(d->byte, "1/%u duty", value); break;
    case VK_SET_BIAS: SAY(d->byte, "1/%u bias", value); break;
    case VK_SET_BRIGHTNESS: SAY(d->byte, "pulse width %u/16", value); break;
    case VK_SET_RATE: SAY(d->byte, "%u Hz", model->chip->rates[value].nominal_hz); break;
    case VK_SET_STEP: SAY(d->byte, "step %u", value); break;
    default: SAY(d->byte, "0x%02x", value);
    }
}

static void say_command(vk_describer *d, const vk_model *model) {
    const char *name = name_of_last_command(model), *separator = ": ";
    if (!name) {
        SAY(d->byte, "undefined command 0x%02x", model->event.byte);
        return;
    }
    SAY(d->byte, "%s", name);
    if (hit(model, VK_RULE_SOFT_RESET)) {
        SAY(d->byte, ": soft reset");
        return;
    }
    for (size_t n = 0; n < sizeof settings / sizeof *settings; n++) {
        const vk_setting setting = settings[n].setting;
        const char *words = settings[n].words[0] ? settings[n].words[model->set[setting]] : NULL;
        /* How addresses step means nothing to a key read. */
        if (!(model->event.written >> setting & 1) || (words && !*words) ||
            (setting == VK_SET_FIXED && model->set[VK_SET_READ_KEYS]))
            continue;
        SAY(d->byte, "%s%s", separator, words ? words : "");
        if (!words)
            say_number(d, model, setting);
        separator = ", ";
    }
}

/* --- The line --- */

static void begin_phrase(vk_describer *d) {
    d->line[d->kept] = '\0';
    if (d->kept)
        SAY(d->line, "; ");
}

static void end_run(vk_describer *d) {
    if (d->run.kind != NO_RUN)
        d->kept = strlen(d->line);
    d->run.kind = NO_RUN;
}

/* Puts the byte's text into the line. The next phrase replaces one that is not kept. */
static void add_phrase(vk_describer *d, bool keep) {
    end_run(d);
    begin_phrase(d);
    SAY(d->line, "%s", d->byte);
    if (keep)
        d->kept = strlen(d->line);
}

static void add_to_run(vk_describer *d, int kind, uint8_t byte) {
    static const char *const verbs[] = {[WRITTEN] = "write",
                                        [DROPPED] = "beyond the RAM:",
                                        [READ] = "read",
                                        [IGNORED] = "ignored:",
                                        [FOREIGN] = "then"};
    if (kind != d->run.kind) {
        end_run(d);
        d->run.kind = kind;
        d->run.cell = d->cell;
        d->run.count = 0;
        d->run.values[0] = '\0';
    }
    if (++d->run.count <= VALUES_SHOWN)
        SAY(d->run.values, " %02x", byte);
    begin_phrase(d);
    SAY(d->line, "%s %lu byte%s", verbs[kind], d->run.count, d->run.count == 1 ? "" : "s");
    if (kind == READ && d->run.cell >= 0)
        SAY(d->line, " at 0x%02x", (unsigned)d->run.cell);
    if (kind == READ)
        SAY(d->line, ":%s%s", d->run.values, d->run.count > VALUES_SHOWN ? " ..." : "");
}

/* --- Bytes --- */

static void say_address(vk_describer *d, const vk_model *model) {
    const unsigned address = model->event.byte >> 1;
    if (model->port.role == VK_ROLE_FOREIGN) {
        SAY(d->byte, "not this chip: 0x%02x", address);
        add_phrase(d, true);
        return;
    }
    SAY(d->byte, "%s 0x%02x", model->port.reading ? "read from" : "write to", address);
    end_run(d);
    if (!d->kept)
        strcpy(d->line, "address only");
}

static void say_keys(vk_describer *d, const vk_model *model) {
    const char *separator = " (";
    SAY(d->byte, "keys %02x", model->event.byte);
    for (unsigned bit = 0; bit < 8; bit++) {
        if (!(model->event.byte >> bit & 1))
            continue;
        const unsigned key = vk_key_of_bit(8 * (model->port.bytes - 1u) + bit);
        SAY(d->byte, "%sKS%u/K%u", separator, key / 4 + 1, key % 4);
        separator = " ";
    }
    if (model->event.byte)
        SAY(d->byte, ")");
}

static void say_data(vk_describer *d, const vk_model *model, bool read) {
    const uint8_t byte = model->event.byte;
    if (read && vk_chip_has(model->chip, VK_SET_READ_KEYS))
        say_keys(d, model);
    else if (d->cell < 0)
        SAY(d->byte, "%02x beyond the RAM", byte);
    else
        SAY(d->byte, "RAM[%02x] %s %02x", (unsigned)d->cell, read ? "is" : "=", byte);
    add_to_run(d, read ? READ : d->cell < 0 ? DROPPED : WRITTEN, byte);
}

static void say_byte(vk_describer *d, const vk_model *model) {
    const vk_event *event = &model->event;
    d->byte[0] = '\0';
    switch (event->role) {
    case VK_ROLE_ADDRESS: say_address(d, model); break;
    case VK_ROLE_COMMAND:
    case VK_ROLE_ARGUMENT:
        if (model->port.role != VK_ROLE_ARGUMENT) {
            say_command(d, model);
            add_phrase(d, true);
        } else {
            SAY(d->byte, "%s command", vk_command_name(model, event->byte));
            add_phrase(d, false);
            SAY(d->line, " without its second byte");
        }
        break;
    case VK_ROLE_DATA:
    case VK_ROLE_READ: say_data(d, model, event->role == VK_ROLE_READ); break;
    default:
        SAY(d->byte, "%02x%s", event->byte, event->role == VK_ROLE_FOREIGN ? "" : " ignored");
        add_to_run(d, event->role == VK_ROLE_FOREIGN ? FOREIGN : IGNORED, event->byte);
    }
    d->cell = -1;
}

unsigned vk_describe(vk_describer *d, const vk_model *model) {
    const vk_event *event = &model->event;
    if (event->cell >= 0 && d->cell < 0)
        d->cell = (uint8_t)event->cell;
    if (event->flags & VK_EVENT_BYTE) {
        say_byte(d, model);
        return VK_DESCRIBED_BYTE;
    }
    if (!(event->flags & (VK_EVENT_START | VK_EVENT_STOP)))
        return 0;
    if (event->role == VK_ROLE_NONE)
        d->line[0] = '\0';
    unsigned news = 0;
    d->kept = strlen(d->line);
    d->run.kind = NO_RUN;
    d->cell = -1;
    if (event->spare_bits) {
        d->byte[0] = '\0';
        SAY(d->byte, "%u bit%s left over", event->spare_bits, event->spare_bits == 1 ? "" : "s");
        add_phrase(d, true);
        news = VK_DESCRIBED_BYTE;
    }
    if (event->flags & VK_EVENT_STOP && event->role != VK_ROLE_NONE) {
        if (!d->line[0])
            SAY(d->line, "empty");
        news |= VK_DESCRIBED_TRANSFER;
    }
    return news;
}
