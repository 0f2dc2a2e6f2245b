/* --engine systemc as the program gives it. */
#include <jansson.h>

#include "support/shell.h"

#define TOURS                                                                                      \
    "cp \"$source/vectors/vk2c21/tour.vec\" a.vec; cp \"$source/vectors/vk1629/tour.vec\" b.vec; "

Test(command, several_vectors_give_one_json_object_and_nothing_else) {
    cr_assert_eq(shell(TOURS "vkcosim run a.vec b.vec a.vec --engine systemc --json 2>&1"), 0);
    json_t *totals = json_loads(printed, 0, NULL);
    cr_assert_eq(json_integer_value(json_object_get(totals, "tests")), 3, "%s", printed);
    json_decref(totals);
}

/* The first START comes 1 ms after power-on, and takes the slower edge's time to arrive. */
Test(command, waves_show_the_lines_at_their_thresholds_and_the_rtl) {
    cr_assert_eq(
        shell("printf 'chip vk2c21\\ni2c 38 w\\n' >a.vec; vkcosim run a.vec --engine systemc "
              "--rise 120ns --waves a.vcd >/dev/null && cat a.vcd"),
        0);
    cr_assert(strstr(printed, "$timescale 10 ns") && strstr(printed, "\n#100012\n"));
    cr_assert_eq(shell(TOURS "vkcosim run a.vec --engine systemc --waves a.vcd --rtl-signals "
                             "--window 1ms..1.1ms && grep -q ' bits_q ' a.vcd"),
                 0);
}

/* No transfer gets through a line that takes 20 us to rise. */
Test(command, the_regression_runs_on_the_engine_and_its_repeat_command_keeps_the_settings) {
    cr_assert_eq(shell("vkcosim regress --chip vkl076 --only tour,read-back --engine systemc"), 0);
    cr_assert_eq(shell("vkcosim regress --chip vkl076 --only tour --engine systemc --rise 20us"),
                 1);
    assert_printed("--engine systemc --rise 20us");
}

Test(command, bad_settings_are_refused) {
    const char *cases[][2] = {{"--engine vcs", "'native' or 'systemc'"},
                              {"--rise 300ns", "need --engine systemc"},
                              {"--engine systemc --rise 300", "--rise takes a time with its unit"},
                              {"--engine systemc --fall 0ns", "from 1ns to 100us"},
                              {"--engine systemc --skew -1ms", "from -100us to 100us"},
                              {"--engine systemc --jitter -1ns", "--jitter takes a time"},
                              {"--engine systemc --jitter 6ns", "must be under 5.208 ns"},
                              {"--engine systemc --osc-error 5", "takes a percentage"},
                              {"--engine systemc --osc-error nan%", "takes a percentage"}};
    for (size_t n = 0; n < sizeof cases / sizeof *cases; n++) {
        char *script = vk_printed(TOURS "vkcosim run a.vec %s 2>&1", cases[n][0]);
        cr_assert_eq(shell(script), 2, "%s", cases[n][0]);
        assert_printed(cases[n][1]);
        free(script);
    }
}
