/* Results as JSON. docs/commands.md lists the keys. */
#ifndef VK_REPORT_JSON_H
#define VK_REPORT_JSON_H

#include <jansson.h>

#include "run/result.h"

/* A string from any bytes: what is not UTF-8 becomes U+FFFD. */
json_t *vk_json_text(const char *text);

/* One run. `repeat` is the command that repeats a failure, or NULL. */
json_t *vk_json_result(const char *name, const vk_result *result, const char *repeat);
json_t *vk_json_finding(const vk_chip *chip, const vk_finding *finding);
/* An object from each of the chip's rules to its state. */
json_t *vk_json_rules(const vk_chip *chip, const uint8_t states[VK_RULES]);

/* The sums over an array of runs: the keys that every report has, with `tests` and `failures`. */
json_t *vk_json_totals(const json_t *runs);

/* Prints a report and frees it. */
void vk_json_print(FILE *out, json_t *report);

#endif
