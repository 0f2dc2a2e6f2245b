/* Text as people save it, one line at a time, in constant memory.
 *
 * Lines end in LF, CRLF or CR. Byte-order marks are dropped. UTF-16, with or without a mark, and
 * UTF-32 with one, come out as UTF-8; the bytes of any other encoding pass through untouched.
 * Binary data and overlong lines are errors that name the line. */
#ifndef VK_IO_LINES_H
#define VK_IO_LINES_H

#include "io/error.h"
#include "io/source.h"

#include <stdbool.h>
#include <stddef.h>

enum { VK_MAX_LINE_BYTES = 1 << 20 };

typedef struct vk_lines vk_lines;

/* These return NULL on error. A pipe can be rewound like a file. */
vk_lines *vk_lines_open(const char *path, vk_error *error);
/* Borrows `text`. */
vk_lines *vk_lines_open_text(const char *name, const char *text, size_t size, vk_error *error);
/* Borrows `source`. */
vk_lines *vk_lines_open_source(vk_source *source, vk_error *error);

/* Returns 1 for a line, 0 at the end and -1 on error. The line has no line end, is NUL-terminated
 * and may be written to; it lasts until the next call. */
int vk_lines_next(vk_lines *lines, char **line, vk_error *error);

/* The number of the last line returned, from 1. */
unsigned long vk_lines_number(const vk_lines *lines);
const char *vk_lines_name(const vk_lines *lines);

bool vk_lines_rewind(vk_lines *lines, vk_error *error);

/* Accepts NULL. */
void vk_lines_close(vk_lines *lines);

#endif
