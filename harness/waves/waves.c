#include "waves/waves.h"

#include <stdlib.h>
#include <string.h>

#include "waves/rtl_signals.h"
#include "waves/save_file.h"
#include "waves/signals.h"

struct vk_waves {
    const char *path;
    vk_dump_format format;
    vk_output dump, save_file;
    vk_recorder recorder;
    vk_rtl_recorder rtl;
    vk_view view;
};

static void discard(vk_waves *waves) {
    vk_output_discard(&waves->dump);
    vk_output_discard(&waves->save_file);
    for (vk_track track = 0; track < VK_TRACKS; track++)
        vk_spool_close(&waves->recorder.tracks[track]);
    free(waves);
}

static int spool_failure(const vk_waves *waves) {
    int failure = 0;
    for (vk_track track = 0; track < VK_TRACKS && !failure; track++)
        failure = waves->recorder.tracks[track].failure;
    return failure;
}

static bool written(const vk_waves *waves, int failure, vk_error *error) {
    return !failure || vk_fail_at(error, waves->path, 0, 0, "cannot write: %s", strerror(failure));
}

/* Opens whichever of the two files is not open. */
static bool open_outputs(vk_waves *waves, vk_error *error) {
    const char *path = waves->path;
    char *save_path;
    if (asprintf(&save_path, "%.*s.gtkw", (int)(strrchr(path, '.') - path), path) < 0)
        vk_allocated(NULL);
    const bool opened =
        (waves->dump.file || vk_output_open(&waves->dump, path, error)) &&
        (waves->save_file.file || vk_output_open(&waves->save_file, save_path, error));
    free(save_path);
    return opened;
}

static bool prepare_files(vk_waves *waves, vk_error *error) {
    const char *path = waves->path, *ending = strrchr(path, '.');
    if (!ending || (strcasecmp(ending, ".fst") != 0 && strcasecmp(ending, ".vcd") != 0))
        return vk_fail_at(error, path, 0, 0, "a dump's name must end in .fst or .vcd");
    if (strpbrk(basename(path), "\r\n"))
        return vk_fail_at(error, path, 0, 0, "a save file cannot name a dump with a line break");
    waves->format = strcasecmp(ending, ".fst") == 0 ? VK_DUMP_FST : VK_DUMP_VCD;
    if (waves->format == VK_DUMP_FST && strcmp(VK_DUMP_ENDING, "fst") != 0)
        return vk_fail_at(error, path, 0, 0, "this vkcosim was built without FST; use .vcd");
    if (!open_outputs(waves, error))
        return false;
    for (vk_track track = 0; track < VK_TRACKS; track++)
        vk_spool_open(&waves->recorder.tracks[track], waves->dump.temporary);
    /* They can be written. Until they are, a run that is killed should leave nothing behind. */
    if (waves->dump.temporary)
        vk_output_discard(&waves->dump);
    if (waves->save_file.temporary)
        vk_output_discard(&waves->save_file);
    return written(waves, spool_failure(waves), error);
}

vk_waves *vk_waves_open(const vk_waves_options *options, const vk_verdict *verdict,
                        vk_error *error) {
    vk_waves *waves = vk_allocated(calloc(1, sizeof *waves));
    waves->path = options->path;
    if (!prepare_files(waves, error)) {
        discard(waves);
        return NULL;
    }
    vk_recorder_attach(&waves->recorder, verdict, options->from,
                       options->to ? options->to : VK_NEVER);
    if (options->rtl_signals)
        waves->rtl.recorder = &waves->recorder;
    return waves;
}

vk_dut_tracer *vk_waves_tracer(vk_waves *waves) {
    return waves->rtl.recorder ? vk_rtl_record(&waves->rtl) : NULL;
}

static int fill(vk_dump *dump, void *context) {
    vk_waves *waves = context;
    vk_dump_signals(dump, &waves->view, waves->recorder.tracks);
    return spool_failure(waves);
}

static bool write_files(vk_waves *waves, vk_error *error) {
    const vk_view *view = &waves->view;
    if (!waves->recorder.begun)
        return vk_fail_at(error, waves->path, 0, 0,
                          "the window starts at %s, and the run ended at %s",
                          vk_time_text(view->from).text, vk_time_text(view->to).text);
    if (!open_outputs(waves, error))
        return false;
    for (vk_track track = 0; track < VK_TRACKS; track++)
        vk_spool_rewind(&waves->recorder.tracks[track]);
    /* sigrok makes a sample of every unit of a VCD's time. */
    const bool coarse =
        waves->format == VK_DUMP_VCD && !waves->recorder.fine && !waves->rtl.recorder;
    const unsigned unit_ns = coarse ? 10 : 1;
    vk_write_save_file(waves->save_file.file, view, basename(waves->path), waves->format,
                       &waves->recorder.tracks[VK_TRACK_RTL]);
    return written(waves, spool_failure(waves), error) &&
           written(waves, vk_dump_write(&waves->dump, waves->format, unit_ns, fill, waves),
                   error) &&
           vk_output_commit(&waves->save_file, error) && vk_output_commit(&waves->dump, error);
}

bool vk_waves_close(vk_waves *waves, const vk_picture *lit, vk_error *error) {
    vk_recorder_finish(&waves->recorder);
    waves->view = vk_choose_view(&waves->recorder, lit);
    const bool ok = write_files(waves, error);
    discard(waves);
    return ok;
}
