/* The random tests find planted RTL bugs, and each shrinks to a few statements. */
#include <criterion/parameterized.h>
#include <stdlib.h>

#include "regress/causes.h"
#include "regress/guard.h"
#include "regress/planted.h"
#include "regress/regress.h"

typedef struct bug {
    uint32_t number;
    char scenario[16]; /* the one that is aimed at it */
    vk_rule rule;
} bug;

static char *no_command(const vk_test *test, const char *vector) {
    return vk_printed("%s", vector ? vector : test->name);
}

ParameterizedTestParameters(bugs, are_found_shrunk_and_blamed) {
    static bug bugs[] = {{ADDRESS_BIT_IGNORED, "habits", VK_RULE_FOREIGN_ADDRESS},
                         {START_MISSED_IN_MID_BYTE, "cuts", VK_RULE_START_ANYWHERE},
                         {NO_SPIKE_FILTER, "spikes", VK_RULE_SPIKE},
                         {POINTER_NEVER_WRAPS, "ram", VK_RULE_ADDRESS_SPACE},
                         {READ_STEPS_ONE_NIBBLE, "ram", VK_RULE_READ_INCREMENT},
                         {RESET_NEEDS_ITS_OTHER_BITS, "modes", VK_RULE_SOFT_RESET},
                         {UNDEFINED_COMMAND_ALIASES, "undefined", VK_RULE_UNDEFINED_COMMAND},
                         {DONT_CARE_BIT_SETS_BIAS, "modes", VK_RULE_DONT_CARE},
                         {BLINKS_TOO_FAST, "blink", VK_RULE_BLINK_TICKS}};
    return cr_make_param_array(bug, bugs, sizeof bugs / sizeof *bugs);
}

ParameterizedTest(const bug *each, bugs, are_found_shrunk_and_blamed) {
    static vk_results results;
    vk_error error;
    vk_plan plan;
    const vk_regression regression = {.plan = &plan,
                                      .options = planted(each->number),
                                      .shard = 1,
                                      .shards = 1,
                                      .jobs = 1,
                                      .patience_ms = VK_PATIENCE_MS,
                                      .fail_fast = true,
                                      .repeat = no_command};
    const vk_selection selection = {
        .dut = regression.options.dut, .only = each->scenario, .seeds = 40, .seed = 1};
    cr_assert(vk_make_plan(&plan, &selection, &error) && vk_regress(&regression, &results, &error));
    vk_causes causes = vk_find_causes(&results);
    cr_assert_eq(causes.count, 1, "bug %u was missed", each->number);
    const vk_shrunk *shrunk = causes.each->example->failure->shrunk;
    cr_assert_not_null(shrunk);
    printf("# bug %u, found by test %zu\n%s", each->number, results.count, shrunk->text);
    fflush(stdout);

    unsigned statements = 0;
    for (const char *c = shrunk->text; *c; c++)
        statements += *c == '\n';
    cr_expect_leq(statements, 10);
    cr_expect_eq(causes.each->finding->rule, each->rule, "bug %u is blamed on %s", each->number,
                 vk_rule_on(causes.each->chip, causes.each->finding->rule).id);
    vk_options options = regression.options;
    options.seed = vk_plan_test(&plan, causes.each->example->index).seed;
    cr_expect_eq(run_text(shrunk->text, options)->findings.failure.check, shrunk->finding.check);
    options.mutant = NO_BUG;
    assert_passed("the shrunk vector without the bug", run_text(shrunk->text, options));
    vk_causes_free(&causes);
    vk_results_free(&results);
    vk_plan_free(&plan);
}
