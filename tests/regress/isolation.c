/* A DUT that crashes, stops or hangs fails its own test, and no other. */
#include <jansson.h>

#include "regress/guard.h"
#include "regress/planted.h"
#include "support/shell.h"

#define VECTORS                                                                                    \
    "mkdir v; for b in 11 a5 22; do "                                                              \
    "printf 'chip vkl076\\ni2c 3e w 48\\nwait 2ms\\ni2c 3e w 09 %s\\nwait 1ms\\n' $b >v/$b.vec; "  \
    "done\n"

static const char fatal[] = "chip vkl076\ni2c 3e w 48\nwait 2ms\ni2c 3e w 09 a5\nwait 1ms\n";

static const vk_finding *run_guarded(const char *text, uint32_t bug, unsigned patience_ms) {
    static vk_result result;
    vk_error error;
    const vk_options options = planted(bug);
    vk_lines *lines = vk_lines_open_text("test.vec", text, strlen(text), &error);
    cr_assert(vk_run_isolated(lines, &options, VK_OUTPUT_CAPTURED, patience_ms, &result, &error));
    vk_lines_close(lines);
    return &result.findings.failure;
}

Test(isolation, turns_each_way_of_dying_into_a_failure_with_its_place) {
    static const struct {
        uint32_t bug;
        vk_check check;
        const char *words;
    } endings[] = {{SEGFAULTS, VK_CHECK_CRASH, "the DUT crashed"},
                   {FINISHES, VK_CHECK_CRASH, "$finish"},
                   {IS_FATAL, VK_CHECK_CRASH, "a5 is forbidden"},
                   {EXITS_WITH_0, VK_CHECK_CRASH, "with status 0"},
                   {SPINS, VK_CHECK_HANG, "the DUT hung"},
                   {SLEEPS, VK_CHECK_HANG, "byte 09"}};
    for (size_t n = 0; n < sizeof endings / sizeof *endings; n++) {
        const bool hangs = endings[n].check == VK_CHECK_HANG;
        const vk_finding *failure = run_guarded(fatal, endings[n].bug, hangs ? 300 : 30000);
        cr_expect_eq(failure->check, endings[n].check, "%s", failure->detail);
        cr_expect(strstr(failure->detail, endings[n].words), "%s", failure->detail);
        cr_expect_eq(failure->line, 4);
        cr_expect(failure->time > 3 * VK_MS && failure->time < 4 * VK_MS);
    }
}

Test(isolation, lets_a_slow_dut_run_for_longer_than_its_patience) {
    char text[2048] = "chip vkl076\ni2c 3e w 09";
    for (int n = 0; n < 200; n++)
        memcpy(text + strlen(text), " 00", sizeof " 00");
    cr_assert_eq(run_guarded(text, DAWDLES, 300)->check, VK_CHECK_NONE);
}

Test(isolation, a_crash_fails_one_test_and_leaves_a_shrunk_vector_with_waves) {
    cr_assert_eq(shell(VECTORS "vkcosim regress v --only v/ --out o" WITH_BUG "11; s=$?; "
                               "ls o; cat o/*.vec; exit $s"),
                 1);
    assert_printed("FAIL 1 of 3 tests, 1 cause");
    assert_printed("1 test fails this way: v/a5\n");
    assert_printed("chip vkl076\ni2c 3e w a5\n# Shrunk from v/a5");
    assert_printed(".fst\n");
    cr_assert_null(strstr(printed, ".tmp"));
}

Test(isolation, run_survives_a_crash_and_a_hang) {
    cr_assert_eq(shell(VECTORS "vkcosim run v/a5.vec v/22.vec" WITH_BUG "12 2>&1"), 1);
    assert_printed("FAIL v/a5.vec:4");
    assert_printed("PASS v/22.vec");
    cr_assert_eq(shell(VECTORS "vkcosim run v/a5.vec" WITH_BUG "15 2>&1"), 1);
    assert_printed("the DUT hung");
}

Test(isolation, what_a_dut_prints_stays_out_of_the_json) {
    static const char *const scripts[] = {
        VECTORS "vkcosim run v/11.vec --json" WITH_BUG "10 2>told && grep -q 'byte 11' told",
        VECTORS "vkcosim regress v --only v/ --json" WITH_BUG "10 2>&1"};
    for (size_t n = 0; n < 2; n++) {
        cr_assert_eq(shell(scripts[n]), 0);
        json_t *report = json_loads(printed, 0, NULL);
        cr_assert_not_null(report, "%s", printed);
        json_decref(report);
    }
}
