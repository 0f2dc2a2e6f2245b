/* vkcosim run: vector files, one after the other. */
#include <stdlib.h>

#include "cli/command.h"
#include "dut/load.h"
#include "regress/guard.h"
#include "vector/reader.h"

static vk_lines *open_checked(const char *path, const vk_options *options, vk_error *error) {
    vk_lines *lines = vk_lines_open(path, error);
    vk_setup setup;
    vk_error misfit;
    if (lines && vk_vector_check(lines, &setup, error) &&
        (!options->dut || vk_dut_fits(options->dut, &setup, &misfit) ||
         vk_fail_at(error, path, 0, 0, "%s", misfit.cause)))
        return lines;
    vk_lines_close(lines);
    return NULL;
}

static bool run_one(const char *path, const vk_options *options, vk_report *report,
                    vk_error *error) {
    static vk_result result;
    vk_lines *lines = open_checked(path, options, error);
    const vk_job_output output = report->json ? VK_OUTPUT_TO_STDERR : VK_OUTPUT_AS_IT_IS;
    const bool ran =
        lines && vk_run_isolated(lines, options, output, VK_PATIENCE_MS, &result, error);
    vk_lines_close(lines);
    if (!ran)
        return false;
    char *repeat = vk_repeat_command(path, options->seed);
    const bool reported = vk_report_run(report, path, &result, repeat, error);
    free(repeat);
    return reported;
}

static int run(int count, char **paths, vk_error *error) {
    vk_options options;
    vk_report report;
    if (count == 0)
        vk_fail(error, "name at least one vector file; see 'vkcosim run --help'");
    if (count == 0 || !vk_bench_options(&options, error) ||
        !vk_report_open(&report, &options, count, error))
        return VK_EXIT_ERROR;
    bool ok = true;
    for (int n = 0; ok && n < count; n++)
        ok = run_one(paths[n], &options, &report, error);
    return vk_report_close(&report, ok);
}

const vk_command vk_run_command = {"run",
                                   "FILE.vec...",
                                   "Run vectors on the model and the DUT in lockstep",
                                   {vk_bench_flags, vk_report_flags},
                                   run};
