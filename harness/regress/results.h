/* What a regression, or a shard of one, found. Nothing that is reported depends on the order in
 * which outcomes and notes were added. */
#ifndef VK_REGRESS_RESULTS_H
#define VK_REGRESS_RESULTS_H

#include "run/result.h"

enum { VK_MAX_CHIPS = 16, VK_MAX_SHARDS = 1000000 };

typedef enum vk_count {
    VK_COUNT_FRAMES,
    VK_COUNT_COMPARISONS,
    VK_COUNT_TRANSACTIONS,
    VK_COUNT_UNJUDGED,
    VK_COUNT_NANOSECONDS,
    VK_COUNTS
} vk_count;

/* Their JSON keys. */
extern const char *const vk_count_names[VK_COUNTS];

/* A failing vector, cut down. */
typedef struct vk_shrunk {
    char *text;
    vk_finding finding;
    char *path, *waves, *repeat; /* NULL where nothing was written */
} vk_shrunk;

typedef struct vk_failure {
    vk_finding finding;
    char *path; /* of the vector; NULL for a random test that was not saved */
    char *repeat;
    vk_shrunk *shrunk; /* or NULL */
} vk_failure;

typedef struct vk_outcome {
    uint64_t index; /* in the plan */
    char *name;
    const vk_chip *chip;
    uint64_t counts[VK_COUNTS];
    unsigned warnings; /* bit n: vk_warning_id n was raised */
    uint64_t milliseconds;
    vk_failure *failure; /* NULL for a pass */
} vk_outcome;

/* The first test that differed on a class A rule. */
typedef struct vk_note {
    uint64_t index;
    char *name;
    vk_finding finding;
} vk_note;

/* What the shards of one regression have in common. */
typedef struct vk_identity {
    char program[32]; /* its version */
    char dut[32];     /* "rtl-" or "plug-in-", and a checksum of the file that holds it */
    char plan[32];    /* its digest */
    bool exact, strict;
    uint64_t mutant, seed, tests, shards;
} vk_identity;

typedef struct vk_results {
    vk_identity identity;
    uint64_t shard;   /* from 1 */
    uint64_t planned; /* tests; more than `count` if the run was stopped early */
    bool interrupted;
    vk_outcome *outcomes;
    size_t count, capacity;
    /* By a chip's place in vk_chips. A broken rule is not marked here: see causes.h. */
    uint8_t rules[VK_MAX_CHIPS][VK_RULES];
    vk_note *notes[VK_MAX_CHIPS][VK_RULES];
} vk_results;

typedef struct vk_totals {
    uint64_t tests, failures, milliseconds, counts[VK_COUNTS];
    struct {
        uint64_t tests;
        const vk_outcome *first;
    } warnings[VK_WARNING_IDS];
} vk_totals;

size_t vk_chip_place(const vk_chip *chip);
/* The place in the plan of a shard's nth test. Stored results depend on it. */
uint64_t vk_shard_test(uint64_t shard, uint64_t shards, uint64_t n);
uint64_t vk_shard_size(uint64_t shard, uint64_t shards, uint64_t tests);

/* Takes over what the outcome points to. */
void vk_results_add(vk_results *results, vk_outcome outcome);
void vk_results_mark(vk_results *results, const vk_chip *chip, vk_rule rule, vk_rule_state state);
void vk_results_note(vk_results *results, const vk_chip *chip, uint64_t index, const char *name,
                     const vk_finding *finding);
/* Puts the outcomes in the plan's order, which reports need. */
void vk_results_sort(vk_results *results);
void vk_results_free(vk_results *results);
void vk_shrunk_free(vk_shrunk *shrunk);

/* Of one chip, or with NULL of all. */
vk_totals vk_results_totals(const vk_results *results, const vk_chip *chip);
/* Every planned test ran, and passed. */
bool vk_results_passed(const vk_results *results);

#endif
