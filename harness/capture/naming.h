/* Channels by name: those that a user asks for, and those that are named like a bus line. */
#ifndef VK_CAPTURE_NAMING_H
#define VK_CAPTURE_NAMING_H

#include "capture/capture.h"

typedef struct vk_channel_label {
    char text[128];
} vk_channel_label;

/* As --map takes it: "tb.scl", or "tb.gpio[3]" for one bit of a wide signal. A long name keeps its
 * end. */
vk_channel_label vk_channel_name(vk_channel channel);

/* The channel that `name` means. Scopes may be left out, case matters only where it has to, and a
 * number N also finds "DN" and "Channel N". Returns how many fit equally well, counting up to 2. */
unsigned vk_find_channel(const vk_capture *capture, const char *name, vk_channel *channel);

/* How much a signal is named like one of `words`, which are lower case, best first, and end in
 * NULL: 0 for not at all, else higher for a better fit. "SCL" beats "PB2/SCL" and "i2c_scl_i", and
 * an outer scope beats an inner one. */
unsigned vk_name_fit(const vk_signal *signal, const char *const *words);

#endif
