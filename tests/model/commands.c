/* RAM, pointer and commands, against the datasheets' maps and tables. */
#include "model/chips.h"

Test(model, knows_its_chips_and_packages_in_either_case) {
    vk_model model;
    cr_assert(vk_model_init(&model, "VK2C23", "LQFP48"));
    cr_assert_not(vk_model_init(&model, "vk2c24", NULL));
    cr_assert_not(vk_model_init(&model, "vk2c2", NULL));
    cr_assert_not(vk_model_init(&model, "vk2c21", "lqfp48"));
}

Test(model, each_i2c_chip_acks_only_its_own_address) {
    const struct {
        const char *chip;
        uint8_t printed;
    } chips[] = {{"vk2c21", 0x70}, {"vk2c22", 0x7e}, {"vk2c23", 0x7c}, {"vkl076", 0x7c}};
    for (size_t n = 0; n < 4; n++) {
        vk_model model = powered(chips[n].chip, NULL);
        for (unsigned address = 0; address < 256; address++)
            cr_assert_eq(vk_i2c_write(&model, (uint8_t)address, NULL, 0),
                         address == chips[n].printed / 2u);
    }
}

Test(model, a_transfer_on_the_wrong_kind_of_bus_does_nothing) {
    vk_model led = powered("vk1629", NULL), lcd = powered("vk2c21", NULL);
    uint8_t byte = 0x5a;
    cr_assert_not(vk_i2c_write(&led, 0, NULL, 0));
    cr_assert_not(vk_i2c_read(&led, 0, &byte, 1));
    vk_serial_frame(&lcd, BYTES(0x42), &byte, 1);
    cr_assert_eq(byte, 0x5a);
}

Test(vk2c21, ram_is_unknown_until_written_and_unlit_while_the_display_is_off) {
    vk_model model = powered("vk2c21", NULL);
    WRITE(&model, VK2C21, 0x80, 0x00, 0xff);
    cr_assert_eq(lit_count(&model), 0);
    WRITE(&model, VK2C21, 0x84, 0x01); /* E without S */
    cr_assert_eq(lit_count(&model), 0);
    WRITE(&model, VK2C21, 0x84, 0x03);
    cr_assert_eq(lit_count(&model), 8);
    cr_assert_eq(vk_model_pixel(&model, 2, 0), VK_PIXEL_UNKNOWN);
}

Test(vk2c21, a_byte_holds_two_segs_at_quarter_duty_and_one_at_eighth) {
    vk_model model = powered("vk2c21", NULL);
    WRITE(&model, VK2C21, 0x84, 0x03);
    WRITE(&model, VK2C21, 0x80, 0x09, 0x82);
    cr_assert_eq(vk_model_pixel(&model, 18, 1), VK_PIXEL_ON);
    cr_assert_eq(vk_model_pixel(&model, 19, 3), VK_PIXEL_ON);
    cr_assert_eq(lit_count(&model), 2);
    WRITE(&model, VK2C21, 0x82, 0x02);
    cr_assert_eq(vk_model_pixel(&model, 13, 1), VK_PIXEL_ON);
    cr_assert_eq(vk_model_pixel(&model, 13, 7), VK_PIXEL_ON);
    cr_assert_eq(lit_count(&model), 2);
}

static void assert_wraps_after(const char *chip, uint8_t address, uint8_t mode, uint8_t last) {
    vk_model model = powered(chip, NULL);
    WRITE(&model, address, 0x82, mode);
    WRITE(&model, address, 0x80, last - 1, 0x11, 0x22, 0x33);
    WRITE(&model, address, 0x80, 0x00);
    ASSERT_READ(&model, address, 0x33);
    WRITE(&model, address, 0x80, last - 1);
    ASSERT_READ(&model, address, 0x11, 0x22, 0x33);
}

Test(vk2c21, pointer_wraps_after_0x09_or_0x0f) {
    assert_wraps_after("vk2c21", VK2C21, 0x00, 0x09);
    assert_wraps_after("vk2c21", VK2C21, 0x02, 0x0f);
}

Test(vk2c23, pointer_wraps_after_0x1b_or_0x33) {
    assert_wraps_after("vk2c23", VK2C23, 0x00, 0x1b);
    assert_wraps_after("vk2c23", VK2C23, 0x02, 0x33);
}

Test(vk2c23, beyond_the_wrap_writes_are_dropped_and_reads_give_zero) {
    vk_model model = powered("vk2c23", NULL);
    WRITE(&model, VK2C23, 0x80, 0x00, 0x5a);
    WRITE(&model, VK2C23, 0x80, 0x1c, 0xff, 0xff);
    ASSERT_READ(&model, VK2C23, 0x00, 0x00);
    WRITE(&model, VK2C23, 0x80, 0xc0); /* the top two bits are don't-care */
    ASSERT_READ(&model, VK2C23, 0x5a);
}

Test(vk2c23, pointer_stays_after_the_final_nack) {
    vk_model model = powered("vk2c23", NULL);
    WRITE(&model, VK2C23, 0x80, 0x00, 0x01, 0x02, 0x03);
    WRITE(&model, VK2C23, 0x80, 0x00);
    ASSERT_READ(&model, VK2C23, 0x01, 0x02);
    ASSERT_READ(&model, VK2C23, 0x02, 0x03);
}

Test(vk2c23, undefined_commands_and_extra_bytes_change_nothing) {
    vk_model model = powered("vk2c23", NULL);
    WRITE(&model, VK2C23, 0x80, 0x00, 0x01);
    WRITE(&model, VK2C23, 0x84, 0x03, 0x84, 0x00);
    for (unsigned command = 0; command < 256; command++)
        if (command < 0x80 || command > 0x8a || command % 2)
            WRITE(&model, VK2C23, (uint8_t)command, 0x00);
    cr_assert_eq(vk_model_pixel(&model, 0, 0), VK_PIXEL_ON);
}

Test(vk2c23, the_48_pin_package_is_always_at_eighth_duty) {
    vk_model model = powered("vk2c23", "lqfp48");
    WRITE(&model, VK2C23, 0x82, 0x00);
    WRITE(&model, VK2C23, 0x84, 0x03);
    WRITE(&model, VK2C23, 0x80, 0x00, 0x80);
    cr_assert_eq(vk_model_pixel(&model, 4, 7), VK_PIXEL_ON);
}

Test(vk2c22, pointer_wraps_after_0x15_and_the_byte_after_a_command_is_ignored) {
    vk_model model = powered("vk2c22", NULL);
    WRITE(&model, VK2C22, 0x8c, 0x80);
    WRITE(&model, VK2C22, 0x15, 0x80, 0x01);
    cr_assert_eq(vk_model_pixel(&model, 43, 3), VK_PIXEL_ON);
    cr_assert_eq(vk_model_pixel(&model, 0, 0), VK_PIXEL_ON);
    cr_assert_eq(lit_count(&model), 2);
}

Test(vk2c22, the_vlcd_pin_is_seg43_or_seg39_by_package) {
    const struct {
        const char *package;
        unsigned pin;
    } packages[] = {{"lqfp52", 43}, {"lqfp48", 39}};
    for (size_t n = 0; n < 2; n++) {
        vk_model model = powered("vk2c22", packages[n].package);
        const unsigned pin = packages[n].pin;
        WRITE(&model, VK2C22, 0x8c);
        WRITE(&model, VK2C22, (uint8_t)(pin / 2), 0xff);
        cr_assert_eq(vk_model_pixel(&model, pin, 0), VK_PIXEL_ON);
        WRITE(&model, VK2C22, 0x50);
        cr_assert_eq(vk_model_pixel(&model, pin, 0), VK_PIXEL_OFF);
        cr_assert_eq(vk_model_seg(&model, pin), VK_UNDRIVEN);
        cr_assert_eq(vk_model_pixel(&model, pin - 1, 0), VK_PIXEL_ON);
        cr_assert_eq(vk_model_seg(&model, pin + 1), VK_UNDRIVEN);
    }
}

Test(vkl076, the_first_bit_on_the_wire_is_com0_of_the_addressed_seg) {
    vk_model model = powered("vkl076", NULL);
    WRITE(&model, VKL076, 0xc8, 0x0b, 0x81);
    cr_assert_eq(vk_model_pixel(&model, 11, 0), VK_PIXEL_ON);
    cr_assert_eq(vk_model_pixel(&model, 12, 3), VK_PIXEL_ON);
    cr_assert_eq(lit_count(&model), 2);
    WRITE(&model, VKL076, 0x0b);
    ASSERT_READ(&model, VKL076, 0x81);
}

Test(vkl076, the_datasheets_ten_byte_write_does_not_touch_seg9) {
    vk_model model = powered("vkl076", NULL);
    WRITE(&model, VKL076, 0xc8, 0x09, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0x0f);
    cr_assert_eq(lit_count(&model), 0);
    cr_assert_eq(vk_model_pixel(&model, 9, 0), VK_PIXEL_OFF);
}

Test(vkl076, addresses_run_to_0x23_and_bit_5_comes_from_system_set) {
    vk_model model = powered("vkl076", NULL);
    WRITE(&model, VKL076, 0xec, 0x03, 0xa5); /* 0x23, then 0x00 */
    WRITE(&model, VKL076, 0x04);             /* 0x24 becomes 0 */
    uint8_t byte;
    cr_assert(vk_i2c_read(&model, VKL076, &byte, 1));
    cr_assert_eq(byte >> 4, 0x5);
}

Test(vkl076, soft_reset_restores_settings_and_pointer_and_keeps_ram) {
    vk_model model = powered("vkl076", NULL);
    WRITE(&model, VKL076, 0xfe, 0xc8, 0x1b, 0x80);
    cr_assert_eq(lit_count(&model), 76);
    WRITE(&model, VKL076, 0xea);
    cr_assert_eq(lit_count(&model), 0);
    WRITE(&model, VKL076, 0x48, 0x40);
    cr_assert_eq(vk_model_pixel(&model, 27, 0), VK_PIXEL_ON);
    cr_assert_eq(vk_model_pixel(&model, 9, 1), VK_PIXEL_ON);
    cr_assert_eq(lit_count(&model), 2);
    WRITE(&model, VKL076, 0xff); /* all-off wins over all-on */
    cr_assert_eq(lit_count(&model), 0);
}

Test(vk1629, two_addresses_make_a_grid_and_data_past_0x0f_is_dropped) {
    vk_model model = powered("vk1629", NULL);
    SEND(&model, 0x88);
    SEND(&model, 0xc0, 0x00);
    SEND(&model, 0xce, 0x01, 0x80, 0xff);
    cr_assert_eq(vk_model_pixel(&model, 1, 8), VK_PIXEL_ON);
    cr_assert_eq(vk_model_pixel(&model, 16, 8), VK_PIXEL_ON);
    cr_assert_eq(lit_count(&model), 2);
}

Test(vk1629, fixed_mode_stays_at_its_address) {
    vk_model model = powered("vk1629", NULL);
    SEND(&model, 0x88);
    SEND(&model, 0x44);
    SEND(&model, 0xc2, 0x01, 0x02);
    cr_assert_eq(vk_model_pixel(&model, 2, 2), VK_PIXEL_ON);
    cr_assert_eq(lit_count(&model), 1);
    cr_assert_eq(vk_model_pixel(&model, 9, 2), VK_PIXEL_UNKNOWN);
}

static uint32_t keys_after_25_ms(vk_model *model) {
    uint8_t bytes[5];
    vk_model_wait_us(model, 25000);
    vk_serial_frame(model, BYTES(0x42), bytes, 5);
    cr_assert_eq(bytes[4], 0xff, "DOUT is released after the fourth byte");
    return bytes[0] | bytes[1] << 8 | bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

Test(vk1629, each_key_has_the_bit_that_the_datasheet_gives_it) {
    static const unsigned bit_of_k[] = {3, 2, 1, 0};
    vk_model model = powered("vk1629", NULL);
    for (unsigned ks = 1; ks <= 8; ks++) {
        for (unsigned k = 0; k < 4; k++) {
            vk_model_key(&model, ks, k, true);
            cr_assert_eq(keys_after_25_ms(&model), UINT32_C(1) << (4 * (ks - 1) + bit_of_k[k]));
            vk_model_key(&model, ks, k, false);
        }
    }
    vk_model_key(&model, 9, 0, true);
    cr_assert_eq(keys_after_25_ms(&model), 0);
}
