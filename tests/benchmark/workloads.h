/* The workloads, as the text of vectors. The caller frees it. */
#ifndef VK_BENCHMARK_WORKLOADS_H
#define VK_BENCHMARK_WORKLOADS_H

#include "vector/statement.h"

/* A full-RAM write, and then a lit display for this long. */
char *lit_at_rest(const vk_chip *chip, unsigned milliseconds);
/* Full-RAM writes to a lit display, back to back at the rated speed. */
char *continuous_writes(const vk_chip *chip, unsigned bytes);
/* The chip's first random test. */
char *random_test(const vk_chip *chip);

#endif
