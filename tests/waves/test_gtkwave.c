/* Real GTKWave, on a virtual screen. */
#include <stdlib.h>

#include "waves/fixture.h"

WAVES_SUITE(gtkwave);

/* Moves the dump and its save file, and opens the save file alone from another folder, which has
 * a decoy. Asserts that GTKWave found every signal. Returns its report. */
static const char *open_moved(const char *dump) {
    shell("rm -rf 'moved here' && mkdir 'moved here' && mv %s run.gtkw 'moved here' && echo >%s",
          dump, dump);
    const long listed = strtol(shell("grep -c '^[+a-z]' moved*/run.gtkw"), NULL, 10);
    /* Two servers that start together can pick the same display. */
    shell("flock .. xvfb-run -a -s '-screen 0 1280x800x24' timeout 120 gtkwave "
          "-S '" VK_SOURCE_DIR "/tests/waves/report.tcl' moved*/run.gtkw >report 2>&1 </dev/null "
          "|| { cat report; false; }");
    cr_assert_gt(listed, 50);
    cr_assert_eq(strtol(shell("grep -c '^signal ' report"), NULL, 10), listed, "%s",
                 shell("cat report"));
    cr_assert(strstr(shell("head -c 4 moved*/run.png"), "PNG"));
    return shell("cat report");
}

static vk_time reported(const char *report, const char *key) {
    const char *line = strstr(report, key);
    cr_assert(line, "%s", report);
    return strtoll(line + strlen(key), NULL, 10) * VK_NS;
}

Test(gtkwave, opens_at_the_mismatch_with_its_pin_in_view) {
    for (const char *const *dump = dumps; *dump; dump++) {
        const vk_time failed =
            dump_stuck_seg((vk_waves_options){.path = *dump})->findings.failure.time;
        const char *report = open_moved(*dump);
        const vk_time left = reported(report, "\nleft "), right = reported(report, "\nright ");
        cr_expect_eq(reported(report, "\nmarker "), failed / VK_NS * VK_NS);
        cr_expect(left < failed && failed < right, "%s", report);
        cr_expect(right - left > VK_S / 80 && right - left < 4 * VK_S / 80,
                  "not one to four frames: %s", report);
        cr_expect(strstr(report, "shown dut SEG2\nsignal shown model SEG2\n"), "%s", report);
        cr_expect(strstr(report, "shown meaning"));
    }
}

Test(gtkwave, opens_a_passing_vk1629_with_keys_and_rtl_signals) {
    dump_run("chip vk1629\nser 40\nser c0 01\nser 8f\nkey KS2/K0 down\nwait 10ms\n",
             (vk_waves_options){.path = "run.fst", .rtl_signals = true});
    const char *report = open_moved("run.fst");
    cr_expect_eq(reported(report, "\nmarker "), -VK_NS, "none");
    cr_expect(strstr(report, "shown dut GRID1") && strstr(report, "ks2_k0") &&
                  strstr(report, "dout_oe_o"),
              "%s", report);
}
