#include "regress/causes.h"

#include <stdlib.h>
#include <string.h>

/* A guess that is never shrunk would stand as a broken rule. A chip's first few get a second try.
 */
enum { GUESSES_SHRUNK_TWICE = 6 };

/* Whatever fails soonest is the cheapest to shrink. */
static int by_time(const void *a, const void *b) {
    const vk_outcome *first = *(vk_outcome *const *)a, *second = *(vk_outcome *const *)b;
    const vk_time difference = first->failure->finding.time - second->failure->finding.time;
    return difference ? (difference > 0) - (difference < 0)
                      : (first->index > second->index) - (first->index < second->index);
}

static vk_outcome **failures_by_time(const vk_results *results) {
    vk_outcome **failures = vk_allocated(calloc(results->count + 1, sizeof(vk_outcome *)));
    size_t count = 0;
    for (size_t n = 0; n < results->count; n++)
        if (results->outcomes[n].failure)
            failures[count++] = &results->outcomes[n];
    qsort(failures, count, sizeof(vk_outcome *), by_time);
    return failures;
}

static bool alike(const vk_finding *a, const vk_finding *b) {
    return a->check == b->check && a->rule == b->rule;
}

vk_outcome **vk_choose_to_shrink(const vk_results *results) {
    struct {
        unsigned guesses;
        uint8_t chosen[VK_CHECKS][VK_RULES]; /* of two tries, how many are used or forfeit */
    } chips[VK_MAX_CHIPS] = {0};
    vk_outcome **failures = failures_by_time(results), **kept = failures;
    for (vk_outcome **each = failures; *each; each++) {
        const vk_finding *guess = &(*each)->failure->finding;
        const size_t place = vk_chip_place((*each)->chip);
        uint8_t *chosen = &chips[place].chosen[guess->check][guess->rule];
        if (*chosen == 2)
            continue;
        *chosen = !*chosen && chips[place].guesses++ < GUESSES_SHRUNK_TWICE ? 1 : 2;
        *kept++ = *each;
    }
    *kept = NULL;
    return failures;
}

/* The shrunk failure that speaks for this one, or else this one. */
static const vk_outcome *spokesman(const vk_outcome *outcome, vk_outcome *const *chosen) {
    for (; !outcome->failure->shrunk && *chosen; chosen++)
        if ((*chosen)->chip == outcome->chip && (*chosen)->failure->shrunk &&
            alike(&(*chosen)->failure->finding, &outcome->failure->finding))
            return *chosen;
    return outcome;
}

static size_t length_of(const vk_outcome *outcome) {
    return outcome->failure->shrunk ? strlen(outcome->failure->shrunk->text) : SIZE_MAX;
}

/* One bug may show in read data in one test, and on the glass in another. */
static bool same_cause(const vk_finding *a, const vk_finding *b) {
    return a->rule == b->rule && (a->rule != VK_NO_RULE || a->check == b->check);
}

static void file(vk_causes *causes, const vk_outcome *outcome, const vk_outcome *example) {
    const vk_failure *failure = example->failure;
    const vk_finding *finding = failure->shrunk ? &failure->shrunk->finding : &failure->finding;
    size_t n = 0;
    while (n < causes->count &&
           !(causes->each[n].chip == outcome->chip && same_cause(causes->each[n].finding, finding)))
        n++;
    if (n == causes->count) {
        causes->each = vk_allocated(realloc(causes->each, ++causes->count * sizeof(vk_cause)));
        causes->each[n] = (vk_cause){outcome->chip, finding, example, NULL, 0};
    }
    vk_cause *cause = &causes->each[n];
    if (length_of(example) < length_of(cause->example)) {
        cause->example = example;
        cause->finding = finding;
    }
    if (!(cause->count & (cause->count + 1)))
        cause->members =
            vk_allocated(realloc(cause->members, 2 * (cause->count + 1) * sizeof(vk_outcome *)));
    cause->members[cause->count++] = outcome;
}

static int by_weight(const void *a, const void *b) {
    const vk_cause *first = a, *second = b;
    if (first->chip != second->chip)
        return vk_chip_place(first->chip) < vk_chip_place(second->chip) ? -1 : 1;
    if (!first->example->failure->shrunk != !second->example->failure->shrunk)
        return first->example->failure->shrunk ? -1 : 1;
    if (first->count != second->count)
        return first->count > second->count ? -1 : 1;
    return first->members[0]->index < second->members[0]->index ? -1 : 1;
}

vk_causes vk_find_causes(const vk_results *results) {
    vk_causes causes = {0};
    vk_outcome **chosen = vk_choose_to_shrink(results);
    for (size_t n = 0; n < results->count; n++)
        if (results->outcomes[n].failure)
            file(&causes, &results->outcomes[n], spokesman(&results->outcomes[n], chosen));
    free(chosen);
    if (causes.count)
        qsort(causes.each, causes.count, sizeof(vk_cause), by_weight);
    return causes;
}

void vk_causes_free(vk_causes *causes) {
    for (size_t n = 0; n < causes->count; n++)
        free(causes->each[n].members);
    free(causes->each);
    *causes = (vk_causes){0};
}

void vk_rule_states(const vk_results *results, const vk_causes *causes, const vk_chip *chip,
                    uint8_t states[VK_RULES]) {
    memcpy(states, results->rules[vk_chip_place(chip)], VK_RULES);
    for (size_t n = 0; n < causes->count; n++)
        if (causes->each[n].chip == chip)
            states[causes->each[n].finding->rule] = VK_BROKEN;
}
