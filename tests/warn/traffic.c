#include "warn/traffic.h"

#include <stdarg.h>

const part parts[PARTS] = {{"vk2c21", 0x38, "i2c 38 w", "80 00", 10, "84 03", "84 00"},
                           {"vk2c22", 0x3f, "i2c 3f w", "00", 22, "8c", "80"},
                           {"vk2c23", 0x3e, "i2c 3e w", "80 00", 28, "84 03", "84 00"},
                           {"vkl076", 0x3e, "i2c 3e w", "09", 10, "c8", "c0"},
                           {"vk1629", 0, "ser", "c0", 16, "88", "80"}};

static char vector[8192];

const char *zeros(const part *chip, unsigned count) {
    static char text[256];
    int length = sprintf(text, "%s %s", chip->send, chip->to_ram);
    while (count--)
        length += sprintf(text + length, " 00");
    return text;
}

const char *opening(const part *chip) {
    static char text[] = "start\nbits 0000000 0 1";
    for (int bit = 0; bit < 7; bit++)
        text[11 + bit] = chip->address >> (6 - bit) & 1 ? '1' : '0';
    return chip->address ? text : "start";
}

const vk_result *run_on(const char *name, const char *format, ...) {
    const size_t length = (size_t)sprintf(vector, "chip %s\n", name);
    va_list arguments;
    va_start(arguments, format);
    cr_assert_lt(vsnprintf(vector + length, sizeof vector - length, format, arguments), 8000);
    va_end(arguments);
    const vk_result *result = run_text(vector, (vk_options){0});
    assert_passed(vector, result);
    return result;
}

const vk_warning *find_warning(const vk_result *result, vk_warning_id id) {
    for (unsigned n = 0; n < result->warnings.count; n++)
        if (result->warnings.list[n].id == id)
            return &result->warnings.list[n];
    return NULL;
}

static void assert_count(const vk_result *result, unsigned count) {
    if (result->warnings.count != count)
        vk_print_result(stderr, "test.vec", result, NULL);
    cr_assert_eq(result->warnings.count, count, "%u warnings from\n%s", result->warnings.count,
                 vector);
}

const vk_warning *assert_only(const vk_result *result, vk_warning_id id) {
    assert_count(result, 1);
    const vk_warning *warning = result->warnings.list;
    cr_assert_eq(warning->id, id, "%s from\n%s", vk_warning_names[warning->id], vector);
    cr_assert(warning->detail[0] && warning->cure[0] && warning->time >= VK_MS);
    return warning;
}

void assert_quiet(const vk_result *result) {
    assert_count(result, 0);
}
