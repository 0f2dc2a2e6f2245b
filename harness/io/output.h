/* Output files that appear whole or not at all. What is written goes to a temporary file beside
 * the target, and replaces it only once every byte is written. A target that is not a regular
 * file, such as /dev/stdout or a pipe, is written directly. */
#ifndef VK_IO_OUTPUT_H
#define VK_IO_OUTPUT_H

#include "io/error.h"

typedef struct vk_output {
    FILE *file;      /* write here */
    char *temporary; /* or, for a library that wants a path, here; NULL when written directly */
    char *path;
} vk_output;

bool vk_output_open(vk_output *output, const char *path, vk_error *error);
/* Puts the file in place. On failure an older file at the path is untouched. Frees `output`. */
bool vk_output_commit(vk_output *output, vk_error *error);
/* Drops what was written. Does nothing to a zeroed or committed output. */
void vk_output_discard(vk_output *output);

/* Tries now what will be written after a long run. It changes nothing. */
bool vk_can_write(const char *path, vk_error *error);
/* Removes the temporary files that a dead process has left beside this path. */
void vk_output_sweep(const char *path, long process);

/* Opens, writes and commits. */
bool vk_write_file(const char *path, const char *text, vk_error *error);

/* Makes a folder and its parents. */
bool vk_make_folder(const char *path, vk_error *error);

#endif
