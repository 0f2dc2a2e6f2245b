/* A regression's results as text, JSON and JUnit. docs/regress.md shows them. */
#ifndef VK_REGRESS_SUMMARY_H
#define VK_REGRESS_SUMMARY_H

#include <jansson.h>

#include "regress/causes.h"

void vk_print_summary(FILE *out, const vk_results *results);
json_t *vk_json_summary(const vk_results *results);
bool vk_write_junit(const char *path, const vk_results *results, vk_error *error);

/* A failure as it happened, and as it is after shrinking. */
void vk_print_failure(FILE *out, const vk_outcome *outcome);
void vk_print_shrunk(FILE *out, const vk_outcome *outcome);

#endif
