#include "capture/format.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

bool vk_capture_enter(vk_capture *capture, const char *scope, vk_error *error) {
    size_t used = capture->scope_end[capture->depth];
    size_t length = strlen(scope);
    if (used + length >= VK_MAX_NAME_BYTES)
        return VK_CAPTURE_FAIL(capture, 0, error, "a scope's name is past the limit of %d bytes",
                               VK_MAX_NAME_BYTES);
    snprintf(capture->scope + used, sizeof capture->scope - used, "%s.", scope);
    capture->scope_end[++capture->depth] = (unsigned short)(used + length + 1);
    return true;
}

void vk_capture_leave(vk_capture *capture) {
    capture->depth -= capture->depth > 0;
}

/* Moves a wide signal's range from its name to its fields. A single bit keeps its index. */
static void take_range(vk_signal *signal, char *leaf) {
    char *bracket = strrchr(leaf, '[');
    if (!bracket || bracket == leaf)
        return;
    char *end;
    long left = strtol(bracket + 1, &end, 10);
    if (end == bracket + 1)
        return;
    char *cut = bracket - (bracket[-1] == ' ');
    if (*end == ':') {
        long right = strtol(end + 1, NULL, 10);
        signal->right = right > -INT16_MAX && right < INT16_MAX ? (int)right : 0;
        signal->ascending = left < right;
        *cut = '\0';
    } else {
        memmove(cut, bracket, strlen(bracket) + 1);
    }
}

bool vk_capture_declare(vk_capture *capture, const char *name, unsigned width, uint64_t key,
                        vk_error *error) {
    size_t scopes = capture->scope_end[capture->depth];
    size_t size = scopes + strlen(name) + 1;
    capture->name_bytes += size;
    if (capture->count == VK_MAX_SIGNALS)
        return VK_CAPTURE_FAIL(capture, 0, error, "more signals than the limit of %d",
                               VK_MAX_SIGNALS);
    if (size > VK_MAX_NAME_BYTES || capture->name_bytes > (size_t)VK_MAX_ALL_NAMES_MIB << 20)
        return VK_CAPTURE_FAIL(capture, 0, error,
                               "signal names are past the limit of %d bytes each or %d MiB in all",
                               VK_MAX_NAME_BYTES, VK_MAX_ALL_NAMES_MIB);
    if (capture->count == capture->capacity) {
        capture->capacity = capture->capacity ? 2 * capture->capacity : 16;
        capture->signals =
            vk_allocated(realloc(capture->signals, capture->capacity * sizeof *capture->signals));
    }
    char *full = vk_allocated(malloc(size));
    snprintf(full, size, "%.*s%s", (int)scopes, capture->scope, name);
    vk_signal *signal = &capture->signals[capture->count++];
    *signal = (vk_signal){
        .name = full, .leaf = full + scopes, .depth = capture->depth, .width = width, .key = key};
    take_range(signal, full + scopes);
    return true;
}

void vk_capture_written_by(vk_capture *capture, const char *program) {
    static const char *const simulators[] = {"vkcosim", "Verilat", "Icarus",  "GHDL", "ModelSim",
                                             "Questa",  "VCS",     "SystemC", "xmsim"};
    for (size_t i = 0; i < sizeof simulators / sizeof *simulators; i++)
        capture->simulated |= strstr(program, simulators[i]) != NULL;
}

void vk_capture_state_rate(vk_capture *capture, const char *text) {
    char *unit;
    double rate = strtod(text, &unit);
    unit += strspn(unit, " \t");
    switch (tolower((unsigned char)*unit)) {
    case 'k': rate *= 1e3; break;
    case 'm': rate *= 1e6; break;
    case 'g': rate *= 1e9; break;
    default: break;
    }
    if (!capture->rate && rate >= 1 && rate <= (double)VK_S)
        capture->rate = (uint64_t)(rate + 0.5);
}

static unsigned hash_key(uint64_t key) {
    return (unsigned)(key * UINT64_C(0x9e3779b97f4a7c15) >> 56);
}

void vk_sampler_value(vk_sampler *sampler, uint64_t key, const char *bits, size_t length) {
    for (uint64_t left = sampler->by_key[hash_key(key)]; left && length; left &= left - 1) {
        unsigned slot = (unsigned)__builtin_ctzll(left);
        const vk_channel *channel = &sampler->scan->channels[slot];
        if (channel->signal->key != key)
            continue;
        /* A shortened value is extended with 0, unless it starts with x or z. */
        bool extended = channel->bit >= length;
        char value = bits[extended ? 0 : length - 1 - channel->bit];
        bool low = value == '0' || value == 'l' || value == 'L' || (extended && value == '1');
        sampler->levels = (sampler->levels & ~(UINT64_C(1) << slot)) | (uint64_t)!low << slot;
    }
}

static bool deliver(vk_sampler *sampler, vk_error *error) {
    if (sampler->delivered && sampler->levels == sampler->last_levels)
        return true;
    sampler->delivered = true;
    sampler->last_levels = sampler->levels;
    return sampler->scan->sink(sampler->scan->context, (vk_sample){sampler->now, sampler->levels},
                               error);
}

bool vk_sampler_at(vk_sampler *sampler, vk_stamp stamp, vk_error *error) {
    if (!sampler->timed)
        sampler->origin = stamp;
    sampler->timed = true;
    vk_stamp time = stamp - sampler->origin;
    if (time == sampler->now)
        return true;
    if (time < sampler->now)
        return VK_CAPTURE_FAIL(sampler->capture, 0, error,
                               "time goes backwards, %s after the capture's start",
                               vk_time_text(sampler->now).text);
    if (time > VK_MAX_TIME)
        return VK_CAPTURE_FAIL(sampler->capture, 0, error,
                               "the capture is longer than the limit of %s",
                               vk_time_text(VK_MAX_TIME).text);
    if (!deliver(sampler, error))
        return false;
    /* Each time is noted once it is left: the start and the end need not lie on the grid. */
    if (sampler->now > 0 && !sampler->capture->rate)
        vk_grid_note(&sampler->grid, sampler->now);
    sampler->now = (vk_time)time;
    return true;
}

bool vk_capture_scan(vk_capture *capture, vk_pass *scan, vk_error *error) {
    vk_sampler sampler = {.capture = capture, .scan = scan};
    for (size_t slot = 0; slot < scan->count; slot++) {
        sampler.by_key[hash_key(scan->channels[slot].signal->key)] |= UINT64_C(1) << slot;
        sampler.levels |= UINT64_C(1) << slot;
    }
    if (!capture->format->scan(capture, &sampler, error) || !deliver(&sampler, error))
        return false;
    scan->length = sampler.now;
    if (capture->rate)
        scan->resolution = (VK_S + (vk_time)capture->rate - 1) / (vk_time)capture->rate;
    else
        scan->resolution = capture->simulated ? 0 : vk_grid_period(&sampler.grid);
    return true;
}

/* A VCD file has a keyword at the start of one of its first lines; any other text is a table. */
static bool choose_text_format(vk_capture *capture, vk_error *error) {
    enum { PREAMBLE_LINES = 8 };
    capture->lines = vk_lines_open_source(capture->source, error);
    if (!capture->lines)
        return false;
    capture->format = &vk_csv_format;
    for (int seen = 0; seen < PREAMBLE_LINES;) {
        char *line;
        int status = vk_lines_next(capture->lines, &line, error);
        if (status < 0)
            return VK_CAPTURE_FAIL(
                capture, 0, error, "not a sigrok .sr, VCD, FST or CSV capture: %.200s",
                (vk_error[]) { *error } -> cause);
        if (status == 0 && seen == 0)
            return vk_fail_at(error, vk_capture_name(capture), 0, 0, "the file is empty");
        if (status == 0)
            break;
        line += strspn(line, " \t");
        seen += *line != '\0';
        if (line[0] == '$' && isalpha((unsigned char)line[1]))
            capture->format = &vk_vcd_format;
    }
    return vk_lines_rewind(capture->lines, error);
}

static bool choose_format(vk_capture *capture, vk_error *error) {
    static const struct {
        const char *magic;
        size_t size;
        const vk_format *format;
        const char *advice;
    } kinds[] = {
        {"PK\3\4", 4, &vk_sr_format, NULL},
        {"\0\0\0\0\0\0\0\1\x49", 9, &vk_fst_format, NULL}, /* the header block and its length */
        {"\xfe\0\0\0", 4, &vk_fst_format, NULL},           /* packed as a whole */
        {"\x1f\x8b", 2, NULL, "a gzip file: unpack it first"},
        {"<SALEAE>", 8, NULL, "Saleae's binary export: export the raw data as CSV instead"},
    };
    char head[16];
    int64_t size = vk_source_read(capture->source, 0, head, sizeof head, error);
    if (size < 0)
        return false;
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++) {
        if ((size_t)size < kinds[i].size || memcmp(head, kinds[i].magic, kinds[i].size) != 0)
            continue;
        capture->format = kinds[i].format;
        if (!capture->format)
            VK_CAPTURE_FAIL(capture, 0, error, "this is %s", kinds[i].advice);
        return capture->format != NULL;
    }
    return choose_text_format(capture, error);
}

vk_capture *vk_capture_open(vk_source *source, uint64_t rate, vk_error *error) {
    vk_capture *capture = vk_allocated(calloc(1, sizeof *capture));
    capture->source = source;
    capture->rate = rate;
    if (choose_format(capture, error) && capture->format->open(capture, error) &&
        (capture->count > 0 ||
         vk_fail_at(error, vk_capture_name(capture), 0, 0, "the capture has no logic channels")))
        return capture;
    vk_capture_close(capture);
    return NULL;
}

const char *vk_capture_name(const vk_capture *capture) {
    return vk_source_name(capture->source);
}

const vk_signal *vk_capture_signals(const vk_capture *capture, size_t *count) {
    *count = capture->count;
    return capture->signals;
}

void vk_capture_close(vk_capture *capture) {
    if (!capture)
        return;
    if (capture->reader && capture->format && capture->format->close)
        capture->format->close(capture);
    free(capture->reader);
    vk_lines_close(capture->lines);
    for (size_t i = 0; i < capture->count; i++)
        free(capture->signals[i].name);
    free(capture->signals);
    free(capture);
}
