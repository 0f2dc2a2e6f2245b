/* `--match datasheet` in both directions: no false alarm, and no bug missed. It is built
 * twice: with SLOW it has more seeds, and the bugs that take long to find. */
#include <criterion/criterion.h>
#include <criterion/parameterized.h>

#include "own_rtl/bugs.h"
#include "own_rtl/verdicts.h"

enum { SEEDS = SLOW ? 24 : 1 };

Test(correct, the_second_vk2c21_passes) {
    expect_status(0, "regress --dut my_vk2c21.so --seeds %d --jobs 1", SEEDS);
}

Test(correct, the_second_vk1629_passes) {
    expect_status(0, "regress --dut my_vk1629.so --seeds %d --jobs 1", 8 * SEEDS);
}

Test(correct, our_own_five_pass) {
    expect_status(0, "regress --match datasheet --seeds %d --jobs 1", 2 * SEEDS);
}

Test(correct, strict_fails_a_design_for_answering_assumptions_differently) {
    expect_status(1, "regress --dut my_vk2c21.so --strict --fail-fast --no-shrink");
    expect_status(1, "regress --dut my_vk1629.so --strict --fail-fast --no-shrink");
}

ParameterizedTestParameters(planted, a_bug_is_caught_shrunk_and_blamed) {
    static size_t indexes[256];
    size_t count = 0;
    for (size_t n = 0; n < planted_bug_count; n++)
        if (planted_bugs[n].slow == SLOW)
            indexes[count++] = n;
    return cr_make_param_array(size_t, indexes, count, NULL);
}

ParameterizedTest(const size_t *index, planted, a_bug_is_caught_shrunk_and_blamed) {
    const planted_bug *bug = &planted_bugs[*index];
    char plugin[32];
    (void)snprintf(plugin, sizeof plugin, "planted_%s", bug->chip);
    expect_caught(plugin, *index + 1, bug->name, bug->rule);
}
