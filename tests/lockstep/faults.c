/* Each comparison fails on a planted fault, and names the rule. */
#include "check/shape.h"
#include "check/transcript.h"
#include "dut/load.h"
#include "lockstep/faulty.h"

#define PIN(n) (levels->pin[n])
#define SEG(n) PIN(VK_FIRST_SEG_PIN + (n))
#define EXACT VK_MATCH_EXACT
#define PINS VK_MATCH_DATASHEET

/* SEG0/COM0 is lit, and SEG1 is not. */
#define LCD "chip vk2c21\ni2c 38 w 80 00 01\ni2c 38 w 80 01 00\ni2c 38 w 84 03\nwait 10 frames\n"
#define LED "chip vk1629\nser c0 01\nser 8b\nwait 12 frames\n"
#define KEY_READ "chip vk1629\nkey KS2/K1 down\nwait 26ms\nser 42 r 4\n"

BEND(seg0_like_seg1) {
    SEG(0) = SEG(1);
}
BEND(seg1_like_seg0) {
    SEG(1) = SEG(0);
}
BEND(seg2_stuck_high) {
    SEG(2) = 3;
}
BEND(last_seg_stuck_high) {
    SEG(19) = 3;
}
BEND(one_clock_glitch) {
    SEG(2) ^= ticks == 500 && clocks == 1;
}
BEND(wrong_vlcd_step) {
    outputs->vlcd_step ^= 1;
}
BEND(never_pulls) {
    outputs->pull = 0;
}
BEND(pulls_when_idle) {
    outputs->pull |= ticks == 600;
}
BEND(always_pulls) {
    outputs->pull = 1;
}

Test(exact, catches_a_wrong_pixel_and_says_where) {
    const vk_finding *failure =
        &assert_caught(LCD, EXACT, (fault){.bend = seg0_like_seg1}, VK_CHECK_LEVEL, VK_RULE_RAM_MAP)
             ->findings.failure;
    cr_assert_str_eq(failure->where, "COM0 phase 1");
    cr_assert_str_eq(failure->detail, "SEG0 is at level 2 (off); the model has 0 (on)\n");
    cr_assert_str_eq(failure->transfer, "i2c 38 w 84 03");
    cr_assert_eq(failure->line, 4);
}

Test(exact, catches_an_illegal_level_even_where_ram_is_unknown) {
    assert_caught(LCD, EXACT, (fault){.bend = last_seg_stuck_high}, VK_CHECK_LEVEL, VK_RULE_LEVELS);
}

Test(exact, catches_a_glitch_of_one_clock) {
    assert_caught(LCD, EXACT, (fault){.bend = one_clock_glitch}, VK_CHECK_LEVEL,
                  VK_RULE_FRAME_TICKS);
}

static bool loses_tick_900(uint64_t ticks) {
    return ticks != 900;
}

Test(exact, catches_one_lost_tick) {
    assert_caught(LCD, EXACT, (fault){.passes_tick = loses_tick_900}, VK_CHECK_LEVEL,
                  VK_RULE_FRAME_TICKS);
    assert_caught(LED, EXACT, (fault){.passes_tick = loses_tick_900}, VK_CHECK_LEVEL,
                  VK_RULE_CYCLE_TICKS);
}

Test(exact, catches_ram_that_no_pin_shows) {
    const vk_result *result =
        assert_caught("chip vk2c21\ni2c 38 w 80 01 04\n", EXACT, (fault){.probe_xor = 4},
                      VK_CHECK_RAM, VK_RULE_RAM_WRITE);
    cr_assert_str_eq(result->findings.failure.detail, "RAM[01] is 00; the model has 04\n");
}

Test(exact, blames_the_wrap_for_a_cell_written_across_it) {
    assert_caught("chip vk2c21\ni2c 38 w 80 09 01 02 03\n", EXACT, (fault){.probe_xor = 4},
                  VK_CHECK_RAM, VK_RULE_POINTER_WRAP);
}

Test(exact, leaves_unwritten_ram_alone) {
    assert_passed("unwritten",
                  run_faulty("chip vk2c21\ni2c 38 w 80 00 04\n", EXACT, (fault){.probe_xor = 4}));
}

Test(exact, catches_a_wrong_voltage_step) {
    assert_caught(LCD, EXACT, (fault){.bend = wrong_vlcd_step}, VK_CHECK_LEVEL, VK_RULE_VLCD_STEP);
}

Test(data_line, catches_a_missing_ack_and_a_stray_pull) {
    assert_caught(LCD, PINS, (fault){.bend = never_pulls}, VK_CHECK_LINE, VK_RULE_ADDRESS);
    assert_caught(LCD, PINS, (fault){.bend = pulls_when_idle}, VK_CHECK_LINE, VK_RULE_SDA_RELEASE);
    assert_caught(LCD, PINS, (fault){.bend = always_pulls}, VK_CHECK_LINE, VK_RULE_SDA_RELEASE);
    assert_caught(LED, PINS, (fault){.bend = pulls_when_idle}, VK_CHECK_LINE, VK_RULE_DOUT_RELEASE);
}

Test(data_line, holds_sda_to_900_ns_and_dout_to_100_ns) {
    assert_passed("in time", run_faulty(LCD, PINS, (fault){.pull_delay = 30}));
    assert_caught(LCD, PINS, (fault){.pull_delay = 44}, VK_CHECK_LINE, VK_RULE_OUTPUT_VALID);
    assert_caught(KEY_READ, PINS, (fault){.pull_delay = 5}, VK_CHECK_LINE, VK_RULE_DOUT_DELAY);
}

/* Lets go of SDA from 4 ms on, which is after the address of the read and before its first 0. */
BEND(reads_ones) {
    outputs->pull &= ticks < 130;
}

Test(data_line, catches_wrong_read_data_and_wrong_keys) {
    assert_caught("chip vk2c21\ni2c 38 w 80 00 80\nstart\nbits 01110000 1 10000000 1 00000000 1\n"
                  "start\nbits 01110001 1\nwait 3ms\nbits 11111111 1\nstop\n",
                  PINS, (fault){.bend = reads_ones}, VK_CHECK_READ, VK_RULE_READ);
    assert_caught(KEY_READ, PINS, (fault){.inverted_inputs = 2 << VK_IN_K_SHIFT}, VK_CHECK_KEYS,
                  VK_RULE_KEY_READ);
    assert_caught(KEY_READ, EXACT, (fault){.bend = never_pulls}, VK_CHECK_KEYS, VK_RULE_KEY_READ);
}

Test(glass, catches_a_missing_and_an_extra_pixel) {
    assert_caught(LCD, PINS, (fault){.bend = seg0_like_seg1}, VK_CHECK_PIXEL, VK_RULE_RAM_MAP);
    assert_caught(LCD, PINS, (fault){.bend = seg1_like_seg0}, VK_CHECK_PIXEL, VK_RULE_RAM_MAP);
    assert_caught(LED, PINS, (fault){.bend = seg1_like_seg0}, VK_CHECK_PIXEL, VK_RULE_RAM_MAP);
}

BEND(half_bias_top) {
    for (unsigned n = 0; n < VK_PINS && ticks > 100; n++)
        PIN(n) = (uint8_t)((PIN(n) + 1) / 2);
}
BEND(com1_and_com2_swapped) {
    const uint8_t com1 = PIN(1);
    PIN(1) = PIN(2);
    PIN(2) = com1;
}
BEND(com3_never_selected) {
    if (ticks > 100 && PIN(3) != PIN(0) && PIN(0) == PIN(1))
        PIN(3) = PIN(0);
}

Test(glass, catches_wrong_levels_bias_and_order) {
    assert_caught(LCD, PINS, (fault){.bend = seg2_stuck_high}, VK_CHECK_WAVE, VK_RULE_LEVELS);
    assert_caught(LCD, PINS, (fault){.bend = half_bias_top}, VK_CHECK_WAVE, VK_RULE_BIAS);
    assert_caught(LCD, PINS, (fault){.bend = com1_and_com2_swapped}, VK_CHECK_WAVE,
                  VK_RULE_FRAME_ORDER);
    assert_caught(LCD, PINS, (fault){.bend = com3_never_selected}, VK_CHECK_WAVE,
                  VK_RULE_FRAME_ORDER);
    assert_caught(LED, PINS, (fault){.bend = com1_and_com2_swapped}, VK_CHECK_WAVE,
                  VK_RULE_GRID_ORDER);
}

/* Holds each phase 1 for a tick too long, at the cost of phase 2. */
BEND(phase_1_overstays) {
    static vk_levels held;
    static uint64_t held_at;
    if (PIN(0) == 3 || PIN(0) == 1) {
        held = *levels;
        held_at = ticks;
    } else if (ticks == held_at + 1) {
        *levels = held;
    }
}

BEND(rests_charged) {
    if (ticks > 2000)
        SEG(7) = 0;
}

Test(glass, catches_the_dc_of_one_tick_a_slot_and_dc_at_rest) {
    assert_caught(LCD "wait 10 frames\n", PINS, (fault){.bend = phase_1_overstays}, VK_CHECK_WAVE,
                  VK_RULE_ZERO_DC);
    assert_caught("chip vk2c21\ni2c 38 w 84 00\nwait 100ms\n", PINS, (fault){.bend = rests_charged},
                  VK_CHECK_WAVE, VK_RULE_ZERO_DC);
    assert_caught("chip vk2c21\nwait 100ms\n", PINS, (fault){.bend = rests_charged}, VK_CHECK_WAVE,
                  VK_RULE_POWER_ON);
}

/* Another table for 1/4 bias: a SEG that is off takes levels 3 and 1, not 2 and 2. */
BEND(off_segs_at_3_and_1) {
    const unsigned other = PIN(0) == PIN(1) ? PIN(0) : PIN(2);
    for (unsigned n = VK_FIRST_SEG_PIN; n < VK_FIRST_SEG_PIN + 20 && ticks > 100; n++)
        if (PIN(n) == 2)
            PIN(n) = other == 1 ? 3 : 1;
}

Test(glass, another_quarter_bias_table_is_a_note_and_fails_only_when_strict) {
    const char *vector =
        "chip vk2c21\ni2c 38 w 82 01\ni2c 38 w 80 00 01\ni2c 38 w 84 03\nwait 10 frames\n";
    const vk_result *result = run_faulty(vector, PINS, (fault){.bend = off_segs_at_3_and_1});
    assert_passed("another table", result);
    cr_assert_eq(result->findings.rules[VK_RULE_QUARTER_LEVELS], VK_DIFFERING);
    cr_assert_eq(result->findings.rules[VK_RULE_CONTRAST], VK_MET);
    cr_assert_eq(result->findings.note_count, 1);
    assert_caught(vector, PINS, (fault){.bend = off_segs_at_3_and_1, .strict = true}, VK_CHECK_WAVE,
                  VK_RULE_QUARTER_LEVELS);
}

static bool nine_in_ten(uint64_t ticks) {
    return ticks % 10 != 0;
}
static bool nineteen_in_twenty(uint64_t ticks) {
    return ticks % 20 != 0;
}
static bool one_in_three(uint64_t ticks) {
    return ticks % 3 == 0;
}
static bool one_in_ten(uint64_t ticks) {
    return ticks % 10 == 0;
}
static bool stops_at_1500(uint64_t ticks) {
    return ticks < 1500;
}

Test(glass, holds_the_frame_rate_to_its_limits) {
    assert_passed("74.8 Hz", run_faulty(LCD, PINS, (fault){.passes_tick = nineteen_in_twenty}));
    assert_caught(LCD, PINS, (fault){.passes_tick = nine_in_ten}, VK_CHECK_WAVE,
                  VK_RULE_FRAME_RATE);
    assert_caught(LCD, PINS, (fault){.doubles_ticks = true}, VK_CHECK_WAVE, VK_RULE_FRAME_RATE);
    assert_caught(LCD, PINS, (fault){.passes_tick = one_in_ten}, VK_CHECK_WAVE, VK_RULE_FRAME_RATE);
    assert_caught(LED, PINS, (fault){.passes_tick = one_in_three}, VK_CHECK_WAVE,
                  VK_RULE_SCAN_RATE);
    assert_caught(LCD, PINS, (fault){.passes_tick = stops_at_1500}, VK_CHECK_WAVE,
                  VK_RULE_DISPLAY_ON);
}

BEND(seg0_never_dark) {
    if (PIN(0) == 3 && PIN(1) == 1)
        SEG(0) = 0;
    else if (PIN(0) == 0)
        SEG(0) = 3;
}
BEND(seg0_blinks_at_4_hz) {
    seg0_never_dark(levels, outputs, ticks, clocks);
    if (ticks % 8192 >= 4096)
        SEG(0) = SEG(1);
}
BEND(seg0_lit_for_ever) {
    if (ticks > 3000) {
        PIN(0) = 0;
        PIN(1) = PIN(2) = PIN(3) = 2;
    }
}

Test(glass, catches_a_missing_a_fast_and_an_unasked_blink) {
    const char *vector = "chip vk2c21\ni2c 38 w 80 00 01 00 00 00 00 00 00 00 00 00\ni2c 38 w 88 "
                         "01\ni2c 38 w 84 03\nwait 1300ms\n";
    assert_caught(vector, PINS, (fault){.bend = seg0_never_dark}, VK_CHECK_WAVE,
                  VK_RULE_BLINK_RATE);
    assert_caught(vector, PINS, (fault){.bend = seg0_blinks_at_4_hz}, VK_CHECK_WAVE,
                  VK_RULE_BLINK_RATE);
    assert_caught(
        "chip vk2c21\ni2c 38 w 80 00 01 00 00 00 00 00 00 00 00 00\ni2c 38 w 84 03\nwait 300ms\n",
        PINS, (fault){.bend = seg0_blinks_at_4_hz}, VK_CHECK_PIXEL, VK_RULE_BLINK_RATE);
}

Test(glass, catches_a_pixel_lit_with_the_display_off) {
    assert_caught("chip vk2c21\ni2c 38 w 84 02\nwait 200ms\n", PINS,
                  (fault){.bend = seg0_lit_for_ever}, VK_CHECK_PIXEL, VK_RULE_DISPLAY_OFF);
}

BEND(grid3_pulse_cut_short) {
    if (ticks % 224 > 130)
        PIN(2) = 0;
}
BEND(seg_moves_in_the_pulse) {
    if (ticks % 224 > 100 && PIN(0))
        SEG(0) = 0;
}
BEND(two_grids_at_once) {
    PIN(5) |= PIN(4);
}

Test(glass, catches_a_wrong_brightness_and_unsteady_grids) {
    assert_caught(LED, PINS, (fault){.bend = grid3_pulse_cut_short}, VK_CHECK_WAVE,
                  VK_RULE_BRIGHTNESS);
    assert_caught(LED, PINS, (fault){.bend = seg_moves_in_the_pulse}, VK_CHECK_WAVE,
                  VK_RULE_SEG_HOLD);
    assert_caught(LED, PINS, (fault){.bend = two_grids_at_once}, VK_CHECK_WAVE, VK_RULE_GRID_ORDER);
}

Test(ac_limits, traffic_that_breaks_one_is_not_held_against_the_dut) {
    const char *fast = "chip vk2c21\nspeed 1MHz\ni2c 38 w 80 00 ff\n";
    const vk_result *result = run_faulty(fast, PINS, (fault){.pull_delay = 44});
    assert_passed("too fast", result);
    cr_assert_eq(result->unjudged, 1);
}

/* Some 30 us after a transfer at 1 ms. */
BEND(answers_late) {
    outputs->pull |= ticks == 34;
}

Test(ac_limits, an_answer_after_a_stop_is_excused_only_if_that_stop_was_too_fast) {
    const fault late = {.bend = answers_late};
    const vk_result *result =
        run_faulty("chip vk2c21\nspeed 3MHz\ni2c 38 w\nwait 5ms\n", PINS, late);
    assert_passed("hasty", result);
    cr_assert_eq(result->unjudged, 1);
    result = run_faulty("chip vk2c21\nspeed 3MHz\ntiming stop-setup=700ns\ni2c 38 w\nwait 5ms\n",
                        PINS, late);
    cr_assert_eq(result->findings.failure.check, VK_CHECK_LINE);
}

Test(ac_limits, judging_resumes_once_everything_is_set_again) {
    const char *vector =
        "chip vk2c21\nspeed 1MHz\ni2c 38 w 84 03\nspeed 100kHz\nwait 20ms\n"
        "i2c 38 w 84 00\ni2c 38 w 82 00\ni2c 38 w 86 00\ni2c 38 w 88 00\ni2c 38 w 8a 30\n"
        "i2c 38 w 80 00 01\ni2c 38 w 84 03\nwait 10 frames\n";
    assert_caught(vector, EXACT, (fault){.bend = seg0_like_seg1}, VK_CHECK_LEVEL, VK_RULE_RAM_MAP);
    assert_caught(vector, PINS, (fault){.bend = seg0_like_seg1}, VK_CHECK_PIXEL, VK_RULE_RAM_MAP);
}

/* No level table that has full swing and no DC loses the contrast, so the check is fed a frame. */
Test(glass, catches_a_lit_pixel_that_is_no_stronger_than_an_unlit_one) {
    static vk_lockstep lockstep;
    static vk_transcript transcript;
    static vk_verdict verdict;
    static vk_display_check check = {.verdict = &verdict, .settled_at = 1, .glass.segs = 1};
    const vk_setup setup = vk_setup_for(vk_find_chip("vk2c21"));
    vk_lockstep_init(&lockstep, &setup, vk_builtin_dut(&setup), false);
    vk_lockstep_power_on(&lockstep, 0, VK_SCL | VK_SDA, &(vk_dut_outputs){0});
    vk_verdict_init(&verdict, &lockstep, false, &transcript);
    static vk_frame frame = {
        .length = 1, .count = 1, .rows = 2, .states = {{{{3, 2}}, .length = 1}}};
    vk_judge_contrast(&check, &frame, &(vk_picture){{1, 0}});
    cr_assert_not(vk_failed(&verdict));
    vk_judge_contrast(&check, &frame, &(vk_picture){{0, 1}});
    cr_assert_eq(verdict.findings.failure.rule, VK_RULE_CONTRAST);
}
