/* vkcosim run: vector files, one after the other. */
#include <stdlib.h>

#include "cli/command.h"
#include "dut/load.h"
#include "report/json.h"
#include "report/text.h"
#include "vector/reader.h"

static const char *json;

static const vk_flag flags[] = {{"json", NULL, "print one JSON object and nothing else", &json},
                                {0}};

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

static bool run_one(const char *path, const vk_options *options, json_t *runs, vk_error *error) {
    static vk_result result;
    vk_lines *lines = open_checked(path, options, error);
    const bool ran = lines && vk_run_vector(lines, options, &result, error);
    vk_lines_close(lines);
    if (!ran)
        return false;
    char *repeat = vk_repeat_command(path, options->seed);
    json_array_append_new(runs, vk_json_result(path, &result, repeat));
    if (!json) {
        vk_print_result(stdout, path, &result, repeat);
        if (!result.exact)
            vk_print_rules(stdout, result.setup.chip, result.findings.rules);
    }
    free(repeat);
    return true;
}

static int run(int count, char **paths, vk_error *error) {
    vk_options options;
    if (count == 0)
        vk_fail(error, "name at least one vector file; see 'vkcosim run --help'");
    if (count == 0 || !vk_bench_options(&options, error))
        return VK_EXIT_ERROR;
    json_t *runs = json_array();
    for (int n = 0; n < count; n++) {
        if (!run_one(paths[n], &options, runs, error)) {
            json_decref(runs);
            return VK_EXIT_ERROR;
        }
    }
    json_t *totals = vk_json_totals(runs);
    const bool failed = json_integer_value(json_object_get(totals, "failures"));
    json_object_set_new(totals, "runs", runs);
    if (json)
        vk_json_print(stdout, json_incref(count == 1 ? json_array_get(runs, 0) : totals));
    json_decref(totals);
    return failed ? VK_EXIT_FAIL : VK_EXIT_PASS;
}

const vk_command vk_run_command = {"run",
                                   "FILE.vec...",
                                   "Run vectors on the model and the DUT in lockstep",
                                   {vk_bench_flags, flags},
                                   run,
                                   false};
