/* The shrinker's contract, against a judge that only reads the text. */
#include "shrink/shrink.h"

#include <stdlib.h>

#include "support/run.h"

typedef struct verdict {
    const char *needs[3]; /* it is given if the text has all of these */
    vk_check check;
    vk_rule rule;
    const char *cure; /* if there is one, a correct DUT fails too unless the text has it */
} verdict;

typedef struct judge {
    verdict verdicts[4]; /* the first that applies is given */
    vk_time cost;
    unsigned runs;
} judge;

static bool run(void *context, const char *text, bool correct_dut, vk_result *result) {
    judge *self = context;
    self->runs++;
    memset(result, 0, sizeof *result);
    result->simulated = self->cost;
    for (const verdict *each = self->verdicts; each->check; each++) {
        const char *const *need = each->needs;
        while (*need && strstr(text, *need))
            need++;
        if (!*need && (!correct_dut || (each->cure && !strstr(text, each->cure)))) {
            result->findings.failure = (vk_finding){.check = each->check, .rule = each->rule};
            break;
        }
    }
    return true;
}

static vk_finding finding;

static void assert_shrinks(const char *text, judge *self, const char *expected) {
    static vk_result result;
    vk_error error;
    run(self, text, false, &result);
    finding = result.findings.failure;
    vk_lines *lines = vk_lines_open_text("test.vec", text, strlen(text), &error);
    char *small = vk_shrink(lines, (vk_shrink_judge){run, self}, &finding);
    vk_lines_close(lines);
    cr_assert_not_null(small);
    if (expected)
        cr_assert_str_eq(small, expected);
    free(small);
}

static const char noisy[] = "chip vk2c21 vdd=3.3\nspeed 400kHz\nspike scl 50ns\npower cycle\n"
                            "wait 3ms\nstop\n";

Test(shrink, follows_blame_down_to_a_lower_rank) {
    judge self = {{{{"spike", "power"}, VK_CHECK_READ, VK_RULE_SPIKE},
                   {{"power"}, VK_CHECK_READ, VK_RULE_POINTER_WRAP}}};
    assert_shrinks(noisy, &self, "chip vk2c21\npower cycle\n");
    cr_assert_eq(finding.rule, VK_RULE_POINTER_WRAP);
}

Test(shrink, never_moves_to_a_higher_rank_another_rule_or_another_check) {
    const verdict others[] = {{{"power"}, VK_CHECK_READ, VK_RULE_ZERO_HOLD},
                              {{"power"}, VK_CHECK_READ, VK_RULE_RAM_WRITE},
                              {{"power"}, VK_CHECK_PIXEL, VK_RULE_READ}};
    for (size_t n = 0; n < 3; n++) {
        judge self = {{{{"spike", "power"}, VK_CHECK_READ, VK_RULE_READ}, others[n]}};
        assert_shrinks(noisy, &self, "chip vk2c21\nspike scl 50ns\npower cycle\n");
    }
}

Test(shrink, drops_a_suspect_that_hid_another_of_its_rank) {
    judge self = {{{{"spike", "power"}, VK_CHECK_READ, VK_RULE_FOREIGN_ADDRESS},
                   {{"power"}, VK_CHECK_READ, VK_RULE_POINTER_WRAP}}};
    assert_shrinks(noisy, &self, "chip vk2c21\npower cycle\n");
    cr_assert_eq(finding.rule, VK_RULE_POINTER_WRAP);
}

Test(shrink, sets_a_bit_and_unchains_commands_to_clear_suspects) {
    judge self = {{{{"w a4 48"}, VK_CHECK_WAVE, VK_RULE_POWER_MODE},
                   {{"w a6 48"}, VK_CHECK_WAVE, VK_RULE_COMMAND_CHAIN},
                   {{"w a6\n", "w 48"}, VK_CHECK_WAVE, VK_RULE_FRAME_INVERSION}}};
    assert_shrinks("chip vkl076\ni2c 3e w a4 48\n", &self,
                   "chip vkl076\ni2c 3e w a6\ni2c 3e w 48\n");
}

Test(shrink, drops_the_write_before_a_read_to_clear_the_repeated_start) {
    judge self = {{{{" w", " r "}, VK_CHECK_LINE, VK_RULE_REPEATED_START},
                   {{" r "}, VK_CHECK_LINE, VK_RULE_ADDRESS}}};
    assert_shrinks("chip vk2c21\ni2c 38 w 80 00 r 1\n", &self, "chip vk2c21\ni2c 38 r 1\n");
}

Test(shrink, keeps_what_an_expectation_needs_on_a_correct_design) {
    judge self = {{{{"expect read 5a"}, VK_CHECK_EXPECT, VK_NO_RULE, "w 80 03 5a"}}};
    assert_shrinks("chip vk2c21\ni2c 38 w 80 03 5a 11\nwait 1ms\nexpect read 5a\n", &self,
                   "chip vk2c21\ni2c 38 w 80 03 5a\nexpect read 5a\n");
}

Test(shrink, trades_an_expectation_for_the_models_own_check) {
    judge self = {
        {{{"expect ack"}, VK_CHECK_EXPECT}, {{"power"}, VK_CHECK_PIXEL, VK_RULE_RAM_MAP}}};
    assert_shrinks("chip vk2c21\npower cycle\nstop\nexpect ack\n", &self,
                   "chip vk2c21\npower cycle\n");
    cr_assert_eq(finding.check, VK_CHECK_PIXEL);
}

Test(shrink, joins_a_write_and_a_read_and_shortens_both) {
    judge self = {{{{"w 80", " r "}, VK_CHECK_READ, VK_RULE_READ}}};
    assert_shrinks("chip vk2c21\ni2c 38 w 80 07\ni2c 38 r 9\n", &self,
                   "chip vk2c21\ni2c 38 w 80 r 1\n");
}

Test(shrink, stops_when_its_simulated_time_is_spent) {
    judge quick = {{{{"spike", "power"}, VK_CHECK_READ, VK_RULE_SPIKE}}}, slow = quick;
    slow.cost = 15 * VK_S;
    assert_shrinks(noisy, &quick, NULL);
    assert_shrinks(noisy, &slow, NULL);
    cr_assert_gt(quick.runs, 8);
    cr_assert_leq(slow.runs, 4);
}

Test(shrink, gives_up_on_a_failure_that_does_not_repeat) {
    judge self = {0};
    vk_error error;
    finding = (vk_finding){.check = VK_CHECK_READ};
    vk_lines *lines = vk_lines_open_text("test.vec", noisy, strlen(noisy), &error);
    cr_assert_null(vk_shrink(lines, (vk_shrink_judge){run, &self}, &finding));
    vk_lines_close(lines);
}
