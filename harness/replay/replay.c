#include "replay/replay.h"

#include "replay/save.h"

#include <string.h>

typedef struct session {
    vk_translation translation;
    vk_bench *bench;
    vk_saver *saver;
} session;

static void play(void *context, const vk_statement *statement) {
    session *s = context;
    if (s->saver)
        vk_saver_play(s->saver, statement);
    s->translation.enough = !vk_bench_play(s->bench, statement) && !s->saver;
}

static void hear(void *context, const vk_model *listener, vk_time time) {
    const session *s = context;
    if (s->saver)
        vk_saver_hear(s->saver, listener, time);
}

static bool run(vk_capture *capture, const vk_wiring *wiring, const vk_options *options,
                vk_replay *replay, vk_error *error) {
    session s = {.translation = {.play = play, .hear = hear, .context = &s}};
    if (replay->save) {
        char origin[VK_WIRING_TEXT + 300];
        snprintf(origin, sizeof origin, "%.255s, %s", basename(vk_capture_name(capture)),
                 replay->channels);
        s.saver = vk_saver_open(replay->save, &replay->setup, origin, error);
        if (!s.saver)
            return false;
    }
    vk_error later;
    s.bench = vk_bench_open(&replay->setup, options, error);
    bool ok = s.bench && vk_translate(capture, wiring, &replay->setup, &s.translation, error);
    ok = s.bench && vk_bench_close(s.bench, &replay->result, ok ? error : &later) && ok;
    replay->tally = s.translation.tally;
    return (!s.saver || vk_saver_close(s.saver, ok, error)) && ok;
}

bool vk_run_replay(vk_source *source, const vk_options *options, vk_replay *replay,
                   vk_error *error) {
    vk_capture *capture = vk_capture_open(source, replay->rate, error);
    vk_wiring wiring;
    bool ok = capture && vk_find_wiring(capture, replay->setup.chip->bus == &vk_serial_bus,
                                        replay->map, &wiring, error);
    if (ok) {
        vk_wiring_text(&wiring, replay->channels, sizeof replay->channels);
        replay->resolution = wiring.resolution;
        ok = run(capture, &wiring, options, replay, error);
    }
    vk_capture_close(capture);
    return ok;
}
