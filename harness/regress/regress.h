/* Runs a plan, or one shard of it: each test in a process of its own, and then the shrinking. */
#ifndef VK_REGRESS_REGRESS_H
#define VK_REGRESS_REGRESS_H

#include "regress/plan.h"
#include "regress/results.h"
#include "run/bench.h"

typedef struct vk_regression {
    const vk_plan *plan;
    vk_options options; /* each test has its own seed in place of this one */
    uint64_t shard, shards;
    unsigned jobs;
    unsigned patience_ms; /* with a DUT that does not answer */
    bool fail_fast;       /* nothing after the first failure in the plan's order counts */
    bool no_shrink;
    const char *out; /* an existing folder for vectors and waves, or NULL */
    FILE *progress;  /* a terminal, or NULL */
    /* The command that repeats a test: from this file, or with NULL by its name. To be freed. */
    char *(*repeat)(const vk_test *test, const char *vector);
} vk_regression;

/* Fills in zeroed results. False on an error, which leaves in them the tests that had finished. */
bool vk_regress(const vk_regression *regression, vk_results *results, vk_error *error);

/* Writes a random test to "FOLDER/NAME.vec". The caller frees that path; NULL on an error. */
char *vk_save_test(const vk_test *test, const char *folder, vk_error *error);

#endif
