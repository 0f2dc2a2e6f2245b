/* Reads a result folder back. Keys that it does not know are ignored, so adding one needs no new
 * format version. */
#include <errno.h>
#include <jansson.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "regress/store.h"
#include "report/text.h"

/* The first thing that was missing or wrong. Reading goes on, with harmless values. */
typedef struct loader {
    const char *bad_key;
} loader;

static void check(loader *self, bool good, const char *key) {
    if (!good && !self->bad_key)
        self->bad_key = key;
}

static const char *text(loader *self, const json_t *object, const char *key) {
    const char *value = json_string_value(json_object_get(object, key));
    check(self, value, key);
    return value ? value : "";
}

static char *copy_if_there(const json_t *object, const char *key) {
    const char *value = json_string_value(json_object_get(object, key));
    return value ? vk_allocated(strdup(value)) : NULL;
}

static uint64_t number(loader *self, const json_t *object, const char *key) {
    const json_t *value = json_object_get(object, key);
    check(self, json_is_integer(value) && json_integer_value(value) >= 0, key);
    return (uint64_t)json_integer_value(value);
}

static bool truth(loader *self, const json_t *object, const char *key) {
    const json_t *value = json_object_get(object, key);
    check(self, json_is_boolean(value), key);
    return json_is_true(value);
}

static const json_t *array(loader *self, const json_t *object, const char *key) {
    const json_t *value = json_object_get(object, key);
    check(self, json_is_array(value), key);
    return value;
}

/* The name's place among the names, or `count`. */
static unsigned place_of(const char *name, const char *const *names, unsigned count) {
    unsigned place = 0;
    while (place < count && (!name || strcmp(names[place], name) != 0))
        place++;
    return place;
}

static const vk_chip *chip_of(loader *self, const json_t *object) {
    const vk_chip *chip = vk_find_chip(text(self, object, "chip"));
    check(self, chip, "chip");
    return chip ? chip : vk_chips[0];
}

static vk_finding finding_of(loader *self, const vk_chip *chip, const json_t *parent) {
    const json_t *object = json_object_get(parent, "finding");
    const double seconds = json_number_value(json_object_get(object, "seconds"));
    vk_finding finding = {
        .check = place_of(text(self, object, "check"), vk_check_names, VK_CHECKS) % VK_CHECKS,
        .time = seconds > 0 && seconds < 1e6 ? llround(seconds * (double)VK_S) : 0,
        .frame = number(self, object, "frame"),
        .line = number(self, object, "line")};
    check(self, finding.check != VK_CHECK_NONE, "check");
    const char *name = json_string_value(json_object_get(object, "rule"));
    for (vk_rule rule = 1; name && rule < VK_RULES; rule++)
        if (strcmp(vk_name_rule(chip, rule).text, name) == 0)
            finding.rule = rule;
    check(self, !name || finding.rule != VK_NO_RULE, "rule");
    snprintf(finding.where, sizeof finding.where, "%s", text(self, object, "where"));
    snprintf(finding.detail, sizeof finding.detail, "%s", text(self, object, "detail"));
    snprintf(finding.transfer, sizeof finding.transfer, "%s", text(self, object, "last_transfer"));
    return finding;
}

static vk_failure *failure_of(loader *self, const vk_chip *chip, const json_t *object) {
    vk_failure *failure = vk_allocated(malloc(sizeof *failure));
    *failure = (vk_failure){.finding = finding_of(self, chip, object),
                            .path = copy_if_there(object, "vector"),
                            .repeat = vk_allocated(strdup(text(self, object, "repeat")))};
    const json_t *small = json_object_get(object, "shrunk");
    if (small) {
        failure->shrunk = vk_allocated(malloc(sizeof *failure->shrunk));
        *failure->shrunk = (vk_shrunk){.text = vk_allocated(strdup(text(self, small, "text"))),
                                       .finding = finding_of(self, chip, small),
                                       .path = copy_if_there(small, "vector"),
                                       .waves = copy_if_there(small, "waves"),
                                       .repeat = copy_if_there(small, "repeat")};
    }
    return failure;
}

static vk_outcome outcome_of(loader *self, const json_t *object) {
    vk_outcome outcome = {.index = number(self, object, "index"),
                          .name = vk_allocated(strdup(text(self, object, "name"))),
                          .chip = chip_of(self, object),
                          .milliseconds = number(self, object, "milliseconds")};
    for (vk_count count = 0; count < VK_COUNTS; count++)
        outcome.counts[count] = number(self, object, vk_count_names[count]);
    const json_t *warnings = array(self, object, "warnings");
    for (size_t n = 0; n < json_array_size(warnings); n++)
        outcome.warnings |= 1u << place_of(json_string_value(json_array_get(warnings, n)),
                                           vk_warning_names, VK_WARNING_IDS);
    const json_t *failure = json_object_get(object, "failure");
    if (failure)
        outcome.failure = failure_of(self, outcome.chip, failure);
    return outcome;
}

static void read_rules(loader *self, vk_results *results, const json_t *root) {
    const json_t *rules = json_object_get(root, "rules"), *notes = array(self, root, "notes");
    check(self, json_is_object(rules), "rules");
    for (const vk_chip *const *chip = vk_chips; *chip; chip++) {
        for (vk_rule rule = 1; rule < VK_RULES; rule++) {
            const json_t *state = json_object_get(rules, vk_name_rule(*chip, rule).text);
            vk_results_mark(results, *chip, rule,
                            place_of(json_string_value(state), vk_rule_state_names, VK_BROKEN));
        }
    }
    for (size_t n = 0; n < json_array_size(notes); n++) {
        const json_t *note = json_array_get(notes, n);
        const vk_chip *chip = chip_of(self, note);
        const vk_finding finding = finding_of(self, chip, note);
        vk_results_note(results, chip, number(self, note, "index"), text(self, note, "name"),
                        &finding);
    }
}

static void read_results(loader *self, vk_results *results, const json_t *root) {
    vk_identity *id = &results->identity;
    snprintf(id->program, sizeof id->program, "%s", text(self, root, "program"));
    snprintf(id->dut, sizeof id->dut, "%s", text(self, root, "dut"));
    snprintf(id->plan, sizeof id->plan, "%s", text(self, root, "plan"));
    id->exact = truth(self, root, "exact");
    id->strict = truth(self, root, "strict");
    id->mutant = number(self, root, "mutant");
    id->seed = number(self, root, "seed");
    id->tests = number(self, root, "plan_tests");
    id->shards = number(self, root, "shards");
    results->shard = number(self, root, "shard");
    results->planned = number(self, root, "shard_tests");
    results->interrupted = truth(self, root, "interrupted");
    check(self, id->tests > 0, "plan_tests");
    check(self, id->shards >= 1 && id->shards <= VK_MAX_SHARDS, "shards");
    check(self, results->shard >= 1 && results->shard <= id->shards, "shard");
    read_rules(self, results, root);

    const json_t *tests = array(self, root, "tests");
    check(self, json_array_size(tests) <= results->planned, "shard_tests");
    for (size_t n = 0; n < json_array_size(tests) && !self->bad_key; n++) {
        const vk_outcome outcome = outcome_of(self, json_array_get(tests, n));
        check(self,
              outcome.index < id->tests &&
                  outcome.index ==
                      vk_shard_test(results->shard, id->shards, outcome.index / id->shards) &&
                  (n == 0 || outcome.index > results->outcomes[n - 1].index),
              "index");
        vk_results_add(results, outcome);
    }
}

static bool read_root(vk_results *results, const json_t *root, const char *path, vk_error *error) {
    loader self = {0};
    if (strcmp(text(&self, root, "format"), VK_RESULTS_FORMAT) != 0)
        return vk_fail_at(error, path, 0, 0, "not the results of 'vkcosim regress --out'");
    const uint64_t version = number(&self, root, "version");
    if (!self.bad_key && version != VK_RESULTS_VERSION)
        return vk_fail_at(error, path, 0, 0,
                          "the results have format version %llu, and this vkcosim reads version "
                          "%d; merge them with the vkcosim that wrote them",
                          (unsigned long long)version, VK_RESULTS_VERSION);
    read_results(&self, results, root);
    return !self.bad_key ||
           vk_fail_at(error, path, 0, 0, "the results are damaged: '%s' is missing or wrong",
                      self.bad_key);
}

bool vk_load_results(vk_results *results, const char *folder, vk_error *error) {
    char *path = vk_printed("%s/" VK_RESULTS_FILE, folder);
    FILE *file = fopen(path, "rbe");
    json_error_t problem;
    json_t *root = file ? json_loadf(file, JSON_REJECT_DUPLICATES, &problem) : NULL;
    bool ok = false;
    if (!file)
        vk_fail_at(error, path, 0, 0,
                   "cannot open: %s; 'vkcosim regress --out DIR' makes a result folder",
                   strerror(errno));
    else if (!root)
        vk_fail_at(error, path, problem.line > 0 ? (unsigned long)problem.line : 0,
                   problem.column > 0 ? (unsigned long)problem.column : 0,
                   "the results are damaged: %s", problem.text);
    else
        ok = read_root(results, root, path, error);
    if (file)
        fclose(file);
    json_decref(root);
    free(path);
    return ok;
}
