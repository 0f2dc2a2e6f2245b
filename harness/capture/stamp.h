/* Time stamps as tables hold them, read exactly. */
#ifndef VK_CAPTURE_STAMP_H
#define VK_CAPTURE_STAMP_H

#include <stdbool.h>
#include <stddef.h>

/* Picoseconds from any origin; wide enough for a date. */
typedef __int128 vk_stamp;

enum { VK_SECOND_EXPONENT = 12 };

/* Reads a unit's name, from "fs" to "seconds", as the power of ten of its picoseconds. */
bool vk_parse_time_unit(const char *text, size_t length, int *exponent);

/* Reads all of `text`, which is one of:
 *   a number of 10^`exponent` ps, with a point or a comma: -1,5e-3
 *   a number with its own unit: 1.5 us
 *   a time of day, alone or in an ISO 8601 stamp: 2026-01-30T14:06:09.197352115+00:00 */
bool vk_parse_stamp(const char *text, int exponent, vk_stamp *stamp);

/* `count` times 10^`exponent`, rounded; far beyond any limit if it does not fit. */
vk_stamp vk_stamp_scale(vk_stamp count, int exponent);

#endif
