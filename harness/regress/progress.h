/* A progress bar on one line of a terminal. */
#ifndef VK_REGRESS_PROGRESS_H
#define VK_REGRESS_PROGRESS_H

#include <stdio.h>

/* Draws the bar, or once all is done wipes it. With a NULL terminal it does nothing. */
void vk_progress(FILE *terminal, const char *what, size_t done, size_t all, size_t failed);

#endif
