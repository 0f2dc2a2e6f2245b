/* Whole runs: expectations, skipping, unknown state and memory. */
#include <stdio.h>
#include <sys/resource.h>

#include "dut/load.h"
#include "report/json.h"
#include "support/run.h"

static void assert_unmet(const char *set_up, const char *met, const char *unmet) {
    char vector[512];
    snprintf(vector, sizeof vector, "%s%s\n", set_up, met);
    assert_passed(met, run_text(vector, (vk_options){0}));
    snprintf(vector, sizeof vector, "%s%s\n", set_up, unmet);
    for (vk_match match = VK_MATCH_EXACT; match <= VK_MATCH_DATASHEET; match++)
        cr_assert_eq(run_text(vector, (vk_options){.match = match})->findings.failure.check,
                     VK_CHECK_EXPECT, "%s", unmet);
}

Test(expect, each_kind_can_fail) {
    const char *lcd = "chip vk2c21\ni2c 38 w 84 03\ni2c 38 w 80 00 1f 00 00 00 00 00 00 00 00 "
                      "00\ni2c 38 w 80 00 r 2\n";
    assert_unmet(lcd, "expect ack", "expect nack");
    assert_unmet(lcd, "i2c 39 w\nexpect nack", "i2c 39 w\nexpect ack");
    assert_unmet(lcd, "expect read 1f 00", "expect read 1f 01");
    assert_unmet(lcd, "expect read 1f 00", "expect read 1f");
    assert_unmet(lcd, "expect ram 00 1f 00", "expect ram 00 1f 01");
    assert_unmet(lcd, "expect ram 09 00", "expect ram 0a 00");
    assert_unmet(lcd, "expect lit SEG0 SEG1/COM0", "expect lit SEG0");
    assert_unmet(lcd, "expect lit SEG0 SEG1/COM0", "expect lit SEG0 SEG1/COM0 SEG1/COM4");
    assert_unmet(lcd, "expect lit SEG0 SEG1/COM0", "expect lit all");
    assert_unmet(lcd, "i2c 38 w 88 03\nwait 1100ms\nexpect lit SEG0 SEG1/COM0",
                 "i2c 38 w 88 03\nwait 1100ms\nexpect lit none");
    assert_unmet(lcd, "i2c 38 w 84 00\nexpect lit none", "i2c 38 w 84 00\nexpect lit SEG0");
    assert_unmet("chip vk2c21\n", "i2c 38 w\nexpect ack", "expect ack");
    assert_unmet("chip vk1629\nkey KS1/K3 down\nwait 25ms\nser 42 r 1\n", "expect read 01",
                 "expect read 00");
}

Test(expect, a_read_of_ram_that_was_never_written_is_taken_at_its_word) {
    const vk_result *result =
        run_text("chip vk2c21\ni2c 38 r 4\nexpect read 00 00 00 00\n", (vk_options){0});
    cr_assert_eq(result->findings.failure.check, VK_CHECK_EXPECT);
}

Test(run, that_compared_nothing_fails) {
    const vk_result *result = run_text("chip vk2c21\nspeed 400kHz\n", (vk_options){0});
    cr_assert_eq(result->findings.failure.check, VK_CHECK_EMPTY);
    cr_assert_eq(result->findings.comparisons, 0);
}

Test(run, starts_from_random_ram_that_follows_the_seed) {
    const char *vector = "chip vk2c23\ni2c 3e w 84 03\n";
    const vk_picture first = run_text(vector, (vk_options){.seed = 1})->lit;
    cr_assert_not(vk_picture_empty(&first));
    cr_assert_arr_eq(&run_text(vector, (vk_options){.seed = 1})->lit, &first, sizeof first);
    cr_assert_arr_neq(&run_text(vector, (vk_options){.seed = 2})->lit, &first, sizeof first);
}

Test(run, counts_frames_and_transfers) {
    /* 32768 / 416 frames a second; the last one is not over. A repeated START is no new transfer.
     */
    const vk_result *result =
        run_text("chip vk2c22\ni2c 3f w 00 r 1\ni2c 3f w 8c\nwait 1s\n", (vk_options){0});
    cr_assert_eq(result->findings.frames, 78);
    cr_assert_eq(result->transactions, 2);
}

Test(run, ends_with_its_last_statement_if_the_display_has_nothing_to_settle) {
    const vk_result *result = run_text("chip vk2c22\ni2c 3f w 00 01\nwait 20ms\n", (vk_options){0});
    /* 1 ms after power-on, 27 clocks at 100 kHz, and the wait. */
    cr_assert(result->simulated > 21270 * VK_US && result->simulated < 21300 * VK_US);
}

/* Every change of the DUT's outputs, with its time, as one number. */
typedef struct digest {
    vk_observer observer;
    uint64_t sum;
} digest;

static void add_to_digest(vk_observer *observer, vk_lockstep *lockstep, vk_news news) {
    digest *self = (digest *)observer;
    const vk_dut_outputs *out = &lockstep->outputs;
    const uint64_t words[] = {
        (uint64_t)lockstep->now, news, out->seg[0], out->seg[1], out->seg[2], out->rows, out->pull};
    for (size_t n = 0; n < sizeof words / sizeof *words; n++)
        self->sum = (self->sum ^ words[n]) * UINT64_C(0x100000001b3);
}

Test(skipping, changes_no_result_and_no_edge) {
    static const char *const vectors[] = {
        "chip vk2c21\nspeed 400kHz\ni2c 38 w 82 03\ni2c 38 w 84 03\nspike scl 50ns at 9\nalign "
        "-90ns at 71\ni2c 38 w 80 00 a5 5a r 2\nwait 5ms\n",
        "chip vk2c22\ni2c 3f w 9d\ni2c 3f w 15 01 02 r 1\n",
        "chip vk2c23 package=lqfp48\ni2c 3e w 86 01\ni2c 3e w 84 03\npower cycle\ni2c 3e r 3\n",
        "chip vkl076 oscin=100kHz\ni2c 3e w e9 a6 c8 09 12 34\n",
        "chip vk1629 diodes=no\nser c0 01 02\nser 8c\nkey KS1/K0 down\nkey KS5/K0 down\nwait "
        "17ms\nser 42 r 4\n"};
    for (size_t n = 0; n < sizeof vectors / sizeof *vectors; n++) {
        digest digests[2];
        json_t *reports[2];
        for (int no_skip = 0; no_skip < 2; no_skip++) {
            digests[no_skip] = (digest){
                {.hear = add_to_digest, .listens = VK_NEWS_DUT_LEVELS | VK_NEWS_DUT_PULL}, 0};
            const vk_result *result =
                run_text(vectors[n],
                         (vk_options){.no_skip = no_skip, .observer = &digests[no_skip].observer});
            assert_passed(vectors[n], result);
            reports[no_skip] = vk_json_result("", result, NULL);
        }
        cr_assert_neq(digests[0].sum, 0);
        cr_assert_eq(digests[0].sum, digests[1].sum, "%s", vectors[n]);
        cr_assert(json_equal(reports[0], reports[1]), "%s", vectors[n]);
        json_decref(reports[0]);
        json_decref(reports[1]);
    }
}

static long peak_kib_after(const char *vector) {
    assert_passed(vector, run_text(vector, (vk_options){0}));
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return usage.ru_maxrss;
}

Test(run, needs_no_more_memory_for_being_longer) {
    const long brief = peak_kib_after("chip vk2c21\ni2c 38 w 84 03\nwait 100 frames\n");
    cr_assert_lt(peak_kib_after("chip vk2c21\ni2c 38 w 84 03\nwait 5000 frames\n") - brief, 2048);
}
