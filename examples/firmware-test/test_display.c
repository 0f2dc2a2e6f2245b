#undef NDEBUG
#include <assert.h>
#include <vkcosim/model.h>

static vk_model lcd;

/* Stands in for the HAL call that the firmware's driver makes. */
static void i2c_send(const uint8_t *bytes, size_t count) {
    assert(vk_i2c_write(&lcd, 0x38, bytes, count));
}

int main(void) {
    assert(vk_model_init(&lcd, "vk2c21", NULL));
    i2c_send((uint8_t[]){0x80, 0x01, 0x40}, 3);        /* RAM[1] = 40 */
    i2c_send((uint8_t[]){0x84, 0x03}, 2);              /* display on */
    assert(vk_model_pixel(&lcd, 3, 2) == VK_PIXEL_ON); /* SEG3, COM2 */
    assert(vk_model_pixel(&lcd, 3, 1) == VK_PIXEL_OFF);
    assert(vk_model_pixel(&lcd, 0, 0) == VK_PIXEL_UNKNOWN); /* never written */
    return 0;
}
