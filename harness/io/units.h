/* Times and frequencies as people write them. */
#ifndef VK_IO_UNITS_H
#define VK_IO_UNITS_H

#include <stdbool.h>
#include <stdint.h>

/* Picoseconds. */
typedef int64_t vk_time;

#define VK_NS INT64_C(1000)
#define VK_US (1000 * VK_NS)
#define VK_MS (1000 * VK_US)
#define VK_S (1000 * VK_MS)
#define VK_NEVER INT64_MAX
/* The longest run. */
#define VK_MAX_TIME (86400 * VK_S)

/* Reads all of `text`: a decimal number, optional blanks, and ps, ns, us, ms or s in either case.
 * False if it is anything else. A time past VK_MAX_TIME comes back as VK_MAX_TIME + 1. */
bool vk_parse_time(const char *text, vk_time *time);
/* The same for Hz, kHz or MHz, rounded down to 1 Hz. */
bool vk_parse_hz(const char *text, uint64_t *hz);
/* The same for volts, with or without the V. */
bool vk_parse_volts(const char *text, double *volts);

/* A short text by value, to pass as `vk_time_text(t).text`. */
typedef struct vk_label {
    char text[32];
} vk_label;

/* For reading, to four digits or more: "521.3 ms". */
vk_label vk_time_text(vk_time time);
/* For vectors, exact and in one word: "521300us". */
vk_label vk_time_word(vk_time time);

#endif
