#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "regress/summary.h"
#include "report/junit.h"
#include "report/text.h"

static vk_junit_counts counts_of(const vk_results *results, const vk_chip *chip) {
    const vk_totals totals = vk_results_totals(results, chip);
    return (vk_junit_counts){totals.tests, totals.failures, totals.milliseconds};
}

static void add_failure(vk_junit *junit, const vk_outcome *outcome, const vk_cause *cause) {
    char *text = NULL;
    size_t size;
    FILE *out = vk_allocated(open_memstream(&text, &size));
    vk_print_failure(out, outcome);
    const vk_outcome *small = outcome->failure->shrunk ? outcome : cause->example;
    if (small->failure->shrunk)
        vk_print_shrunk(out, small);
    fclose(out);
    const char *detail = outcome->failure->finding.detail;
    char *message = vk_printed("%.*s", (int)strcspn(detail, "\n"), detail);
    const vk_rule_name rule = vk_name_rule(outcome->chip, cause->finding->rule);
    const char *type = cause->finding->rule ? rule.text : vk_check_names[cause->finding->check];
    vk_junit_add(junit, &(vk_junit_case){outcome->name, outcome->milliseconds, type, message,
                                         vk_allocated(text)});
    free(message);
    free(text);
}

bool vk_write_junit(const char *path, const vk_results *results, vk_error *error) {
    /* A run that stopped early must not look green. */
    const bool unfinished = !vk_results_passed(results) && !counts_of(results, NULL).failures;
    vk_junit_counts all = counts_of(results, NULL);
    all.tests += unfinished;
    all.failures += unfinished;
    vk_junit *junit = vk_junit_open(path, all, error);
    if (!junit)
        return false;

    vk_causes causes = vk_find_causes(results);
    const vk_cause **cause_of = vk_allocated(calloc(results->count + 1, sizeof(vk_cause *)));
    for (size_t n = 0; n < causes.count; n++)
        for (size_t member = 0; member < causes.each[n].count; member++)
            cause_of[causes.each[n].members[member] - results->outcomes] = &causes.each[n];
    for (const vk_chip *const *chip = vk_chips; *chip; chip++) {
        if (counts_of(results, *chip).tests)
            vk_junit_suite(junit, (*chip)->name, counts_of(results, *chip));
        for (size_t n = 0; n < results->count; n++) {
            const vk_outcome *outcome = &results->outcomes[n];
            if (outcome->chip == *chip && cause_of[n])
                add_failure(junit, outcome, cause_of[n]);
            else if (outcome->chip == *chip)
                vk_junit_add(junit, &(vk_junit_case){.name = outcome->name,
                                                     .milliseconds = outcome->milliseconds});
        }
    }
    free(cause_of);
    vk_causes_free(&causes);
    if (unfinished) {
        char *message =
            vk_printed("%" PRIu64 " tests were not run", results->planned - results->count);
        vk_junit_suite(junit, "regression", (vk_junit_counts){1, 1, 0});
        vk_junit_add(junit, &(vk_junit_case){"finished", 0, "interrupted", message, message});
        free(message);
    }
    return vk_junit_close(junit, error);
}
