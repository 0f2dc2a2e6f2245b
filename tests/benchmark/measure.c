#include "measure.h"

#include <fcntl.h>
#include <spawn.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "dut/load.h"

static void require(bool passed, const char *what) {
    if (!passed) {
        fprintf(stderr, "benchmark: %s did not pass\n", what);
        exit(1);
    }
}

static double cpu_of(const struct rusage *used) {
    return (double)(used->ru_utime.tv_sec + used->ru_stime.tv_sec) +
           (double)(used->ru_utime.tv_usec + used->ru_stime.tv_usec) / 1e6;
}

static double cpu_now(void) {
    struct rusage self, children;
    getrusage(RUSAGE_SELF, &self);
    getrusage(RUSAGE_CHILDREN, &children);
    return cpu_of(&self) + cpu_of(&children);
}

static double simulate(const char *vector, const vk_options *options) {
    static vk_result result;
    vk_error error;
    vk_lines *lines = vk_lines_open_text("workload", vector, strlen(vector), &error);
    require(lines && vk_run_vector(lines, options, &result, &error) && vk_passed(&result),
            "a workload");
    vk_lines_close(lines);
    return (double)result.simulated / VK_S;
}

double lockstep_cost(const char *vector, vk_options options) {
    const double start = cpu_now(), simulated = simulate(vector, &options);
    return (cpu_now() - start) / simulated;
}

static struct {
    const vk_dut *rtl;
    uint32_t inputs;
    bare_step *steps;
    size_t count, capacity;
} tape;

static void record_drive(void *instance, uint32_t inputs, vk_dut_outputs *outputs) {
    tape.inputs = inputs;
    tape.rtl->drive(instance, inputs, outputs);
}

static uint64_t record_clock(void *instance, uint64_t count, bool tick, vk_dut_outputs *outputs) {
    const uint64_t ran = tape.rtl->clock(instance, count, tick, outputs);
    if (tape.count == tape.capacity) {
        tape.capacity = 2 * tape.capacity + 1024;
        tape.steps = vk_allocated(realloc(tape.steps, tape.capacity * sizeof *tape.steps));
    }
    tape.steps[tape.count++] = (bare_step){tape.inputs, tick, ran ? ran : count};
    return ran;
}

double bare_cost(const char *vector, const vk_chip *chip, bare_loop *loop) {
    const vk_setup setup = vk_setup_for(chip);
    tape.rtl = vk_builtin_dut(&setup);
    tape.count = 0;
    vk_dut recorder = *tape.rtl;
    recorder.drive = record_drive;
    recorder.clock = record_clock;
    const double simulated =
        simulate(vector, &(vk_options){.dut = &recorder, .match = VK_MATCH_EXACT});
    const double start = cpu_now();
    loop(tape.steps, tape.count);
    return (cpu_now() - start) / simulated;
}

static double wall_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

usage run_program(const char *first, ...) {
    const char *words[16] = {VK_PROGRAM, first};
    va_list rest;
    va_start(rest, first);
    for (size_t n = 1; words[n] && n < 14; n++)
        words[n + 1] = va_arg(rest, const char *);
    va_end(rest);

    posix_spawn_file_actions_t quiet;
    posix_spawn_file_actions_init(&quiet);
    posix_spawn_file_actions_addopen(&quiet, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    const double start = wall_now();
    pid_t child;
    int status = 0;
    struct rusage used = {0};
    require(posix_spawn(&child, VK_PROGRAM, &quiet, NULL, (char **)words, environ) == 0 &&
                wait4(child, &status, 0, &used) == child && status == 0,
            first);
    posix_spawn_file_actions_destroy(&quiet);
    return (usage){wall_now() - start, cpu_of(&used), (double)used.ru_maxrss / 1024};
}
