/* Runs other programs from a list of words. No shell sees them. */
#ifndef VK_COMPILE_PROCESS_H
#define VK_COMPILE_PROCESS_H

#include "io/error.h"

#include <stddef.h>
#include <sys/types.h>

/* Start from {0}. */
typedef struct vk_process {
    char **words; /* the program, looked up in PATH, and its arguments */
    size_t count;
    pid_t pid; /* while it runs */
} vk_process;

/* Appends one word. */
void vk_process_add(vk_process *process, const char *format, ...) VK_PRINTF(2, 3);
/* Appends each of the words in `text`, which blanks separate. */
void vk_process_add_words(vk_process *process, const char *text);

/* Its stdout goes to the file `log`, or without one to our stderr. */
bool vk_process_start(vk_process *process, const char *log, vk_error *error);
/* Waits, if it was started, and frees `process`. True if it ran and exited with status 0. */
bool vk_process_finish(vk_process *process);

#endif
