/* Warnings about a display that is blank, or shows what nobody wrote. */
#include "warn/traffic.h"

Test(display_never_enabled, holds_until_the_display_has_been_on) {
    static const char *const cures[PARTS] = {"0x84 0x03 ", "0x8C ", "0x84 0x03 ", "0xC8 ", "0x88 "};
    for (const part *p = parts; p < parts + PARTS; p++) {
        char filled[320];
        sprintf(filled, "%s\n%s %s 10", zeros(p, p->ram_bytes), p->send, p->to_ram);
        const vk_warning *warning = assert_only(
            run_on(p->name, "%s\n%s %s", filled, p->send, p->off), VK_WARN_DISPLAY_NEVER_ENABLED);
        assert_says(warning->cure, cures[p - parts]);
        cr_assert(warning->line == 3 && warning->transaction == 2);
        assert_quiet(run_on(p->name, "%s\nexpect warning display-never-enabled\n%s %s\n%s %s\n%s",
                            filled, p->send, p->on, p->send, p->off, filled));
        assert_quiet(run_on(p->name, "%s\n%s", filled, zeros(p, 1)));
        assert_only(run_on(p->name, "%s\n%s %s\npower cycle\n%s", filled, p->send, p->on, filled),
                    VK_WARN_DISPLAY_NEVER_ENABLED);
    }
}

Test(display_never_enabled, notices_an_enable_bit_without_the_oscillator) {
    const vk_warning *warning =
        assert_only(run_on("vk2c22", "i2c 3f w 00 01\ni2c 3f w 95"), VK_WARN_DISPLAY_NEVER_ENABLED);
    assert_says(warning->detail, "oscillator is off");
    assert_says(warning->cure, "0x9D"); /* still at 160 Hz and 1/2 bias */
}

Test(display_never_enabled, needs_a_bit_that_has_a_pixel) {
    assert_quiet(run_on("vkl076", "i2c 3e w 00 ff\ni2c 3e w 1c ff"));
    assert_quiet(run_on("vk2c22 package=lqfp48", "i2c 3f w 14 ff ff"));
    assert_quiet(run_on("vk2c21", "i2c 38 w 8a 10\ni2c 38 w 80 09 f0"));
}

Test(display_never_enabled, explains_an_expectation_that_fails) {
    const vk_result *result =
        run_text("chip vk1629\nser c0 01\nexpect lit GRID1/SEG1", (vk_options){0});
    cr_assert_not(vk_passed(result));
    assert_only(result, VK_WARN_DISPLAY_NEVER_ENABLED);
}

Test(unwritten_ram_shown, names_the_addresses_and_the_transfer_that_showed_them) {
    static const char *const last[PARTS] = {": 0x09", ": 0x15", ": 0x1B", ": 0x1B", ": 0x0F"};
    for (const part *p = parts; p < parts + PARTS; p++) {
        const vk_warning *warning = assert_only(
            run_on(p->name, "%s\n%s %s\nwait 1 frames\nexpect warning unwritten-ram-shown",
                   zeros(p, p->ram_bytes - 1), p->send, p->on),
            VK_WARN_UNWRITTEN_RAM_SHOWN);
        cr_assert_str_eq(strrchr(warning->detail, ':'), last[p - parts]);
        cr_assert(warning->count == 1 && warning->line == 3 && warning->transaction == 2);
        assert_says(warning->transfer, p->on);
    }
    assert_says(run_on("vk1629", "ser c2 00\nser 88")->warnings.list->detail,
                ": 0x00..0x01, 0x03..0x0F");
    assert_says(run_on("vk1629", "ser 88\nwait 9ms\nser c0 00")->warnings.list->detail,
                ": 0x00..0x0F; still unwritten at the end: 0x01..0x0F");
}

Test(unwritten_ram_shown, takes_a_whole_frame) {
    for (const part *p = parts; p < parts + PARTS; p++) {
        const char *clear = zeros(p, p->ram_bytes);
        assert_quiet(run_on(p->name, "%s\n%s %s\nwait 3 frames", clear, p->send, p->on));
        assert_quiet(run_on(p->name, "%s %s\nwait 3ms\n%s", p->send, p->on, clear));
        assert_quiet(
            run_on(p->name, "%s %s\n%s %s\nwait 3 frames", p->send, p->on, p->send, p->off));
        assert_only(run_on(p->name, "%s %s\nwait 1 frames\n%s", p->send, p->on, clear),
                    VK_WARN_UNWRITTEN_RAM_SHOWN);
        assert_only(run_on(p->name, "%s\npower cycle\n%s %s", clear, p->send, p->on),
                    VK_WARN_UNWRITTEN_RAM_SHOWN);
    }
}

Test(unwritten_ram_shown, counts_only_ram_that_is_on_the_glass) {
    assert_quiet(run_on("vkl076", "i2c 3e w fe c8\nwait 3 frames"));
    assert_only(run_on("vkl076", "i2c 3e w fe c8\ni2c 3e w fc"), VK_WARN_UNWRITTEN_RAM_SHOWN);
    assert_quiet(run_on("vk2c22 package=lqfp48", "%s\ni2c 3f w 8c", zeros(&parts[1], 20)));
    const vk_warning *warning = assert_only(
        run_on("vk2c21", "%s\ni2c 38 w 84 03\nwait 3 frames\ni2c 38 w 82 02", zeros(&parts[0], 10)),
        VK_WARN_UNWRITTEN_RAM_SHOWN);
    cr_assert_str_eq(warning->transfer, "i2c 38 w 82 02");
    assert_says(warning->detail, "0x0A..0x0F");
}
