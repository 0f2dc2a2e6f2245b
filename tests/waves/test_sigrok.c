/* sigrok's own decoders read a VCD as it is written. The display is on throughout, so that they
 * must get past its signals. */
#include "waves/fixture.h"

WAVES_SUITE(sigrok);

static const char *decode(const char *vector, const char *decoder, const char *annotations) {
    dump_run(vector, (vk_waves_options){.path = "run.vcd"});
    return shell("sigrok-cli -l 1 -I vcd -i run.vcd -P %s -A %s >decoded && "
                 "sed 's/^[^ ]* //' decoded | tr '\\n' ,",
                 decoder, annotations);
}

Test(sigrok, i2c_decoder_finds_the_bytes_sent_and_read) {
    cr_expect_str_eq(
        decode(
            "chip vk2c21\nspeed 400kHz\ni2c 38 w 84 03\nwait 4ms\ni2c 38 w 80 02 a5 3c\nwait 4ms\n"
            "i2c 38 w 80 02 r 2\ni2c 39 w\n",
            "i2c:scl=scl:sda=sda", "i2c=address-read:address-write:data-read:data-write:nack:stop"),
        "Write,Address write: 38,Data write: 84,Data write: 03,Stop,"
        "Write,Address write: 38,Data write: 80,Data write: 02,Data write: A5,Data write: 3C,Stop,"
        "Write,Address write: 38,Data write: 80,Data write: 02,"
        "Read,Address read: 38,Data read: A5,Data read: 3C,NACK,Stop,"
        "Write,Address write: 39,NACK,Stop,");
}

Test(sigrok, spi_decoder_finds_the_bytes_sent_and_the_keys) {
    static const char vector[] = "chip vk1629\nser 8f\nser 40\nser c0 a5 3c\n"
                                 "key KS1/K3 down\nkey KS6/K0 down\nwait 26ms\nser 42 r 4\n";
    static const char spi[] =
        "spi:clk=clk:mosi=din:miso=dout:cs=stb:cpol=1:cpha=1:bitorder=lsb-first";
    cr_expect_str_eq(decode(vector, spi, "spi=mosi-transfer"), "8F,40,C0 A5 3C,42 FF FF FF FF,");
    cr_expect_str_eq(decode(vector, spi, "spi=miso-transfer"), "FF,FF,FF FF FF,FF 01 00 80 00,");
}
