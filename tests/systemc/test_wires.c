/* Each setting of the SystemC engine does what it says. */
#include "systemc/stopwatch.h"

#define READ_BACK "i2c 38 w 80 00 55 a5\ni2c 38 w 80 00 r 2\n"
#define FAST "chip vk2c21\nspeed 400kHz\n"

Test(wires, the_duts_edges_take_the_rise_and_fall_times) {
    stopwatch watch;
    const vk_timing timing = {.rise = 250 * VK_NS, .fall = 70 * VK_NS};
    const char *vector = "chip vk1629\nkey KS1/K1 down\nkey KS1/K3 down\nwait 25ms\nser 42 r 4\n";
    assert_passed("edges", run_text(vector, timed(&watch, timing)));
    cr_assert(watch.edge[1].least == timing.rise && watch.edge[1].most == timing.rise);
    cr_assert(watch.edge[0].least == timing.fall && watch.edge[0].most == timing.fall);
}

Test(wires, a_pull_up_too_weak_for_the_speed_loses_the_transfer) {
    const vk_options weak = {.systemc = true, .timing.rise = 2 * VK_US};
    assert_passed("100 kHz", run_text("chip vk2c21\n" READ_BACK "expect read 55 a5\n", weak));
    cr_assert_not(vk_passed(run_text(FAST READ_BACK "expect read 55 a5\n", weak)));
}

/* At 400 kHz the controller holds data for 300 ns. */
Test(wires, skew_moves_the_clock_against_the_data) {
    for (vk_time skew = -100 * VK_NS; skew <= 100 * VK_NS; skew += 100 * VK_NS) {
        stopwatch watch;
        const vk_result *result = run_text(FAST READ_BACK "expect read 55 a5\n",
                                           timed(&watch, (vk_timing){.skew = skew}));
        assert_passed("skew", result);
        cr_assert_eq(result->unjudged, 0);
        cr_assert_eq(watch.hold.least, 300 * VK_NS - skew);
    }
}

Test(wires, skew_beyond_the_hold_time_is_a_timing_violation) {
    const char *vector = FAST "timing hold=0ns\n" READ_BACK "expect warning timing\n";
    const vk_result *result =
        run_text(vector, (vk_options){.systemc = true, .timing.skew = 60 * VK_NS});
    assert_passed("skew", result);
    cr_assert_gt(result->unjudged, 0);
}

Test(wires, jitter_only_lengthens_the_controllers_intervals) {
    stopwatch watch;
    const vk_result *result = run_text(FAST READ_BACK, timed(&watch, (vk_timing){.jitter = 5000}));
    cr_assert_eq(result->unjudged, 0);
    cr_assert(watch.period.least >= 2500 * VK_NS && watch.period.least < 2510 * VK_NS);
    cr_assert_neq(watch.hold.least, watch.hold.most);
}

Test(wires, a_clocks_edges_stray_within_the_jitter_and_are_found_again) {
    const vk_clock clock = {.first = 1000, .period = 100, .jitter = 24, .seed = 7};
    vk_time least = 0, most = 0;
    for (uint64_t n = 0; n < 2000; n++) {
        const vk_time edge = vk_clock_edge(&clock, n), error = edge - 1000 - 100 * (vk_time)n;
        least = error < least ? error : least;
        most = error > most ? error : most;
        cr_assert_eq(vk_clock_edges_by(&clock, edge - 1), n);
        cr_assert_eq(vk_clock_edges_by(&clock, edge), n + 1);
    }
    cr_assert(least == -24 && most == 24);
}

Test(wires, the_seed_picks_the_phase_of_the_duts_clock) {
    stopwatch watches[2];
    for (unsigned n = 0; n < 2; n++) {
        vk_options options = timed(&watches[n], (vk_timing){0});
        options.seed = n;
        run_text(FAST "i2c 38 w\n", options);
    }
    cr_assert_neq(watches[0].pin[0].most, watches[1].pin[0].most);
}

#define SHOW                                                                                       \
    "chip vk2c21\ni2c 38 w 80 00 01 00 00 00 00 00 00 00 00 00\ni2c 38 w 84 03\n"                  \
    "expect lit SEG0/COM0\n"

/* The frame rate is 32,768 / 416 = 78.8 Hz, and the datasheet allows 72 to 88 Hz. */
Test(wires, an_oscillator_error_moves_the_frame_rate_and_may_break_its_limits) {
    const struct {
        double error;
        const char *rate;
    } cases[] = {{-0.08, NULL}, {0.11, NULL}, {-0.1, "70.9 Hz"}, {0.13, "89.0 Hz"}};
    for (size_t n = 0; n < 4; n++) {
        const vk_result *result =
            run_text(SHOW, (vk_options){.systemc = true, .timing.osc_error = cases[n].error});
        const vk_finding *failure = &result->findings.failure;
        if (cases[n].rate)
            cr_assert(strstr(failure->detail, cases[n].rate), "%s", failure->detail);
        else
            assert_passed("oscillator", result);
    }
}

Test(wires, the_error_falls_on_the_clock_of_a_design_with_its_own_oscillator) {
    extern const vk_dut my_vk2c21;
    vk_options options = {.dut = &my_vk2c21, .systemc = true, .timing.rise = 300 * VK_NS};
    assert_passed("own design", run_text(SHOW READ_BACK "expect read 55 a5\n", options));
    options.timing.osc_error = 0.2;
    cr_assert(strstr(run_text(SHOW, options)->findings.failure.detail, "the frame rate is 9"));
}
