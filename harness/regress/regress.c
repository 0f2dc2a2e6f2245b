#include "regress/regress.h"

#include <stdlib.h>
#include <string.h>

#include "io/output.h"
#include "regress/guard.h"
#include "regress/progress.h"

typedef struct testing {
    const vk_regression *regression;
    vk_results *results;
    vk_error *error;
    bool ok;
    size_t *indices; /* in the plan, of this shard's tests */
    size_t failed;
} testing;

char *vk_save_test(const vk_test *test, const char *folder, vk_error *error) {
    char *text, *path = vk_test_file(test, folder, "vec");
    vk_lines_close(vk_test_open(test, &text, error));
    const bool written = vk_write_file(path, text, error);
    free(text);
    if (written)
        return path;
    free(path);
    return NULL;
}

static void run_test(void *context, size_t job, void *answer) {
    const testing *self = context;
    const vk_test *test = &self->regression->plan->tests[self->indices[job]];
    vk_options options = self->regression->options;
    options.seed = test->seed;
    char *text;
    vk_lines *lines = vk_test_open(test, &text, &((vk_guarded *)answer)->error);
    vk_guarded_run(answer, lines, &options, self->regression->patience_ms);
    vk_lines_close(lines);
    free(text);
}

static vk_failure *failure_of(const testing *self, const vk_test *test, const vk_finding *finding) {
    vk_failure *failure = vk_allocated(malloc(sizeof *failure));
    *failure = (vk_failure){.finding = *finding,
                            .path = test->path ? vk_allocated(strdup(test->path)) : NULL,
                            .repeat = self->regression->repeat(test, test->path)};
    return failure;
}

static bool take_result(void *context, size_t job, void *answer, const vk_ending *ending) {
    testing *self = context;
    const size_t index = self->indices[job];
    const vk_test *test = &self->regression->plan->tests[index];
    self->ok = vk_guarded_finish(answer, ending, self->error);
    if (!self->ok) {
        if (!self->error->file[0])
            snprintf(self->error->file, sizeof self->error->file, "%s", test->name);
        return false;
    }
    const vk_result *result = &((vk_guarded *)answer)->result;
    const vk_findings *findings = &result->findings;
    vk_outcome outcome = {
        .index = index,
        .name = vk_allocated(strdup(test->name)),
        .chip = test->chip,
        .counts = {findings->frames, findings->comparisons, result->transactions, result->unjudged,
                   (uint64_t)(result->simulated / VK_NS)},
        .seconds = ending->seconds,
        .failure = vk_passed(result) ? NULL : failure_of(self, test, &findings->failure)};
    for (unsigned n = 0; n < result->warnings.count; n++)
        outcome.warnings |= 1u << result->warnings.list[n].id;
    vk_results_add(self->results, outcome);
    for (vk_rule rule = 1; rule < VK_RULES; rule++)
        vk_results_mark(self->results, test->chip, rule, findings->rules[rule]);
    for (unsigned n = 0; n < findings->note_count; n++)
        vk_results_note(self->results, test->chip, index, test->name, &findings->notes[n]);
    self->failed += !vk_passed(result);
    vk_progress(self->regression->progress, "tests", self->results->count, self->results->planned,
                self->failed);
    return !(self->failed && self->regression->fail_fast);
}

bool vk_regress(const vk_regression *regression, vk_results *results, vk_error *error) {
    const vk_plan *plan = regression->plan;
    testing self = {regression, results, error, true, NULL, 0};
    self.indices = vk_allocated(calloc(plan->count, sizeof(size_t)));
    for (size_t index = 0; index < plan->count; index++)
        if (vk_shard_of(index, regression->shards) == regression->shard)
            self.indices[results->planned++] = index;
    results->shard = regression->shard;
    results->exact = vk_matches_exactly(&regression->options);
    results->lists_rules = !results->exact || regression->options.dut;

    const vk_jobs jobs = {
        results->planned, regression->jobs, VK_OUTPUT_CAPTURED, sizeof(vk_guarded), &self,
        run_test,         take_result};
    vk_progress(regression->progress, "tests", 0, results->planned, 0);
    const bool ok = vk_run_jobs(&jobs, error) && self.ok;
    free(self.indices);
    vk_progress(regression->progress, "", 0, 0, 0);
    results->interrupted = vk_interrupted();
    return ok;
}
