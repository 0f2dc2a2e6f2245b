/* What `run` and `replay` share: the flags that choose a report, and the reporting of each run. */
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/command.h"
#include "io/output.h"
#include "report/json.h"
#include "report/panel.h"
#include "report/svg.h"
#include "report/text.h"

static const char *json, *verbose, *picture, *waves, *window, *rtl_signals;

const vk_flag vk_report_flags[] = {
    {"json", NULL, "print one JSON object and nothing else", &json},
    {"verbose", NULL, "print each transfer in the datasheet's words", &verbose},
    {"picture", "F.svg", "draw the display as it is at the end", &picture},
    {"waves", "F.fst|F.vcd", "write a dump, and F.gtkw for GTKWave beside it", &waves},
    {"window", "FROM..TO", "dump only this time, such as 20ms..35ms or 2s..", &window},
    {"rtl-signals", NULL, "dump the DUT's inner signals too", &rtl_signals},
    {0}};

static bool parse_window(vk_waves_options *options) {
    const char *dots = strstr(window, "..");
    char from[64];
    if (!dots || snprintf(from, sizeof from, "%.*s", (int)(dots - window), window) >= 64)
        return false;
    return (!*from || strcmp(from, "0") == 0 || vk_parse_time(from, &options->from)) &&
           (!dots[2] || (vk_parse_time(dots + 2, &options->to) && options->to > options->from));
}

static bool read_waves_flags(vk_waves_options *options, int runs, vk_error *error) {
    options->path = waves;
    options->rtl_signals = rtl_signals;
    if (waves && runs > 1)
        return vk_fail(error, "--waves holds one run, and %d vectors were named", runs);
    if ((window || rtl_signals) && !waves)
        return vk_fail(error, "--%s needs --waves", window ? "window" : rtl_signals);
    return !window || parse_window(options) ||
           vk_fail(error,
                   "--window takes an earlier and a later time with their units, such as "
                   "20ms..35ms, ..35ms or 20ms.., not '%s'",
                   window);
}

/* Before the run, which may be long. The suffix keeps a forgotten name from costing an input. */
static bool check_picture_flag(int runs, vk_error *error) {
    struct stat found;
    if (picture && runs > 1)
        return vk_fail(error, "--picture shows one run, and %d vectors were named", runs);
    if (!picture || (stat(picture, &found) == 0 && !S_ISREG(found.st_mode)))
        return true;
    const char *suffix = strrchr(picture, '.');
    if (!suffix || strcasecmp(suffix, ".svg") != 0)
        return vk_fail(error, "--picture takes a file name that ends in .svg, not '%s'", picture);
    vk_output trial;
    if (!vk_output_open(&trial, picture, error))
        return false;
    vk_output_discard(&trial);
    return true;
}

static bool takes_colour(void) {
    const char *no_colour = getenv("NO_COLOR"), *terminal = getenv("TERM");
    return isatty(STDOUT_FILENO) && !(no_colour && *no_colour) && terminal &&
           strcmp(terminal, "dumb") != 0;
}

bool vk_report_open(vk_report *report, vk_options *options, int runs, vk_error *error) {
    if (!read_waves_flags(&options->waves, runs, error) || !check_picture_flag(runs, error))
        return false;
    *report = (vk_report){.json = json, .single = runs == 1, .runs = json_array()};
    options->linger = true;
    if (verbose)
        options->verbose = json ? stderr : stdout;
    return true;
}

json_t *vk_report_run(vk_report *report, const char *name, const vk_result *result,
                      const char *repeat, vk_error *error) {
    json_t *run = vk_json_result(name, result, repeat);
    json_array_append_new(report->runs, run);
    if (!report->json) {
        vk_print_result(stdout, name, result, repeat);
        if (!result->exact)
            vk_print_rules(stdout, result->setup.chip, result->findings.rules);
        if (report->single)
            vk_print_panel(stdout, result, takes_colour());
    }
    return !picture || vk_write_svg(picture, name, result, error) ? run : NULL;
}

int vk_report_close(vk_report *report, bool ok) {
    json_t *totals = vk_json_totals(report->runs);
    const bool failed = json_integer_value(json_object_get(totals, "failures"));
    json_object_set_new(totals, "runs", report->runs);
    if (ok && report->json)
        vk_json_print(stdout,
                      json_incref(report->single ? json_array_get(report->runs, 0) : totals));
    json_decref(totals);
    return !ok ? VK_EXIT_ERROR : failed ? VK_EXIT_FAIL : VK_EXIT_PASS;
}
