/* Bad usage, input or environment, as data. It ends in exit status 2; a mismatch is not an error.
 */
#ifndef VK_IO_ERROR_H
#define VK_IO_ERROR_H

#include <stdbool.h>
#include <stdio.h>

#define VK_PRINTF(string, first) __attribute__((format(printf, string, first)))

typedef struct vk_error {
    char file[1024];      /* empty when the error has no place */
    unsigned long line;   /* from 1; 0 when it concerns the whole file */
    unsigned long column; /* from 1; 0 when it concerns the whole line */
    char cause[2048];
} vk_error;

/* Both fill in `error` and return false, so that a caller can `return vk_fail(...)`. */
bool vk_fail(vk_error *error, const char *format, ...) VK_PRINTF(2, 3);
bool vk_fail_at(vk_error *error, const char *file, unsigned long line, unsigned long column,
                const char *format, ...) VK_PRINTF(5, 6);

/* Prints "file:line:column: error: cause". */
void vk_error_print(const vk_error *error, FILE *out);

/* Returns `memory`, the result of an allocation. If that failed, ends the program with status 2. */
void *vk_allocated(void *memory) __attribute__((returns_nonnull));

/* Text in new memory, which the caller frees. */
char *vk_printed(const char *format, ...) VK_PRINTF(1, 2) __attribute__((returns_nonnull));

#endif
