/* A design whose state goes round a short loop is skipped by whole rounds. */
#include <criterion/criterion.h>

#include "dut/dut.h"

extern const vk_dut restless;

Test(loop_skipping, no_clock_is_lost_or_gained) {
    static const uint64_t waits[] = {1, 12, 13, 17, 18, 19, 20, 21, 22, 1463, 1000000000003};
    vk_dut_outputs outputs = {0};
    void *instance = restless.create(&(vk_dut_config){.seed = 1, .skip = true});
    restless.drive(instance, 0, &outputs);
    restless.clock(instance, 1, false, &outputs);
    restless.drive(instance, VK_IN_RUN, &outputs);
    uint64_t clocks = 0;
    for (size_t n = 0; n < sizeof waits / sizeof *waits; n++, clocks++) {
        cr_assert_eq(restless.clock(instance, waits[n], false, &outputs), 0);
        clocks += waits[n];
        restless.clock(instance, 1, true, &outputs);
        cr_assert_eq(outputs.seg[0], clocks % 5, "after wait %zu", n);
    }
    restless.destroy(instance);
}
