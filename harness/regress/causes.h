/* Failures by cause: a chip and the rule that is blamed, or without one the check that failed.
 *
 * A long test does much that is innocent, so its blame is only a first guess. A few failures of
 * each guess are shrunk, and the rest are filed with what the first of those turned out to be. */
#ifndef VK_REGRESS_CAUSES_H
#define VK_REGRESS_CAUSES_H

#include "regress/results.h"

/* The outcomes to shrink, ending in NULL; the caller frees the array. What is chosen from a whole
 * regression is also chosen from its shard, so that merged shards give the same report. */
vk_outcome **vk_choose_to_shrink(const vk_results *results);

typedef struct vk_cause {
    const vk_chip *chip;
    const vk_finding *finding; /* the example's, after shrinking if it was shrunk */
    const vk_outcome *example; /* the one with the shortest vector */
    const vk_outcome **members;
    size_t count;
} vk_cause;

typedef struct vk_causes {
    vk_cause *each;
    size_t count;
} vk_causes;

/* They point into the results. Those with a shrunk example come first. */
vk_causes vk_find_causes(const vk_results *results);
void vk_causes_free(vk_causes *causes);

/* A chip's vk_rule_state for each rule. The broken ones are those that a cause blames. */
void vk_rule_states(const vk_results *results, const vk_causes *causes, const vk_chip *chip,
                    uint8_t states[VK_RULES]);

#endif
