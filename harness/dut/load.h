/* Finds a DUT: our own RTL, which is built in, or a plug-in. */
#ifndef VK_DUT_LOAD_H
#define VK_DUT_LOAD_H

#include "dut/dut.h"
#include "io/error.h"
#include "vector/statement.h"

/* Our RTL for the setup's chip and package. */
const vk_dut *vk_builtin_dut(const vk_setup *setup);

/* Loads a plug-in, which stays loaded. NULL on an error. */
const vk_dut *vk_load_dut(const char *path, vk_error *error);

/* Fails unless the DUT is the setup's chip and package. */
bool vk_dut_fits(const vk_dut *dut, const vk_setup *setup, vk_error *error);

#endif
