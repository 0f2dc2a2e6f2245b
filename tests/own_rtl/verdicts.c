#include "own_rtl/verdicts.h"

#include <criterion/criterion.h>
#include <fnmatch.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { FEW_LINES = 10 };

const json_t *expect_status(int status, const char *arguments, ...) {
    static json_t *report;
    char words[256], command[300];
    va_list list;
    va_start(list, arguments);
    (void)vsnprintf(words, sizeof words, arguments, list);
    va_end(list);
    (void)snprintf(command, sizeof command, "../../vkcosim %s --json", words);
    cr_assert_eq(chdir(VK_BUILD_DIR "/tests/own_rtl"), 0);
    FILE *out = popen(command, "r");
    json_decref(report);
    report = json_loadf(out, 0, NULL);
    const int ending = pclose(out);
    cr_assert(report && WIFEXITED(ending) && WEXITSTATUS(ending) == status,
              "in %s/tests/own_rtl, '%s' should exit with %d", VK_BUILD_DIR, command, status);
    return report;
}

void expect_caught(const char *plugin, size_t mutant, const char *name, const char *rule) {
    const json_t *report = expect_status(
        1, "regress --dut %s.so --mutant %zu --fail-fast --jobs 1 --out caught/%s-%zu", plugin,
        mutant, plugin, mutant);
    const json_t *cause = json_array_get(json_object_get(report, "causes"), 0);
    const char *blamed = json_string_value(json_object_get(cause, "rule"));
    const char *shrunk = json_string_value(json_object_get(cause, "shrunk"));
    cr_assert(blamed && shrunk, "%s was not shrunk and blamed", name);
    cr_expect(fnmatch(rule, strchr(blamed, '.') + 1, FNM_EXTMATCH) == 0,
              "%s was blamed on %s, not %s:\n%s", name, blamed, rule, shrunk);
    unsigned lines = 0;
    for (const char *at = shrunk; *at; at++)
        lines += *at == '\n';
    cr_expect_leq(lines, FEW_LINES, "%s:\n%s", name, shrunk);

    /* The test's seed sets the phase of the design's clock, which decides where a spike lands. */
    const char *seed = strstr(json_string_value(json_object_get(cause, "repeat")), "--seed ");
    char run[200];
    (void)snprintf(run, sizeof run, "run %s --seed %lld --dut %s.so",
                   json_string_value(json_object_get(cause, "vector")),
                   strtoll(seed + strlen("--seed "), NULL, 10), plugin);
    expect_status(1, "%s --mutant %zu", run, mutant);
    expect_status(0, "%s", run);
}
