/* Statements as text, one line each, that reads back the same. */
#ifndef VK_VECTOR_PRINT_H
#define VK_VECTOR_PRINT_H

#include <stdio.h>

#include "vector/statement.h"

/* Options at their defaults are left out. */
void vk_print_setup(FILE *out, const vk_setup *setup);
void vk_print_statement(FILE *out, const vk_chip *chip, const vk_statement *statement);

#endif
