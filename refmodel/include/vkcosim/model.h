/* Golden models of the VK2C21, VK2C22, VK2C23, VKL076 and VK1629.
 *
 * A model is a plain struct that the caller owns and may copy. It reacts to pin changes and to
 * oscillator ticks; it allocates nothing and prints nothing. Its members, and everything under
 * detail/, may change between releases. This header is the stable interface.
 *
 *            +--------+                        STB --+--------+-- SEG1..16
 *      SCL --|  LCD   |-- COM0..3              CLK --| VK1629 |-- GRID1..8
 *      SDA --|  chips |-- SEGn                 DIN --|        |-- K0..3, behind a key matrix
 *            +--------+                       DOUT --+--------+
 *
 * Not modelled: currents, edge rates, brown-out, the test modes and register read-back.
 * The models follow the datasheets; nothing has been compared with real silicon. */
#ifndef VKCOSIM_MODEL_H
#define VKCOSIM_MODEL_H

#include <stddef.h>

#include "vkcosim/detail/state.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Powers a chip on, with an idle bus. `chip` is "vk2c21" and so on; `package` is "lqfp48" and so
 * on, or NULL for the largest. False if there is no such chip or package. */
bool vk_model_init(vk_model *model, const char *chip, const char *package);

/* --- Whole transfers, for firmware tests. They take no time. --- */

/* START, 7-bit address, bytes, STOP. False if a byte was not ACKed. */
bool vk_i2c_write(vk_model *model, uint8_t address, const uint8_t *bytes, size_t count);
/* The same for a read, whose last byte is NACKed. */
bool vk_i2c_read(vk_model *model, uint8_t address, uint8_t *bytes, size_t count);
/* One STB frame: sends `out`, then reads `in`. */
void vk_serial_frame(vk_model *model, const uint8_t *out, size_t out_count, uint8_t *in,
                     size_t in_count);

typedef enum vk_pixel { VK_PIXEL_OFF, VK_PIXEL_ON, VK_PIXEL_UNKNOWN } vk_pixel;

/* What a pixel shows once the display has settled, in the visible half of a blink. `seg` and `com`
 * (or GRID) are numbered as in the datasheet. A pixel that the chip does not have is off. */
vk_pixel vk_model_pixel(const vk_model *model, unsigned seg, unsigned com);

/* Presses or releases the key between KS1..8 and K0..3. The chip sees it as time passes. */
void vk_model_key(vk_model *model, unsigned ks, unsigned k, bool down);
/* Lets time pass: the nearest whole number of oscillator ticks. */
void vk_model_wait_us(vk_model *model, uint32_t microseconds);

/* --- Pins --- */

/* Lines, as bits of a mask. A set bit is a high level. */
enum { VK_SCL = 1, VK_SDA = 2, VK_CLK = 1, VK_DIN = 2, VK_STB = 4, VK_DOUT = 8 };

/* Gives the levels of all lines, the chip's own pull included, at a time in picoseconds that never
 * runs backwards. An I2C chip acts on a change once it has lasted more than 50 ns, in the first
 * call that shows this; call again with the same levels to let that time pass. */
void vk_model_pins(vk_model *model, int64_t picoseconds, unsigned lines);
/* One period of the internal oscillator: 32,768 Hz, or 500 kHz on the VK1629. */
void vk_model_tick(vk_model *model);
/* One rising edge on the VKL076's OSCIN pad. */
void vk_model_oscin(vk_model *model);

/* True while the chip pulls SDA or DOUT low. */
bool vk_model_pulls(const vk_model *model);

/* The level of a pin that drives nothing: the shared pin in its VLCD role, or an absent pin. */
enum { VK_UNDRIVEN = 7 };

/* An output's level, 0..N at 1/N bias; on the VK1629, 1 while its driver conducts. Pins are
 * numbered as in the datasheet. Unknown RAM drives as 0. */
unsigned vk_model_com(const vk_model *model, unsigned com);
unsigned vk_model_seg(const vk_model *model, unsigned seg);

typedef struct vk_supply {
    double vdd;      /* volts */
    double vlcd;     /* volts applied to the VLCD pin, where it is an input */
    bool vcca2_vlcd; /* VK2C23: VCCA2 is bonded to VLCD, not to VDD */
} vk_supply;

/* The volts between level 0 and level N. */
double vk_model_vlcd(const vk_model *model, vk_supply supply);

#ifdef __cplusplus
}
#endif

#endif
