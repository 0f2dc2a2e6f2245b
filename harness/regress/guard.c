#include "regress/guard.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include "dut/load.h"
#include "io/output.h"
#include "vector/reader.h"

/* Timer signals do not queue, so a process that was stopped or starved does not seem to hang. */
enum { LOOKS = 30 };

static const int faults[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGTRAP};

/* A child runs one vector, and signal handlers have to find this. */
static struct {
    vk_dut real;
    volatile unsigned long crossings; /* into the DUT and out again: odd while inside */
    unsigned long fuse;               /* the crossing that killed an earlier run, or 0 */
    vk_guarded *answer;
    const vk_lines *lines;
    const vk_lockstep *lockstep;
    vk_observer *users_observer;
    struct sigaction before[NSIG];
} watch;

/* False from the call that is known not to come back. */
static inline bool enter(void) {
    if (watch.crossings + 1 == watch.fuse)
        return false;
    watch.crossings++;
    return true;
}

static void *watched_create(const vk_dut_config *config) {
    if (!enter())
        return NULL;
    void *instance = watch.real.create(config);
    watch.crossings++;
    return instance;
}

static void watched_destroy(void *instance) {
    if (!enter())
        return;
    watch.real.destroy(instance);
    watch.crossings++;
}

static void watched_drive(void *instance, uint32_t inputs, vk_dut_outputs *outputs) {
    if (!enter())
        return;
    watch.real.drive(instance, inputs, outputs);
    watch.crossings++;
}

static uint64_t watched_clock(void *instance, uint64_t count, bool tick, vk_dut_outputs *outputs) {
    if (!enter())
        return 0;
    const uint64_t ran = watch.real.clock(instance, count, tick, outputs);
    watch.crossings++;
    return ran;
}

static uint8_t watched_probe(void *instance, uint32_t address) {
    if (!enter())
        return 0;
    const uint8_t cell = watch.real.probe(instance, address);
    watch.crossings++;
    return cell;
}

static void note_place(void) {
    vk_result *result = &watch.answer->result;
    watch.answer->crossings = watch.crossings;
    if (!watch.lockstep)
        return;
    result->findings.failure.line = vk_lines_number(watch.lines);
    result->findings.failure.time = result->simulated = watch.lockstep->now;
    result->transactions = watch.lockstep->transactions;
}

static void on_fault(int number) {
    note_place();
    sigaction(number, &watch.before[number], NULL);
    raise(number);
}

static void on_exit_call(int status, void *unused) {
    (void)unused;
    note_place();
    fflush(stdout);
    _exit(status);
}

/* A DUT that prints may be waiting for a pager. */
static bool is_held_up(void) {
    struct pollfd outputs[] = {{STDOUT_FILENO, POLLOUT, 0}, {STDERR_FILENO, POLLOUT, 0}};
    const int saved = errno, ready = poll(outputs, 2, 0);
    errno = saved;
    return ready < 2;
}

static void on_timer(int number) {
    static unsigned long seen, looks;
    (void)number;
    if (watch.crossings != seen || seen % 2 == 0)
        looks = 0;
    else
        looks += !is_held_up();
    seen = watch.crossings;
    if (looks < LOOKS)
        return;
    note_place();
    watch.answer->hung = true;
    _exit(1);
}

static void set_traps(unsigned patience_ms) {
    static char stack[1 << 16];
    sigaltstack(&(stack_t){.ss_sp = stack, .ss_size = sizeof stack}, NULL);
    const struct sigaction fault = {.sa_handler = on_fault, .sa_flags = SA_ONSTACK};
    for (size_t n = 0; n < sizeof faults / sizeof *faults; n++)
        sigaction(faults[n], &fault, &watch.before[faults[n]]);
    on_exit(on_exit_call, NULL);
    at_quick_exit(note_place);
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = on_timer, .sa_flags = SA_RESTART}, NULL);
    const long us = 1000L * patience_ms / LOOKS;
    const struct timeval period = {us / 1000000, us % 1000000};
    setitimer(ITIMER_REAL, &(struct itimerval){period, period}, NULL);
}

/* Takes the place of the caller's observer, and adds that one behind itself. */
static void find_lockstep(vk_observer *self, vk_lockstep *lockstep, vk_news news) {
    (void)news;
    self->listens = 0;
    watch.lockstep = lockstep;
    if (watch.users_observer)
        vk_lockstep_observe(lockstep, watch.users_observer);
}

void vk_guarded_run(vk_guarded *answer, vk_lines *lines, const vk_options *options,
                    unsigned patience_ms) {
    vk_reader reader = {0};
    const bool opened = lines && vk_reader_open(&reader, lines, &answer->error);
    answer->result.setup = reader.setup;
    vk_reader_close(&reader);
    if (!opened)
        return;
    answer->result.exact = vk_matches_exactly(options);
    watch.real = *(options->dut ? options->dut : vk_builtin_dut(&answer->result.setup));
    watch.answer = answer;
    watch.lines = lines;
    watch.users_observer = options->observer;

    vk_dut dut = watch.real;
    dut.create = watched_create;
    dut.destroy = watched_destroy;
    dut.drive = watched_drive;
    dut.clock = watched_clock;
    dut.probe = watched_probe;
    vk_observer finder = {.hear = find_lockstep, .listens = VK_NEWS_POWER_ON};
    vk_options watched = *options;
    /* Under SystemC our RTL is a module of its own, which no wrapper can stand in for. */
    watched.dut = options->systemc && !options->dut ? NULL : &dut;
    watched.match = answer->result.exact ? VK_MATCH_EXACT : VK_MATCH_DATASHEET;
    watched.observer = &finder;
    set_traps(patience_ms);
    answer->ran = vk_run_vector(lines, &watched, &answer->result, &answer->error);
    watch.lockstep = NULL;
}

static void word_ending(const vk_guarded *answer, const vk_ending *ending, vk_finding *failure) {
    char how[96];
    const char *who = answer->crossings % 2 ? "the DUT" : "the simulation";
    if (answer->hung)
        snprintf(how, sizeof how, "the DUT hung: simulated time has stopped");
    else if (WIFSIGNALED(ending->status))
        snprintf(how, sizeof how, "%s crashed: %s", who, strsignal(WTERMSIG(ending->status)));
    else
        snprintf(how, sizeof how, "%s ended the process, with status %d", who,
                 WEXITSTATUS(ending->status));
    const char *output = ending->output, *line_end = strchr(output, '\n');
    /* The first line of a full buffer is only the end of one. */
    if (strlen(output) == sizeof ending->output - 1 && line_end && line_end[1])
        output = line_end + 1;
    const size_t length = strlen(output);
    snprintf(failure->detail, sizeof failure->detail, "%s\n%s%s%s", how,
             length ? "its last output:\n" : "", output,
             length && output[length - 1] != '\n' ? "\n" : "");
}

bool vk_guarded_finish(vk_guarded *answer, const vk_ending *ending, vk_error *error) {
    vk_finding *failure = &answer->result.findings.failure;
    if (ending->returned) {
        if (!answer->ran)
            *error = answer->error;
        return answer->ran;
    }
    if (!answer->result.setup.chip)
        return vk_fail(error, "a process was ended before it could start its vector");
    *failure = (vk_finding){.check = answer->hung ? VK_CHECK_HANG : VK_CHECK_CRASH,
                            .time = failure->time,
                            .line = failure->line};
    word_ending(answer, ending, failure);
    return true;
}

typedef struct alone {
    vk_lines *lines;
    const vk_options *options;
    unsigned patience_ms;
    vk_result *result;
    vk_error *error;
    bool ran;
    unsigned long fuse;
} alone;

static void work_alone(void *context, size_t index, void *answer) {
    const alone *run = context;
    (void)index;
    watch.fuse = run->fuse;
    vk_guarded_run(answer, run->lines, run->options, run->patience_ms);
}

static bool done_alone(void *context, size_t index, void *shared, const vk_ending *ending) {
    alone *run = context;
    vk_guarded *answer = shared;
    (void)index;
    run->ran = vk_guarded_finish(answer, ending, run->error);
    if (run->result)
        *run->result = answer->result;
    if (!ending->returned && run->options->waves.path) {
        vk_output_sweep(run->options->waves.path, ending->process);
        run->fuse = answer->crossings % 2 ? answer->crossings : 0;
    }
    return true;
}

static bool run_alone(alone *run, vk_job_output output) {
    const vk_jobs jobs = {1, 1, output, sizeof(vk_guarded), run, work_alone, done_alone};
    vk_fail(run->error, "interrupted");
    return vk_run_jobs(&jobs, run->error) && run->ran;
}

bool vk_run_isolated(vk_lines *lines, const vk_options *options, vk_job_output output,
                     unsigned patience_ms, vk_result *result, vk_error *error) {
    alone run = {lines, options, patience_ms, result, error, false, 0};
    if (!run_alone(&run, output))
        return false;
    /* The dump died with the DUT. Run again up to that instant, and leave the fatal call out. */
    vk_options quiet = *options;
    const vk_time end = result->findings.failure.time + VK_US;
    if (!run.fuse || quiet.waves.from >= end)
        return true;
    quiet.verbose = NULL;
    if (!quiet.waves.to || quiet.waves.to > end)
        quiet.waves.to = end;
    alone again = {lines, &quiet, patience_ms, NULL, error, false, run.fuse};
    run_alone(&again, VK_OUTPUT_CAPTURED);
    return true;
}
