/* Reads a vector one statement at a time, in constant memory. */
#ifndef VK_VECTOR_READER_H
#define VK_VECTOR_READER_H

#include "io/lines.h"
#include "vector/statement.h"

typedef struct vk_reader {
    vk_lines *lines; /* borrowed */
    vk_setup setup;
    uint8_t *bytes;
    size_t capacity;
} vk_reader;

/* Reads the `chip` statement, from the start of `lines`. Close the reader whatever comes back. */
bool vk_reader_open(vk_reader *reader, vk_lines *lines, vk_error *error);
/* 1 for a statement, which lasts until the next call; 0 at the end; -1 on an error. */
int vk_reader_next(vk_reader *reader, vk_statement *statement, vk_error *error);
void vk_reader_close(vk_reader *reader);

/* Reads all of a vector without running it, so that a mistake on its last line shows at once. */
bool vk_vector_check(vk_lines *lines, vk_setup *setup, vk_error *error);

/* The default setup of a chip and package given by name. `package` may be NULL. */
bool vk_setup_named(const char *chip, const char *package, vk_setup *setup, vk_error *error);

#endif
