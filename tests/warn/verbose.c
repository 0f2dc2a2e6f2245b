/* Transfers in the datasheets' words. The meanings are from their command tables. */
#include <stdlib.h>

#include "warn/traffic.h"

static void assert_told(const char *chip, const char *traffic, const char *words) {
    char *vector, *told, *ending;
    size_t size;
    FILE *out = open_memstream(&told, &size);
    cr_assert(asprintf(&vector, "chip %s\n%s", chip, traffic) > 0);
    cr_assert(asprintf(&ending, "  # %s\n", words) > 0);
    run_text(vector, (vk_options){.verbose = out});
    fclose(out);
    cr_expect(size > strlen(ending) && strcmp(told + size - strlen(ending), ending) == 0,
              "expected '%s' at the end of\n%s", words, told);
    free(vector);
    free(told);
    free(ending);
}

Test(verbose, tells_the_commands_of_the_vk2c21_and_vk2c23) {
    assert_told("vk2c23", "i2c 3e w 82 03", "mode: 1/8 duty, 1/4 bias");
    assert_told("vk2c21", "i2c 38 w 82 00", "mode: 1/4 duty, 1/3 bias");
    assert_told("vk2c21", "i2c 38 w 84 02", "system: oscillator on, display off");
    assert_told("vk2c21", "i2c 38 w 86 01", "frame frequency: 160 Hz");
    assert_told("vk2c21", "i2c 38 w 88 01", "blinking frequency: 2 Hz");
    assert_told("vk2c21", "i2c 38 w 8a 1f",
                "internal voltage: shared pin is VLCD, adjustment on, step 15");
    assert_told("vk2c21", "i2c 38 w 80 05 12 34", "address: 0x05; write 2 bytes");
    assert_told("vk2c21", "i2c 38 w 80 05 12 34\ni2c 38 w 80 05 r 2",
                "address: 0x05; read 2 bytes at 0x05: 12 34");
}

Test(verbose, tells_the_commands_of_the_vk2c22) {
    assert_told("vk2c22", "i2c 3f w 9d", "mode: 1/2 bias, oscillator on, display on, 160 Hz");
    assert_told("vk2c22", "i2c 3f w c3", "blinking frequency: 0.5 Hz");
    assert_told("vk2c22", "i2c 3f w 60 00",
                "internal voltage: shared pin is SEG, adjustment off, step 0; ignored: 1 byte");
}

Test(verbose, tells_the_commands_of_the_vkl076) {
    assert_told("vkl076", "i2c 3e w ea bc c8",
                "system: soft reset; display control: 53 Hz, frame flip, low power 1; "
                "mode: 1/3 bias, display on");
    assert_told("vkl076", "i2c 3e w f1 fe e8 0b 80",
                "blinking frequency: 0.5 Hz; all pixels: on; system: internal oscillator; "
                "address: 0x0b; write 1 byte");
    assert_told("vkl076", "i2c 3e w 0b 12 34\ni2c 3e w 0c r 1",
                "address: 0x0c; read 1 byte at 0x0c: 23");
}

Test(verbose, tells_the_commands_of_the_vk1629) {
    assert_told("vk1629", "ser 44", "data: write RAM, fixed address");
    assert_told("vk1629", "ser 8b", "display control: display on, pulse width 10/16");
    assert_told("vk1629", "ser cf 01 02", "address: 0x0f; write 1 byte; beyond the RAM: 1 byte");
    assert_told("vk1629", "key KS2/K3 down\nwait 25ms\nser 42 r 2",
                "data: read keys; read 2 bytes: 10 00");
}

Test(verbose, tells_odd_transfers) {
    assert_told("vk2c21", "i2c 38 w", "address only");
    assert_told("vk2c21", "start\nstop", "empty");
    assert_told("vk2c21", "i2c 38 w 84", "system command without its second byte");
    assert_told("vk2c21", "i2c 38 w 83 00", "undefined command 0x83; ignored: 1 byte");
    assert_told("vk2c21", "start\nbits 10100000 0 00000001 0\nstop",
                "not this chip: 0x50; then 1 byte");
    assert_told("vk1629", "start\nbits 00000010 111\nstop",
                "data: write RAM, auto-increment; 3 bits left over");
    assert_told("vk1629", "start\nbits 00000011", "address: 0x00; unfinished");
}

Test(verbose, cuts_a_long_transfer_short) {
    char traffic[1024] = "i2c 3e w", *told;
    size_t size;
    for (size_t n = 0; n < 200; n++)
        memcpy(traffic + 8 + 3 * n, " bc", 4);
    char vector[1100];
    sprintf(vector, "chip vkl076\n%s 09 00\ni2c 3e w c0", traffic);
    FILE *out = open_memstream(&told, &size);
    run_text(vector, (vk_options){.verbose = out});
    fclose(out);
    cr_assert_lt(size, 900);
    assert_says(told, "...\n");
    assert_says(told, "  # mode: 1/3 bias, display off\n");
    free(told);
}
