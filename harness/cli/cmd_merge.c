/* vkcosim merge: one report from the shards of a regression. */
#include "cli/summary_report.h"
#include "regress/store.h"

static int run(int count, char **folders, vk_error *error) {
    static vk_results results;
    const int status = vk_merge_results(&results, folders, (size_t)count, error)
                           ? vk_report_summary(&results, true, error)
                           : VK_EXIT_ERROR;
    vk_results_free(&results);
    return status;
}

const vk_command vk_merge_command = {
    .name = "merge",
    .operands = "DIR...",
    .summary = "Report the shards of a regression as one, from their --out folders",
    .flags = {vk_summary_flags},
    .run = run};
