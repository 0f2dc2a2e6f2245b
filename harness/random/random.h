/* Constrained-random tests, as the text of vectors. They hold no `expect`: the model is the oracle.
 *
 * A test is a row of episodes. Each is a few moves, and then a look: a quiet stretch long enough
 * for the display to be judged, in which RAM or the keys are read. Most episodes keep to stimulus
 * whose outcome a datasheet gives, so that any design is held to them. A wild episode does not;
 * settings and RAM are written again after it. */
#ifndef VK_RANDOM_RANDOM_H
#define VK_RANDOM_RANDOM_H

#include "vkcosim/detail/chip.h"

/* A kind of random test: a mix of moves. */
typedef struct vk_scenario vk_scenario;

/* The chip's scenarios, from 0; NULL after the last. */
const vk_scenario *vk_scenario_of(const vk_chip *chip, unsigned index);
const char *vk_scenario_name(const vk_scenario *scenario);

/* The same arguments give the same text on every machine. The caller frees it. */
char *vk_random_vector(const vk_chip *chip, const vk_package *package, const vk_scenario *scenario,
                       uint64_t seed);

/* The nth number of SplitMix64's sequence for this seed. */
uint64_t vk_split_mix(uint64_t seed, uint64_t n);

/* Folds text into a seed or a digest. Stored results depend on it, so it never changes. */
uint64_t vk_hash_text(uint64_t hash, const char *text);

#endif
