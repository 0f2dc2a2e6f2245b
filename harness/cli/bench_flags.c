#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "cli/command.h"
#include "dut/load.h"
#include "report/text.h"

static const char *dut, *match, *strict, *seed, *no_skip, *mutant;

const vk_flag vk_bench_flags[] = {
    {"dut", "F.so", "judge this plug-in from 'vkcosim dut', not our RTL", &dut},
    {"match", "MODE", "exact (default for our RTL) or datasheet (default with --dut)", &match},
    {"strict", NULL, "fail on assumed (class A) rules too", &strict},
    {"seed", "N", "seed of all that is random (default 1)", &seed},
    {"no-skip", NULL, "simulate idle clocks too", &no_skip},
    {"mutant", "N", "drive the DUT's port mutant_i with N", &mutant},
    {0}};

bool vk_flag_number(const char *name, const char *text, uint64_t min, uint64_t max,
                    uint64_t *number, vk_error *error) {
    if (!text)
        return true;
    errno = 0;
    *number = strtoull(text, NULL, 10);
    if (*text && !text[strspn(text, "0123456789")] && !errno && *number >= min && *number <= max)
        return true;
    return vk_fail(error, "--%s takes a whole number from %" PRIu64 " to %" PRIu64 ", not '%s'",
                   name, min, max, text);
}

bool vk_bench_options(vk_options *options, vk_error *error) {
    *options = (vk_options){.strict = strict, .no_skip = no_skip, .seed = 1};
    if (match && strcmp(match, "exact") != 0 && strcmp(match, "datasheet") != 0)
        return vk_fail(error, "--match takes 'exact' or 'datasheet', not '%s'", match);
    if (match)
        options->match = strcmp(match, "exact") == 0 ? VK_MATCH_EXACT : VK_MATCH_DATASHEET;
    uint64_t number = 0;
    if (!vk_flag_number("seed", seed, 0, INT64_MAX, &options->seed, error) ||
        !vk_flag_number("mutant", mutant, 0, UINT32_MAX, &number, error))
        return false;
    options->mutant = (uint32_t)number;
    if (dut)
        options->dut = vk_load_dut(dut, error);
    return !dut || options->dut;
}

void vk_print_flags(FILE *out, const vk_flag *flags) {
    for (const vk_flag *flag = flags; flag->name; flag++) {
        if (!*flag->value || flag->value == &seed)
            continue;
        fprintf(out, " --%s%s", flag->name, flag->argument ? " " : "");
        if (flag->argument)
            vk_print_shell_word(out, *flag->value);
    }
}

char *vk_bench_words(uint64_t run_seed) {
    char *words = NULL;
    size_t size;
    FILE *out = vk_allocated(open_memstream(&words, &size));
    vk_print_flags(out, vk_bench_flags);
    fprintf(out, " --seed %" PRIu64, run_seed);
    fclose(out);
    return vk_allocated(words);
}

char *vk_repeat_command(const char *vector, uint64_t run_seed) {
    char *command = NULL, *words = vk_bench_words(run_seed);
    size_t size;
    FILE *out = vk_allocated(open_memstream(&command, &size));
    fputs("vkcosim run ", out);
    vk_print_shell_word(out, vector);
    fprintf(out, "%s --waves ", words);
    free(words);
    const char *base = basename(vector), *dot = strrchr(base, '.');
    char dump[256];
    snprintf(dump, sizeof dump, "%.*s.fst", dot && dot - base < 200 ? (int)(dot - base) : 200,
             base);
    vk_print_shell_word(out, dump);
    fclose(out);
    return vk_allocated(command);
}
