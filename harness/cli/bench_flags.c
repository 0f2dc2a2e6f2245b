#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "cli/command.h"
#include "dut/load.h"
#include "report/text.h"
#include "systemc/engine.h"

static const char *dut, *match, *strict, *seed, *no_skip, *mutant;
static const char *engine, *rise, *fall, *skew, *jitter, *osc_error;

const vk_flag vk_bench_flags[] = {
    {"dut", "F.so", "judge this plug-in from 'vkcosim dut', not our RTL", &dut},
    {"match", "MODE", "exact (default for our RTL) or datasheet (default with --dut)", &match},
    {"strict", NULL, "fail on assumed (class A) rules too", &strict},
    {"seed", "N", "seed of all that is random (default 1)", &seed},
    {"no-skip", NULL, "simulate idle clocks too", &no_skip},
    {"mutant", "N", "drive the DUT's port mutant_i with N", &mutant},
    {"engine", "NAME", "native (default), or systemc for time on the wires", &engine},
    {"rise", "TIME", "systemc: the lines' rise time (default 20ns)", &rise},
    {"fall", "TIME", "systemc: the lines' fall time (default 10ns)", &fall},
    {"skew", "[-]TIME", "systemc: the bus clock arrives this late", &skew},
    {"jitter", "TIME", "systemc: every clock's edges stray by up to this", &jitter},
    {"osc-error", "[-]N%", "systemc: the chip's oscillator runs this fast", &osc_error},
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

/* A time from `least` to 100 us, with a minus sign where `least` has one. */
static bool flag_time(const char *name, const char *text, vk_time least, vk_time *time,
                      vk_error *error) {
    if (!text)
        return true;
    const bool negative = least < 0 && *text == '-';
    if (!vk_parse_time(text + negative, time) || *time < least || *time > 100 * VK_US)
        return vk_fail(error, "--%s takes a time with its unit, from %s%s to 100us, not '%s'", name,
                       least < 0 ? "-" : "", vk_time_word(llabs(least)).text, text);
    *time = negative ? -*time : *time;
    return true;
}

static bool engine_options(vk_options *options, vk_error *error) {
    vk_timing *timing = &options->timing;
    options->systemc = engine && strcmp(engine, "systemc") == 0;
    if (engine && !options->systemc && strcmp(engine, "native") != 0)
        return vk_fail(error, "--engine takes 'native' or 'systemc', not '%s'", engine);
    if (!options->systemc)
        return !(rise || fall || skew || jitter || osc_error) ||
               vk_fail(error, "--rise, --fall, --skew, --jitter and --osc-error need --engine "
                              "systemc; the native engine's edges and clocks are ideal");
    if (osc_error) {
        char *unit;
        timing->osc_error = strtod(osc_error, &unit) / 100;
        if (unit == osc_error || strcmp(unit, "%") != 0 ||
            !(timing->osc_error >= -0.75 && timing->osc_error <= 1))
            return vk_fail(error, "--osc-error takes a percentage from -75%% to 100%%, not '%s'",
                           osc_error);
    }
    return flag_time("rise", rise, VK_NS, &timing->rise, error) &&
           flag_time("fall", fall, VK_NS, &timing->fall, error) &&
           flag_time("skew", skew, -100 * VK_US, &timing->skew, error) &&
           flag_time("jitter", jitter, 0, &timing->jitter, error) && vk_systemc_available(error);
}

bool vk_bench_options(vk_options *options, vk_error *error) {
    *options = (vk_options){.strict = strict, .no_skip = no_skip, .seed = 1};
    if (match && strcmp(match, "exact") != 0 && strcmp(match, "datasheet") != 0)
        return vk_fail(error, "--match takes 'exact' or 'datasheet', not '%s'", match);
    if (match)
        options->match = strcmp(match, "exact") == 0 ? VK_MATCH_EXACT : VK_MATCH_DATASHEET;
    uint64_t number = 0;
    if (!vk_flag_number("seed", seed, 0, INT64_MAX, &options->seed, error) ||
        !vk_flag_number("mutant", mutant, 0, UINT32_MAX, &number, error) ||
        !engine_options(options, error))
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
    snprintf(dump, sizeof dump, "%.*s." VK_DUMP_ENDING,
             dot && dot - base < 200 ? (int)(dot - base) : 200, base);
    vk_print_shell_word(out, dump);
    fclose(out);
    return vk_allocated(command);
}
