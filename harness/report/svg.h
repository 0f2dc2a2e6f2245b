/* The display at the end of a run, as a picture. */
#ifndef VK_REPORT_SVG_H
#define VK_REPORT_SVG_H

#include "run/result.h"

/* Writes the file whole, or not at all. `name` is the vector's or the capture's. */
bool vk_write_svg(const char *path, const char *name, const vk_result *result, vk_error *error);

#endif
