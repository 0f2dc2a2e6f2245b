/* A malformed vector is refused with its place and the cause. */
#include "support/run.h"
#include "vector/reader.h"

Test(language, names_line_column_and_cause) {
    static const struct {
        const char *text;
        unsigned long line, column;
        const char *cause;
    } cases[] = {
        {"", 1, 1, "empty"},
        {"# nothing\ni2c 38 w\n", 2, 1, "chip"},
        {"chip vk2c24\n", 1, 6, "vk2c21, vk2c22"},
        {"chip vk2c22 package=lqfp64\n", 1, 21, "lqfp52, lqfp48"},
        {"chip vk2c21 diodes=no\n", 1, 13, "no option"},
        {"chip vk2c21 vdd=12\n", 1, 17, "5.5"},
        {"chip vk2c21\nchip vk2c21\n", 2, 1, "only one"},
        {"chip vk2c21\n\n  send 00\n", 3, 3, "unknown statement"},
        {"chip vk2c21\ni2c 38 w 80 1ff\n", 2, 13, "too large"},
        {"chip vk2c21\ni2c 38 w 8g\n", 2, 10, "hex byte"},
        {"chip vk2c21\ni2c f0 w\n", 2, 5, "7-bit"},
        {"chip vk2c21\ni2c 38 80\n", 2, 8, "'w' or 'r'"},
        {"chip vk2c21\ni2c 38 r 0\n", 2, 10, "1 to 65536"},
        {"chip vk2c21\nser 40\n", 2, 1, "'i2c'"},
        {"chip vk2c21\nwait 20\n", 2, 6, "unit"},
        {"chip vk2c21\nwait 80000s\nwait 80000s\n", 3, 1, "limit"},
        {"chip vk2c21\nspeed 0Hz\n", 2, 7, "limits"},
        {"chip vk2c21\nbits 0120\n", 2, 8, "0 or 1"},
        {"chip vk2c21\npins stb=0\n", 2, 6, "scl= or sda="},
        {"chip vk2c21\nkey KS1/K0 down\n", 2, 5, "no keys"},
        {"chip vk1629\nkey KS9/K0 down\n", 2, 5, "KS8/K3"},
        {"chip vk2c21\nstop now\n", 2, 6, "end of the line"},
        {"chip vk2c21\nexpect lit\n", 2, 11, "none"},
        {"chip vk2c21\nexpect lit SEG20\n", 2, 12, "SEG19"},
        {"chip vkl076\nexpect lit SEG9/COM4\n", 2, 12, "no COM4"},
        {"chip vkl076\nexpect ram 09 1f\n", 2, 15, "nibble"},
        {"chip vk2c21\nexpect ram 0f 00 00\n", 2, 18, "last RAM address"},
        {"chip vk1629\nexpect ack\n", 2, 8, "no ACK"},
        {"chip vk2c21\nexpect warning slow\n", 2, 16, "wrong-address"},
    };
    for (size_t n = 0; n < sizeof cases / sizeof *cases; n++) {
        vk_error error;
        vk_setup setup;
        vk_lines *lines =
            vk_lines_open_text("bad.vec", cases[n].text, strlen(cases[n].text), &error);
        cr_assert_not(vk_vector_check(lines, &setup, &error), "%s", cases[n].text);
        vk_lines_close(lines);
        cr_expect_str_eq(error.file, "bad.vec");
        cr_expect(error.line == cases[n].line && error.column == cases[n].column &&
                      strstr(error.cause, cases[n].cause),
                  "%sgave %lu:%lu: %s", cases[n].text, error.line, error.column, error.cause);
    }
}

Test(language, traffic_meets_every_ac_limit_up_to_the_rated_speed_and_not_above) {
    static const struct {
        const char *format;
        unsigned rated_khz;
    } buses[] = {{"chip vk2c21\nspeed %ukHz\nstop\ni2c 38 w 80 00 55 r 2\nstart\nstop\nbits "
                  "101\nstart\nbits 0\nstart\nstart\nstop\nstop\ni2c 38 w\n",
                  400},
                 {"chip vk1629\nspeed %ukHz\nser 42 r 4\nser c0 42 55\nbits 01\nstart\nbits "
                  "01000010 1111\nstop\npins clk=0\nser 42 r 1\nser 8f\n",
                  1000}};
    for (size_t n = 0; n < 2; n++) {
        const unsigned rated = buses[n].rated_khz, speeds[] = {7, rated / 3, rated, rated + 1};
        for (size_t k = 0; k < 4; k++) {
            char vector[256];
            snprintf(vector, sizeof vector, buses[n].format, speeds[k]);
            const vk_result *result = run_text(vector, (vk_options){0});
            assert_passed(vector, result);
            cr_assert_eq(result->unjudged > 0, speeds[k] > rated, "%s", vector);
        }
    }
}
