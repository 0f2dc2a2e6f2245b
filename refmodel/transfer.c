/* Whole transfers, played bit by bit on the model's pins. */
#include "core.h"

/* Sets the controller's side of the lines, and returns the chip's data line. */
static bool drive(vk_model *model, unsigned lines) {
    const unsigned data_line = model->chip->bus->data_line;
    /* Twice, since the chip may answer the first edge on its data line. */
    for (int pass = 0; pass < 2; pass++)
        vk_model_edge(model, model->port.pull ? lines & ~data_line : lines);
    model->pads.raw = model->pads.clean = model->port.lines;
    return model->port.lines & data_line;
}

/* Clocks out nine bits, and returns the nine that were on the line. */
static unsigned i2c_byte(vk_model *model, unsigned out) {
    unsigned in = 0;
    for (int bit = 8; bit >= 0; bit--) {
        const unsigned sda = out >> bit & 1 ? VK_SDA : 0;
        drive(model, sda);
        in = in << 1 | drive(model, sda | VK_SCL);
    }
    return in;
}

static bool i2c_send(vk_model *model, unsigned byte) {
    return !(i2c_byte(model, byte << 1 | 1) & 1);
}

static bool i2c_start(vk_model *model, uint8_t address, bool read) {
    drive(model, VK_SCL);
    return address < 0x80 && i2c_send(model, (unsigned)address << 1 | read);
}

static void i2c_stop(vk_model *model) {
    drive(model, 0);
    drive(model, VK_SCL);
    drive(model, VK_SCL | VK_SDA);
}

bool vk_i2c_write(vk_model *model, uint8_t address, const uint8_t *bytes, size_t count) {
    if (model->chip->bus != &vk_i2c_bus)
        return false;
    bool acked = i2c_start(model, address, false);
    for (size_t n = 0; acked && n < count; n++)
        acked = i2c_send(model, bytes[n]);
    i2c_stop(model);
    return acked;
}

bool vk_i2c_read(vk_model *model, uint8_t address, uint8_t *bytes, size_t count) {
    if (model->chip->bus != &vk_i2c_bus || count == 0)
        return false;
    const bool acked = i2c_start(model, address, true);
    for (size_t n = 0; acked && n < count; n++)
        bytes[n] = (uint8_t)(i2c_byte(model, 0x1feu | (n + 1 == count)) >> 1);
    i2c_stop(model);
    return acked;
}

static uint8_t serial_byte(vk_model *model, unsigned out) {
    unsigned in = 0;
    for (unsigned bit = 0; bit < 8; bit++) {
        const unsigned lines = VK_DOUT | (out >> bit & 1 ? VK_DIN : 0);
        drive(model, lines);
        in |= (unsigned)drive(model, lines | VK_CLK) << bit;
    }
    return (uint8_t)in;
}

void vk_serial_frame(vk_model *model, const uint8_t *out, size_t out_count, uint8_t *in,
                     size_t in_count) {
    if (model->chip->bus != &vk_serial_bus)
        return;
    drive(model, VK_CLK | VK_DIN | VK_DOUT);
    for (size_t n = 0; n < out_count; n++)
        serial_byte(model, out[n]);
    for (size_t n = 0; n < in_count; n++)
        in[n] = serial_byte(model, 0xff);
    drive(model, vk_serial_bus.lines);
}
