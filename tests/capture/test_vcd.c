#include "fixture.h"

#include <stdlib.h>

#define VARS "$var wire 1 ! a $end $var wire 1 \" b $end $enddefinitions $end\n"
#define HEAD "$timescale 1 ns $end " VARS

Test(vcd, values_may_share_a_line_with_their_time) {
    EXPECT_TEXT(fixture_trace(HEAD "#0 1! 0\"\n#5 0!\n#9 1! 1\"\n#20", "a,b"),
                "0:10 5ns:00 9ns:11");
    cr_expect_eq(fixture_scan.length, 20 * VK_NS);
}

Test(vcd, codes_may_look_like_values_times_or_keywords) {
    EXPECT_TEXT(fixture_trace("$timescale\n 10\n us\n$end $var wire 1 0 a $end\n"
                              "$var wire 1 # b $end $var wire 2 $ c $end $enddefinitions $end\n"
                              "$dumpvars\n00\n1#\nb10 $\n$end\n#0\n#3\n10\nb0 #\nb1 $\n",
                              "a,b,c[0]"),
                "0:010 30us:101");
}

Test(vcd, long_codes_are_told_apart) {
    EXPECT_TEXT(fixture_trace("$timescale 1ns $end $var wire 1 xlong_code a $end\n"
                              "$var wire 1 ylong_code b $end $enddefinitions $end\n"
                              "#0 0xlong_code 1ylong_code",
                              "a,b"),
                "0:01");
}

Test(vcd, an_undriven_line_is_pulled_up) {
    EXPECT_TEXT(fixture_trace(HEAD "#0 x! L\" #1 0! H\" #2 z!", "a,b"), "0:10 1ns:01 2ns:11");
}

Test(vcd, a_pause_in_the_dump_and_a_glitch_of_no_length_are_no_edges) {
    EXPECT_TEXT(fixture_trace(HEAD "#0 0! #1 $dumpoff x! $end #2 $dumpon 0! $end #3 1! 0! "
                                   "$comment 1! $end #4",
                              "a"),
                "0:0");
}

Test(vcd, bits_of_wide_signals_follow_their_range) {
    EXPECT_TEXT(fixture_trace("$timescale 1ns $end $scope module tb $end\n"
                              "$var reg 4 ! down [7:4] $end $var reg 4 \" up[0:3] $end\n"
                              "$var wire 1 # one [2] $end $var real 64 % r $end\n"
                              "$upscope $end $enddefinitions $end\n"
                              "#0 b1000 ! b1000 \" 0# r1.5 % #1 b1 ! bz \"",
                              "tb.down[7],down[4],up[3],one[2]"),
                "0:1000 1ns:0110");
}

Test(vcd, time_counts_from_the_first_stamp_and_femtoseconds_are_cut) {
    EXPECT_TEXT(fixture_trace("$timescale 100 fs $end " VARS "#1000 0! #1075 1!", "a"),
                "0:0 7ps:1");
}

Test(vcd, resolution_is_stated_or_worked_out_or_exact) {
#define BODY VARS "#0 0! #1003 1! #3003 0! #8003 1! #9999"
    fixture_trace("$comment with 2/8 channels at 4 MHz $end $timescale 1ns $end " BODY, "a");
    cr_expect_eq(fixture_scan.resolution, 250 * VK_NS);
    fixture_trace("$timescale 1ns $end " BODY, "a");
    cr_expect_eq(fixture_scan.resolution, VK_US);
    fixture_trace("$version Icarus Verilog $end $timescale 1ns $end " BODY, "a");
    cr_expect_eq(fixture_scan.resolution, 0);
}

Test(vcd, a_24_mhz_grid_shows_through_rounding) {
    char text[1000] = HEAD "#0 0!";
    static const int samples[] = {100, 131, 161, 163, 222, 282, 283, 403, 524, 1000};
    for (size_t i = 0; i < sizeof samples / sizeof *samples; i++)
        sprintf(text + strlen(text), " #%d %zu!", (samples[i] * 1000 + 12) / 24, ~i & 1);
    fixture_trace(text, "a");
    cr_expect(fixture_scan.resolution >= 41667 && fixture_scan.resolution < 44000);
}

Test(vcd, errors_name_the_place_and_the_cause) {
    EXPECT_PART(fixture_trace(HEAD "#5 0!\n#4", "a"), "3:0: time goes backwards");
    EXPECT_PART(fixture_trace(HEAD "#0 0! ?", "a"), "2:7: expected a time or a value");
    EXPECT_PART(fixture_trace(HEAD "#1.5", "a"), "2:1: expected a whole number");
    EXPECT_PART(fixture_trace(HEAD "#0 b101", "a"), "2:4: expected a value and then");
    EXPECT_PART(fixture_trace(VARS, "a"), "no $timescale");
    EXPECT_PART(fixture_trace("$timescale 1 $end", "a"), "expected a timescale");
    EXPECT_PART(fixture_trace("$date\nnow\n", "a"), "1:0: this section has no $end");
    EXPECT_PART(fixture_trace("$var wire $end", "a"), "expected $var");
    EXPECT_PART(fixture_trace("\n", "a"), "the file is empty");
}

Test(vcd, limits_are_refused) {
    EXPECT_PART(fixture_trace(HEAD "#0 #86400000000001", "a"), "longer than the limit");
    EXPECT_PART(fixture_trace(HEAD "#0 #18446744073709551617", "a"), "limit of 19 digits");

    static const char var[] = "$var wire 1 ! a $end\n";
    char *text = calloc(VK_MAX_SIGNALS + 2, sizeof var);
    for (size_t i = 0; i <= VK_MAX_SIGNALS; i++)
        memcpy(text + i * (sizeof var - 1), var, sizeof var);
    EXPECT_PART(fixture_trace(text, "a"), "250001:0: more signals than the limit");
    free(text);
}
