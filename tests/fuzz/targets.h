/* A fuzz target for each parser. A target aborts if a property breaks, and returns whether the
 * parser took the input. Its corpus is the folder of its name. */
#ifndef VK_TESTS_FUZZ_TARGETS_H
#define VK_TESTS_FUZZ_TARGETS_H

#include <stdbool.h>
#include <stddef.h>

typedef struct fuzz_target {
    const char *name;
    bool (*run)(const char *data, size_t size);
} fuzz_target;

/* Ends with a NULL name. */
extern const fuzz_target fuzz_targets[];

#endif
