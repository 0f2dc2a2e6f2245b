#include "io/units.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <strings.h>

typedef struct unit {
    const char *name;
    int64_t size;
} unit;

/* The last three spell micro with the micro sign, with the Greek letter, and in Latin-1. */
static const unit time_units[] = {{"s", VK_S},          {"ms", VK_MS},    {"us", VK_US},
                                  {"ns", VK_NS},        {"ps", 1},        {"\xc2\xb5s", VK_US},
                                  {"\xce\xbcs", VK_US}, {"\xb5s", VK_US}, {0}};

/* In integers, so that "0.1ms" is exact. Saturates at VK_MAX_TIME + 1. */
static bool parse_quantity(const char *text, const unit *units, int64_t *value) {
    const char *end = text;
    while (isdigit((unsigned char)*end))
        end++;
    const char *point = end;
    if (point == text && !(*end == '.' && isdigit((unsigned char)end[1])))
        return false;
    if (*end == '.')
        for (end++; isdigit((unsigned char)*end);)
            end++;
    const char *name = end;
    while (*name == ' ' || *name == '\t')
        name++;
    while (units->name && strcasecmp(units->name, name) != 0)
        units++;
    if (!units->name)
        return false;

    *value = 0;
    for (; text < point && *value <= VK_MAX_TIME; text++)
        *value = *value * 10 + (*text - '0') * units->size;
    int64_t weight = units->size / 10;
    for (text = point + 1; text < end; text++, weight /= 10)
        *value += (*text - '0') * weight;
    if (*value > VK_MAX_TIME)
        *value = VK_MAX_TIME + 1;
    return true;
}

bool vk_parse_time(const char *text, vk_time *time) {
    return parse_quantity(text, time_units, time);
}

bool vk_parse_hz(const char *text, uint64_t *hz) {
    static const unit units[] = {{"Hz", 1}, {"kHz", 1000}, {"MHz", 1000000}, {0}};
    int64_t value;
    if (!parse_quantity(text, units, &value))
        return false;
    *hz = (uint64_t)value;
    return true;
}

bool vk_parse_volts(const char *text, double *volts) {
    static const unit units[] = {{"V", 1000000}, {"", 1000000}, {0}};
    int64_t microvolts;
    if (!parse_quantity(text, units, &microvolts))
        return false;
    *volts = (double)microvolts / 1e6;
    return true;
}

vk_label vk_time_text(vk_time time) {
    const unit *u = time_units;
    while (u->size > VK_NS && time < u->size)
        u++;
    vk_label label;
    /* Seconds are how a place in a long run is found, so they keep more digits. */
    snprintf(label.text, sizeof label.text, "%.*g %s", u->size == VK_S ? 8 : 4,
             (double)time / (double)u->size, u->name);
    return label;
}

vk_label vk_time_word(vk_time time) {
    const unit *u = time_units;
    while (time % u->size != 0)
        u++;
    vk_label label;
    snprintf(label.text, sizeof label.text, "%" PRId64 "%s", time / u->size, u->name);
    return label;
}
