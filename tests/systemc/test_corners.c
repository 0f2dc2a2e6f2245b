/* Our RTL at the corners of the AC tables. With --verbose, the tests print what they measured. */
#include <stdlib.h>

#include "dut/load.h"
#include "systemc/stopwatch.h"

/* Built with CLK_HZ = 5,000,000. */
extern const vk_dut slow_vk2c21, slow_vk2c22, slow_vk2c23, slow_vkl076;

static const struct {
    const char *chip, *pointer; /* the statement's start that sets the pointer */
    const vk_dut *slow;
} lcds[] = {{"vk2c21", "i2c 38 w 80 00", &slow_vk2c21},
            {"vk2c22", "i2c 3f w 00", &slow_vk2c22},
            {"vk2c23", "i2c 3e w 80 00", &slow_vk2c23},
            {"vkl076", "i2c 3e w 09", &slow_vkl076}};

#define SHORTEST "start-setup=600ns start-hold=600ns stop-setup=600ns free=1300ns"

static const char *const i2c_timings[] = {
    "speed 100kHz",
    "speed 100kHz\ntiming hold=0ns",
    "speed 400kHz",
    "speed 400kHz\ntiming low=1300ns high=1200ns hold=0ns " SHORTEST,
    "speed 400kHz\ntiming low=1900ns high=600ns hold=0ns " SHORTEST,
    "speed 400kHz\ntiming low=1300ns high=1200ns hold=1200ns " SHORTEST,
    NULL};

static const char *const serial_timings[] = {
    "speed 1MHz", "speed 1MHz\ntiming low=400ns high=600ns hold=100ns",
    "speed 1MHz\ntiming low=600ns high=400ns hold=900ns", NULL};

static const vk_time fastest = VK_NS, slowest = 300 * VK_NS; /* tR and tF */
static const vk_time output_valid = 900 * VK_NS, dout_pull = 100 * VK_NS,
                     dout_release = 300 * VK_NS;

/* Each timing in turn with other data, so that no write passes by an earlier one's merit. Then
 * spikes of 50 ns on both lines, in both phases of the clock. */
static const vk_result *run_i2c(size_t lcd, vk_options options) {
    char *text;
    size_t size;
    FILE *out = open_memstream(&text, &size);
    const char *pointer = lcds[lcd].pointer;
    fprintf(out, "chip %s\n", lcds[lcd].chip);
    unsigned data = 0x51;
    for (const char *const *timing = i2c_timings; *timing; timing++, data++)
        fprintf(out, "wait 37ns\n%s\n%s %02x aa 55\n%s r 3\nexpect read %02x aa 55\n", *timing,
                pointer, data, pointer, data);
    for (unsigned edge = 2; edge < 20; edge++, data++)
        fprintf(out,
                "wait 37ns\nspeed 400kHz\nspike %s 50ns at %u\n%s %02x\n%s r 1\nexpect read %02x\n",
                edge & 2 ? "scl" : "sda", edge, pointer, data, pointer, data);
    fclose(out);
    const vk_result *result = run_text(text, options);
    free(text);
    return result;
}

static const vk_result *run_serial(vk_options options) {
    char *text;
    size_t size;
    FILE *out = open_memstream(&text, &size);
    fputs("chip vk1629\nkey KS1/K1 down\nkey KS1/K3 down\nwait 25ms\n", out);
    /* The odd wait takes the bus through the phases of the DUT's clock. */
    for (unsigned n = 0; n < 30; n++)
        fprintf(out, "wait 7ns\n%s\nser 40\nser c0 %02x aa\nexpect ram 00 %02x aa\n%s",
                serial_timings[n % 3], n, n, "ser 42 r 4\nexpect read 05 00 00 00\n");
    fclose(out);
    const vk_result *result = run_text(text, options);
    free(text);
    return result;
}

/* A pass means nothing if the traffic was excused. */
static void assert_judged(const char *name, const vk_result *result) {
    assert_passed(name, result);
    cr_assert_eq(result->unjudged, 0, "%s: legal traffic was taken for a violation", name);
}

static void assert_late(const vk_result *result, const char *limit) {
    const char *detail = result->findings.failure.detail;
    cr_assert(strstr(detail, limit), "no '%s' in '%s'", limit, detail);
}

static void assert_within(const char *name, const char *what, range times, vk_time limit) {
    cr_log_info("%s, %s: %s to %s", name, what, vk_time_text(times.least).text,
                vk_time_text(times.most).text);
    cr_assert(times.count > 20 && times.least > 0 && times.most <= limit, "%s, %s", name, what);
}

Test(corners, i2c_chips_meet_the_limits_at_every_pair_of_edges) {
    for (size_t lcd = 0; lcd < 4; lcd++) {
        for (unsigned corner = 0; corner < 8; corner++) {
            const vk_timing timing = {.rise = corner & 1 ? slowest : fastest,
                                      .fall = corner & 2 ? slowest : fastest,
                                      .jitter = corner & 4 ? 5 * VK_NS : 0};
            stopwatch watch;
            vk_options options = timed(&watch, timing);
            options.seed = corner;
            const vk_result *result = run_i2c(lcd, options);
            assert_judged(lcds[lcd].chip, result);
            cr_assert_eq(watch.hold.least, 0);
            cr_assert_eq(result->findings.rules[VK_RULE_SPIKE], VK_MET);
            /* With room for the line's own edge. */
            const char *name = timing.jitter ? "I2C with jitter" : "I2C";
            assert_within(name, "pull", watch.pin[0], output_valid - slowest);
            assert_within(name, "release", watch.pin[1], output_valid - slowest);
        }
    }
}

/* VK2C23's datasheet allows this at 100 kHz. */
Test(corners, a_rise_of_1_us_is_legal_at_100_khz) {
    const char *vector = "chip vk2c23\ntiming hold=0ns\ni2c 3e w 80 00 55 aa\n"
                         "i2c 3e w 80 00 r 2\nexpect read 55 aa\n";
    const vk_timing timing = {.rise = VK_US, .fall = slowest};
    assert_judged("vk2c23", run_text(vector, (vk_options){.systemc = true, .timing = timing}));
}

/* The datasheet's load, 10 kOhm and 15 pF, rises from 30 % to 70 % in 127 ns. */
Test(corners, vk1629_meets_the_limits_at_1_mhz) {
    for (unsigned corner = 0; corner < 4; corner++) {
        const vk_timing timing = {.rise = corner & 1 ? 127 * VK_NS : fastest,
                                  .fall = corner & 1 ? 20 * VK_NS : fastest,
                                  .jitter = corner & 2 ? 5 * VK_NS : 0};
        stopwatch watch;
        assert_judged("vk1629", run_serial(timed(&watch, timing)));
        const char *name = timing.jitter ? "VK1629 with jitter" : "VK1629";
        assert_within(name, "pull", watch.pin[0], dout_pull - timing.fall);
        assert_within(name, "release", watch.pin[1], dout_release - timing.rise);
    }
}

/* A filter sized for 5 MHz is too short at 48 MHz. */
Test(corners, a_design_that_passes_spikes_is_caught_on_the_slowest_lines) {
    vk_dut hasty = slow_vk2c21;
    hasty.clock_hz = 49000000;
    const vk_timing timing = {.rise = slowest, .fall = slowest};
    const vk_result *result =
        run_i2c(0, (vk_options){.dut = &hasty, .systemc = true, .timing = timing});
    cr_assert_eq(result->findings.failure.rule, VK_RULE_SPIKE);
}

/* A spike on SCL, as soon after the fall that asks for an ACK as a spike is sure to be ignored. */
static const vk_result *run_early_spikes(const vk_dut *dut, vk_options options) {
    char *text;
    size_t size;
    FILE *out = open_memstream(&text, &size);
    fprintf(out, "chip %s\nspeed 400kHz\n", dut->chip);
    for (unsigned n = 0; n < 100; n++) {
        fputs("wait 7ns\nstart\nbits ", out);
        for (int bit = 6; bit >= 0; bit--)
            fputc('0' + (vk_find_chip(dut->chip)->address >> bit & 1), out);
        fputs("\npins sda=0\nwait 1us\npins scl=1\nwait 1200ns\npins scl=0 sda=1\nwait 400ns\n"
              "spike scl 50ns\nbits 1\nstop\nexpect ack\n",
              out);
    }
    fclose(out);
    const vk_result *result = run_text(text, options);
    free(text);
    return result;
}

/* The filter needs its two samples of an edge within those 400 ns, which takes 5 MHz. The answer
 * comes within four clocks, and those fit into tAA from 4.45 MHz. */
Test(corners, i2c_chips_work_at_5_mhz_and_not_below) {
    for (size_t lcd = 0; lcd < 4; lcd++) {
        vk_dut dut = *lcds[lcd].slow;
        stopwatch watch;
        vk_options options = timed(&watch, (vk_timing){.rise = slowest, .fall = slowest});
        options.dut = &dut;
        options.match = VK_MATCH_EXACT;
        assert_judged(dut.chip, run_i2c(lcd, options));
        assert_within("I2C at 5 MHz", "pull", watch.pin[0], output_valid);
        assert_within("I2C at 5 MHz", "release", watch.pin[1], output_valid);
        assert_judged(dut.chip, run_early_spikes(&dut, options));
        dut.clock_hz = 4800000;
        cr_assert_eq(run_early_spikes(&dut, options)->findings.failure.check, VK_CHECK_LINE);
        dut.clock_hz = 4400000;
        assert_late(run_i2c(lcd, options), "the limit is 900 ns");
    }
}

/* Three clocks must fit into tPZL. */
Test(corners, vk1629_works_at_30_mhz_and_not_at_29) {
    const vk_setup setup = vk_setup_for(vk_find_chip("vk1629"));
    vk_dut dut = *vk_builtin_dut(&setup);
    stopwatch watch;
    vk_options options = timed(&watch, (vk_timing){.rise = 127 * VK_NS});
    options.dut = &dut;
    options.match = VK_MATCH_EXACT;
    dut.clock_hz = 30000000;
    assert_judged(dut.chip, run_serial(options));
    assert_within("VK1629 at 30 MHz", "pull", watch.pin[0], dout_pull);
    dut.clock_hz = 29000000;
    assert_late(run_serial(options), "the limit is 100 ns");
}
