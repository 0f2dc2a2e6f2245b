/* vk-mutate [CHIP [MUTANT...]]: how many faults planted in our RTL does the regression catch?
 * With numbers, it tries only those mutants of the last run's netlist. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "io/output.h"
#include "mutation.h"
#include "vector/reader.h"

enum { LEAST_MUTANTS = 300, LEAST_PERCENT = 98, SEEDS = 1 };

static bool enter_folder(const vk_chip *chip, vk_error *error) {
    char folder[sizeof VK_BUILD_DIR + 32];
    snprintf(folder, sizeof folder, "%s/mutate/%s", VK_BUILD_DIR, chip->name);
    if (!vk_make_folder(folder, error))
        return false;
    /* Yosys names cells after their files, so through a link every checkout has the same list. */
    return (chdir(folder) == 0 && (unlink("source") == 0 || errno == ENOENT) &&
            symlink(VK_SOURCE_DIR, "source") == 0) ||
           vk_fail_at(error, folder, 0, 0, "%s", strerror(errno));
}

/* No test can catch an equivalent mutant, so quick proofs spare them the long tests. */
static bool decide_fates(campaign *self) {
    const vk_selection selection = {
        .stock = VK_SOURCE_DIR "/vectors", .dut = self->dut, .seeds = SEEDS, .seed = 1};
    vk_plan plan = {0};
    const bool ok = vk_make_plan(&plan, &selection, self->error) && line_up(self, &plan) &&
                    hunt_by_name(self) && hunt(self, 800 * VK_MS) &&
                    prove_equivalence(self, false) && hunt(self, VK_NEVER) &&
                    prove_equivalence(self, true);
    free(self->trials);
    vk_plan_free(&plan);
    return ok;
}

static bool choose(campaign *self, char **numbers) {
    for (unsigned n = 1; *numbers && n <= self->count; n++)
        self->mutants[n].fate = NOT_ASKED_FOR;
    for (char *end; *numbers; numbers++) {
        const unsigned long n = strtoul(*numbers, &end, 10);
        if (*end || n < 1 || n > self->count)
            return vk_fail(self->error, "the mutants are 1 to %u; there is no '%s'", self->count,
                           *numbers);
        self->mutants[n].fate = ALIVE;
    }
    return true;
}

static void print_mutant(FILE *out, const campaign *self, unsigned number) {
    static const char *const fates[FATES] = {"SURVIVED", "caught", "equivalent"};
    const mutant *shown = &self->mutants[number];
    fprintf(out, "%s %3u %-10s %s", self->chip->name, number, fates[shown->fate], shown->what);
    if (shown->fate == CAUGHT)
        fprintf(out, ": by %s", shown->by.name);
    if (shown->fate == ALIVE)
        fprintf(out, ": %s%s", shown->refuted ? "not equivalent" : "equivalence undecided",
                shown->overruns ? "; cut off for never resting" : "");
    fputc('\n', out);
}

/* Prints the scores and the survivors, and writes every fate to a file. */
static bool report(const campaign *self, bool *passed) {
    unsigned count[FATES] = {0};
    vk_output list;
    if (!vk_output_open(&list, "mutants.txt", self->error))
        return false;
    for (unsigned n = 1; n <= self->count; n++) {
        count[self->mutants[n].fate]++;
        print_mutant(list.file, self, n);
    }
    const unsigned changing = self->count - count[EQUIVALENT];
    printf("%s: %u mutants, %u caught, %u proven equivalent, %u survived; raw %.1f %%, adjusted "
           "%.1f %%\n",
           self->chip->name, self->count, count[CAUGHT], count[EQUIVALENT], count[ALIVE],
           100.0 * count[CAUGHT] / self->count, 100.0 * count[CAUGHT] / changing);
    for (unsigned n = 1; n <= self->count; n++)
        if (self->mutants[n].fate == ALIVE)
            print_mutant(stdout, self, n);
    *passed &= self->count >= LEAST_MUTANTS && 100 * count[CAUGHT] >= LEAST_PERCENT * changing;
    return vk_output_commit(&list, self->error);
}

static bool mutate(const vk_chip *chip, char **numbers, bool *passed, vk_error *error) {
    static campaign self;
    self = (campaign){.chip = chip, .error = error};
    if (!enter_folder(chip, error) || (!*numbers && !build_mutants(&self)) ||
        !load_mutants(&self) || !choose(&self, numbers) || !decide_fates(&self))
        return false;
    if (!*numbers)
        return report(&self, passed);
    for (unsigned n = 1; n <= self.count; n++) {
        if (self.mutants[n].fate != NOT_ASKED_FOR)
            print_mutant(stdout, &self, n);
        *passed &= self.mutants[n].fate != ALIVE;
    }
    return true;
}

int main(int argc, char **argv) {
    static vk_error error;
    vk_setup only = {0};
    bool ok = argc < 2 || vk_setup_named(argv[1], NULL, &only, &error), passed = true;
    for (const vk_chip *const *chip = vk_chips; ok && *chip; chip++)
        if (!only.chip || *chip == only.chip)
            ok = mutate(*chip, argv + (argc < 2 ? argc : 2), &passed, &error);
    if (!ok) {
        vk_error_print(&error, stderr);
        return 2;
    }
    if (argc < 3)
        printf(
            "%s: the goal is %d %% of the mutants that are not equivalent. Each mutant's fate is "
            "in %s/mutate/CHIP/mutants.txt\n",
            passed ? "PASS" : "FAIL", LEAST_PERCENT, VK_BUILD_DIR);
    return !passed;
}
