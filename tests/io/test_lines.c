#include "io/lines.h"

#include <criterion/criterion.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static vk_error error;

static const char *message(void) {
    static char text[4096];
    (void)snprintf(text, sizeof text, "%s:%lu:%lu: %s", error.file, error.line, error.column,
                   error.cause);
    return text;
}

/* The remaining lines, each followed by '|'; or the error. */
static const char *joined(vk_lines *lines) {
    static char all[256];
    cr_assert_not_null(lines, "%s", error.cause);
    size_t size = 0;
    char *line;
    int status;
    all[0] = '\0';
    while ((status = vk_lines_next(lines, &line, &error)) > 0)
        size += (size_t)snprintf(all + size, sizeof all - size, "%s|", line);
    return status < 0 ? message() : all;
}

static const char *read_text(const char *text, size_t size) {
    vk_lines *lines = vk_lines_open_text("t", text, size, &error);
    const char *all = joined(lines);
    vk_lines_close(lines);
    return all;
}

#define EXPECT_LINES(literal, expected)                                                            \
    do {                                                                                           \
        const char *actual = read_text(literal, sizeof(literal) - 1);                              \
        cr_expect_str_eq(actual, expected);                                                        \
    } while (0)

Test(lines, every_line_end_counts_once) {
    EXPECT_LINES("a\nb\r\nc\r\rd", "a|b|c||d|");
    EXPECT_LINES("a\r\n\x1a", "a|");
    EXPECT_LINES("", "");
}

Test(lines, marks_are_dropped_and_wide_encodings_become_utf8) {
    EXPECT_LINES("\xef\xbb\xbfx\n\xef\xbb\xbfy", "x|y|");
    EXPECT_LINES("\xff\xfex\0\r\0\n\0\xb5\0\x2d\x4e", "x|\u00b5\u4e2d|");
    EXPECT_LINES("\xfe\xff\0x\xd8\x3d\xde\x00", "x\U0001f600|");
    EXPECT_LINES("\xff\xfe\0\0x\0\0\0", "x|");
}

Test(lines, utf16_is_recognised_without_a_mark) {
    EXPECT_LINES("x\0y\0\n\0z\0", "xy|z|");
    EXPECT_LINES("\0x\0y\0\n\0z", "xy|z|");
}

Test(lines, other_encodings_pass_through) {
    EXPECT_LINES("# \xcf\xd4\xca\xbe\n", "# \xcf\xd4\xca\xbe|");
}

Test(lines, a_line_end_or_a_surrogate_pair_may_straddle_any_block) {
    static const char unit[] = "\x3d\xd8\x00\xdex\0\r\0\n\0"; /* 10 bytes: every alignment occurs */
    enum { COUNT = 40000, SIZE = sizeof unit - 1 };
    static char text[2 + COUNT * SIZE] = "\xff\xfe";
    for (size_t i = 0; i < COUNT; i++)
        memcpy(text + 2 + i * SIZE, unit, SIZE);
    vk_lines *lines = vk_lines_open_text("t", text, sizeof text, &error);
    unsigned long right = 0;
    for (char *line; vk_lines_next(lines, &line, &error) > 0;)
        right += strcmp(line, "\U0001f600x") == 0;
    cr_expect_eq(right, COUNT);
    cr_expect_eq(vk_lines_number(lines), COUNT);
    vk_lines_close(lines);
}

Test(lines, binary_data_is_refused_with_its_place) {
    EXPECT_LINES("one\ntw\0o", "t:2:3: binary data (a zero byte) where text is expected");
    vk_lines *lines = vk_lines_open("/dev/zero", &error);
    cr_expect_not_null(strstr(joined(lines), "/dev/zero:1:1: binary data"));
    vk_lines_close(lines);
}

Test(lines, the_longest_line_passes_and_one_byte_more_does_not) {
    static char text[VK_MAX_LINE_BYTES + 1];
    memset(text, 'x', sizeof text);
    char *line;
    vk_lines *lines = vk_lines_open_text("t", text, VK_MAX_LINE_BYTES, &error);
    cr_assert_eq(vk_lines_next(lines, &line, &error), 1);
    cr_expect_eq(strlen(line), VK_MAX_LINE_BYTES);
    vk_lines_close(lines);
    cr_expect_not_null(strstr(read_text(text, sizeof text), "t:1:1: the line is longer"));
}

Test(lines, directories_and_missing_files_are_named) {
    cr_expect_null(vk_lines_open("/", &error));
    cr_expect_str_eq(message(), "/:0:0: is a directory, not a file");
    cr_expect_null(vk_lines_open("/no/such.vec", &error));
    cr_expect_not_null(strstr(message(), "/no/such.vec:0:0: cannot open"));
}

Test(lines, a_pipe_can_be_read_twice) {
    int ends[2];
    cr_assert_eq(pipe(ends), 0);
    cr_assert_eq(write(ends[1], "a\nb\n", 4), 4);
    close(ends[1]);
    char path[32];
    (void)snprintf(path, sizeof path, "/dev/fd/%d", ends[0]);
    vk_lines *lines = vk_lines_open(path, &error);
    for (int pass = 0; pass < 2; pass++) {
        const char *all = joined(lines);
        cr_expect_str_eq(all, "a|b|");
        cr_assert(vk_lines_rewind(lines, &error));
    }
    vk_lines_close(lines);
}
