/* The last step of a regression: a few of its failures are shrunk, and rerun with waves. */
#ifndef VK_REGRESS_SHRINKING_H
#define VK_REGRESS_SHRINKING_H

#include "regress/regress.h"

bool vk_shrink_failures(const vk_regression *regression, vk_results *results, vk_error *error);

#endif
