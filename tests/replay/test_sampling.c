/* Legal traffic stays legal however it is sampled, and traffic that is too fast is still caught. */
#include "board.h"
#include "support/run.h"

static const char i2c_script[] = "S 70a 80a 00a b8a 55a 80a P  S 70a 80a 00a S 71a b8a 55a 80n P "
                                 "S d0a ffa P  S 70a 80a 01a S 71a 55n P";

static void assert_legal(const vk_replay *replay, uint64_t transactions, int period) {
    assert_passed("board", &replay->result);
    cr_assert_null(board_complaint(replay), "every %d ns: %s", period, board_complaint(replay));
    cr_assert_eq(replay->result.unjudged, 0);
    cr_assert_eq(replay->result.transactions, transactions, "every %d ns", period);
}

static void check_i2c(board_timing timing, int period) {
    board_start(timing, period);
    board_i2c(i2c_script);
    const vk_replay *replay = board_replay("vk2c21", NULL, (vk_options){0});
    assert_legal(replay, 4, period);
    cr_assert_eq(replay->tally.compared_bits, 6 + 4 + 24 + 4 + 8, "every %d ns", period);
}

Test(sampling, i2c_at_every_limit_at_once) {
    for (int period = 0; period <= 600; period += period < 100 ? 21 : 43)
        check_i2c(board_i2c_limits, period);
    check_i2c(board_i2c_limits, 600);
}

Test(sampling, data_may_move_in_the_sample_of_either_clock_edge) {
    for (int period = 1000; period <= 5000; period += 333) {
        check_i2c((board_timing){5000, 5000, 100, 5000, 20000}, period);
        check_i2c((board_timing){5000, 5000, 5000, 5000, 20000}, period);
    }
}

Test(sampling, conditions_may_be_shorter_than_a_sample) {
    for (int period = 610; period <= 2400; period += 59)
        check_i2c((board_timing){5000, 5000, 2500, period < 1200 ? 600 : 1200, 50000}, period);
}

Test(sampling, serial_at_every_limit_at_once) {
    for (int period = 0; period <= 400; period += 25) {
        board_start(board_serial_limits, period);
        board_serial("[ 44 ] [ c0 55 ] [ 42 r01 r00 raa r00 ] [ 80 ]", period % 2);
        const vk_replay *replay = board_replay("vk1629", NULL, (vk_options){0});
        assert_passed("board", &replay->result);
        cr_assert_eq(replay->result.unjudged, 0, "every %d ns", period);
        cr_assert_eq(replay->result.transactions, 4);
    }
}

static const vk_warning *timing_warning(board_timing timing, int period, vk_limit limit) {
    board_start(timing, period);
    board_i2c(i2c_script);
    const vk_result *result = &board_replay("vk2c21", NULL, (vk_options){0})->result;
    assert_passed("board", result);
    for (unsigned n = 0; n < result->warnings.count; n++)
        if (result->warnings.list[n].id == VK_WARN_TIMING &&
            result->warnings.list[n].limit == limit)
            return &result->warnings.list[n];
    return NULL;
}

Test(sampling, a_short_interval_is_reported_once_the_samples_can_show_it) {
    const board_timing late_data = {5000, 5000, 40, 5000, 20000};
    cr_assert_null(timing_warning(late_data, 250, VK_LIMIT_SDA_SETUP));
    cr_assert_eq(timing_warning(late_data, 20, VK_LIMIT_SDA_SETUP)->measured, 40 * VK_NS);
    cr_assert_eq(timing_warning(late_data, 0, VK_LIMIT_SDA_SETUP)->measured, 40 * VK_NS);
}

Test(sampling, a_fast_clock_is_caught_though_each_period_is_within_a_sample_of_the_limit) {
    const board_timing at_455_khz = {1400, 800, 700, 1000, 5000};
    cr_assert_not_null(timing_warning(at_455_khz, 500, VK_LIMIT_SCL_PERIOD));
}

Test(sampling, too_fast_traffic_is_not_blamed_for_edges_that_share_a_sample) {
    const board_timing at_1_mhz = {500, 500, 120, 1000, 5000};
    cr_assert_not_null(timing_warning(at_1_mhz, 250, VK_LIMIT_SCL_LOW));
    cr_assert_null(timing_warning(at_1_mhz, 250, VK_LIMIT_SDA_SETUP));
}

Test(sampling, a_transfer_may_be_longer_than_any_buffer) {
    board_start(board_i2c_limits, 500);
    board_i2c("S 70a 82a 00a P  S 70a 80a 00a");
    for (int n = 0; n < 3000; n++)
        board_i2c("55a");
    board_i2c("S 71a 55n P");
    const vk_replay *replay = board_replay("vk2c21", NULL, (vk_options){0});
    assert_passed("board", &replay->result);
    cr_assert_eq(replay->result.unjudged, 0);
    cr_assert_eq(replay->tally.compared_bits, 3 + 3 + 3000 + 1 + 8);
}
