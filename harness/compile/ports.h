/* Checks a design's ports against those that the bench drives. */
#ifndef VK_COMPILE_PORTS_H
#define VK_COMPILE_PORTS_H

#include "io/error.h"
#include "io/lines.h"
#include "vkcosim/detail/chip.h"

/* `header` is the model header that Verilator wrote for the module `top`: unlike its XML and JSON,
 * that reads the same in every version. The error lists every port to change, and how. */
bool vk_check_ports(vk_lines *header, const vk_chip *chip, const char *top, vk_error *error);

#endif
