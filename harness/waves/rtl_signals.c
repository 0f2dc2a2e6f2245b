/* The text is Verilator's: one declaration or value a line, and vectors with all their digits. */
#include "waves/rtl_signals.h"

#include <stdlib.h>
#include <string.h>

static const char header_end[] = "$enddefinitions";

/* A design at rest shows nothing until its next tick, so start a few ticks before the window. */
static const vk_time lead_in = 100 * VK_US;

static void take(vk_dut_tracer *tracer, uint64_t edge, const char *vcd, size_t size) {
    vk_rtl_recorder *self = (vk_rtl_recorder *)tracer;
    const vk_time time = edge ? self->first_clock + (vk_time)(edge - 1) * self->period / 2
                              : self->recorder->verdict->lockstep->now;
    const char *values =
        self->has_header && *vcd == '$' ? memmem(vcd, size, header_end, strlen(header_end)) : NULL;
    const size_t skipped = values ? (size_t)(values - vcd) : 0;
    vk_spool_put(&self->recorder->tracks[VK_TRACK_RTL], time, vcd + skipped, size - skipped);
    self->has_header = true;
}

static uint64_t edge_at(const vk_rtl_recorder *self, vk_time time) {
    return time > self->first_clock ? (uint64_t)((time - self->first_clock) / self->period) * 2 : 0;
}

vk_dut_tracer *vk_rtl_record(vk_rtl_recorder *rtl) {
    const vk_lockstep *lockstep = rtl->recorder->verdict->lockstep;
    rtl->first_clock = lockstep->now;
    rtl->period = VK_S / (vk_time)lockstep->dut->clock_hz;
    const uint64_t first = edge_at(rtl, rtl->recorder->from - lead_in - 2 * rtl->period);
    rtl->tracer = (vk_dut_tracer){take, first, edge_at(rtl, rtl->recorder->to) + 2};
    return &rtl->tracer;
}

/* Verilator numbers its signals densely, and writes the numbers in base 94, lowest digit first. */
static size_t read_code(const char **text) {
    size_t code = 0, weight = 1;
    for (; **text > ' '; ++*text, weight *= 94)
        code += (size_t)(**text - ' ') * weight;
    return code;
}

static const char *next_word(const char *text) {
    text += strcspn(text, " \n");
    return text + strspn(text, " \n");
}

static bool starts(const char *text, const char *word) {
    return strncmp(text, word, strlen(word)) == 0;
}

bool vk_rtl_next_item(const char **header, vk_rtl_item *item) {
    const char *at = *header;
    while (*at && !starts(at, header_end) && !starts(at, "$scope ") && !starts(at, "$upscope ") &&
           !starts(at, "$var "))
        at = next_word(at);
    const char *end = strstr(at, " $end");
    if (!end || starts(at, header_end))
        return false;
    *header = end;
    item->kind = starts(at, "$var ")     ? VK_RTL_SIGNAL
                 : starts(at, "$scope ") ? VK_RTL_SCOPE
                                         : VK_RTL_UPSCOPE;
    if (item->kind == VK_RTL_UPSCOPE)
        return true;
    const char *type = next_word(at), *name = next_word(type);
    if (item->kind == VK_RTL_SIGNAL) {
        item->real = starts(type, "real");
        item->width = (unsigned)strtoul(name, NULL, 10);
        name = next_word(name);
        item->code = read_code(&name);
        name = next_word(name);
    }
    snprintf(item->name, sizeof item->name, "%.*s", (int)(end - name), name);
    return true;
}

void vk_rtl_declare(vk_rtl_waves *waves, vk_dump *dump, const char *header) {
    vk_rtl_item item;
    for (const char *at = header; vk_rtl_next_item(&at, &item);)
        if (item.kind == VK_RTL_SIGNAL && item.code >= waves->codes)
            waves->codes = item.code + 1;
    waves->by_code = vk_allocated(calloc(waves->codes + 1, sizeof *waves->by_code));
    /* Verilator's outermost scope only repeats the top module's ports. */
    for (int depth = 0; vk_rtl_next_item(&header, &item);) {
        if (item.kind == VK_RTL_SCOPE) {
            vk_dump_scope(dump, depth++ ? item.name : "rtl");
        } else if (item.kind == VK_RTL_UPSCOPE) {
            vk_dump_scope(dump, NULL);
            depth--;
        } else if (depth > 1) {
            vk_wave *wave = &waves->by_code[item.code];
            *wave = vk_dump_declare(dump, item.name, item.real ? VK_WAVE_REAL : VK_WAVE_BITS,
                                    item.width, *wave);
        }
    }
}

void vk_rtl_show(const vk_rtl_waves *waves, vk_dump *dump, const char *record) {
    const char *values = *record == '$' ? strstr(record, header_end) : record;
    for (const char *line = values; line && *line; line = strchrnul(line, '\n'), line += !!*line) {
        if (!strchr("01br", *line))
            continue;
        const bool scalar = *line == '0' || *line == '1';
        const char *value = scalar ? line : line + 1;
        const size_t length = scalar ? 1 : strcspn(value, " ");
        const char *at = value + length + !scalar;
        const size_t code = read_code(&at);
        const vk_wave wave = code < waves->codes ? waves->by_code[code] : 0;
        if (wave && *line == 'r')
            vk_dump_number(dump, wave, strtod(value, NULL));
        else if (wave)
            vk_dump_text(dump, wave, value, length);
    }
}
