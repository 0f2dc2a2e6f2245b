/* vkcosim regress: the directed vectors and the random tests. */
#include <inttypes.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/summary_report.h"
#include "dut/load.h"
#include "io/output.h"
#include "regress/guard.h"
#include "regress/regress.h"
#include "regress/store.h"
#include "vector/reader.h"

enum { DEFAULT_SEEDS = 8, MAX_JOBS = 512 };

static const char *chip, *only, *seeds, *jobs, *shard, *fail_fast, *no_shrink, *out, *list, *save;

static const vk_flag flags[] = {
    {"chip", "C", "only this chip's tests", &chip},
    {"only", "WORDS", "only tests with one of these in their name; commas between, * allowed",
     &only},
    {"seeds", "N", "random tests of each kind (default 8; 0 for none)", &seeds},
    {"jobs", "N", "tests at a time (default: one for each processor)", &jobs},
    {"shard", "I/N", "only the Ith of N parts, from 1; see 'vkcosim merge'", &shard},
    {"fail-fast", NULL, "stop at the first failure", &fail_fast},
    {"no-shrink", NULL, "report failures as they are", &no_shrink},
    {"out", "DIR", "keep the results, and each shrunk vector with its waves", &out},
    {"list", NULL, "print the tests' names, and run nothing", &list},
    {"save", "DIR", "write the random tests as vectors, and run nothing", &save},
    {0}};

static vk_selection selection;

static char *repeat(const vk_test *test, const char *vector) {
    if (vector)
        return vk_repeat_command(vector, test->seed);
    char *bench = vk_bench_words(selection.seed);
    char *command = vk_printed("vkcosim regress --only %s --seeds %" PRIu64 "%s --out results",
                               test->name, test->number, bench);
    free(bench);
    return command;
}

static bool read_shard(vk_regression *regression, vk_error *error) {
    if (!shard)
        return true;
    const size_t length = strcspn(shard, "/");
    char *first = vk_printed("%.*s", (int)length, shard);
    const bool ok =
        shard[length] &&
        vk_flag_number("shard", shard + length + 1, 1, VK_MAX_SHARDS, &regression->shards, error) &&
        vk_flag_number("shard", first, 1, regression->shards, &regression->shard, error);
    free(first);
    return ok ||
           vk_fail(error, "--shard takes I/N with I from 1 to N, such as 1/4; not '%s'", shard);
}

static bool read_chip(const vk_dut *dut, vk_error *error) {
    vk_setup setup;
    if (!chip)
        return true;
    if (!vk_setup_named(chip, NULL, &setup, error))
        return false;
    selection.chip = setup.chip;
    return !dut || vk_find_chip(dut->chip) == setup.chip || vk_dut_fits(dut, &setup, error);
}

static bool read_options(vk_regression *regression, vk_error *error) {
    uint64_t job_count = vk_processors() < MAX_JOBS ? vk_processors() : MAX_JOBS;
    *regression = (vk_regression){.shard = 1,
                                  .shards = 1,
                                  .patience_ms = VK_PATIENCE_MS,
                                  .fail_fast = fail_fast,
                                  .no_shrink = no_shrink,
                                  .out = out,
                                  .progress = isatty(STDERR_FILENO) ? stderr : NULL,
                                  .repeat = repeat};
    selection.seeds = DEFAULT_SEEDS;
    selection.only = only;
    if (!vk_flag_number("seeds", seeds, 0, VK_MAX_SEEDS, &selection.seeds, error) ||
        !vk_flag_number("jobs", jobs, 1, MAX_JOBS, &job_count, error) ||
        !read_shard(regression, error) || !vk_bench_options(&regression->options, error))
        return false;
    regression->jobs = (unsigned)job_count;
    selection.seed = regression->options.seed;
    selection.dut = regression->options.dut;
    return read_chip(selection.dut, error);
}

static bool list_or_save(const vk_regression *regression, vk_error *error) {
    if (!vk_summary_possible(false, error) || (save && !vk_make_folder(save, error)))
        return false;
    bool any = !save;
    const uint64_t part = regression->shard, parts = regression->shards;
    for (uint64_t n = 0; n < vk_shard_size(part, parts, regression->plan->count); n++) {
        const vk_test test = vk_plan_test(regression->plan, vk_shard_test(part, parts, n));
        if (save && test.path)
            continue;
        char *path = save ? vk_save_test(&test, save, error) : NULL;
        if (save && !path)
            return false;
        puts(path ? path : test.name);
        free(path);
        any = true;
    }
    return any || vk_fail(error, "no random test matches this selection");
}

static bool make_out(vk_error *error) {
    char *file = vk_printed("%s/" VK_RESULTS_FILE, out);
    const bool ok = vk_make_folder(out, error) && vk_can_write(file, error);
    free(file);
    return ok;
}

static int regress(const vk_regression *regression, vk_error *error) {
    static vk_results results;
    if ((out && !make_out(error)) || !vk_summary_possible(true, error))
        return VK_EXIT_ERROR;
    vk_catch_interrupts();
    int status = VK_EXIT_ERROR;
    const bool ran = vk_regress(regression, &results, error);
    if (ran || results.count == results.planned)
        status = vk_report_summary(&results,
                                   ran && (!out || vk_store_results(&results, out, error)), error);
    vk_results_free(&results);
    /* Ends as the signal would have, so that a script around this one stops too. */
    if (status != VK_EXIT_ERROR && vk_interrupted() && fflush(stdout) == 0) {
        signal(vk_interrupted(), SIG_DFL);
        raise(vk_interrupted());
    }
    return status;
}

static int run(int count, char **paths, vk_error *error) {
    vk_regression regression;
    char *stock = read_options(&regression, error) ? vk_find_stock(error) : NULL;
    if (!stock)
        return VK_EXIT_ERROR;
    selection.stock = stock;
    selection.paths = paths;
    selection.path_count = (size_t)count;
    vk_plan plan;
    regression.plan = &plan;
    int status = VK_EXIT_ERROR;
    if (vk_make_plan(&plan, &selection, error))
        status = !list && !save                     ? regress(&regression, error)
                 : list_or_save(&regression, error) ? VK_EXIT_PASS
                                                    : VK_EXIT_ERROR;
    vk_plan_free(&plan);
    free(stock);
    return status;
}

const vk_command vk_regress_command = {
    .name = "regress",
    .operands = "[FILE.vec|DIR...]",
    .summary = "Run the stock vectors, any of your own, and the random tests",
    .flags = {flags, vk_summary_flags, vk_bench_flags},
    .run = run};
