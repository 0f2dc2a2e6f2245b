#include "regress/results.h"

#include <stdlib.h>
#include <string.h>

#include "random/random.h"

const char *const vk_count_names[VK_COUNTS] = {"frames", "comparisons", "transactions",
                                               "unjudged_transactions", "simulated_nanoseconds"};

size_t vk_chip_place(const vk_chip *chip) {
    size_t place = 0;
    while (vk_chips[place] != chip)
        place++;
    return place;
}

/* Tests are dealt in rounds that each start elsewhere, or one shard could get every slow kind. */
static uint64_t turn(uint64_t round, uint64_t shards) {
    return vk_hash_text(round, "") % shards;
}

uint64_t vk_shard_test(uint64_t shard, uint64_t shards, uint64_t n) {
    return n * shards + (shard - 1 + shards - turn(n, shards)) % shards;
}

uint64_t vk_shard_size(uint64_t shard, uint64_t shards, uint64_t tests) {
    return tests / shards + (vk_shard_test(shard, shards, tests / shards) < tests);
}

void vk_results_add(vk_results *results, vk_outcome outcome) {
    if (results->count == results->capacity) {
        results->capacity = 2 * results->capacity + 64;
        results->outcomes =
            vk_allocated(realloc(results->outcomes, results->capacity * sizeof outcome));
    }
    results->outcomes[results->count++] = outcome;
}

void vk_results_mark(vk_results *results, const vk_chip *chip, vk_rule rule, vk_rule_state state) {
    uint8_t *known = &results->rules[vk_chip_place(chip)][rule];
    if (state > *known && state != VK_BROKEN)
        *known = (uint8_t)state;
}

static void free_note(vk_note *note) {
    if (note)
        free(note->name);
    free(note);
}

void vk_results_note(vk_results *results, const vk_chip *chip, uint64_t index, const char *name,
                     const vk_finding *finding) {
    vk_note **note = &results->notes[vk_chip_place(chip)][finding->rule];
    if (*note && (*note)->index < index)
        return;
    free_note(*note);
    *note = vk_allocated(malloc(sizeof **note));
    **note = (vk_note){index, vk_allocated(strdup(name)), *finding};
}

static int by_index(const void *a, const void *b) {
    const uint64_t first = ((const vk_outcome *)a)->index, second = ((const vk_outcome *)b)->index;
    return (first > second) - (first < second);
}

void vk_results_sort(vk_results *results) {
    if (results->count)
        qsort(results->outcomes, results->count, sizeof *results->outcomes, by_index);
}

void vk_shrunk_free(vk_shrunk *shrunk) {
    if (!shrunk)
        return;
    free(shrunk->text);
    free(shrunk->path);
    free(shrunk->waves);
    free(shrunk->repeat);
    free(shrunk);
}

void vk_results_free(vk_results *results) {
    for (size_t n = 0; n < results->count; n++) {
        vk_failure *failure = results->outcomes[n].failure;
        if (failure) {
            vk_shrunk_free(failure->shrunk);
            free(failure->path);
            free(failure->repeat);
        }
        free(failure);
        free(results->outcomes[n].name);
    }
    free(results->outcomes);
    for (size_t place = 0; place < VK_MAX_CHIPS; place++)
        for (vk_rule rule = 0; rule < VK_RULES; rule++)
            free_note(results->notes[place][rule]);
    memset(results, 0, sizeof *results);
}

vk_totals vk_results_totals(const vk_results *results, const vk_chip *chip) {
    vk_totals totals = {0};
    for (size_t n = 0; n < results->count; n++) {
        const vk_outcome *outcome = &results->outcomes[n];
        if (chip && outcome->chip != chip)
            continue;
        totals.tests++;
        totals.milliseconds += outcome->milliseconds;
        totals.failures += outcome->failure != NULL;
        for (vk_count count = 0; count < VK_COUNTS; count++)
            totals.counts[count] += outcome->counts[count];
        for (vk_warning_id id = 0; id < VK_WARNING_IDS; id++)
            if (outcome->warnings >> id & 1 && !totals.warnings[id].tests++)
                totals.warnings[id].first = outcome;
    }
    return totals;
}

bool vk_results_passed(const vk_results *results) {
    return results->count == results->planned && !vk_results_totals(results, NULL).failures;
}
