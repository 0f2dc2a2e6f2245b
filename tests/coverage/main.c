/* vk-coverage: runs the regression with every kind of coverage counted, and writes the report. It
 * fails on a point that is neither hit nor waived, and on a stale waiver. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "code.h"
#include "cover/page.h"
#include "io/output.h"
#include "regress/plan.h"
#include "report/text.h"
#include "run/bench.h"

#define FOLDER VK_BUILD_DIR "/report"

enum { SEEDS = 2 };

/* The counters slow the RTL, so they count the directed vectors alone. */
static bool run_test(const vk_test *test, vk_ledger *ledger, unsigned *failures, vk_error *error) {
    static vk_result result;
    static vk_coverage coverage;
    const vk_options options = {.dut = test->path ? counting_dut(test->chip, test->package) : NULL,
                                .match = VK_MATCH_EXACT,
                                .seed = test->seed,
                                .coverage = &coverage};
    char *text = NULL;
    vk_lines *lines = vk_test_open(test, &text, error);
    const bool ran = lines && vk_run_vector(lines, &options, &result, error);
    vk_lines_close(lines);
    free(text);
    if (!ran)
        return false;
    vk_ledger_count_bins(ledger, &result.setup, &coverage);
    if (!vk_passed(&result)) {
        vk_print_result(stdout, test->name, &result, NULL);
        ++*failures;
    }
    return true;
}

static bool measure(vk_ledger *ledger, size_t *tests, unsigned *failures, vk_error *error) {
    const vk_selection selection = {.stock = VK_SOURCE_DIR "/vectors", .seeds = SEEDS, .seed = 1};
    vk_plan plan = {0};
    bool ok = vk_make_plan(&plan, &selection, error) && rtl_counts_open(ledger, error);
    for (; ok && *tests < plan.count; ++*tests) {
        const vk_test test = vk_plan_test(&plan, *tests);
        ok = run_test(&test, ledger, failures, error);
    }
    vk_plan_free(&plan);
    return ok && rtl_counts_close() && count_model_lines(ledger, error);
}

/* Returns the exit status. */
static int cover(vk_ledger *ledger, vk_error *error) {
    size_t tests = 0;
    unsigned failures = 0;
    if (!vk_make_folder(FOLDER, error) ||
        (chdir(FOLDER) != 0 && !vk_fail_at(error, FOLDER, 0, 0, "%s", strerror(errno))) ||
        !measure(ledger, &tests, &failures, error))
        return 2;
    vk_ledger_sort(ledger);
    vk_lines *waivers = vk_lines_open(VK_SOURCE_DIR "/tests/coverage/waivers.txt", error);
    const int stale = waivers ? vk_ledger_waive(ledger, waivers, stdout, error) : -1;
    vk_lines_close(waivers);
    if (stale < 0 || !run_tool("lcov -a rtl.info -a model.info -o lcov.info", error) ||
        !run_tool("genhtml --title vkcosim --no-function-coverage -o code lcov.info", error) ||
        !vk_write_ledger_page("index.html", ledger, "code/index.html", error))
        return 2;
    const size_t holes = vk_print_ledger(stdout, ledger);
    const bool passed = !failures && !holes && !stale;
    printf("%s: %zu tests, %u failed; %zu holes, %d stale waivers\n"
           "report: %s/index.html\nlcov data: %s/lcov.info\n",
           passed ? "PASS" : "FAIL", tests, failures, holes, stale, FOLDER, FOLDER);
    return !passed;
}

int main(void) {
    static vk_error error;
    vk_ledger ledger = {0};
    const int status = cover(&ledger, &error);
    if (status == 2)
        vk_error_print(&error, stderr);
    vk_ledger_free(&ledger);
    return status;
}
