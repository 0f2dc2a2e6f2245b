/* How failures are filed. */
#include "regress/causes.h"

#include <criterion/criterion.h>
#include <stdlib.h>

static vk_results results;

/* A failure that is first blamed on `guess`, and after shrinking on `rule`, unless that is none. */
static void add(vk_check check, vk_rule guess, vk_rule rule) {
    vk_failure *failure = vk_allocated(calloc(1, sizeof *failure));
    failure->finding = (vk_finding){.check = check, .rule = guess};
    if (rule != VK_NO_RULE) {
        failure->shrunk = vk_allocated(calloc(1, sizeof *failure->shrunk));
        failure->shrunk->text = vk_printed("chip vk2c21\n");
        failure->shrunk->finding = (vk_finding){.check = check, .rule = rule};
    }
    vk_results_add(&results,
                   (vk_outcome){.index = results.count, .chip = vk_chips[0], .failure = failure});
}

Test(causes, follow_the_shrunk_vectors_whichever_check_failed) {
    add(VK_CHECK_READ, VK_RULE_SPIKE, VK_RULE_POINTER_WRAP);
    add(VK_CHECK_PIXEL, VK_RULE_ZERO_HOLD, VK_RULE_POINTER_WRAP);
    add(VK_CHECK_READ, VK_RULE_SPIKE, VK_NO_RULE);
    add(VK_CHECK_CRASH, VK_NO_RULE, VK_NO_RULE);
    add(VK_CHECK_HANG, VK_NO_RULE, VK_NO_RULE);
    vk_causes causes = vk_find_causes(&results);
    cr_assert_eq(causes.count, 3);
    cr_expect_eq(causes.each[0].finding->rule, VK_RULE_POINTER_WRAP);
    cr_expect_eq(causes.each[0].count, 3);
    uint8_t states[VK_RULES];
    vk_rule_states(&results, &causes, vk_chips[0], states);
    cr_expect_eq(states[VK_RULE_POINTER_WRAP], VK_BROKEN);
    cr_expect_neq(states[VK_RULE_SPIKE], VK_BROKEN);
    vk_causes_free(&causes);
    vk_results_free(&results);
}

Test(causes, have_only_a_few_of_their_failures_shrunk) {
    for (int n = 0; n < 50; n++)
        add(VK_CHECK_READ, VK_RULE_SPIKE, VK_NO_RULE);
    vk_outcome **chosen = vk_choose_to_shrink(&results);
    cr_expect(chosen[0] && chosen[1] && !chosen[2]);
    free(chosen);
    vk_results_free(&results);
}
