/* Results in words. */
#ifndef VK_REPORT_TEXT_H
#define VK_REPORT_TEXT_H

#include "run/result.h"

/* "vk2c23.pointer-wrap". */
typedef struct vk_rule_name {
    char text[48];
} vk_rule_name;

vk_rule_name vk_name_rule(const vk_chip *chip, vk_rule rule);

/* What, where and how sure, under a heading such as "FAIL". `name` is the vector's. */
void vk_print_finding(FILE *out, const char *heading, const char *name, const vk_chip *chip,
                      const vk_finding *finding);

/* One run: its verdict, notes and warnings. `repeat` is the command that repeats a failure. */
void vk_print_result(FILE *out, const char *name, const vk_result *result, const char *repeat);

/* Each of the chip's rules with its vk_rule_state. */
void vk_print_rules(FILE *out, const vk_chip *chip, const uint8_t states[VK_RULES]);

/* One word of a shell command, quoted if it needs to be. */
void vk_print_shell_word(FILE *out, const char *word);

#endif
