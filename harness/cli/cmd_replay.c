/* vkcosim replay: a capture of a real bus, on the model and the DUT. */
#include <inttypes.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "cli/command.h"
#include "replay/replay.h"
#include "report/json.h"
#include "report/text.h"
#include "vector/reader.h"

static const char *chip, *package, *map, *rate, *save;

static const vk_flag capture_flags[] = {
    {"chip", "C", "the chip on the recorded bus", &chip},
    {"package", "P", "its package (default: the plug-in's, or the largest)", &package},
    {"map", "LINE=NAME,...", "the channels of scl and sda, or of stb, clk, din and dout", &map},
    {"rate", "24MHz", "the sample rate, if the capture does not state it", &rate},
    {0}};

static const vk_flag output_flags[] = {
    {"save", "F.vec", "write a vector that gives the same result", &save}, {0}};

/* A capture may be hard to take again. */
static bool spares_capture(const char *capture, const vk_flag *flags, vk_error *error) {
    struct stat in, out;
    for (const vk_flag *flag = flags; flag->name; flag++)
        if (flag->argument && *flag->value && stat(capture, &in) == 0 && S_ISREG(in.st_mode) &&
            stat(*flag->value, &out) == 0 && in.st_dev == out.st_dev && in.st_ino == out.st_ino)
            return vk_fail(error, "--%s would overwrite the capture itself", flag->name);
    return true;
}

static bool read_request(int count, char **paths, vk_options *options, vk_replay *replay,
                         vk_error *error) {
    if (count != 1)
        return vk_fail(error, "name one capture; see 'vkcosim replay --help'");
    if (!vk_bench_options(options, error))
        return false;
    const vk_dut *dut = options->dut;
    if (!chip && !dut)
        return vk_fail(error, "say which chip was recorded, as in --chip vk2c21");
    if (rate && (!vk_parse_hz(rate, &replay->rate) || !replay->rate || replay->rate > VK_S))
        return vk_fail(error, "--rate takes a frequency such as 24MHz, not '%s'", rate);
    replay->map = map;
    replay->save = save;
    const bool duts_chip = dut && (!chip || vk_find_chip(chip) == vk_find_chip(dut->chip));
    return vk_setup_named(duts_chip ? dut->chip : chip,
                          duts_chip && !package ? dut->package : package, &replay->setup, error) &&
           spares_capture(paths[0], output_flags, error) &&
           spares_capture(paths[0], vk_report_flags, error);
}

static void print_capture(const vk_replay *replay) {
    const vk_tally *tally = &replay->tally;
    printf("  capture: %s", replay->channels);
    if (replay->resolution)
        printf(", resolution %s", vk_time_text(replay->resolution).text);
    if (tally->offset > 0)
        printf(", its start at %s of the run", vk_time_text(tally->offset).text);
    if (tally->own_transfers)
        printf("\n  recorded %s: %" PRIu64 " transfers, %" PRIu64
               " of its bits compared with the model's, %" PRIu64 " unknown\n",
               replay->setup.chip->name, tally->own_transfers, tally->compared_bits,
               tally->unknown_bits);
    else
        printf("\n  no transfer in it is for %s\n", replay->setup.chip->name);
    if (tally->own_transfers && !tally->sets_display)
        puts("  it never switches the display on or off: if it began after the chip was set up,\n"
             "  the real settings are unknown, and the picture and warnings assume those of "
             "power-on");
}

static json_t *capture_json(const vk_replay *replay) {
    const vk_tally *tally = &replay->tally;
    return json_pack("{so sf sf sI sI sI}", "map", vk_json_text(replay->channels),
                     "resolution_seconds", (double)replay->resolution / (double)VK_S,
                     "start_seconds", (double)tally->offset / (double)VK_S, "own_transactions",
                     (json_int_t)tally->own_transfers, "compared_bits",
                     (json_int_t)tally->compared_bits, "unknown_bits",
                     (json_int_t)tally->unknown_bits);
}

static char *repeat_command(const char *path, uint64_t seed) {
    char *command = NULL, *words = vk_bench_words(seed);
    size_t size;
    FILE *out = vk_allocated(open_memstream(&command, &size));
    fputs("vkcosim replay ", out);
    vk_print_shell_word(out, path);
    vk_print_flags(out, capture_flags);
    fprintf(out, "%s --waves replay." VK_DUMP_ENDING, words);
    free(words);
    fclose(out);
    return vk_allocated(command);
}

static bool report_on(const char *path, const vk_options *options, const vk_replay *replay,
                      vk_report *report, vk_error *error) {
    char *repeat = repeat_command(path, options->seed);
    json_t *run = vk_report_run(report, path, &replay->result, repeat, error);
    free(repeat);
    if (run)
        json_object_set_new(run, "capture", capture_json(replay));
    if (run && !report->json)
        print_capture(replay);
    return run;
}

static int run(int count, char **paths, vk_error *error) {
    static vk_replay replay;
    vk_options options;
    vk_report report;
    if (!read_request(count, paths, &options, &replay, error) ||
        !vk_report_open(&report, &options, 1, error))
        return VK_EXIT_ERROR;
    vk_source *source = vk_source_open(paths[0], error);
    const bool ok = source && vk_run_replay(source, &options, &replay, error) &&
                    report_on(paths[0], &options, &replay, &report, error);
    vk_source_close(source);
    return vk_report_close(&report, ok);
}

const vk_command vk_replay_command = {
    .name = "replay",
    .operands = "CAPTURE --chip C",
    .summary = "Replay a logic analyser's capture (.sr, VCD, FST or CSV) on the model and the DUT",
    .flags = {capture_flags, output_flags, vk_bench_flags, vk_report_flags},
    .run = run};
