#include "regress/shrinking.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "io/output.h"
#include "regress/causes.h"
#include "regress/guard.h"
#include "regress/progress.h"
#include "shrink/shrink.h"

typedef struct shrinking {
    const vk_regression *regression;
    vk_outcome **chosen;
    size_t count;
    vk_error *error;
    bool ok;
    vk_options options; /* in a child: its test's */
} shrinking;

typedef struct answer {
    bool failed;
    vk_error error;
    vk_finding finding;
    char text[1 << 18]; /* empty if it could not be shrunk to fit */
} answer;

static bool run_text(const char *text, const vk_options *options, unsigned patience_ms,
                     vk_result *result, vk_error *error) {
    vk_lines *lines = vk_lines_open_text("shrunk", text, strlen(text), error);
    const bool ran =
        lines && vk_run_isolated(lines, options, VK_OUTPUT_CAPTURED, patience_ms, result, error);
    vk_lines_close(lines);
    return ran;
}

static bool run_trial(void *context, const char *text, bool correct_dut, vk_result *result) {
    const shrinking *self = context;
    const vk_options ours = {.seed = self->options.seed};
    vk_error unused;
    /* A hang takes this long to see in every trial that has it, so be less patient than before. */
    return run_text(text, correct_dut ? &ours : &self->options, self->regression->patience_ms / 5,
                    result, &unused);
}

static bool write_files(const shrinking *self, const vk_test *test, answer *out) {
    static vk_result result;
    char *path = vk_test_file(test, self->regression->out, "vec");
    char *waves = vk_test_file(test, self->regression->out, VK_DUMP_ENDING);
    /* The comment comes last, so that lines have the same numbers with and without it. */
    char *text = vk_printed("%s# Shrunk from %.*s, which ran with --seed %" PRIu64 "\n", out->text,
                            (int)strcspn(test->name, "\r\n"), test->name, test->seed);
    vk_options options = self->options;
    options.waves.path = waves;
    const bool ok = vk_write_file(path, text, &out->error) &&
                    run_text(text, &options, self->regression->patience_ms, &result, &out->error);
    free(text);
    free(waves);
    free(path);
    return ok;
}

static vk_test test_of(const shrinking *self, size_t job) {
    return vk_plan_test(self->regression->plan, self->chosen[job]->index);
}

static void shrink_one(void *context, size_t job, void *shared) {
    shrinking *self = context;
    answer *out = shared;
    const vk_test test = test_of(self, job);
    self->options = self->regression->options;
    self->options.seed = test.seed;
    out->finding = self->chosen[job]->failure->finding;
    char *source, *text = NULL;
    vk_lines *lines = vk_test_open(&test, &source, &out->error);
    if (lines && out->finding.check != VK_CHECK_EMPTY)
        text = vk_shrink(lines, (vk_shrink_judge){run_trial, self}, &out->finding);
    if (text && strlen(text) < sizeof out->text) {
        memcpy(out->text, text, strlen(text) + 1);
        out->failed = self->regression->out && !write_files(self, &test, out);
    }
    free(text);
    vk_lines_close(lines);
    free(source);
}

static bool take_shrunk(void *context, size_t job, void *shared, const vk_ending *ending) {
    shrinking *self = context;
    const vk_regression *regression = self->regression;
    const answer *in = shared;
    vk_progress(regression->progress, "failures shrunk", job + 1, self->count, 0);
    if (!ending->returned || !in->text[0])
        return true;
    const vk_test test = test_of(self, job);
    vk_shrunk *shrunk = self->chosen[job]->failure->shrunk = vk_allocated(malloc(sizeof *shrunk));
    *shrunk = (vk_shrunk){.text = vk_allocated(strdup(in->text)), .finding = in->finding};
    if (in->failed) {
        *self->error = in->error;
        self->ok = false;
    } else if (regression->out) {
        shrunk->path = vk_test_file(&test, regression->out, "vec");
        shrunk->waves = vk_test_file(&test, regression->out, VK_DUMP_ENDING);
        shrunk->repeat = regression->repeat(&test, shrunk->path);
    }
    return self->ok;
}

bool vk_shrink_failures(const vk_regression *regression, vk_results *results, vk_error *error) {
    shrinking self = {regression, vk_choose_to_shrink(results), 0, error, true, {0}};
    while (self.chosen[self.count])
        self.count++;
    const vk_jobs jobs = {self.count, regression->jobs, VK_OUTPUT_CAPTURED, sizeof(answer),
                          &self,      shrink_one,       take_shrunk};
    vk_progress(regression->progress, "failures shrunk", 0, self.count, 0);
    const bool ok = vk_run_jobs(&jobs, error) && self.ok;
    free(self.chosen);
    return ok;
}
