#include "regress/regress.h"

#include <dlfcn.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

#include "io/output.h"
#include "regress/guard.h"
#include "regress/progress.h"
#include "regress/shrinking.h"

typedef struct testing {
    const vk_regression *regression;
    vk_results *results;
    vk_error *error;
    bool ok;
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

static size_t index_of(const testing *self, size_t job) {
    return vk_shard_test(self->regression->shard, self->regression->shards, job);
}

static void run_test(void *context, size_t job, void *answer) {
    const testing *self = context;
    const vk_test test = vk_plan_test(self->regression->plan, index_of(self, job));
    vk_options options = self->regression->options;
    options.seed = test.seed;
    char *text;
    vk_lines *lines = vk_test_open(&test, &text, &((vk_guarded *)answer)->error);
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
    const size_t index = index_of(self, job);
    const vk_test test = vk_plan_test(self->regression->plan, index);
    self->ok = vk_guarded_finish(answer, ending, self->error);
    if (!self->ok) {
        if (!self->error->file[0])
            snprintf(self->error->file, sizeof self->error->file, "%s", test.name);
        return false;
    }
    const vk_result *result = &((vk_guarded *)answer)->result;
    const vk_findings *findings = &result->findings;
    vk_outcome outcome = {
        .index = index,
        .name = vk_allocated(strdup(test.name)),
        .chip = test.chip,
        .counts = {findings->frames, findings->comparisons, result->transactions, result->unjudged,
                   (uint64_t)(result->simulated / VK_NS)},
        .milliseconds = ending->milliseconds,
        .failure = vk_passed(result) ? NULL : failure_of(self, &test, &findings->failure)};
    for (unsigned n = 0; n < result->warnings.count; n++)
        outcome.warnings |= 1u << result->warnings.list[n].id;
    vk_results_add(self->results, outcome);
    for (vk_rule rule = 1; rule < VK_RULES; rule++)
        vk_results_mark(self->results, test.chip, rule, findings->rules[rule]);
    for (unsigned n = 0; n < findings->note_count; n++)
        vk_results_note(self->results, test.chip, index, test.name, &findings->notes[n]);
    self->failed += !vk_passed(result);
    vk_progress(self->regression->progress, "tests", self->results->count, self->results->planned,
                self->failed);
    return !(self->failed && self->regression->fail_fast);
}

static unsigned long checksum(const char *path) {
    FILE *file = fopen(path, "rbe");
    unsigned long sum = 0;
    unsigned char block[1 << 14];
    for (size_t count; file && (count = fread(block, 1, sizeof block, file));)
        sum = crc32(sum, block, (unsigned)count);
    if (file)
        fclose(file);
    return sum;
}

static void identify(const vk_regression *regression, vk_identity *id) {
    const vk_options *options = &regression->options;
    *id = (vk_identity){.program = VKCOSIM_VERSION,
                        .exact = vk_matches_exactly(options),
                        .strict = options->strict,
                        .mutant = options->mutant,
                        .seed = regression->plan->seed,
                        .tests = regression->plan->count,
                        .shards = regression->shards};
    Dl_info plug_in;
    const bool found = options->dut && dladdr(options->dut, &plug_in);
    snprintf(id->dut, sizeof id->dut, "%s-%08lx", options->dut ? "plug-in" : "rtl",
             checksum(found ? plug_in.dli_fname : "/proc/self/exe"));
    snprintf(id->plan, sizeof id->plan, "%016" PRIx64, regression->plan->digest);
}

bool vk_regress(const vk_regression *regression, vk_results *results, vk_error *error) {
    testing self = {regression, results, error, true, 0};
    results->planned =
        vk_shard_size(regression->shard, regression->shards, regression->plan->count);
    results->shard = regression->shard;
    identify(regression, &results->identity);

    const vk_jobs jobs = {
        results->planned, regression->jobs, VK_OUTPUT_CAPTURED, sizeof(vk_guarded), &self,
        run_test,         take_result};
    vk_progress(regression->progress, "tests", 0, results->planned, 0);
    const bool ok = vk_run_jobs(&jobs, error) && self.ok &&
                    (regression->no_shrink || vk_shrink_failures(regression, results, error));
    vk_progress(regression->progress, "", 0, 0, 0);
    results->interrupted = vk_interrupted();
    return ok;
}
