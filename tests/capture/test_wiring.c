#include "capture/wiring.h"
#include "fixture.h"

/* Waveforms, one character a microsecond. A short one keeps its last level. */
#define SCL "11010101010101010101011"
#define SDA "10001111110000000000001"
#define STB "10000000000000000000000000000000001"
#define CLK "11010101010101010101010101010101011"
#define DIN "11001100000000110011111111111111111"
#define DOUT "11111111111111111100001100000000001"
#define NOISE "0110100110010110011010011"

static const char *find(bool strobed, const char *map, const char *names,
                        const char *const *waves) {
    static char text[4096];
    int used = sprintf(text, "Time [us],%s\n", names);
    for (size_t time = 0; time < 40; time++) {
        used += sprintf(text + used, "%zu", time);
        for (const char *const *wave = waves; *wave; wave++)
            used += sprintf(text + used, ",%c", (*wave)[strnlen(*wave + 1, time)]);
        text[used++] = '\n';
    }
    vk_error error;
    vk_wiring wiring;
    vk_source *source = vk_source_open_memory("t", text, (size_t)used);
    vk_capture *capture = vk_capture_open(source, 0, &error);
    bool found = capture && vk_find_wiring(capture, strobed, map, &wiring, &error);
    if (found)
        vk_wiring_text(&wiring, text, sizeof text);
    vk_capture_close(capture);
    vk_source_close(source);
    return found ? text : fixture_error_text(&error);
}

#define I2C(map, names, ...) find(false, map, names, (const char *[]){__VA_ARGS__, NULL})
#define SERIAL(map, names, ...) find(true, map, names, (const char *[]){__VA_ARGS__, NULL})

Test(wiring, names_are_found_in_any_case_and_inside_longer_ones) {
    EXPECT_TEXT(I2C(NULL, "PB1/SDA,PB2/SCL,x,y", SDA, SCL, "1" SDA, "1" SCL),
                "scl=PB2/SCL,sda=PB1/SDA");
    EXPECT_TEXT(I2C(NULL, "clk,sda_oe,i2c_scl_i,i2c_sda_i", NOISE, NOISE, SCL, SDA),
                "scl=i2c_scl_i,sda=i2c_sda_i");
    EXPECT_TEXT(SERIAL(NULL, "clk,sclk,stb,din,dout", NOISE, CLK, STB, DIN, DOUT),
                "stb=stb,clk=sclk,din=din,dout=dout");
    EXPECT_TEXT(SERIAL(NULL, "DIO,CLK,STB", DIN, CLK, STB), "stb=STB,clk=CLK,din=DIO");
}

Test(wiring, names_stand_when_the_traffic_is_broken) {
    EXPECT_TEXT(I2C(NULL, "SCL,SDA", "110101", "10"), "scl=SCL,sda=SDA");
}

Test(wiring, activity_finds_unnamed_lines_among_others) {
    EXPECT_TEXT(I2C(NULL, "D0,D1,D2,D3", NOISE, SDA, "1", SCL), "scl=D3,sda=D1");
    EXPECT_TEXT(SERIAL(NULL, "D0,D1,D2,D3,D4", DOUT, CLK, NOISE, DIN, STB),
                "stb=D4,clk=D1,din=D3,dout=D0");
    EXPECT_TEXT(SERIAL(NULL, "D0,D1,D2", DIN, STB, CLK), "stb=D1,clk=D2,din=D0");
}

Test(wiring, activity_chooses_among_equal_names) {
    EXPECT_TEXT(I2C(NULL, "scl0,sda0,scl1,sda1", "1", "1", SCL, SDA), "scl=scl1,sda=sda1");
}

Test(wiring, two_probes_on_one_line_are_no_doubt) {
    EXPECT_TEXT(I2C(NULL, "D0,D1,D2", SCL, SCL, SDA), "scl=D0,sda=D2");
}

Test(wiring, doubt_lists_the_channels_and_asks_for_a_map) {
    EXPECT_TEXT(I2C(NULL, "D0,D1,D2,D3", SCL, SDA, "111" SCL, "111" SDA),
                "0:0: more than one set of channels could be SCL and SDA, by name or by activity\n"
                "  channels: D0, D1, D2, D3\n  name the lines with --map scl=NAME,sda=NAME");
    EXPECT_PART(I2C(NULL, "D0,D1", NOISE, "1"), "no channels could be SCL and SDA");
    EXPECT_PART(I2C(NULL, "SCL,SDA", "1", "1"), "nothing to replay");
}

Test(wiring, swapped_names_are_noticed) {
    EXPECT_PART(I2C(NULL, "SCL,SDA", SDA, SCL), "the traffic is on scl=SDA,sda=SCL");
    EXPECT_TEXT(I2C("scl=SCL,sda=SDA", "SCL,SDA", SDA, SCL), "scl=SCL,sda=SDA");
}

Test(wiring, a_map_may_be_partial_and_loosely_spelled) {
    EXPECT_TEXT(I2C("SCL = channel 2", "Channel 0,Channel 1,Channel 2,Channel 3", SCL, SDA,
                    "111" SCL, "111" SDA),
                "scl=Channel 2,sda=Channel 3");
    EXPECT_TEXT(I2C("scl=1,sda=11", "D1,D11", SCL, SDA), "scl=D1,sda=D11");
    EXPECT_TEXT(SERIAL("dio=a", "a,CLK,STB,dout", DIN, CLK, STB, DOUT), "stb=STB,clk=CLK,din=a");
    EXPECT_TEXT(SERIAL("din=a,dout=a", "a,CLK,STB", DIN, CLK, STB), "stb=STB,clk=CLK,din=a");
}

Test(wiring, a_bad_map_is_explained) {
    EXPECT_PART(I2C("scl=x", "a,b", SCL, SDA), "no channel is named 'x'\n  channels: a, b");
    EXPECT_PART(I2C("scl=a", "a,a", SCL, SDA), "more than one channel is named 'a'");
    EXPECT_PART(I2C("stb=a", "a,b", SCL, SDA), "expected scl=NAME,sda=NAME");
    EXPECT_PART(I2C("scl", "a,b", SCL, SDA), "expected scl=NAME,sda=NAME");
    EXPECT_PART(I2C("scl=a,sda=a", "a,b", SCL, SDA), "scl and sda are the same channel");
}

Test(wiring, only_the_bus_must_hold_levels) {
    EXPECT_TEXT(I2C(NULL, "a,b,volts", SCL, SDA, "0123"), "scl=a,sda=b");
    EXPECT_PART(I2C(NULL, "a,b", SCL "3", SDA), "expected 0 or 1 for a");
}
