/* Small captures made in memory, and what is read from them as text. */
#ifndef VK_TESTS_CAPTURE_FIXTURE_H
#define VK_TESTS_CAPTURE_FIXTURE_H

#include "capture/capture.h"

#include <criterion/criterion.h>
#include <string.h>

/* The last scan of fixture_trace(). */
extern vk_pass fixture_scan;

/* "line:column: cause". */
const char *fixture_error_text(const vk_error *error);

/* The samples of the channels `names` ("a,b") as "0ns:10 5ns:11"; or the error. */
const char *fixture_trace_source(vk_source *source, uint64_t rate, const char *names);
const char *fixture_trace(const char *text, const char *names);

#define EXPECT_TEXT(actual, expected)                                                              \
    do {                                                                                           \
        const char *text_ = (actual);                                                              \
        cr_expect(strcmp(text_, expected) == 0, "got \"%s\", not \"%s\"", text_, expected);        \
    } while (0)

#define EXPECT_PART(actual, part)                                                                  \
    do {                                                                                           \
        const char *text_ = (actual);                                                              \
        cr_expect(strstr(text_, part) != NULL, "\"%s\" lacks \"%s\"", text_, part);                \
    } while (0)

#endif
