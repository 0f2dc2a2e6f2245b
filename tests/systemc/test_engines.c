/* The SystemC engine beside the native one, and the ways in which it runs a DUT. */
#include <glob.h>

#include "dut/load.h"
#include "systemc/stopwatch.h"
#include "vector/reader.h"

static void compare_engines(const char *pattern) {
    static vk_result native;
    glob_t found;
    cr_assert(glob(pattern, 0, NULL, &found) == 0, "nothing matches %s", pattern);
    for (size_t n = 0; n < found.gl_pathc; n++) {
        const char *path = found.gl_pathv[n];
        native = *run_file(path, (vk_options){.seed = n});
        const vk_result *result = run_file(path, (vk_options){.seed = n, .systemc = true});
        assert_passed(path, &native);
        assert_passed(path, result);
        cr_expect_arr_eq(&result->lit, &native.lit, sizeof native.lit, "%s: other pixels", path);
        cr_expect(result->transactions == native.transactions &&
                      result->unjudged == native.unjudged &&
                      result->warnings.count == native.warnings.count,
                  "%s: other traffic", path);
    }
    globfree(&found);
}

Test(engines, agree_on_every_lcd_vector) {
    compare_engines(VK_SOURCE_DIR "/vectors/vk[2l]*/*.vec");
}

Test(engines, agree_on_every_led_vector) {
    compare_engines(VK_SOURCE_DIR "/vectors/vk1629/*.vec");
}

Test(engines, agree_on_a_failure) {
    const char *vector = "chip vk2c21\ni2c 38 w 80 00 01 00 00 00 00 00 00 00 00 00\n"
                         "i2c 38 w 84 03\nexpect lit SEG0/COM1\n";
    const vk_finding native = run_text(vector, (vk_options){0})->findings.failure;
    const vk_finding *failure = &run_text(vector, (vk_options){.systemc = true})->findings.failure;
    cr_assert_eq(failure->check, VK_CHECK_EXPECT);
    cr_assert_eq(failure->line, 4);
    cr_assert_str_eq(failure->detail, native.detail);
}

/* A copy of a built-in DUT counts as a plug-in, and so runs behind dut.h. */
Test(engines, skipping_moves_no_output_of_our_rtl_or_of_a_plug_in) {
    const char *vectors[] = {
        "chip vk1629\nkey KS2/K1 down\nser 40\nser c0 5a a5\nser 8a\nwait 9ms\nser 42 r 4\n",
        "chip vkl076 oscin=300kHz\nspeed 400kHz\ni2c 3e w e9 c8 09 12 34\ni2c 3e w 09 r 2\n"};
    for (size_t n = 0; n < 2; n++) {
        const vk_setup setup = vk_setup_for(vk_find_chip(n ? "vkl076" : "vk1629"));
        const vk_dut plug_in = *vk_builtin_dut(&setup);
        uint64_t digests[4];
        for (unsigned way = 0; way < 4; way++) {
            stopwatch watch;
            vk_options options = timed(&watch, (vk_timing){.jitter = 5 * VK_NS, .osc_error = 0.01});
            options.match = VK_MATCH_EXACT;
            options.no_skip = way & 1;
            options.dut = way & 2 ? &plug_in : NULL;
            assert_passed(vectors[n], run_text(vectors[n], options));
            digests[way] = watch.digest;
            cr_assert(digests[way] && digests[way] == digests[0], "way %u differs", way);
        }
    }
}

Test(engines, two_benches_run_side_by_side) {
    const char *chips[] = {"vk2c21", "vk2c22"};
    const uint8_t addresses[] = {0x38, 0x3f};
    static vk_result result;
    vk_bench *benches[2];
    vk_error error;
    for (size_t n = 0; n < 2; n++) {
        const vk_setup setup = vk_setup_for(vk_find_chip(chips[n]));
        benches[n] = vk_bench_open(&setup, &(vk_options){.systemc = true}, &error);
        cr_assert_not_null(benches[n]);
    }
    for (size_t step = 0; step < 4; step++) {
        const vk_statement probe = {
            .op = VK_OP_TRANSFER, .address = addresses[step / 2], .writes = true};
        const vk_statement expect = {.op = VK_OP_EXPECT_ACK, .levels = step % 2 == step / 2};
        cr_assert(vk_bench_play(benches[step % 2], &probe));
        cr_assert(vk_bench_play(benches[step % 2], &expect));
    }
    for (size_t n = 0; n < 2; n++) {
        cr_assert(vk_bench_close(benches[n], &result, &error));
        assert_passed(chips[n], &result);
        cr_assert_eq(result.transactions, 2);
    }
}

Test(engines, align_passes_a_slot_on_lines_that_lag) {
    const vk_timing slow = {.rise = 300 * VK_NS, .jitter = 5 * VK_NS};
    const char *vector = "chip vk1629\nser 40\nalign -100us at 16\nspeed 10kHz\nser c0 01\n"
                         "align 0ns at 32\nser c0 02\nexpect ram 00 02\n";
    assert_passed(vector, run_text(vector, (vk_options){.systemc = true, .timing = slow}));
}
