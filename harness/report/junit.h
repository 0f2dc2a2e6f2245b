/* JUnit XML, as CI services read it. Text may be any bytes. */
#ifndef VK_REPORT_JUNIT_H
#define VK_REPORT_JUNIT_H

#include <stdint.h>

#include "io/error.h"

typedef struct vk_junit vk_junit;

typedef struct vk_junit_counts {
    uint64_t tests, failures, milliseconds;
} vk_junit_counts;

typedef struct vk_junit_case {
    const char *name;
    uint64_t milliseconds;
    const char *type, *message, *text; /* of a failure; `type` is NULL for a pass */
} vk_junit_case;

/* NULL on an error. */
vk_junit *vk_junit_open(const char *path, vk_junit_counts counts, vk_error *error);
/* Starts a suite, which lasts until the next. Borrows the name. */
void vk_junit_suite(vk_junit *junit, const char *name, vk_junit_counts counts);
void vk_junit_add(vk_junit *junit, const vk_junit_case *test);
/* Puts the file in place, whole or not at all, and frees `junit`. */
bool vk_junit_close(vk_junit *junit, vk_error *error);

#endif
