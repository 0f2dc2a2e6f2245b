/* A vector as people type and save it means the same as a clean one. */
#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

#include "vector/print.h"
#include "vector/reader.h"

/* The statement as the printer writes it, or the cause of its refusal. */
static const char *understood(const char *statement) {
    static char text[VK_MAX_LINE_BYTES], meaning[4096];
    const int size = snprintf(text, sizeof text, "chip vk2c21\n%s", statement);
    vk_error error;
    vk_reader reader;
    vk_statement parsed;
    vk_lines *lines = vk_lines_open_text("t.vec", text, (size_t)size, &error);
    cr_assert(vk_reader_open(&reader, lines, &error));
    FILE *out = fmemopen(meaning, sizeof meaning, "w");
    if (vk_reader_next(&reader, &parsed, &error) > 0)
        vk_print_statement(out, reader.setup.chip, &parsed);
    else
        fputs(error.cause, out);
    fclose(out);
    vk_reader_close(&reader);
    vk_lines_close(lines);
    meaning[strcspn(meaning, "\n")] = '\0';
    return meaning;
}

static void expect_all(const char *clean, const char *const *spellings) {
    for (; *spellings; spellings++) {
        const char *meaning = understood(*spellings);
        cr_expect_str_eq(meaning, clean, "'%s' gave: %s", *spellings, meaning);
    }
}

#define EXPECT_ALL(clean, ...) expect_all(clean, (const char *[]){__VA_ARGS__, NULL})

Test(spellings, bytes_may_be_pasted_from_c_or_a_datasheet) {
    EXPECT_ALL("i2c 38 w 80 0b", "I2C\t0X38 W 0x80,0x0B,", "i2c 38 w {0x80, 0xb}; // 0xff",
               "i2c 38 w 0x80u, /* # ff */ 0x000B", "i2c 38h w 80H 0Bh", "i2c 38 w 0b10000000 0b");
    EXPECT_ALL("i2c 38 r 16", "i2c 38 r 0x10");
}

Test(spellings, wide_blanks_and_commas_separate) {
    EXPECT_ALL("i2c 38 w 80 00", "i2c\u00a038\u3000w 80\uff0c00\u200b");
}

Test(spellings, comments_may_be_in_any_encoding) {
    EXPECT_ALL("stop", "stop # \xcd\xa3\xd6\xb9", "stop#\x95\x5c", "stop // \u505c\u6b62");
}

Test(spellings, units_and_values_may_stand_apart) {
    EXPECT_ALL("wait 500us", "wait 500 US", "wait .5 ms", "wait 500\u00a0\u00b5s", "wait 500\xb5s");
    EXPECT_ALL("speed 400kHz", "speed 400 khz", "speed 0.4MHz");
    EXPECT_ALL("pins scl=0 sda=1", "pins SCL = 0, SDA= 1", "pins scl =0 sda=1");
    EXPECT_ALL("timing low=2us high=1us", "timing low = 2 us high = 1 us");
    EXPECT_ALL("bits 0110", "bits 0,1 /* 1 */ 10 // 1");
}

Test(spellings, what_could_mean_two_things_is_refused_with_the_cause) {
    static const char *const cases[][2] = {
        {"wait 1,500 ms", "decimals or thousands"},
        {"wait 20", "with its unit"},
        {"i2c 38 w {0x80, 0, 10}", "'10' is hex here, but not in C"},
        {"i2c 38 w 0001", "too large"},
        {"i2c 38 w 80 ; add 1", "found ';'"},
        {"i2c 38 w 80 /* 00", "found '/*'"}};
    for (size_t n = 0; n < sizeof cases / sizeof *cases; n++)
        cr_expect_not_null(strstr(understood(cases[n][0]), cases[n][1]), "%s", cases[n][0]);
}
