/* Warnings, --verbose and pictures as the program gives them. */
#include <jansson.h>
#include <stdlib.h>
#include <sys/wait.h>

#include "warn/traffic.h"

static char printed[16384];

/* Runs a shell line in a new folder, where `$fast` names a vector that clocks too fast. */
static int shell(const char *line) {
    char *command;
    cr_assert(asprintf(&command,
                       "PATH='%s':$PATH; fast=fast.vec; d=$(mktemp -d); trap 'rm -r \"$d\"' EXIT; "
                       "cd \"$d\" && cp '%s/vectors/vk1629/mistake-clock-too-fast.vec' $fast && %s",
                       VK_BUILD_DIR, VK_SOURCE_DIR, line) > 0);
    FILE *out = popen(command, "r");
    printed[fread(printed, 1, sizeof printed - 1, out)] = '\0';
    free(command);
    const int status = pclose(out);
    return WEXITSTATUS(status);
}

Test(command, prints_warnings_transfers_and_a_plain_picture) {
    cr_assert_eq(shell("vkcosim run $fast --verbose"), 0);
    assert_says(printed, "1 ms  ser 42 r 4 ");
    assert_says(printed, "WARN fast.vec:4  timing at 1.001 ms, 39 times in all\n"
                         "  CLK period is 625 ns (1.6 MHz); the limit is 1 us (FMAX, 1 MHz)\n"
                         "  transfer 1: ser 42 r 4\n"
                         "  cure: slow the clock to 1 MHz or less\n");
    assert_says(printed, "\n  GRID8  ");
    cr_assert_null(strchr(printed, '\033'));
    cr_assert_eq(shell("vkcosim run $fast $fast"), 0);
    cr_assert_null(strstr(printed, "GRID8"));
}

Test(command, keeps_stdout_for_the_json) {
    cr_assert_eq(shell("vkcosim run $fast --json --verbose --picture a.svg 2>told && "
                       "grep -q 'read keys' told && grep -q '</svg>' a.svg"),
                 0);
    json_t *report = json_loads(printed, 0, NULL);
    const char *id, *limit, *transfer, *cure;
    double least, measured, seconds;
    cr_assert_eq(json_unpack(json_array_get(json_object_get(report, "warnings"), 0),
                             "{ss ss ss ss sf sf sf}", "id", &id, "limit", &limit, "transfer",
                             &transfer, "cure", &cure, "limit_seconds", &least, "measured_seconds",
                             &measured, "seconds", &seconds),
                 0);
    cr_assert_str_eq(id, "timing");
    cr_assert_str_eq(limit, "PWCLK");
    cr_assert_float_eq(least, 400e-9, 1e-13);
    cr_assert_float_eq(measured, 312.5e-9, 1e-13);
    json_decref(report);
}

Test(command, refuses_a_picture_that_it_cannot_or_should_not_write) {
    cr_assert_eq(shell("vkcosim run $fast --picture no/a.svg 2>&1"), 2);
    cr_assert_str_eq(printed, "no/a.svg: error: cannot write: No such file or directory\n");
    cr_assert_eq(shell("vkcosim run $fast $fast --picture a.svg 2>&1"), 2);
    cr_assert_eq(shell("vkcosim run $fast --picture /dev/full 2>&1"), 2);
    cr_assert_eq(
        shell("cp $fast b.vec; ! vkcosim run --picture b.vec $fast 2>&1 && cmp b.vec $fast"), 0);
    cr_assert_eq(shell("! vkcosim run none.vec --picture a.svg 2>/dev/null && ls"), 0);
    cr_assert_str_eq(printed, "fast.vec\n");
}
