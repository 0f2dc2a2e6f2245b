/* A bin is hit by a passing comparison, and never by stimulus alone. */
#include "support/run.h"

static vk_coverage coverage;
static vk_setup setup;

static bool run(const char *text, vk_match match) {
    const vk_result *result = run_text(text, (vk_options){.match = match, .coverage = &coverage});
    setup = result->setup;
    return vk_passed(result);
}

static bool hit(vk_cross cross, const char *wanted) {
    vk_bin_name name;
    for (unsigned bin = 0; bin < VK_MAX_BINS; bin++)
        if (vk_name_bin(&setup, cross, bin, &name) && strcmp(name.text, wanted) == 0)
            return coverage.hit[cross][bin];
    cr_assert_fail("there is no bin '%s'", wanted);
    return false;
}

static unsigned count(vk_cross cross, bool only_hit) {
    vk_bin_name name;
    unsigned bins = 0;
    for (unsigned bin = 0; bin < VK_MAX_BINS; bin++)
        bins += vk_name_bin(&setup, cross, bin, &name) && (!only_hit || coverage.hit[cross][bin]);
    return bins;
}

Test(cover, crosses_are_as_large_as_the_datasheets_make_them) {
    static const struct {
        const char *chip, *package;
        unsigned modes, pixels, keys;
    } sizes[] = {{"vk2c21", NULL, 2 * 2 * 2 * 4, 80 + 128, 0},
                 {"vk2c22", NULL, 2 * 2 * 4, 176, 0},
                 {"vk2c22", "lqfp48", 2 * 2 * 4, 160, 0},
                 {"vk2c23", NULL, 2 * 2 * 2 * 4, 224 + 416, 0},
                 {"vk2c23", "lqfp48", 2 * 2 * 4, 416, 0},
                 {"vkl076", NULL, 2 * 4 * 4, 76, 0},
                 {"vk1629", NULL, 0, 128, 32}};
    for (size_t n = 0; n < sizeof sizes / sizeof *sizes; n++) {
        setup = vk_setup_for(vk_find_chip(sizes[n].chip));
        setup.package = vk_find_package(setup.chip, sizes[n].package);
        cr_expect_eq(count(VK_CROSS_MODE, false), sizes[n].modes, "%s", sizes[n].chip);
        cr_expect_eq(count(VK_CROSS_PIXEL, false), 2 * sizes[n].pixels, "%s", sizes[n].chip);
        cr_expect_eq(count(VK_CROSS_KEY, false), 2 * sizes[n].keys, "%s", sizes[n].chip);
    }
}

Test(cover, a_pixel_counts_only_if_it_was_known_and_shown) {
    cr_assert(run("chip vk2c21\ni2c 38 w 80 00 02\n", VK_MATCH_EXACT));
    cr_expect_eq(count(VK_CROSS_PIXEL, true), 0);

    cr_assert(run("chip vk2c21\ni2c 38 w 80 00 02\ni2c 38 w 84 03\n", VK_MATCH_EXACT));
    cr_expect_eq(count(VK_CROSS_PIXEL, true), 8);
    cr_expect(hit(VK_CROSS_PIXEL, "duty=1/4 SEG0/COM1 on"));
    cr_expect(hit(VK_CROSS_PIXEL, "duty=1/4 SEG1/COM3 off"));
}

Test(cover, a_mode_counts_only_if_a_frame_was_judged_in_it) {
    cr_assert(run("chip vk2c21\ni2c 38 w 84 03\ni2c 38 w 82 02\nwait 1 frames\n"
                  "i2c 38 w 82 01\ni2c 38 w 86 01\n",
                  VK_MATCH_EXACT));
    cr_expect_eq(count(VK_CROSS_MODE, true), 1);
    cr_expect(hit(VK_CROSS_MODE, "bias=1/4 duty=1/4 rate=160Hz blink=off"));
}

Test(cover, an_address_counts_only_if_its_contents_were_compared) {
    const char *text = "chip vk2c22\ni2c 3f w 03 5a\ni2c 3f w 03 r 2\n";
    cr_assert(run(text, VK_MATCH_EXACT));
    cr_expect(hit(VK_CROSS_ADDRESS, "03 written"));
    cr_expect(hit(VK_CROSS_ADDRESS, "03 read"));
    cr_expect_eq(count(VK_CROSS_ADDRESS, true), 2, "address 04 was read, but is unknown");
}

#define CUT "start\nbits 01110000 1  10000000 1  00000000 1  111\nstop\n"

Test(cover, a_cut_counts_only_if_ram_was_compared_after_it) {
    cr_assert(run("chip vk2c21\n" CUT, VK_MATCH_EXACT));
    cr_expect_not(hit(VK_CROSS_CUT, "STOP data clock-4"));
    cr_assert(run("chip vk2c21\n" CUT "power cycle\ni2c 38 w 80 00 00\n", VK_MATCH_EXACT));
    cr_expect_not(hit(VK_CROSS_CUT, "STOP data clock-4"));
    cr_assert(run("chip vk2c21\ni2c 38 w 80 00 00\n" CUT, VK_MATCH_EXACT));
    cr_expect(hit(VK_CROSS_CUT, "STOP data clock-4"));
}

Test(cover, traffic_that_breaks_an_ac_limit_covers_nothing) {
    cr_assert(run("chip vk2c21\nspeed 1MHz\n" CUT "speed 100kHz\ni2c 38 w 82 00\n"
                  "i2c 38 w 80 00 00\n",
                  VK_MATCH_EXACT));
    cr_expect_not(hit(VK_CROSS_CUT, "STOP data clock-4"));
}

Test(cover, a_key_counts_only_if_its_bit_was_read) {
    cr_assert(run("chip vk1629\nkey KS2/K1 down\nkey KS3/K0 down\nwait 30ms\nser 42 r 1\n",
                  VK_MATCH_EXACT));
    cr_expect_eq(count(VK_CROSS_KEY, true), 8);
    cr_expect(hit(VK_CROSS_KEY, "KS2/K1 down"));
    cr_expect(hit(VK_CROSS_KEY, "KS2/K0 up"));

    cr_assert(run("chip vk1629\nkey KS2/K1 down\nwait 10ms\nser 42 r 1\n", VK_MATCH_DATASHEET));
    cr_expect_not(hit(VK_CROSS_KEY, "KS2/K1 down"), "another design may still be debouncing");
}

Test(cover, a_run_that_fails_covers_nothing) {
    cr_assert_not(
        run("chip vk2c21\ni2c 38 w 80 00 02\ni2c 38 w 84 03\nexpect lit none\n", VK_MATCH_EXACT));
    for (vk_cross cross = 0; cross < VK_CROSSES; cross++)
        cr_expect_eq(count(cross, true), 0, "%s", vk_cross_names[cross]);
}
