/* From the words of a line to a statement. For reader.c; others use reader.h. */
#ifndef VK_VECTOR_PARSE_H
#define VK_VECTOR_PARSE_H

#include "vector/statement.h"
#include "vector/words.h"

bool vk_parse_setup(vk_words *words, vk_setup *setup);
/* `bytes` has room for one byte per character of the line. */
bool vk_parse_statement(vk_words *words, const vk_setup *setup, uint8_t *bytes,
                        vk_statement *statement);
/* What follows `expect lit`. */
bool vk_parse_pixels(vk_words *words, const vk_setup *setup, vk_statement *statement);

#endif
