/* Short ways to talk to a model, through its public interface alone. */
#ifndef VK_TESTS_MODEL_CHIPS_H
#define VK_TESTS_MODEL_CHIPS_H

#include <criterion/criterion.h>

#include "vkcosim/model.h"

#define BYTES(...) (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__})
#define WRITE(model, address, ...) cr_assert(vk_i2c_write(model, address, BYTES(__VA_ARGS__)))
#define SEND(model, ...) vk_serial_frame(model, BYTES(__VA_ARGS__), NULL, 0)
#define ASSERT_READ(model, address, ...) assert_read(model, address, BYTES(__VA_ARGS__))

enum { VK2C21 = 0x38, VK2C22 = 0x3f, VK2C23 = 0x3e, VKL076 = 0x3e };

static inline vk_model powered(const char *chip, const char *package) {
    vk_model model;
    cr_assert(vk_model_init(&model, chip, package));
    return model;
}

static inline void assert_read(vk_model *model, uint8_t address, const uint8_t *expected,
                               size_t count) {
    uint8_t read[64];
    cr_assert(vk_i2c_read(model, address, read, count));
    cr_assert_arr_eq(read, expected, count);
}

static inline void ticks(vk_model *model, unsigned count) {
    while (count--)
        vk_model_tick(model);
}

/* How many pixels are surely lit. */
static inline unsigned lit_count(const vk_model *model) {
    unsigned count = 0;
    for (unsigned seg = 0; seg < 64; seg++)
        for (unsigned com = 0; com <= 8; com++)
            count += vk_model_pixel(model, seg, com) == VK_PIXEL_ON;
    return count;
}

#endif
