/* Runs tests on mutants, each run in a process of its own. */
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <time.h>

#include "mutation.h"
#include "regress/jobs.h"
#include "run/bench.h"

/* A mutant that never rests has all of its 48 million clocks a second simulated. So a run is cut
 * off at a multiple of mutant 0's processor time, and a little more. Being slow is not being
 * caught. */
enum { PATIENCE = 3, EXTRA_US = 300000 };

typedef struct answer {
    bool ran;
    double seconds;
    vk_result result;
    vk_error error;
} answer;

typedef struct stage {
    campaign *campaign;
    const trial *trial;
    unsigned alive[MUTATIONS];
    bool sound;
} stage;

static void run_test(const campaign *self, const vk_test *test, unsigned number, answer *out) {
    const vk_options options = {
        .dut = self->dut, .match = VK_MATCH_EXACT, .seed = test->seed, .mutant = number};
    char *text = NULL;
    vk_lines *lines = vk_test_open(test, &text, &out->error);
    out->ran = lines && vk_run_vector(lines, &options, &out->result, &out->error);
    out->seconds = (double)clock() / CLOCKS_PER_SEC;
    vk_lines_close(lines);
    free(text);
}

static void run_original(void *context, size_t index, void *out) {
    const stage *self = context;
    run_test(self->campaign, &self->campaign->trials[index].test, 0, out);
}

static bool original_done(void *context, size_t index, void *shared, const vk_ending *ending) {
    stage *self = context;
    const answer *out = shared;
    trial *done = &self->campaign->trials[index];
    done->simulated = out->result.simulated;
    done->seconds = out->seconds;
    self->sound = (ending->returned && out->ran && vk_passed(&out->result)) ||
                  vk_fail(self->campaign->error, "mutant 0, the RTL as it is, fails %s: %s%s%s",
                          done->test.name, out->error.cause, out->result.findings.failure.detail,
                          ending->output);
    return self->sound;
}

static void run_mutant(void *context, size_t index, void *out) {
    const stage *self = context;
    const long us = (long)(1e6 * PATIENCE * self->trial->seconds) + EXTRA_US;
    setitimer(ITIMER_PROF, &(struct itimerval){.it_value = {us / 1000000, us % 1000000}}, NULL);
    run_test(self->campaign, &self->trial->test, self->alive[index], out);
}

static bool mutant_done(void *context, size_t index, void *shared, const vk_ending *ending) {
    stage *self = context;
    const answer *out = shared;
    mutant *tried = &self->campaign->mutants[self->alive[index]];
    if (ending->returned && out->ran && !vk_passed(&out->result)) {
        tried->fate = CAUGHT;
        tried->by = self->trial->test;
    } else if (WIFSIGNALED(ending->status) && WTERMSIG(ending->status) == SIGPROF) {
        tried->overruns++;
    } else if (!ending->returned) {
        self->sound = vk_fail(self->campaign->error, "mutant %u crashed the bench in %s: %s",
                              self->alive[index], self->trial->test.name, ending->output);
    }
    return self->sound;
}

static int by_kind_and_length(const void *left, const void *right) {
    const trial *a = left, *b = right;
    if (!a->test.path != !b->test.path)
        return a->test.path ? -1 : 1;
    if (a->simulated != b->simulated)
        return a->simulated < b->simulated ? -1 : 1;
    return (a->place > b->place) - (a->place < b->place);
}

static bool run_stage(stage *self, vk_jobs jobs) {
    jobs.parallel = vk_processors();
    jobs.answer_size = sizeof(answer);
    jobs.context = self;
    return vk_run_jobs(&jobs, self->campaign->error) && self->sound;
}

bool line_up(campaign *self, const vk_plan *plan) {
    self->trials = vk_allocated(calloc(plan->count, sizeof(trial)));
    self->trial_count = plan->count;
    for (size_t n = 0; n < plan->count; n++)
        self->trials[n] = (trial){.test = vk_plan_test(plan, n), .place = n};
    if (!run_stage(&(stage){.campaign = self},
                   (vk_jobs){.count = plan->count, .work = run_original, .done = original_done}))
        return false;
    qsort(self->trials, plan->count, sizeof(trial), by_kind_and_length);
    return true;
}

/* Runs a trial on the living mutants that it is named after, or on the others. */
static bool run_trial(campaign *self, const trial *next, bool named) {
    stage now = {.campaign = self, .trial = next, .sound = true};
    vk_jobs jobs = {.work = run_mutant, .done = mutant_done};
    for (unsigned n = 1; n <= self->count; n++) {
        const mutant *candidate = &self->mutants[n];
        if (candidate->fate == ALIVE && named == (next->test.path && *candidate->block &&
                                                  strstr(next->test.name, candidate->block)))
            now.alive[jobs.count++] = n;
    }
    return run_stage(&now, jobs);
}

bool hunt_by_name(campaign *self) {
    for (size_t n = 0; n < self->trial_count; n++)
        if (!run_trial(self, &self->trials[n], true))
            return false;
    return true;
}

bool hunt(campaign *self, vk_time longest) {
    while (self->next_trial < self->trial_count &&
           self->trials[self->next_trial].simulated <= longest)
        if (!run_trial(self, &self->trials[self->next_trial++], false))
            return false;
    return true;
}
