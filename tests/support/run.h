/* Runs vectors from tests. An error in a vector fails the test. */
#ifndef VK_TESTS_SUPPORT_RUN_H
#define VK_TESTS_SUPPORT_RUN_H

#include <criterion/criterion.h>
#include <string.h>

#include "report/text.h"
#include "run/bench.h"

/* The result lasts until the next run. */
static inline const vk_result *run_lines(vk_lines *lines, vk_options options, vk_error *error) {
    static vk_result result;
    const bool ran = lines && vk_run_vector(lines, &options, &result, error);
    cr_assert(ran, "%s:%lu:%lu: %s", error->file, error->line, error->column, error->cause);
    vk_lines_close(lines);
    return &result;
}

static inline const vk_result *run_text(const char *text, vk_options options) {
    vk_error error;
    return run_lines(vk_lines_open_text("test.vec", text, strlen(text), &error), options, &error);
}

static inline const vk_result *run_file(const char *path, vk_options options) {
    vk_error error;
    return run_lines(vk_lines_open(path, &error), options, &error);
}

static inline void assert_passed(const char *name, const vk_result *result) {
    if (!vk_passed(result))
        vk_print_result(stderr, name, result, NULL);
    cr_assert(vk_passed(result), "%s failed", name);
}

#endif
