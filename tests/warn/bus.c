/* Warnings about transfers: each is raised on every chip that it applies to, and not by its near
 * neighbours among correct traffic. */
#include "lockstep/faulty.h"
#include "warn/traffic.h"

Test(wrong_address, names_the_eight_bit_form_and_the_right_address) {
    for (const part *p = parts; p < parts + I2C_PARTS; p++) {
        char right[8], sent[16];
        sprintf(right, "0x%02X;", p->address);
        sprintf(sent, "i2c %02x w", 2 * p->address);
        const vk_warning *warning =
            assert_only(run_on(p->name, "%s 00\nexpect warning wrong-address\n%s\ni2c %02x r 1",
                               sent, sent, 2 * p->address + 1),
                        VK_WARN_WRONG_ADDRESS);
        assert_says(warning->detail, "8-bit form");
        assert_says(warning->cure, right);
        cr_assert_str_eq(warning->transfer, sent);
        cr_assert(warning->count == 3 && warning->line == 2 && warning->transaction == 1);
    }
}

Test(wrong_address, explains_other_near_misses) {
    static const struct {
        const char *traffic, *words;
    } cases[] = {{"i2c 1c w", "without a shift"}, /* the byte 0x38 */
                 {"i2c 26 w", "decimal"},         /* 38 */
                 {"i2c 46 w", "decimal"},         /* 70 */
                 {"i2c 07 w", "lowest bit first"},
                 {"i2c 3f w", "belongs to the vk2c22"},
                 {"i2c 7c w", "belongs to the vk2c23"},
                 {"i2c 39 w", "one bit off"}};
    for (size_t n = 0; n < sizeof cases / sizeof *cases; n++) {
        const vk_warning *warning = assert_only(
            run_on("vk2c21", "i2c 55 w\n%s\ni2c 55 w", cases[n].traffic), VK_WARN_WRONG_ADDRESS);
        assert_says(warning->detail, cases[n].words);
        cr_assert_str_eq(warning->transfer, cases[n].traffic);
        cr_assert_eq(warning->transaction, 2);
    }
    cr_assert_null(strchr(run_on("vk2c21", "i2c 55 w")->warnings.list->detail, ';'));
}

Test(wrong_address, is_withdrawn_once_the_own_address_appears) {
    for (const part *p = parts; p < parts + I2C_PARTS; p++) {
        assert_quiet(
            run_on(p->name, "i2c 10 w\nexpect warning wrong-address\n%s\ni2c 50 w", p->send));
        assert_quiet(run_on(p->name, "i2c 10 w\ni2c %02x r 1", p->address));
        assert_quiet(run_on(p->name, "%s\npower cycle\ni2c 10 w", p->send));
    }
    const vk_result *result =
        run_text("chip vk2c21\ni2c 10 w\ni2c 38 w\nexpect warning wrong-address", (vk_options){0});
    cr_assert_eq(result->findings.failure.check, VK_CHECK_EXPECT);
}

Test(other_devices, raise_nothing) {
    /* 0x50 ACKs, NACKs its data, and has a transfer cut off. */
    for (const part *p = parts; p < parts + I2C_PARTS; p++)
        assert_quiet(run_on(p->name, "start\nbits 10100000 0 10000100 0 10000010 1\nstop\n"
                                     "start\nbits 10100001 0 101\nstop"));
    assert_quiet(
        run_on("vk1629", "ser 40\nspeed 5MHz\nbits 10110\nspeed 500kHz\nwait 5us\nser 40"));
}

Test(habits_of_working_drivers, raise_nothing) {
    for (const part *p = parts; p < parts + I2C_PARTS; p++) {
        assert_quiet(run_on(p->name,
                            "speed 400kHz\ntiming hold=0ns\nstop\nbits 1111111111\nstop\n%s\n"
                            "start\nstop\n%s\nbits 10000000 1\nstart\nstop\n%s\n%s %s r 2\n"
                            "i2c %02x r 1\nspike scl 50ns\nspike sda 50ns\nspike scl 40ns at 5\n"
                            "%s %s\nspike sda 40ns at 6\n%s %s",
                            p->send, opening(p), zeros(p, p->ram_bytes), p->send, p->to_ram,
                            p->address, p->send, p->on, p->send, p->on));
    }
    assert_quiet(run_on("vk2c23", "i2c 3e w 88 10"));
    assert_quiet(run_on("vk1629", "speed 1MHz\nser 42 r 1\npins clk=0\nser 42 r 4\nstart\nstop"));
}

Test(partial_byte, counts_the_bits_without_the_clock_that_sets_up_the_end) {
    for (const part *p = parts; p < parts + PARTS; p++) {
        assert_quiet(run_on(p->name, "%s\nstop\n%s\nstart\nstop", opening(p), opening(p)));
        for (int bits = 1; bits < 8; bits++) {
            for (int restart = 0; restart < 2; restart++) {
                char words[16];
                sprintf(words, "came %d bit", bits);
                const vk_warning *warning = assert_only(
                    run_on(p->name, "%s %s\n%s\nbits %.*s\n%s\nexpect warning partial-byte\nstop",
                           p->send, p->off, opening(p), bits, "1000000",
                           restart ? "start" : "stop"),
                    VK_WARN_PARTIAL_BYTE);
                assert_says(warning->detail, words);
                cr_assert(warning->count == 1 && warning->transaction == 2);
                cr_assert_eq(warning->line, p->address ? 6 : 5);
            }
        }
    }
}

Test(partial_byte, is_seen_in_an_address_in_a_read_and_after_a_nibble) {
    const vk_warning *warning =
        assert_only(run_on("vk2c22", "i2c 3f w 80\nstart\nbits 011\nstop"), VK_WARN_PARTIAL_BYTE);
    cr_assert_str_empty(warning->transfer);
    warning = assert_only(run_on("vk1629", "start\nbits 01000010 111\nstop"), VK_WARN_PARTIAL_BYTE);
    assert_says(warning->detail, "in a read");
    warning = assert_only(run_on("vkl076", "start\nbits 01111100 1 00001001 1 00000\nstop"),
                          VK_WARN_PARTIAL_BYTE);
    assert_says(warning->detail, "first nibble");
    cr_assert_str_eq(warning->transfer, "i2c 3e w 09");
}

/* Leaves the chip sending the first bit of RAM, with the controller gone. */
static const vk_result *abandon_read(const part *p, const char *byte, const char *then) {
    char read[32];
    snprintf(read, sizeof read, "%s", opening(p));
    read[19] = '1';
    return run_on(p->name, "%s %s %s\n%s %s\n%s\n%s\nbits 111111111\nstop", p->send, p->to_ram,
                  byte, p->send, p->to_ram, read, then);
}

Test(sda_held, takes_25_ms_without_a_clock) {
    for (const part *p = parts; p < parts + I2C_PARTS; p++) {
        assert_quiet(abandon_read(p, "00", "wait 24980us"));
        assert_quiet(abandon_read(p, "00", "wait 20ms\nbits 1\nwait 20ms"));
        cr_assert_null(find_warning(abandon_read(p, "ff", "wait 60ms"), VK_WARN_SDA_HELD));
        const vk_warning *warning =
            assert_only(abandon_read(p, "00", "wait 25ms\nexpect warning sda-held\nwait 60ms"),
                        VK_WARN_SDA_HELD);
        cr_assert(warning->count == 1 && warning->transaction == 3);
    }
}

Test(sda_held, counts_an_ack_but_not_the_controller_or_dout) {
    const vk_warning *warning =
        assert_only(run_on("vk2c21", "start\nbits 01110000\nwait 30ms"), VK_WARN_SDA_HELD);
    assert_says(warning->detail, "ACK");
    assert_quiet(run_on("vk2c21", "start\nwait 60ms\nstop"));
    assert_quiet(run_on("vk2c21", "start\nbits 01110001 1\nwait 60ms")); /* an unknown bit */
    assert_quiet(run_on("vk2c21", "start\nbits 01110000\nwait 20ms\npower cycle\nwait 30ms"));
    assert_quiet(run_on("vk1629", "start\nbits 01000010 1\nwait 60ms\nbits 1111111\nstop"));
}

Test(no_strobe_edge, is_raised_by_clocks_before_the_first_fall) {
    cr_assert_eq(
        assert_only(run_on("vk1629", "bits 00000010\nser 40"), VK_WARN_NO_STROBE_EDGE)->count, 8);
    assert_only(run_on("vk1629", "pins stb=0\npower cycle\nbits 00000010\nstop\nser 40"),
                VK_WARN_NO_STROBE_EDGE);
    assert_quiet(run_on("vk1629", "ser 40\nbits 00000010"));
    assert_quiet(run_on("vk1629", "pins clk=0\nwait 5us\npins clk=1\nser 40"));
}

Test(packed_commands, is_raised_where_a_transfer_holds_one_command) {
    static const char *const cases[][2] = {{"vk2c21", "i2c 38 w 82 00 84 02 86 00"},
                                           {"vk2c23", "i2c 3e w 84 02 80 00 ff"},
                                           {"vk2c22", "i2c 3f w 88 70"},
                                           {"vk2c22", "i2c 3f w 88 00 ff"},
                                           {"vk1629", "ser 40 c0 00"},
                                           {"vk1629", "ser 80 40 c0"},
                                           {"vk1629", "ser 44 80"}};
    for (size_t n = 0; n < sizeof cases / sizeof *cases; n++) {
        const vk_warning *warning = assert_only(
            run_on(cases[n][0], "%s\n%s", cases[n][1], cases[n][1]), VK_WARN_PACKED_COMMANDS);
        cr_assert_str_eq(warning->transfer, cases[n][1]);
        cr_assert_eq(warning->count, 2);
    }
}

Test(packed_commands, leaves_chains_data_padding_and_repeated_starts_alone) {
    assert_quiet(run_on("vkl076", "i2c 3e w ea bc c0"));
    assert_quiet(run_on("vk2c21", "i2c 38 w 84 02 00\ni2c 38 w ff 84 02"));
    assert_quiet(run_on("vk2c22", "i2c 3f w 88 00"));
    assert_quiet(run_on("vk2c21", "start\nbits 01110000 1 10000010 1 00000000 1\ni2c 38 w 84 02"));
    cr_assert_null(find_warning(run_on("vk2c21", "i2c 38 w 80 00 84 03"), VK_WARN_PACKED_COMMANDS));
    cr_assert_null(find_warning(run_on("vk1629", "ser c0 40 8f"), VK_WARN_PACKED_COMMANDS));
}

Test(address_out_of_range, begins_one_past_the_wrap_address) {
    static const struct {
        const char *chip, *before_address;
        unsigned last;
    } cases[] = {{"vk2c21", "i2c 38 w 80", 0x09},
                 {"vk2c21", "i2c 38 w 82 02\ni2c 38 w 80", 0x0f},
                 {"vk2c22", "i2c 3f w", 0x15},
                 {"vk2c22 package=lqfp48", "i2c 3f w", 0x15},
                 {"vk2c23", "i2c 3e w 80", 0x1b},
                 {"vk2c23", "i2c 3e w 82 02\ni2c 3e w 80", 0x33},
                 {"vk2c23 package=lqfp48", "i2c 3e w 80", 0x33}};
    for (size_t n = 0; n < sizeof cases / sizeof *cases; n++) {
        const char *chip = cases[n].chip, *start = cases[n].before_address;
        const unsigned last = cases[n].last;
        char words[24];
        sprintf(words, "ends at 0x%02X", last);
        assert_quiet(run_on(chip, "%s %02x 00 00", start, last)); /* it wraps */
        assert_quiet(run_on(chip, "%s %02x", start, last + 1));   /* no data goes there */
        const vk_warning *warning = assert_only(run_on(chip, "%s %02x 00 00", start, last + 1),
                                                VK_WARN_ADDRESS_OUT_OF_RANGE);
        assert_says(warning->detail, words);
        cr_assert_eq(warning->count, 2);
        cr_assert_eq(strstr(warning->cure, "1/8 duty") != NULL, last == 0x09 || last == 0x1b);
        assert_only(run_on(chip, "%s %02x r 1", start, last + 1), VK_WARN_ADDRESS_OUT_OF_RANGE);
    }
    assert_quiet(run_on("vk1629", "ser cf 00\nser 42 r 4\nser 44\nser cf 00 00"));
    assert_only(run_on("vk1629", "ser cf 00 00"), VK_WARN_ADDRESS_OUT_OF_RANGE);
    assert_quiet(run_on("vkl076", "i2c 3e w 00 ff ff\ni2c 3e w 1c ff ff ff ff ff ff"));
}

static void never_ack(vk_levels *levels, vk_dut_outputs *outputs, uint64_t ticks, unsigned clocks) {
    (void)levels, (void)ticks, (void)clocks;
    outputs->pull = 0;
}

static void hold_sda_later(vk_levels *levels, vk_dut_outputs *outputs, uint64_t ticks,
                           unsigned clocks) {
    (void)levels, (void)clocks;
    outputs->pull |= ticks > 200;
}

Test(a_faulty_dut, is_not_blamed_on_the_firmware) {
    const char *vector = "chip vk2c21\ni2c 10 w\nwait 10ms\n"
                         "i2c 38 w 80 00 ff 00 00 00 00 00 00 00 00 00\nwait 60ms\ni2c 38 w 84 03";
    assert_quiet(run_faulty(vector, VK_MATCH_EXACT, (fault){0}));
    const fault faults[] = {{.bend = never_ack}, {.bend = hold_sda_later}, {.probe_xor = 1}};
    for (size_t n = 0; n < 3; n++) {
        const vk_result *result = run_faulty(vector, VK_MATCH_EXACT, faults[n]);
        cr_assert_not(vk_passed(result));
        assert_quiet(result);
    }
}
