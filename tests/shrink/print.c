/* The shrinker prints its vectors, so printing must lose nothing. */
#include "vector/print.h"

#include <stdlib.h>

#include "support/run.h"
#include "vector/reader.h"

static void assert_prints_itself(const char *text) {
    vk_error error;
    vk_reader reader;
    vk_statement statement;
    char *again;
    size_t size;
    FILE *out = open_memstream(&again, &size);
    vk_lines *lines = vk_lines_open_text("test.vec", text, strlen(text), &error);
    cr_assert(vk_reader_open(&reader, lines, &error), "%s", error.cause);
    vk_print_setup(out, &reader.setup);
    while (vk_reader_next(&reader, &statement, &error) > 0)
        vk_print_statement(out, reader.setup.chip, &statement);
    fclose(out);
    cr_assert_str_eq(again, text);
    free(again);
    vk_reader_close(&reader);
    vk_lines_close(lines);
}

Test(print, gives_back_every_statement) {
    assert_prints_itself(
        "chip vk2c23 package=lqfp48 vdd=3.3 vlcd=4.500000 vcca2=vlcd\n"
        "speed 400kHz\nspeed 12345Hz\ntiming low=1300ns hold=0s free=2us\n"
        "i2c 3e w\ni2c 3e w 80 00 r 2\ni2c 3e r 1\nstart\nbits 01111100 1 01\nstop\n"
        "pins scl=0 sda=1\nwait 1500us\nwait 1 frame\nwait 3 frames\npower cycle\n"
        "spike sda 50ns at 7\nspike scl 1ns\nalign -20ns at 53\nalign 0s\n"
        "recorded 1\nexpect ack\nexpect nack\nexpect read 12 34\n"
        "expect ram 05 12 04\nexpect lit SEG4 SEG5/COM7\nexpect lit none\n"
        "expect lit all\nexpect warning sda-held\n");
    assert_prints_itself("chip vkl076 oscin=40960Hz\nexpect ram 09 f 1\nexpect lit SEG9\n");
    assert_prints_itself("chip vk1629 diodes=no\nser 42 r 4\nkey KS8/K3 down\nkey KS1/K0 up\n"
                         "bits 01000010 1\npins clk=0 stb=1\nexpect lit GRID1/SEG2\n");
}
