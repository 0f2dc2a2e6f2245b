/* Whose bit is whose, and what is held against the recorded chip. */
#include "board.h"
#include "support/run.h"

static const char light_seg0_com0[] = "S 70a 82a 00a P  S 70a 80a 00a 01a 00a 00a 00a 00a 00a 00a "
                                      "00a 00a 00a P  S 70a 84a 03a P";

static const vk_replay *replay_i2c(const char *chip, const char *script) {
    board_start(board_relaxed, 250);
    board_i2c(script);
    return board_replay(chip, NULL, (vk_options){0});
}

static void assert_clean(const vk_replay *replay) {
    assert_passed("board", &replay->result);
    cr_assert_null(board_complaint(replay), "%s", board_complaint(replay));
}

static void assert_differs(const vk_replay *replay, const char *where) {
    const vk_finding *failure = &replay->result.findings.failure;
    cr_assert(!vk_passed(&replay->result));
    cr_assert_not_null(strstr(failure->detail, "the recorded chip"), "%s", failure->detail);
    if (where)
        cr_assert_str_eq(failure->where, where);
}

Test(i2c, recorded_writes_light_the_duts_pixels) {
    const vk_replay *replay = replay_i2c("vk2c21", light_seg0_com0);
    assert_clean(replay);
    cr_assert_eq(replay->result.lit.row[0], 1);
    cr_assert_eq(replay->result.transactions, 3);
    cr_assert_eq(replay->tally.compared_bits, 3 + 13 + 3);
}

Test(i2c, a_missing_ack_is_a_difference) {
    assert_differs(replay_i2c("vk2c21", "S 70n P"), "ACK of byte 70");
    assert_differs(replay_i2c("vk2c21", "S 70a 84a 00n P"), "ACK of byte 00");
}

Test(i2c, each_bit_of_read_data_is_compared) {
    for (int bit = -1; bit < 8; bit++) {
        char script[100], where[32];
        sprintf(script, "S 70a 80a 02a 5aa c3a P  S 70a 80a 02a S 71a 5aa %02xn P",
                0xc3 ^ (bit < 0 ? 0 : 1 << bit));
        sprintf(where, "bit %d of byte 2 read", bit);
        if (bit < 0)
            assert_clean(replay_i2c("vk2c21", script));
        else
            assert_differs(replay_i2c("vk2c21", script), where);
    }
}

Test(i2c, ram_that_the_capture_never_wrote_is_unknown) {
    const vk_replay *replay =
        replay_i2c("vk2c21", "S 70a 80a 01a 5aa P  S 70a 80a 00a S 71a 12a 5aa 34n P");
    assert_clean(replay);
    cr_assert_eq(replay->tally.unknown_bits, 16);
}

Test(i2c, the_pointer_is_unknown_until_the_capture_sets_it) {
    /* After reset the VKL076 would store these nibbles at 09, but this one may be anywhere. */
    assert_passed("board", &replay_i2c("vkl076", "S 7ca 40a ffa P  S 7ca 09a S 7da 00n P")->result);
    assert_differs(replay_i2c("vkl076", "S 7ca 09a ffa P  S 7ca 09a S 7da 00n P"), NULL);
}

Test(i2c, the_duty_is_unknown_until_the_capture_sets_it) {
    /* The second byte wraps to 00 at 1/4 duty only. */
#define WRAP_AND_READ "S 70a 80a 00a 11a P  S 70a 80a 09a 22a 33a P  S 70a 80a 00a S 71a 11n P"
    assert_clean(replay_i2c("vk2c21", WRAP_AND_READ));
    assert_differs(replay_i2c("vk2c21", "S 70a 82a 00a P " WRAP_AND_READ), NULL);
}

Test(i2c, other_devices_answer_for_themselves) {
    const vk_replay *replay = replay_i2c("vk2c21", "S d0a 00a S d1a 70a 00n P  S a0n P  S 70a P");
    assert_clean(replay);
    cr_assert_eq(replay->result.transactions, 3);
    cr_assert_eq(replay->tally.own_transfers, 1);
    cr_assert_eq(replay->tally.compared_bits, 1);
}

Test(i2c, the_low_level_before_a_stop_is_the_controllers_even_in_a_read) {
    const vk_replay *replay =
        replay_i2c("vk2c21", "S 70a 80a 00a 00a 80a P  S 70a 80a 00a S 71a 00a P  S 70a P");
    assert_clean(replay);
    cr_assert_eq(replay->result.transactions, 3);
}

Test(i2c, a_capture_may_start_anywhere_in_a_transfer) {
    static const char bits[] = "011100000100000000000000000101001010";
    for (size_t missed = 0; missed < sizeof bits - 1; missed++) {
        board_start(board_relaxed, missed % 2 ? 250 : 5000);
        board_i2c("S");
        for (size_t n = 0; bits[n]; n++) {
            if (n == missed)
                board_trigger();
            board_i2c(bits[n] == '1' ? "b1" : "b0");
        }
        board_i2c("P  S 70a 84a 00a P");
        const vk_replay *replay = board_replay("vk2c21", NULL, (vk_options){0});
        assert_clean(replay);
        cr_assert_eq(replay->result.transactions, 1, "after missing %zu bits", missed);
    }
}

Test(i2c, a_capture_may_end_anywhere_in_a_transfer) {
    assert_clean(replay_i2c("vk2c21", "S 70a 80a b0000"));
    assert_clean(replay_i2c("vk2c21", "S 70a 80a"));
    assert_clean(replay_i2c("vk2c21", "S 70a 80a 00a 00a P  S 70a 80a 00a S 71a b000"));
}

Test(i2c, a_bus_that_did_stall_is_warned_of) {
    board_start(board_relaxed, 250);
    board_i2c("S 70a");
    board_wait(30000000);
    cr_assert_eq(board_replay("vk2c21", NULL, (vk_options){0})->result.warnings.list[0].id,
                 VK_WARN_SDA_HELD);
}

Test(i2c, a_long_gap_keeps_its_length) {
    board_start(board_relaxed, 250);
    board_wait(5000000);
    board_i2c("S 70a P");
    board_wait(INT64_C(60000000000));
    board_i2c("S 70a P");
    const vk_replay *replay = board_replay("vk2c21", NULL, (vk_options){0});
    assert_clean(replay);
    cr_assert_eq(replay->tally.offset, 0);
    cr_assert_eq(replay->result.simulated / VK_S, 60);
}

Test(i2c, spikes_reach_the_dut_and_count_as_no_bit) {
    for (unsigned line = VK_SCL; line <= VK_SDA; line++) {
        board_start(board_relaxed, 10);
        board_i2c("S 70a b1");
        board_set(line, false);
        board_wait(40);
        board_set(line, true);
        board_wait(1000);
        board_i2c("b00001000 00a P");
        const vk_replay *replay = board_replay("vk2c21", NULL, (vk_options){0});
        assert_clean(replay);
        cr_assert_eq(replay->tally.compared_bits, 3);
        cr_assert_eq(replay->result.findings.rules[VK_RULE_SPIKE], VK_MET);
    }
}

static const char light_grid1_seg1[] =
    "[ 40 ] [ c0 01 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 ] [ 8f ]";

Test(serial, key_data_is_the_chips_on_a_joined_line_and_on_its_own) {
    for (int joined = 0; joined < 2; joined++) {
        board_start(board_relaxed, 250);
        board_serial("[ 42 r08 r00 r00 r80 ]", joined);
        board_serial(light_grid1_seg1, joined);
        const vk_replay *replay = board_replay("vk1629", NULL, (vk_options){0});
        assert_clean(replay);
        cr_assert_eq(replay->result.lit.row[0], 1);
        cr_assert_eq(replay->result.transactions, 4);
        cr_assert_eq(replay->tally.unknown_bits, 32);
    }
}

Test(serial, dout_pulled_outside_a_read_is_a_difference) {
    board_start(board_relaxed, 250);
    board_serial("[ 40 r7f ]", false);
    board_set(VK_DIN, true);
    board_serial("[ 8f r7f ]", false);
    assert_differs(board_replay("vk1629", NULL, (vk_options){0}), NULL);
}

Test(serial, a_frame_that_began_before_the_capture_is_left_out) {
    board_start(board_relaxed, 250);
    board_serial("[ c0", true);
    board_trigger();
    board_serial("8f 8f ] [ 40 ]", true);
    const vk_replay *replay = board_replay("vk1629", NULL, (vk_options){0});
    assert_clean(replay);
    cr_assert_eq(replay->result.transactions, 1);
    cr_assert(!replay->result.display_on);
}

Test(serial, a_strobe_that_was_never_raised_is_warned_of) {
    board_start(board_relaxed, 250);
    board_serial("[", true);
    board_trigger();
    board_wait(20000000);
    board_serial("8f ] [ 40 ]", true);
    const vk_warnings *warnings = &board_replay("vk1629", NULL, (vk_options){0})->result.warnings;
    cr_assert_eq(warnings->count, 1);
    cr_assert_eq(warnings->list[0].id, VK_WARN_NO_STROBE_EDGE);
}
