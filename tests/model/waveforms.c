/* The outputs, against the drive figures, the voltage tables and physics. */
#include <math.h>

#include "model/chips.h"

static void assert_frame(vk_model *model, unsigned phase_ticks, unsigned seg, const char *com0,
                         const char *lit_on_com0) {
    for (unsigned step = 0; com0[step]; step++) {
        for (unsigned tick = 0; tick < phase_ticks; tick++, vk_model_tick(model)) {
            cr_assert_eq(vk_model_com(model, 0), (unsigned)(com0[step] - '0'), "step %u", step);
            cr_assert_eq(vk_model_seg(model, seg), (unsigned)(lit_on_com0[step] - '0'), "step %u",
                         step);
        }
    }
}

Test(waveform, outputs_rest_at_the_top_level_after_power_on) {
    vk_model model = powered("vk2c23", NULL);
    ticks(&model, 1000);
    cr_assert_eq(vk_model_com(&model, 3), 3);
    cr_assert_eq(vk_model_seg(&model, 55), 3);
    cr_assert_eq(vk_model_com(&model, 4), VK_UNDRIVEN);
}

Test(waveform, vk2c22_plays_the_aip16c22_figures) {
    vk_model model = powered("vk2c22", NULL);
    WRITE(&model, VK2C22, 0x00, 0x01);
    WRITE(&model, VK2C22, 0x8c);
    WRITE(&model, VK2C22, 0x9d); /* 160 Hz and 1/2 bias wait for the frame's end */
    assert_frame(&model, 52, 0, "30121212", "03212121");
    assert_frame(&model, 26, 0, "20111111", "02202020");
}

Test(waveform, vkl076_plays_the_vkl144a_figures) {
    vk_model model = powered("vkl076", NULL);
    WRITE(&model, VKL076, 0x09, 0x80);
    WRITE(&model, VKL076, 0xc8, 0xcc);
    assert_frame(&model, 51, 9, "03212121", "30121212");
    WRITE(&model, VKL076, 0xc8, 0xa6);
    assert_frame(&model, 51, 9, "02111111", "20111111");
    assert_frame(&model, 102, 9, "02223111", "31110222"); /* frame inversion */
}

Test(waveform, vkl076_plays_one_off_frame_and_then_rests) {
    vk_model model = powered("vkl076", NULL);
    WRITE(&model, VKL076, 0x09, 0x80);
    WRITE(&model, VKL076, 0xc8, 0xc0);
    assert_frame(&model, 51, 9, "032121210321212133", "301212121212121233");
}

Test(waveform, vkl076_divides_an_external_clock_by_512_and_freezes_without_one) {
    vk_model model = powered("vkl076", NULL);
    WRITE(&model, VKL076, 0xe9, 0xc8);
    ticks(&model, 1000);
    for (unsigned edge = 0; edge <= 512; edge++, vk_model_oscin(&model))
        cr_assert_eq(vk_model_com(&model, 0) == 0, edge % 512 < 64, "edge %u", edge);
}

typedef struct volts {
    double dc, rms;
} volts;

/* Over a whole number of periods at any rate: 416 and 408 ticks both divide this. */
static volts across(vk_model model, unsigned seg, unsigned com) {
    const unsigned count = 416 * 51;
    double sum = 0, squares = 0;
    for (unsigned n = 0; n < count; n++, vk_model_tick(&model)) {
        const double level = (double)vk_model_com(&model, com) - vk_model_seg(&model, seg);
        sum += level;
        squares += level * level;
    }
    return (volts){sum / count, sqrt(squares / count)};
}

static void assert_physics(vk_model *model, unsigned seg, double ratio) {
    const volts on = across(*model, seg, 0), off = across(*model, seg, 1);
    cr_assert_eq(on.dc, 0);
    cr_assert_eq(off.dc, 0);
    cr_assert_float_eq(on.rms / off.rms, ratio, 0.001);
}

/* The ratio is sqrt((N^2 + D - 1) / ((N - 2)^2 + D - 1)) at 1/N bias and 1/D duty. */
Test(physics, no_dc_and_the_textbook_rms_ratio_in_every_mode) {
    static const double ratios[] = {1.732, 1.648, 1.414, 1.446}; /* by the mode command */
    for (uint8_t mode = 0; mode < 4; mode++) {
        vk_model model = powered("vk2c21", NULL);
        WRITE(&model, VK2C21, 0x82, mode);
        WRITE(&model, VK2C21, 0x80, mode & 2 ? 0 : 2, 0x01);
        WRITE(&model, VK2C21, 0x84, 0x03);
        assert_physics(&model, 4, ratios[mode]);
    }
    vk_model half = powered("vk2c22", NULL);
    WRITE(&half, VK2C22, 0x00, 0x01);
    WRITE(&half, VK2C22, 0x8d);
    assert_physics(&half, 0, 1.528);
    for (uint8_t inversion = 0; inversion <= 4; inversion += 4) {
        vk_model model = powered("vkl076", NULL);
        WRITE(&model, VKL076, 0xa2 | inversion, 0x09, 0x80);
        WRITE(&model, VKL076, 0xc8);
        assert_physics(&model, 9, 1.732);
    }
}

/* In 16 seconds of ticks, how often the pixel comes back after at least `gap` ticks unlit. */
static double returns_per_second(vk_model model, unsigned seg, unsigned gap) {
    unsigned count = 0, unlit = gap;
    for (unsigned n = 0; n < 16 * 32768; n++, vk_model_tick(&model)) {
        const bool lit = fabs((double)vk_model_com(&model, 0) - vk_model_seg(&model, seg)) == 3;
        count += lit && unlit >= gap;
        unlit = lit ? 0 : unlit + 1;
    }
    return count / 16.0;
}

Test(physics, frame_rates_are_within_2_percent_of_nominal) {
    for (uint8_t code = 0; code < 4; code++) {
        static const double vkl076_hz[] = {80, 71, 64, 53}, vk2c_hz[] = {80, 160};
        vk_model vkl = powered("vkl076", NULL), vk2c = powered("vk2c22", NULL);
        WRITE(&vkl, VKL076, (uint8_t)(0xa2 | code << 3), 0xc8, 0x09, 0x80);
        cr_assert_float_eq(returns_per_second(vkl, 9, 1) / vkl076_hz[code], 1, 0.02);
        WRITE(&vk2c, VK2C22, 0x00, 0x01);
        WRITE(&vk2c, VK2C22, (uint8_t)(0x8c | (code & 1) << 4));
        cr_assert_float_eq(returns_per_second(vk2c, 0, 1) / vk2c_hz[code & 1], 1, 0.02);
    }
}

Test(physics, blink_codes_run_the_other_way_on_vkl076) {
    static const double vk2c_hz[] = {0, 2, 1, 0.5}, vkl076_hz[] = {0, 0.5, 1, 2};
    for (uint8_t code = 1; code < 4; code++) {
        vk_model vkl = powered("vkl076", NULL), vk2c = powered("vk2c23", NULL);
        WRITE(&vkl, VKL076, 0xf0 | code, 0xc8, 0x09, 0x80);
        cr_assert_eq(returns_per_second(vkl, 9, 1000), vkl076_hz[code]);
        WRITE(&vk2c, VK2C23, 0x80, 0x00, 0x01);
        WRITE(&vk2c, VK2C23, 0x88, code);
        WRITE(&vk2c, VK2C23, 0x84, 0x03);
        cr_assert_eq(returns_per_second(vk2c, 0, 1000), vk2c_hz[code]);
    }
}

Test(voltage, the_sixteen_steps_match_the_datasheets_tables) {
    static const int thousandths[3][16] = {
        {1000, 944, 894, 849, 808, 771, 738, 707, 678, 652, 628, 605, 584, 565, 547, 529},
        {1000, 957, 918, 882, 849, 818, 789, 763, 738, 714, 692, 672, 652, 634, 616, 600},
        {1000, 937, 882, 833, 789, 750, 714, 682, 652, 625, 600, 577, 556, 536, 517, 500}};
    const vk_supply supply = {.vdd = 1000};
    for (uint8_t step = 0; step < 16; step++) {
        for (uint8_t bias = 0; bias < 2; bias++) {
            vk_model vk2c21 = powered("vk2c21", NULL), vk2c22 = powered("vk2c22", NULL);
            WRITE(&vk2c21, VK2C21, 0x82, bias);
            WRITE(&vk2c21, VK2C21, 0x8a, 0x30 | step);
            cr_assert_float_eq(vk_model_vlcd(&vk2c21, supply), thousandths[bias][step], 0.51);
            WRITE(&vk2c22, VK2C22, 0x80 | bias);
            WRITE(&vk2c22, VK2C22, 0x70 | step);
            cr_assert_float_eq(vk_model_vlcd(&vk2c22, supply), thousandths[1 + bias][step], 0.51);
        }
    }
}

Test(voltage, de_ve_and_the_vcca2_bond_pick_the_source) {
    static const struct {
        uint8_t setting;
        double vcca2_vdd, vcca2_vlcd;
    } table[] = {{0x0f, 4, 4}, {0x1f, 0.529 * 5, 4}, {0x2f, 5, 4}, {0x3f, 0.529 * 5, 0.529 * 4}};
    for (size_t n = 0; n < 4; n++) {
        vk_model model = powered("vk2c23", NULL);
        WRITE(&model, VK2C23, 0x8a, table[n].setting);
        cr_assert_float_eq(vk_model_vlcd(&model, (vk_supply){5, 4, false}), table[n].vcca2_vdd,
                           0.003);
        cr_assert_float_eq(vk_model_vlcd(&model, (vk_supply){5, 4, true}), table[n].vcca2_vlcd,
                           0.003);
    }
    const vk_model vkl076 = powered("vkl076", NULL);
    cr_assert_eq(vk_model_vlcd(&vkl076, (vk_supply){5, 2, false}), 3);
}

Test(vk1629, the_grid_pulse_follows_the_eight_brightness_steps) {
    static const unsigned sixteenths[] = {1, 2, 4, 10, 11, 12, 13, 14};
    for (uint8_t step = 0; step < 8; step++) {
        vk_model model = powered("vk1629", NULL);
        SEND(&model, 0x88 | step);
        ticks(&model, 9 * 224);
        unsigned on[9] = {0};
        for (unsigned tick = 0; tick < 9 * 224; tick++, vk_model_tick(&model))
            for (unsigned grid = 1; grid <= 8; grid++)
                on[grid] += vk_model_com(&model, grid) && tick / 224 == grid - 1;
        for (unsigned grid = 1; grid <= 8; grid++)
            cr_assert_eq(on[grid] * 16, sixteenths[step] * 224);
    }
}
