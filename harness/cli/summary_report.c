#include "cli/summary_report.h"

#include "io/output.h"
#include "regress/summary.h"
#include "report/json.h"

static const char *json, *junit;

const vk_flag vk_summary_flags[] = {
    {"json", NULL, "print one JSON object and nothing else", &json},
    {"junit", "F.xml", "write the results as JUnit XML too", &junit},
    {0}};

bool vk_summary_possible(bool runs_tests, vk_error *error) {
    if (!runs_tests && (json || junit))
        return vk_fail(error, "--list and --save run nothing, so there is no --%s to give",
                       json ? "json" : "junit");
    return !junit || vk_can_write(junit, error);
}

int vk_report_summary(const vk_results *results, bool ok, vk_error *error) {
    ok = ok && (!junit || vk_write_junit(junit, results, error));
    if (!json)
        vk_print_summary(stdout, results);
    else if (ok)
        vk_json_print(stdout, vk_json_summary(results));
    return !ok ? VK_EXIT_ERROR : vk_results_passed(results) ? VK_EXIT_PASS : VK_EXIT_FAIL;
}
