#include "compile/ports.h"

#include <limits.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

typedef enum direction { INPUT, OUTPUT, INOUT } direction;
static const char *const direction_names[] = {"input", "output", "inout"};

typedef enum need { FOREIGN, MANDATORY, OPTIONAL } need;
enum { ARRAY = -1, ANY_WIDTH = 0, MAX_ANY_WIDTH = 32 };

typedef struct port {
    char name[128];
    direction direction;
    int width;
    need need;
    bool found;
} port;

typedef struct findings {
    char text[1600];
    size_t length;
} findings;

static void VK_PRINTF(2, 3) note(findings *all, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(all->text + all->length, sizeof all->text - all->length, format, arguments);
    va_end(arguments);
    all->length = strlen(all->text);
}

static void note_declaration(findings *all, const port *wanted) {
    note(all, "'%s ", direction_names[wanted->direction]);
    if (wanted->width > 1)
        note(all, "[%d:0] ", wanted->width - 1);
    note(all, "%s'", wanted->name);
}

/* Reads "VL_OUT16(&com_o,11,0);". An unpacked array is "VL_OUT8((&com_o)[4],2,0);", or in later
 * versions "VlUnpacked<CData, 4> &com_o;", which does not give the direction. */
static bool read_port(const char *line, port *found) {
    line += strspn(line, " ");
    bool unpacked = strncmp(line, "VlUnpacked<", 11) == 0;
    const char *name = strchr(line, '&');
    if (!name || !(unpacked || strncmp(line, "VL_IN", 5) == 0 || strncmp(line, "VL_OUT", 6) == 0))
        return false;
    *found = (port){.width = ARRAY};
    found->direction = strncmp(line, "VL_INOUT", 8) == 0 ? INOUT
                       : strncmp(line, "VL_IN", 5) == 0  ? INPUT
                                                         : OUTPUT;
    size_t length = strcspn(++name, ",);");
    (void)snprintf(found->name, sizeof found->name, "%.*s", (int)length, name);
    if (name[length] == ',') {
        char *rest;
        const unsigned long high = strtoul(name + length + 1, &rest, 10);
        const unsigned long low = strtoul(rest + (*rest == ','), NULL, 10);
        /* Unsigned differences stay right for negative bounds. */
        const unsigned long span = high - low < low - high ? high - low : low - high;
        found->width = span < INT_MAX ? (int)span + 1 : INT_MAX;
    }
    return true;
}

static void compare(const port *found, const port *wanted, findings *all) {
    if (!wanted) {
        if (found->direction != OUTPUT)
            note(all, "\n  nothing would drive the %s '%s': connect it in a wrapper",
                 direction_names[found->direction], found->name);
        return;
    }
    if (wanted->need == FOREIGN) {
        note(all, "\n  '%s' is a port of another chip: check --chip, or rename it", found->name);
        return;
    }
    if (found->width == ARRAY)
        note(all, "\n  '%s' is an unpacked array", found->name);
    else if (found->direction != wanted->direction)
        note(all, "\n  '%s' is an %s", found->name, direction_names[found->direction]);
    else if (wanted->width == ANY_WIDTH ? found->width > MAX_ANY_WIDTH
                                        : found->width != wanted->width)
        note(all, "\n  '%s' has %d bit%s", found->name, found->width, found->width == 1 ? "" : "s");
    else
        return;
    note(all, ": make it ");
    note_declaration(all, wanted);
}

bool vk_check_ports(vk_lines *header, const vk_chip *chip, const char *top, vk_error *error) {
    need i2c = chip->bus == &vk_i2c_bus ? MANDATORY : FOREIGN;
    need serial = chip->bus == &vk_serial_bus ? MANDATORY : FOREIGN;
    need lcd = chip->display == &vk_lcd_display ? MANDATORY : FOREIGN;
    need led = chip->display == &vk_led_display ? MANDATORY : FOREIGN;
    int row_bits = chip->display->row_pins * chip->display->bits_per_pin;
    enum { PROBE_ADDRESS, PROBE_DATA };
    port ports[] = {
        [PROBE_ADDRESS] = {"probe_addr_i", INPUT, 6, OPTIONAL, false},
        [PROBE_DATA] = {"probe_data_o", OUTPUT, 8, OPTIONAL, false},
        {"clk_i", INPUT, 1, MANDATORY, false},
        {"rst_ni", INPUT, 1, MANDATORY, false},
        {"scl_i", INPUT, 1, i2c, false},
        {"sda_i", INPUT, 1, i2c, false},
        {"sda_oe_o", OUTPUT, 1, i2c, false},
        {"stb_i", INPUT, 1, serial, false},
        {"sclk_i", INPUT, 1, serial, false},
        {"din_i", INPUT, 1, serial, false},
        {"dout_oe_o", OUTPUT, 1, serial, false},
        {"k_i", INPUT, 4, led, false},
        {"com_o", OUTPUT, row_bits, lcd, false},
        {"grid_o", OUTPUT, row_bits, led, false},
        {"seg_o", OUTPUT, chip->segs * chip->display->bits_per_pin, MANDATORY, false},
        {"osc_tick_i", INPUT, 1, OPTIONAL, false},
        {"oscin_i", INPUT, 1, OPTIONAL, false},
        {"vlcd_step_o", OUTPUT, 4, OPTIONAL, false},
        {"mutant_i", INPUT, ANY_WIDTH, OPTIONAL, false},
    };
    const port *end = ports + sizeof ports / sizeof *ports;

    findings all = {0};
    char *line;
    int status;
    while ((status = vk_lines_next(header, &line, error)) > 0) {
        port found;
        if (!read_port(line, &found))
            continue;
        port *wanted = ports;
        while (wanted < end && strcmp(wanted->name, found.name) != 0)
            wanted++;
        if (wanted < end)
            wanted->found = true;
        compare(&found, wanted < end ? wanted : NULL, &all);
    }
    if (status < 0)
        return false;

    if (ports[PROBE_ADDRESS].found || ports[PROBE_DATA].found)
        ports[PROBE_ADDRESS].need = ports[PROBE_DATA].need = MANDATORY;
    for (const port *wanted = ports; wanted < end; wanted++) {
        if (wanted->need == MANDATORY && !wanted->found) {
            note(&all, "\n  a port is missing: add ");
            note_declaration(&all, wanted);
        }
    }
    return all.length == 0 ||
           vk_fail(error,
                   "module '%s' does not have the ports of a %s:%s\n"
                   "For other port names or an inout pad, use a wrapper: see 'man vkcosim'.",
                   top, chip->name, all.text);
}
