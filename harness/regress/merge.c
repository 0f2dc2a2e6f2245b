#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "regress/causes.h"
#include "regress/store.h"

static const char *difference(const vk_identity *a, const vk_identity *b) {
    return a->shards != b->shards                ? "number of shards"
           : a->seed != b->seed                  ? "--seed"
           : strcmp(a->dut, b->dut) != 0         ? "DUT"
           : a->mutant != b->mutant              ? "--mutant"
           : a->exact != b->exact                ? "--match"
           : a->strict != b->strict              ? "--strict"
           : strcmp(a->program, b->program) != 0 ? "version of vkcosim"
           : a->tests != b->tests || strcmp(a->plan, b->plan) != 0
               ? "set of tests (--chip, --only, --seeds, or the vectors themselves)"
               : NULL;
}

/* Moves the shard's outcomes over. */
static void absorb(vk_results *results, vk_results *shard) {
    results->planned += shard->planned;
    for (size_t n = 0; n < shard->count; n++)
        vk_results_add(results, shard->outcomes[n]);
    shard->count = 0;
    for (size_t place = 0; vk_chips[place]; place++) {
        for (vk_rule rule = 1; rule < VK_RULES; rule++) {
            const vk_note *note = shard->notes[place][rule];
            vk_results_mark(results, vk_chips[place], rule, shard->rules[place][rule]);
            if (note)
                vk_results_note(results, vk_chips[place], note->index, note->name, &note->finding);
        }
    }
}

/* Each shard has shrunk its own few failures. Keep those that one run would have. */
static void drop_spare_shrinks(vk_results *results) {
    vk_outcome **chosen = vk_choose_to_shrink(results);
    for (size_t n = 0; n < results->count; n++) {
        vk_failure *failure = results->outcomes[n].failure;
        vk_outcome **each = chosen;
        while (*each && *each != &results->outcomes[n])
            each++;
        if (failure && !*each) {
            vk_shrunk_free(failure->shrunk);
            failure->shrunk = NULL;
        }
    }
    free(chosen);
}

/* `holders` has the folder of each shard so far. */
static bool admit(const vk_results *results, const vk_results *shard, const char **holders,
                  const char *folder, const char *first_folder, vk_error *error) {
    const char *what = difference(&results->identity, &shard->identity);
    const uint64_t shards = shard->identity.shards;
    if (what)
        return vk_fail_at(error, folder, 0, 0, "mismatched shards: it ran with another %s than %s",
                          what, first_folder);
    if (holders[shard->shard - 1])
        return vk_fail_at(error, folder, 0, 0,
                          "shard %" PRIu64 "/%" PRIu64 " is doubled: %s has it too", shard->shard,
                          shards, holders[shard->shard - 1]);
    holders[shard->shard - 1] = folder;
    /* With --fail-fast a shard stops early, and the whole then fails. */
    if (shard->count < shard->planned &&
        (shard->interrupted || !vk_results_totals(shard, NULL).failures))
        return vk_fail_at(error, folder, 0, 0,
                          "shard %" PRIu64 "/%" PRIu64 " was interrupted, and %" PRIu64
                          " of its tests are missing; run it again",
                          shard->shard, shards, shard->planned - shard->count);
    return true;
}

static bool all_there(const vk_results *results, const char *const *holders, vk_error *error) {
    enum { NAMED = 20 };
    const uint64_t shards = results->identity.shards;
    char list[NAMED * 12] = "";
    uint64_t missing = 0;
    for (uint64_t n = 0; n < shards; n++)
        if (!holders[n] && missing++ < NAMED)
            snprintf(list + strlen(list), sizeof list - strlen(list), "%s%u", *list ? ", " : "",
                     (unsigned)n + 1);
    if (missing)
        return vk_fail(error, "shard%s %s%s of %" PRIu64 " %s missing", missing > 1 ? "s" : "",
                       list, missing > NAMED ? ", ..." : "", shards, missing > 1 ? "are" : "is");
    return results->planned == results->identity.tests ||
           vk_fail(error,
                   "the results are damaged: the shards hold %" PRIu64 " of %" PRIu64 " tests",
                   results->planned, results->identity.tests);
}

bool vk_merge_results(vk_results *results, char *const *folders, size_t count, vk_error *error) {
    vk_results *shard = vk_allocated(calloc(1, sizeof *shard));
    const char **holders = NULL;
    bool ok = count || vk_fail(error, "name the result folders; see 'vkcosim merge --help'");
    for (size_t n = 0; ok && n < count; n++) {
        ok = vk_load_results(shard, folders[n], error);
        if (ok && n == 0) {
            results->identity = shard->identity;
            holders = vk_allocated(calloc(shard->identity.shards, sizeof *holders));
        }
        ok = ok && admit(results, shard, holders, folders[n], folders[0], error);
        if (ok)
            absorb(results, shard);
        vk_results_free(shard);
    }
    ok = ok && holders && all_there(results, holders, error);
    free(holders);
    free(shard);
    results->shard = results->identity.shards = 1;
    vk_results_sort(results);
    drop_spare_shrinks(results);
    return ok;
}
