/* A regression's results as text, JSON and JUnit. docs/regress.md shows them. */
#ifndef VK_REGRESS_SUMMARY_H
#define VK_REGRESS_SUMMARY_H

#include <jansson.h>

#include "regress/results.h"

void vk_print_summary(FILE *out, const vk_results *results);
json_t *vk_json_summary(const vk_results *results);

#endif
