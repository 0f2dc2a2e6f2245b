#include "waves/fixture.h"

WAVES_SUITE(rtl_signals);

static const char two_lives[] = "chip vk2c21\ni2c 38 w 84 03\nwait 5ms\n"
                                "power cycle\ni2c 38 w 80 00 ff\n";

/* The port follows the line within half a clock, and makes no other change. */
static void expect_port_on_line(const char *dump, const char *port_name, const char *line_name,
                                vk_time half_clock) {
    const wave *port = read_wave(dump, port_name), *line = read_wave(dump, line_name);
    cr_assert_gt(line->count, 4);
    cr_assert_eq(port->count, line->count, "%s %s", dump, port_name);
    for (size_t n = 0; n < line->count; n++) {
        const vk_time lag = port->change[n].time - line->change[n].time;
        cr_assert(lag >= 0 && lag <= half_clock + VK_NS, "%s change %zu", port_name, n);
        cr_assert_eq(port->change[n].number, line->change[n].number);
    }
}

Test(rtl_signals, share_the_time_axis_across_a_power_cycle) {
    for (const char *const *dump = dumps; *dump; dump++) {
        dump_run(two_lives, (vk_waves_options){.path = *dump, .rtl_signals = true});
        expect_port_on_line(*dump, "rtl.vk2c21.scl_i", "pins.scl", VK_S / 96000000);
        const wave *inner = read_wave(*dump, "rtl.vk2c21.sda_oe_o");
        const wave *outer = read_wave(*dump, "bench.dut_pulls");
        /* Seven ACKs, each at the same clock edge. */
        vk_time ack = VK_MS;
        for (int n = 0; n < 7; n++) {
            const vk_time next = next_change_to(outer, 1, ack);
            cr_expect_eq(next_change_to(inner, 1, next - VK_US), next);
            ack = next;
        }
        cr_expect_gt(next_change_to(read_wave(*dump, "rtl.vk2c21.rst_ni"), 0, VK_MS), 6 * VK_MS);
    }
}

Test(rtl_signals, change_no_result_and_leave_idle_clocks_out) {
    const vk_findings plain = run_text(lit_lcd, (vk_options){0})->findings;
    const vk_result *traced = dump_run(
        lit_lcd, (vk_waves_options){
                     .path = "run.fst", .from = 20 * VK_MS, .to = 21 * VK_MS, .rtl_signals = true});
    cr_expect_eq(traced->findings.comparisons, plain.comparisons);
    const wave *clock = read_wave("run.fst", "rtl.vk2c21.clk_i");
    cr_expect_eq(clock->change[0].time, 20 * VK_MS);
    cr_expect_eq(clock->end, 21 * VK_MS);
    /* A millisecond has 32 ticks and 48,000 clocks. */
    cr_expect(clock->count > 2 * 32 && clock->count < 2000, "%zu edges", clock->count);
}

Test(rtl_signals, are_absent_unless_asked_for) {
    dump_run(lit_lcd, (vk_waves_options){.path = "run.vcd"});
    shell("! grep -q 'module rtl' run.vcd");
}

Test(rtl_signals, come_from_a_plug_in_too) {
    shell("P='" VK_BUILD_DIR "/vkcosim' E='" VK_SOURCE_DIR "/examples/own-rtl' && "
          "printf 'chip vk1629\\nser 40\\nser c0 01\\nser 8f\\n' >run.vec && "
          "\"$P\" dut --chip vk1629 --top my_vk1629 --clock 1MHz -o my.so "
          "\"$E/my_vk1629.sv\" \"$E/my_led_scan.sv\" && "
          "\"$P\" run run.vec --dut my.so --waves run.fst --rtl-signals --window 900us..2ms");
    expect_port_on_line("run.fst", "rtl.my_vk1629.sclk_i", "pins.clk", VK_US / 2);
    cr_expect_eq(read_wave("run.fst", "rtl.my_vk1629.clk_i")->count, 2 * 1100 + 1);
    shell("fst2vcd run.fst | sed -n '/module my_vk1629/,$p' | grep -c '^.scope' | grep -qvx 1");
}
