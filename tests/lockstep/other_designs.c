/* Designs unlike ours, judged from the pins alone: some within their rights, some not. */
#include "lockstep/faulty.h"

#define PINS VK_MATCH_DATASHEET

/* Is silent from 4 ms to 6 ms. */
BEND(nacks_for_a_while) {
    outputs->pull &= ticks < 131 || ticks > 196;
}

Test(other_designs, a_vector_cut_short_by_an_assumed_nack_does_not_fail_its_expectations) {
    /* At 5 kHz the ACK of the undefined command 60 is the only one in that time. */
    const char *vector = "chip vkl076\nspeed 5kHz\ni2c 3e w 60 ff\nspeed 100kHz\nwait 5ms\n"
                         "i2c 3e w ea 48\nexpect lit SEG9 SEG10\nexpect ram 09 f f\n";
    assert_passed("ACKed", run_faulty(vector, PINS, (fault){0}));
    const vk_result *result = run_faulty(vector, PINS, (fault){.bend = nacks_for_a_while});
    assert_passed("NACKed", result);
    cr_assert_eq(result->findings.rules[VK_RULE_UNDEFINED_ACK], VK_DIFFERING);
}

Test(other_designs, zeros_read_from_doubted_ram_are_only_assumed) {
    const vk_chip *chip = vk_find_chip("vkl076");
    vk_model model;
    uint8_t read;
    vk_model_reset(&model, chip, chip->packages, chip->bus->lines);
    vk_i2c_write(&model, 0x3e, (uint8_t[]){0x0c, 0x00}, 2);
    for (int doubted = 0; doubted < 2; doubted++) {
        vk_i2c_write(&model, 0x3e, (uint8_t[]){0x0c}, 1);
        vk_i2c_read(&model, 0x3e, &read, 1);
        cr_assert_eq(model.port.out_basis[0] != VK_SURE, doubted);
        /* In another design this may wrap onto 0c. */
        vk_i2c_write(&model, 0x3e, (uint8_t[]){0x1e, 0xff, 0xff}, 3);
    }
}

/* Comes to rest at 120 ms. */
BEND(stops_early) {
    if (ticks > 3932)
        memset(levels->pin, 3, sizeof levels->pin);
}

Test(other_designs, a_byte_may_take_effect_while_its_last_clock_is_high) {
#define ALL_BUT_THE_LAST_CLOCK                                                                     \
    "chip vkl076\ni2c 3e w 48\nwait 110ms\nstart\nbits 01111100 1 0100000\npins sda=0\nwait 5us\n"
    assert_passed("display off", run_faulty(ALL_BUT_THE_LAST_CLOCK "pins scl=1\nwait 100ms\n", PINS,
                                            (fault){.bend = stops_early}));
    assert_caught(ALL_BUT_THE_LAST_CLOCK "wait 100ms\n", PINS, (fault){.bend = stops_early},
                  VK_CHECK_WAVE, VK_RULE_DISPLAY_ON);
}

Test(other_designs, a_run_that_fails_before_an_aligned_edge_still_has_its_verdict) {
    assert_caught("chip vk2c21\nwait 3500us\nalign 0s at 30\ni2c 38 w 84 03\n", PINS,
                  (fault){.bend = nacks_for_a_while}, VK_CHECK_LINE, VK_RULE_ADDRESS);
}

/* Hears the rate field of the second transfer's command as 00. */
MISHEAR(ignores_the_rate) {
    const unsigned bit = rises + !(inputs & VK_IN_CLOCK);
    return bit == 19 + 13 || bit == 19 + 14 ? inputs & ~(uint32_t)VK_IN_DATA : inputs;
}

Test(other_designs, a_slower_setting_has_to_be_slower_even_within_the_limits) {
    assert_caught("chip vkl076\ni2c 3e w 48\nwait 10 frames\ni2c 3e w 32\nwait 10 frames\n", PINS,
                  (fault){.mishear = ignores_the_rate}, VK_CHECK_WAVE, VK_RULE_FRAME_RATE);
}

/* Hears the first transfer's blink code 10 as 11. */
MISHEAR(blinks_half_as_fast) {
    return rises + !(inputs & VK_IN_CLOCK) == 26 ? inputs | VK_IN_DATA : inputs;
}

Test(other_designs, a_blink_twice_as_slow_is_caught_in_little_over_a_legal_period) {
    assert_caught("chip vk2c21\ni2c 38 w 88 02\ni2c 38 w 80 00 01\ni2c 38 w 84 03\nwait 1300ms\n",
                  PINS, (fault){.mishear = blinks_half_as_fast}, VK_CHECK_WAVE, VK_RULE_BLINK_RATE);
}

/* Hears the first transfer's data 80 as 01: the whole byte mirrored. */
MISHEAR(mirrors_the_byte) {
    const unsigned bit = rises + !(inputs & VK_IN_CLOCK);
    return bit == 19 ? inputs & ~(uint32_t)VK_IN_DATA : bit == 26 ? inputs | VK_IN_DATA : inputs;
}
MISHEAR(loses_the_bit) {
    return rises + !(inputs & VK_IN_CLOCK) == 19 ? inputs & ~(uint32_t)VK_IN_DATA : inputs;
}

Test(other_designs, mirrored_data_is_blamed_on_the_nibble_order_and_a_lost_bit_is_not) {
    const char *vector = "chip vkl076\ni2c 3e w 0b 80 00\ni2c 3e w 48\nwait 10 frames\n";
    const vk_finding *failure =
        &run_faulty(vector, PINS, (fault){.mishear = mirrors_the_byte})->findings.failure;
    cr_assert_eq(failure->rule, VK_RULE_NIBBLE_ORDER);
    failure = &run_faulty(vector, PINS, (fault){.mishear = loses_the_bit})->findings.failure;
    cr_assert_eq(failure->check, VK_CHECK_PIXEL);
    cr_assert_neq(failure->rule, VK_RULE_NIBBLE_ORDER);
}

/* Sees no key from 30 ms on. */
MISHEAR(goes_deaf_to_keys) {
    return ticks > 15000 ? inputs & ~(UINT32_C(15) << VK_IN_K_SHIFT) : inputs;
}

Test(other_designs, a_key_that_has_worked_is_not_blamed_on_the_key_map) {
#define WORKED "chip vk1629\nser 88\nkey KS2/K1 down\nwait 26ms\nser 42 r 4\n"
    assert_caught(WORKED "wait 26ms\nser 42 r 4\n", PINS, (fault){.mishear = goes_deaf_to_keys},
                  VK_CHECK_KEYS, VK_RULE_KEY_LATENCY);
    assert_caught(WORKED "ser 80\nwait 26ms\nser 42 r 4\n", PINS,
                  (fault){.mishear = goes_deaf_to_keys}, VK_CHECK_KEYS, VK_RULE_KEYS_WHILE_OFF);
}
