/* The cells of one line of a table. */
#ifndef VK_CAPTURE_ROW_H
#define VK_CAPTURE_ROW_H

#include <stddef.h>

enum { VK_MAX_COLUMNS = 4096 };

typedef struct vk_row {
    size_t count;  /* cells; one more than VK_MAX_COLUMNS if there are too many */
    size_t filled; /* those that are not empty */
    char *cells[VK_MAX_COLUMNS + 1];
} vk_row;

/* A tab, ';', '|', ',' or ' ': the first of these that `line` has outside quotes. A semicolon
 * outranks a comma because it goes with decimal commas. */
char vk_row_separator(const char *line);

/* Cuts `line` up in place. Cells lose their quotes and the blanks around them. */
void vk_row_split(vk_row *row, char *line, char separator);

#endif
