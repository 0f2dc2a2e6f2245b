/* Which channels of a capture are the bus: those that the user names, else those that are named
 * like its lines, else those that move like them. In doubt it fails, and lists the channels. */
#ifndef VK_CAPTURE_WIRING_H
#define VK_CAPTURE_WIRING_H

#include "capture/capture.h"

typedef enum vk_wire {
    VK_WIRE_CLOCK,  /* SCL or CLK */
    VK_WIRE_DATA,   /* SDA, DIN, or DIN joined to DOUT */
    VK_WIRE_STROBE, /* STB */
    VK_WIRE_DOUT,
    VK_WIRES,
} vk_wire;

typedef struct vk_wiring {
    vk_channel channels[VK_WIRES];
    size_t count;               /* 2 for I2C; 3 with DIN and DOUT joined; else 4 */
    vk_time length, resolution; /* as in vk_pass */
} vk_wiring;

/* `strobed` asks for the VK1629's bus rather than I2C. `map` is NULL, or names some or all of the
 * lines, as in "scl=D0,sda=D1". Reads the whole capture, so that a damaged one is refused before
 * any of it is used. A capture whose bus never moves is refused too. */
bool vk_find_wiring(vk_capture *capture, bool strobed, const char *map, vk_wiring *wiring,
                    vk_error *error);

enum { VK_WIRING_TEXT = 600 };

/* The wiring as --map takes it. */
void vk_wiring_text(const vk_wiring *wiring, char *text, size_t size);

#endif
