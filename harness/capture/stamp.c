#include "capture/stamp.h"

#include "io/units.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <time.h>

#define HUGE_STAMP ((vk_stamp)1 << 100)

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

bool vk_parse_time_unit(const char *text, size_t length, int *exponent) {
    static const struct {
        const char *name;
        int exponent;
    } units[] = {{"s", 12},           {"sec", 12},         {"second", 12},     {"seconds", 12},
                 {"ms", 9},           {"milliseconds", 9}, {"us", 6},          {"microseconds", 6},
                 {"\xc2\xb5s", 6},    {"\xce\xbcs", 6},    {"\xb5s", 6},       {"ns", 3},
                 {"nanoseconds", 3},  {"ps", 0},           {"picoseconds", 0}, {"fs", -3},
                 {"femtoseconds", -3}};
    for (size_t i = 0; i < sizeof units / sizeof *units; i++) {
        if (strlen(units[i].name) == length && strncasecmp(units[i].name, text, length) == 0) {
            *exponent = units[i].exponent;
            return true;
        }
    }
    return false;
}

vk_stamp vk_stamp_scale(vk_stamp count, int exponent) {
    for (; exponent > 0 && count < HUGE_STAMP; exponent--)
        count *= 10;
    for (; exponent < 0 && count > 0; exponent++)
        count = (count + (exponent == -1 ? 5 : 0)) / 10;
    return count < HUGE_STAMP ? count : HUGE_STAMP;
}

/* Digits with an optional fraction, as `*digits` times 10^`*exponent`. NULL without a digit. */
static const char *read_decimal(const char *text, vk_stamp *digits, int *exponent) {
    bool any = false;
    bool fraction = false;
    *digits = 0;
    *exponent = 0;
    for (;; text++) {
        if (is_digit(*text)) {
            any = true;
            if (*digits < HUGE_STAMP) {
                *digits = *digits * 10 + (*text - '0');
                *exponent -= fraction;
            }
        } else if (!fraction && (*text == '.' || *text == ',')) {
            fraction = true;
        } else {
            return any ? text : NULL;
        }
    }
}

static bool parse_number(const char *text, int unit, vk_stamp *stamp) {
    static const char minus_sign[] = "\xe2\x88\x92";
    bool negative = *text == '-';
    if (*text == minus_sign[0] && strncmp(text, minus_sign, 3) == 0) {
        negative = true;
        text += 3;
    } else if (negative || *text == '+') {
        text++;
    }
    int exponent;
    text = read_decimal(text, stamp, &exponent);
    if (!text)
        return false;
    if (*text == 'e' || *text == 'E') {
        char *end;
        long power = strtol(text + 1, &end, 10);
        if (end == text + 1 || power < -400 || power > 400)
            return false;
        exponent += (int)power;
        text = end;
    }
    text += *text == ' ';
    if (*text && !vk_parse_time_unit(text, strlen(text), &unit))
        return false;
    *stamp = vk_stamp_scale(*stamp, exponent + unit);
    if (negative)
        *stamp = -*stamp;
    return true;
}

/* Reads `fewest` to `most` digits and moves past them; -1 if they are not there. */
static int read_field(const char **text, int fewest, int most) {
    int value = 0;
    int count = 0;
    for (; count < most && is_digit(**text); count++)
        value = value * 10 + *(*text)++ - '0';
    return count >= fewest ? value : -1;
}

static bool skip(const char **text, const char *any_of) {
    bool found = **text && strchr(any_of, **text);
    *text += found;
    return found;
}

/* A leading date, as seconds since 1970. Leaves `text` alone if there is none. */
static int64_t read_date(const char **text) {
    const char *at = *text;
    struct tm date = {.tm_year = read_field(&at, 4, 4) - 1900};
    if (date.tm_year < -1900 || !skip(&at, "-/"))
        return 0;
    date.tm_mon = read_field(&at, 1, 2) - 1;
    date.tm_mday = skip(&at, "-/") ? read_field(&at, 1, 2) : -1;
    if (date.tm_mon < 0 || date.tm_mon > 11 || date.tm_mday < 1 || date.tm_mday > 31 ||
        !skip(&at, "Tt "))
        return 0;
    *text = at;
    return timegm(&date);
}

static bool parse_clock(const char *text, vk_stamp *stamp) {
    int64_t seconds = read_date(&text);
    int hour = read_field(&text, 1, 2);
    int minute = skip(&text, ":") ? read_field(&text, 2, 2) : -1;
    int exponent;
    if (hour < 0 || minute < 0 || !skip(&text, ":") ||
        !(text = read_decimal(text, stamp, &exponent)))
        return false;
    seconds += hour * 3600 + minute * 60;

    skip(&text, " ");
    int sign = *text == '-' ? -1 : 1;
    if (skip(&text, "+-")) {
        int zone = read_field(&text, 2, 2);
        if (zone < 0)
            return false;
        skip(&text, ":");
        seconds -= sign * (zone * 3600 + read_field(&text, 0, 2) * 60);
    } else {
        skip(&text, "Zz");
    }
    *stamp = vk_stamp_scale(*stamp, exponent + VK_SECOND_EXPONENT) + (vk_stamp)seconds * VK_S;
    return *text == '\0';
}

bool vk_parse_stamp(const char *text, int exponent, vk_stamp *stamp) {
    return parse_number(text, exponent, stamp) || parse_clock(text, stamp);
}
