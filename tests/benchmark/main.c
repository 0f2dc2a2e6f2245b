/* Prints the ratios in docs/speed.md. Scratch files go to the working directory.
 * Usage: benchmark [COCOTB_COST], the CPU seconds that cocotb/baseline.py took a simulated second.
 */
#include <math.h>
#include <stdlib.h>

#include "measure.h"
#include "workloads.h"

/* Each time is the least of a few, taken in turn with those that it is compared with. */
enum { ROUNDS = 3 };

bare_loop bare_vk2c21, bare_vk2c22, bare_vk2c23, bare_vkl076, bare_vk1629;

typedef struct costs {
    double bare, no_skip, skip, dumping;
} costs;

/* `longer` is the same workload, made long enough to time with skipping. Frees both. */
static costs compare(const vk_chip *chip, bare_loop *loop, const char *name, char *brief,
                     char *longer, bool dump) {
    costs least = {INFINITY, INFINITY, INFINITY, INFINITY};
    for (int round = 0; round < ROUNDS; round++) {
        least.bare = fmin(least.bare, bare_cost(brief, chip, loop));
        least.no_skip = fmin(least.no_skip, lockstep_cost(brief, (vk_options){.no_skip = true}));
        least.skip = fmin(least.skip, lockstep_cost(longer, (vk_options){0}));
        if (dump)
            least.dumping = fmin(least.dumping,
                                 lockstep_cost(longer, (vk_options){.waves.path = "writes.fst"}));
    }
    printf("%-8s%-9s%16.2f%16.1f%18.1f", chip->name, name, least.no_skip / least.bare,
           least.no_skip / least.skip, 1 / least.skip);
    if (dump)
        printf("%12.2f", least.dumping / least.skip);
    puts("");
    free(brief);
    free(longer);
    return least;
}

static void save(const char *path, char *text) {
    FILE *file = vk_allocated(fopen(path, "w"));
    fputs(text, file);
    fclose(file);
    free(text);
}

static void compare_sizes(const char *what, const char *command, const char *small,
                          const char *large, const char *chip) {
    usage once = {.cpu = INFINITY}, tenfold = once;
    for (int round = 0; round < ROUNDS; round++) {
        const usage a = run_program(command, small, chip, NULL),
                    b = run_program(command, large, chip, NULL);
        once = a.cpu < once.cpu ? a : once;
        tenfold = b.cpu < tenfold.cpu ? b : tenfold;
    }
    printf("ten times the %s: %.1f times as long, in %.1f and %.1f MiB\n", what,
           tenfold.cpu / once.cpu, once.peak_mib, tenfold.peak_mib);
}

static void scaling(void) {
    const vk_chip *chip = vk_chips[0];
    save("rest-1.vec", lit_at_rest(chip, 30000));
    save("rest-10.vec", lit_at_rest(chip, 300000));
    save("writes-1.vec", continuous_writes(chip, 10000));
    save("writes-10.vec", continuous_writes(chip, 100000));
    run_program("run", "writes-1.vec", "--waves", "writes-1.vcd", NULL);
    run_program("run", "writes-10.vec", "--waves", "writes-10.vcd", NULL);
    compare_sizes("wait", "run", "rest-1.vec", "rest-10.vec", NULL);
    compare_sizes("writes", "run", "writes-1.vec", "writes-10.vec", NULL);
    compare_sizes("capture", "replay", "writes-1.vcd", "writes-10.vcd", "--chip=vk2c21");

    double one = INFINITY, two = INFINITY;
    for (int round = 0; round < ROUNDS; round++) {
        one = fmin(one, run_program("regress", "--jobs", "1", NULL).wall);
        two = fmin(two, run_program("regress", "--jobs", "2", NULL).wall);
    }
    printf("the regression with two jobs: %.2f times as fast as with one\n\n", one / two);
}

int main(int argc, char **argv) {
    static bare_loop *const loops[] = {bare_vk2c21, bare_vk2c22, bare_vk2c23, bare_vkl076,
                                       bare_vk1629};
    setvbuf(stdout, NULL, _IOLBF, 0);
    /* First, while this process is small: a child's peak memory starts from its parent's. */
    scaling();
    printf("%-8s%-9s%16s%16s%18s%12s\n", "chip", "workload", "no-skip / bare", "no-skip / skip",
           "times real time", "FST / none");
    costs baseline = {0};
    for (size_t n = 0; n < sizeof loops / sizeof *loops; n++) {
        const vk_chip *chip = vk_chips[n];
        const unsigned long_rest = 1000000000 / chip->display->tick_hz * 2;
        const costs rest = compare(chip, loops[n], "at rest", lit_at_rest(chip, 127),
                                   lit_at_rest(chip, long_rest), false);
        compare(chip, loops[n], "writes", continuous_writes(chip, 4000),
                continuous_writes(chip, 20000), true);
        compare(chip, loops[n], "random", random_test(chip), random_test(chip), false);
        if (n == 0)
            baseline = rest;
    }
    if (argc > 1) {
        /* The same length of run as cocotb's, start-up included. */
        char *vector = lit_at_rest(vk_chips[0], 127);
        double skip = INFINITY;
        for (int round = 0; round < ROUNDS; round++)
            skip = fmin(skip, lockstep_cost(vector, (vk_options){0}));
        free(vector);
        const double cocotb = strtod(argv[1], NULL);
        printf("\nagainst cocotb: %.0f times as fast, and %.1f times with --no-skip\n",
               cocotb / skip, cocotb / baseline.no_skip);
    }
    return 0;
}
