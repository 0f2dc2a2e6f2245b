/* Value change dumps (IEEE 1364), from simulators and analysers. */
#include "capture/format.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct vcd {
    vk_capture *capture;
    char *line, *next; /* in the current line */
    const char *word;
    size_t length;
    bool failed;      /* the line reader has reported an error */
    vk_stamp tick_fs; /* 0 until $timescale */
    unsigned long header_lines;
    size_t header_columns; /* of the last header line */
} vcd;

static bool is_blank(char c) {
    return (unsigned char)c <= ' ';
}

static bool next_line(vcd *v, vk_error *error) {
    int status = vk_lines_next(v->capture->lines, &v->line, error);
    v->failed = status < 0;
    v->next = status > 0 ? v->line : NULL;
    return status > 0;
}

/* False at the end and on error. */
static inline bool next_word(vcd *v, vk_error *error) {
    for (;;) {
        if ((!v->next || !*v->next) && !next_line(v, error))
            return false;
        char *at = v->next;
        while (*at && is_blank(*at))
            at++;
        v->word = at;
        while (!is_blank(*at))
            at++;
        v->length = (size_t)(at - v->word);
        v->next = at + (*at != '\0');
        *at = '\0';
        if (v->length > 0)
            return true;
    }
}

static bool word_is(const vcd *v, const char *keyword) {
    return strcasecmp(v->word, keyword) == 0;
}

static bool bad_word(const vcd *v, const char *expected, vk_error *error) {
    return VK_CAPTURE_FAIL(v->capture, (unsigned long)(v->word - v->line) + 1, error,
                           "expected %s, found '%.40s'", expected, v->word);
}

/* The words up to $end, joined by spaces and cut to fit. */
static bool read_section(vcd *v, char *text, size_t size, vk_error *error) {
    unsigned long first_line = vk_lines_number(v->capture->lines);
    size_t used = 0;
    text[0] = '\0';
    while (next_word(v, error)) {
        if (word_is(v, "$end"))
            return true;
        if (used < size)
            used += (size_t)snprintf(text + used, size - used, "%s%s", used ? " " : "", v->word);
    }
    return !v->failed && vk_fail_at(error, vk_capture_name(v->capture), first_line, 0,
                                    "this section has no $end: the file is cut short");
}

/* Codes of up to eight characters are their own key. */
static uint64_t key_of(const char *code, size_t length) {
    uint64_t key = 0;
    for (size_t i = 0; i < length; i++)
        key = (i < 8 ? key << 8 : key * UINT64_C(0x100000001b3)) ^ (unsigned char)code[i];
    return key;
}

/* "wire 8 ! name [7:0]" */
static bool declare(vcd *v, char *text, vk_error *error) {
    char *name;
    const char *type = strtok_r(text, " ", &name);
    const char *size = strtok_r(NULL, " ", &name);
    const char *code = strtok_r(NULL, " ", &name);
    char *end = NULL;
    unsigned long width = code ? strtoul(size, &end, 10) : 0;
    if (!code || !*name || *end || width > INT32_MAX)
        return VK_CAPTURE_FAIL(v->capture, 0, error, "expected $var TYPE WIDTH CODE NAME $end");
    if (width == 0 || strcasestr(type, "real") || strcasecmp(type, "string") == 0)
        return true;
    return vk_capture_declare(v->capture, name, (unsigned)width, key_of(code, strlen(code)), error);
}

static bool set_timescale(vcd *v, const char *text, vk_error *error) {
    /* Read with a unit that no tick can have, so that a bare number is refused. */
    enum { NO_UNIT = -100 };
    char femtoseconds[80];
    size_t digits = strspn(text, "0123456789.");
    snprintf(femtoseconds, sizeof femtoseconds, "%.*se3%.20s", digits < 40 ? (int)digits : 0, text,
             text + digits);
    if (!vk_parse_stamp(femtoseconds, NO_UNIT, &v->tick_fs) || v->tick_fs <= 0 ||
        v->tick_fs > (vk_stamp)VK_S * 1000)
        return VK_CAPTURE_FAIL(v->capture, 0, error,
                               "expected a timescale such as '1 ns', found '%.40s'", text);
    return true;
}

static bool read_declaration(vcd *v, vk_error *error) {
    char keyword[16];
    char text[VK_MAX_NAME_BYTES + 256];
    snprintf(keyword, sizeof keyword, "%s", v->word);
    if (!read_section(v, text, sizeof text, error))
        return false;
    if (strcasecmp(keyword, "$var") == 0)
        return declare(v, text, error);
    if (strcasecmp(keyword, "$timescale") == 0)
        return set_timescale(v, text, error);
    if (strcasecmp(keyword, "$scope") == 0) {
        const char *name = strchr(text, ' ');
        return vk_capture_enter(v->capture, name ? name + 1 : "", error);
    }
    const char *rate = strstr(text, "channels at "); /* sigrok's comment */
    if (strcasecmp(keyword, "$upscope") == 0)
        vk_capture_leave(v->capture);
    else if (strcasecmp(keyword, "$version") == 0)
        vk_capture_written_by(v->capture, text);
    else if (rate)
        vk_capture_state_rate(v->capture, rate + strlen("channels at "));
    return true;
}

static bool vcd_open(vk_capture *capture, vk_error *error) {
    vcd *v = capture->reader = vk_allocated(calloc(1, sizeof *v));
    v->capture = capture;
    while (next_word(v, error)) {
        /* Words between sections are passed over: sigrok-cli leaves a "META" line there. */
        if (v->word[0] != '$' || word_is(v, "$end"))
            continue;
        bool last = word_is(v, "$enddefinitions");
        if (!read_declaration(v, error))
            return false;
        if (last) {
            v->header_lines = vk_lines_number(capture->lines);
            v->header_columns = (size_t)(v->next - v->line);
            return v->tick_fs > 0 ||
                   VK_CAPTURE_FAIL(capture, 0, error,
                                   "the header has no $timescale, so its times have no unit");
        }
    }
    return !v->failed &&
           VK_CAPTURE_FAIL(capture, 0, error, "no $enddefinitions: the file is cut short");
}

static bool read_time(vcd *v, vk_sampler *sampler, vk_error *error) {
    enum { MOST_DIGITS = 19 };
    uint64_t ticks = 0;
    const char *at = v->word + 1;
    for (; *at >= '0' && *at <= '9'; at++)
        ticks = ticks * 10 + (uint64_t)(*at - '0');
    if (*at || v->length == 1)
        return bad_word(v, "a whole number of ticks after #", error);
    if (v->length > 1 + MOST_DIGITS && v->length - strspn(v->word + 1, "0") > 1 + MOST_DIGITS)
        return bad_word(v, "a time within the limit of 19 digits", error);
    uint64_t tick = (uint64_t)v->tick_fs;
    return vk_sampler_at(
        sampler, tick % 1000 ? (vk_stamp)ticks * tick / 1000 : (vk_stamp)ticks * (tick / 1000),
        error);
}

/* A value and then its code. A real's or a string's code is never one that is scanned. */
static bool read_wide_value(vcd *v, vk_sampler *sampler, vk_error *error) {
    const char *bits = v->word + 1;
    size_t length = v->length - 1;
    while (*v->next && is_blank(*v->next))
        v->next++;
    if (!*v->next)
        return bad_word(v, "a value and then its signal's code", error);
    next_word(v, error);
    vk_sampler_value(sampler, key_of(v->word, v->length), bits, length);
    return true;
}

static bool read_command(vcd *v, vk_error *error) {
    char ignored[1];
    /* $dumpoff sets every line to x, which is no edge on the bus. */
    return !(word_is(v, "$comment") || word_is(v, "$dumpoff")) ||
           read_section(v, ignored, sizeof ignored, error);
}

static bool skip_header(vcd *v, vk_error *error) {
    if (!vk_lines_rewind(v->capture->lines, error))
        return false;
    for (unsigned long i = 0; i < v->header_lines; i++)
        if (!next_line(v, error))
            return !v->failed && VK_CAPTURE_FAIL(v->capture, 0, error, "the file has changed");
    v->next += strnlen(v->next, v->header_columns);
    return true;
}

static bool vcd_scan(vk_capture *capture, vk_sampler *sampler, vk_error *error) {
    vcd *v = capture->reader;
    bool ok = skip_header(v, error);
    while (ok && next_word(v, error)) {
        char first = v->word[0];
        if (first == '#') {
            ok = read_time(v, sampler, error);
        } else if (first == '$') {
            ok = read_command(v, error);
        } else if (!sampler->timed && !vk_sampler_at(sampler, 0, error)) {
            ok = false;
        } else if (first == '0' || first == '1' || strchr("xXzZhHlLuUwW-", first)) {
            ok = v->length > 1 || bad_word(v, "a signal's code after the value", error);
            vk_sampler_value(sampler, key_of(v->word + 1, v->length - 1), v->word, 1);
        } else if (strchr("bBrRsS", first)) {
            ok = read_wide_value(v, sampler, error);
        } else {
            ok = bad_word(v, "a time or a value", error);
        }
    }
    return ok && !v->failed;
}

const vk_format vk_vcd_format = {vcd_open, vcd_scan, NULL};
