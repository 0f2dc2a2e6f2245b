#include <math.h>

#include "waves/fixture.h"

WAVES_SUITE(contents);

/* The second frame of lit_lcd, from where COM0 is first selected. */
static vk_time second_frame(const char *dump, vk_time *length) {
    const wave *com0 = read_wave(dump, "dut.com0");
    const vk_time start = next_change_to(com0, 3, 10 * VK_MS);
    *length = next_change_to(com0, 3, start) - start;
    return start;
}

Test(contents, lcd_pins_carry_the_third_bias_levels_at_80_hz) {
    static const struct {
        const char *name;
        double level[8];
    } pins[] = {{"com0", {3, 0, 1, 2, 1, 2, 1, 2}},
                {"com2", {1, 2, 1, 2, 3, 0, 1, 2}},
                {"seg0", {2, 1, 2, 1, 2, 1, 2, 1}},
                {"seg1", {2, 1, 2, 1, 0, 3, 2, 1}}};
    for (const char *const *dump = dumps; *dump; dump++) {
        dump_run(lit_lcd, (vk_waves_options){.path = *dump});
        vk_time frame;
        const vk_time start = second_frame(*dump, &frame);
        cr_expect(frame > VK_S / 88 && frame < VK_S / 72);
        for (size_t n = 0; n < 2 * sizeof pins / sizeof *pins; n++) {
            char name[32];
            snprintf(name, sizeof name, "%s.%s", n % 2 ? "model" : "dut", pins[n / 2].name);
            const wave *pin = read_wave(*dump, name);
            for (int phase = 0; phase < 8; phase++)
                cr_expect_eq(number_at(pin, start + frame * (2 * phase + 1) / 16),
                             pins[n / 2].level[phase], "%s %s phase %d", *dump, name, phase);
        }
    }
}

Test(contents, a_lit_pixel_sees_vlcd_in_its_slot_and_a_third_elsewhere) {
    static const double volts[8] = {-1.1, 1.1, -1.1, 1.1, 3.3, -3.3, -1.1, 1.1};
    for (const char *const *dump = dumps; *dump; dump++) {
        dump_run(lit_lcd, (vk_waves_options){.path = *dump});
        vk_time frame;
        const vk_time start = second_frame(*dump, &frame);
        cr_expect_str_eq(text_at(read_wave(*dump, "bench.pixel"), start), "SEG1/COM2");
        cr_expect_float_eq(number_at(read_wave(*dump, "bench.vlcd"), start), 3.3, 1e-6);
        const wave *dut = read_wave(*dump, "bench.dut_pixel");
        const wave *model = read_wave(*dump, "bench.model_pixel");
        for (int phase = 0; phase < 8; phase++) {
            const vk_time time = start + frame * (2 * phase + 1) / 16;
            cr_expect_float_eq(number_at(dut, time), volts[phase], 1e-6);
            cr_expect_float_eq(number_at(model, time), volts[phase], 1e-6);
        }
        const wave *count = read_wave(*dump, "bench.frame");
        cr_expect_eq(number_at(count, start + frame * 5 / 2) - number_at(count, start + frame / 2),
                     2);
    }
}

Test(contents, unwritten_ram_is_unknown_in_the_model_alone) {
    for (const char *const *dump = dumps; *dump; dump++) {
        dump_run(lit_lcd, (vk_waves_options){.path = *dump});
        cr_expect(isnan(number_at(read_wave(*dump, "model.seg4"), 20 * VK_MS)));
        cr_expect(!isnan(number_at(read_wave(*dump, "model.seg3"), 20 * VK_MS)));
        cr_expect_leq(number_at(read_wave(*dump, "dut.seg4"), 20 * VK_MS), 3);
        /* In standby every pin is at VLCD, whatever RAM holds. */
        cr_expect_eq(number_at(read_wave(*dump, "model.seg4"), VK_MS), 3);
    }
}

Test(contents, pins_are_numbered_as_in_the_datasheet) {
    dump_run("chip vkl076\ni2c 3e w\n", (vk_waves_options){.path = "run.vcd"});
    cr_expect_str_eq(shell("grep -o 'seg[0-9]*' run.vcd | sort -uV | sed -n '1p;$p'"),
                     "seg9\nseg27\n");
}

Test(contents, a_transfer_is_captioned_from_its_start) {
    for (const char *const *dump = dumps; *dump; dump++) {
        dump_run(
            "chip vk2c21\ni2c 38 w 82 03\nwait 1ms\ni2c 50 w\nwait 1ms\nstart\nbits 01110000 1\n",
            (vk_waves_options){.path = *dump});
        const wave *sda = read_wave(*dump, "pins.sda"), *scl = read_wave(*dump, "pins.scl");
        const wave *transfer = read_wave(*dump, "bench.transfer");
        const wave *byte = read_wave(*dump, "bench.byte");
        const vk_time start = next_change_to(sda, 0, 0), rise = next_change_to(scl, 1, start);
        cr_expect_str_eq(text_at(transfer, start - 1), "");
        cr_expect_str_eq(text_at(transfer, start), "i2c 38 w 82 03");
        cr_expect(strstr(text_at(read_wave(*dump, "bench.meaning"), start), "1/8 duty, 1/4 bias"));
        /* At 100 kHz a byte and its ACK take 90 us. */
        cr_expect(strncmp(text_at(byte, rise), "70 ", 3) == 0);
        cr_expect(strncmp(text_at(byte, rise + 95 * VK_US), "82 ", 3) == 0);
        cr_expect_null(strstr(text_at(byte, rise), "NACK"));
        cr_expect_eq(number_at(read_wave(*dump, "bench.dut_pulls"), rise + 80 * VK_US), 1);
        cr_expect_eq(number_at(read_wave(*dump, "bench.model_pulls"), rise + 80 * VK_US), 1);
        cr_expect(strstr(text_at(byte, next_change_to(scl, 1, 2 * VK_MS)), "NACK"));
        cr_expect_str_eq(text_at(transfer, transfer->end), "i2c 38 w", "the unfinished one");
    }
}

Test(contents, vk1629_shows_its_pulse_width_and_keys) {
    for (const char *const *dump = dumps; *dump; dump++) {
        dump_run("chip vk1629\nser 40\nser c0 00 00 04 00\nser 8a\n"
                 "wait 10ms\nkey KS6/K1 down\nwait 10ms\n",
                 (vk_waves_options){.path = *dump});
        const wave *grid2 = read_wave(*dump, "dut.grid2");
        const vk_time on = next_change_to(grid2, 1, 5 * VK_MS), off = next_change_to(grid2, 0, on);
        const vk_time slot = next_change_to(read_wave(*dump, "dut.grid3"), 1, on) - on;
        cr_expect_float_eq((double)(off - on) / (double)slot, 4.0 / 16, 1e-3);
        cr_expect_eq(number_at(read_wave(*dump, "model.seg3"), on), 1);
        cr_expect_eq(number_at(read_wave(*dump, "model.seg2"), on), 0);
        cr_expect_eq(number_at(read_wave(*dump, "bench.dut_pixel"), on), 1);
        cr_expect_eq(number_at(read_wave(*dump, "bench.dut_pixel"), off), 0);
        const vk_time down = next_change_to(read_wave(*dump, "keys.ks6_k1"), 1, 0);
        cr_expect(down > 11 * VK_MS && down < 12 * VK_MS);
        cr_expect_eq(read_wave(*dump, "keys.ks6_k2")->count, 1);
    }
}

Test(contents, a_mismatch_is_in_a_whole_dump_with_its_pixel) {
    for (const char *const *dump = dumps; *dump; dump++) {
        const vk_time failed =
            dump_stuck_seg((vk_waves_options){.path = *dump})->findings.failure.time;
        const vk_time flagged = next_change_to(read_wave(*dump, "bench.mismatch"), 1, 0);
        cr_expect(flagged <= failed && failed - flagged < 10 * VK_NS);
        cr_expect_eq(number_at(read_wave(*dump, "dut.seg2"), failed), 1);
        cr_expect_eq(number_at(read_wave(*dump, "model.seg2"), failed), 2);
        cr_expect(strncmp(text_at(read_wave(*dump, "bench.pixel"), failed), "SEG2/", 5) == 0);
    }
}

Test(contents, a_window_holds_just_that_part_of_the_whole_dump) {
    static const char *const names[] = {"pins.scl",   "pins.sda",        "dut.com1",
                                        "model.seg1", "bench.dut_pixel", "bench.frame"};
    /* It starts inside the second transfer. */
    const vk_time from = 1600 * VK_US, to = 30 * VK_MS;
    dump_run(lit_lcd, (vk_waves_options){.path = "whole.fst"});
    for (const char *const *dump = dumps; *dump; dump++) {
        dump_run(lit_lcd, (vk_waves_options){.path = *dump, .from = from, .to = to});
        for (size_t n = 0; n < sizeof names / sizeof *names; n++) {
            const wave *whole = read_wave("whole.fst", names[n]),
                       *part = read_wave(*dump, names[n]);
            cr_expect_eq(part->change[0].time, from, "%s %s", *dump, names[n]);
            cr_expect_eq(part->end, to);
            for (vk_time time = from + 2 * VK_US; time < to; time += 5 * VK_US)
                if (number_at(part, time) != number_at(whole, time))
                    cr_assert_fail("%s %s at %s", *dump, names[n], vk_time_text(time).text);
        }
        cr_expect_str_eq(text_at(read_wave(*dump, "bench.transfer"), from), "i2c 38 w 84 03");
    }
}

Test(contents, a_vcd_keeps_a_pulse_that_is_1_ns_too_long_for_the_filter) {
    dump_run("chip vk2c21\ni2c 38 w\nwait 1ms\nspike scl 51ns\nwait 1ms\n",
             (vk_waves_options){.path = "run.vcd"});
    const wave *scl = read_wave("run.vcd", "pins.scl");
    const vk_time fell = next_change_to(scl, 0, 2 * VK_MS);
    cr_expect_eq(next_change_to(scl, 1, fell) - fell, 51 * VK_NS);
}
