#include <stdlib.h>
#include <string.h>

#include "dut/load.h"
#include "run/parts.h"
#include "systemc/engine.h"
#include "vector/reader.h"

static bool stopped(const vk_bench *bench) {
    return (vk_failed(&bench->verdict) && !bench->verdict.closed) || bench->out_of_time;
}

vk_time vk_bench_wait_until(vk_bench *bench, vk_time time) {
    const vk_time *now = &bench->lockstep.now;
    /* The parser's estimate can miss what slow intervals add. A failed run's times mean nothing. */
    bench->out_of_time |= time > 2 * VK_MAX_TIME && !stopped(bench);
    /* In steps, so that a run ends soon after it has failed. */
    while (*now < time && !stopped(bench))
        bench->engine->run_until(bench->engine, time - *now > 2 * VK_MS ? *now + 2 * VK_MS : time);
    return *now < time ? time : *now;
}

static vk_time wire_wait(void *bench, vk_time time) {
    const vk_time reached = vk_bench_wait_until(bench, time);
    return reached > 2 * VK_MAX_TIME ? 2 * VK_MAX_TIME : reached;
}

static void wire_drive(void *context, unsigned lines) {
    vk_bench *bench = context;
    bench->watch.line = bench->verdict.line;
    bench->arrival = bench->lockstep.now + bench->engine->lag;
    /* The controller does not count a spike as its own level. */
    const unsigned own = bench->controller.lines;
    if (!stopped(bench))
        bench->engine->drive(bench->engine, own, lines ^ own);
}

static unsigned wire_sense(void *bench) {
    return ((vk_bench *)bench)->lockstep.lines;
}

static vk_time wire_next_slot(void *context) {
    const vk_bench *bench = context;
    return stopped(bench) ? 4 * VK_MAX_TIME
                          : vk_lockstep_next_slot(&bench->lockstep) - bench->engine->lag;
}

static void power_on(vk_bench *bench) {
    const vk_options *options = &bench->options;
    const uint64_t seed = (options->seed + bench->power_cycles++) * UINT64_C(0x9e3779b97f4a7c15);
    const vk_dut_config config = {(uint32_t)(seed >> 32), options->mutant, !options->no_skip,
                                  bench->waves ? vk_waves_tracer(bench->waves) : NULL};
    const vk_time from = bench->lockstep.now;
    bench->engine->power_on(bench->engine, &config);
    vk_bench_wait_until(bench, from + VK_MS);
}

vk_bench *vk_bench_open(const vk_setup *setup, const vk_options *options, vk_error *error) {
    const vk_dut *dut = options->dut ? options->dut : vk_builtin_dut(setup);
    const bool exact = vk_matches_exactly(options);
    if (!vk_dut_fits(dut, setup, error))
        return NULL;
    if (exact && !(dut->ports & VK_HAS_TICK)) {
        vk_fail(error, "--match exact needs a design that takes its oscillator from the port "
                       "osc_tick_i; add that port, or use --match datasheet");
        return NULL;
    }
    vk_timing timing = options->timing;
    if (options->systemc &&
        !(vk_systemc_available(error) && vk_timing_complete(&timing, dut, error)))
        return NULL;
    vk_bench *bench = vk_allocated(calloc(1, sizeof *bench));
    vk_lockstep *lockstep = &bench->lockstep;
    bench->options = *options;
    vk_lockstep_init(lockstep, setup, dut, exact);
    vk_verdict_init(&bench->verdict, lockstep, options->strict, &bench->transcript);
    vk_data_line_attach(&bench->data_line, &bench->verdict, &bench->transcript);
    vk_transcript_attach(&bench->transcript, lockstep);
    if (exact)
        vk_exact_attach(&bench->exact, &bench->verdict);
    vk_display_attach(&bench->display, &bench->verdict);
    if (options->coverage)
        vk_cover_attach(&bench->cover, &bench->display, options->coverage);
    vk_watch_attach(&bench->watch, lockstep, &bench->transcript);
    if (options->verbose)
        vk_narrator_attach(&bench->narrator, lockstep, &bench->transcript, options->verbose);
    if (options->waves.path) {
        bench->waves = vk_waves_open(&options->waves, &bench->verdict, error);
        if (!bench->waves) {
            free(bench);
            return NULL;
        }
    }
    if (options->observer)
        vk_lockstep_observe(lockstep, options->observer);
    bench->engine =
        options->systemc ? vk_systemc_engine(lockstep, &timing) : vk_native_engine(lockstep);
    vk_controller_init(&bench->controller, setup->chip->bus,
                       (vk_wires){bench, wire_wait, wire_drive, wire_sense, wire_next_slot});
    power_on(bench);
    /* Powering on is not the vector's doing: a vector that does nothing has compared nothing. */
    bench->started = lockstep->now;
    bench->verdict.findings.comparisons = 0;
    return bench;
}

void vk_bench_join_segs(vk_bench *bench, vk_picture *picture) {
    const vk_model *model = vk_lockstep_model(&bench->lockstep);
    for (unsigned row = 0; model->no_diodes && row < VK_MAX_ROWS; row++)
        picture->row[row] = vk_matrix_segs(model->keys, true, (uint32_t)picture->row[row]);
}

void vk_bench_look(vk_bench *bench, vk_picture *lit) {
    vk_display_check *display = &bench->display;
    const vk_lockstep *lockstep = &bench->lockstep;
    vk_bench_wait_until(bench, display->settled_at);
    const vk_time deadline = lockstep->now + vk_display_patience(display);
    while (!vk_display_picture(display, lit) && lockstep->now < deadline && !stopped(bench))
        vk_bench_wait_until(bench, lockstep->now + display->longest / 16);
    vk_bench_join_segs(bench, lit);
}

/* Lets the DUT and the checks finish with the last edge. */
static void drain(vk_bench *bench) {
    vk_controller_finish(&bench->controller);
    vk_bench_wait_until(bench, bench->arrival);
    vk_bench_wait_until(bench, bench->lockstep.now + 2 * bench->lockstep.latency + VK_US);
    vk_data_line_finish(&bench->data_line);
    if (bench->lockstep.exact)
        vk_exact_finish(&bench->exact);
    vk_display_finish(&bench->display);
}

bool vk_bench_play(vk_bench *bench, const vk_statement *statement) {
    const vk_lockstep *lockstep = &bench->lockstep;
    if (stopped(bench))
        return false;
    /* What is still to come of the last statement is that statement's doing. */
    if (statement->op >= VK_OP_KEY && statement->op != VK_OP_SPIKE && statement->op != VK_OP_ALIGN)
        vk_controller_finish(&bench->controller);
    bench->verdict.line = statement->line;
    if (vk_controller_play(&bench->controller, statement))
        return !stopped(bench);

    const uint32_t key = UINT32_C(1) << statement->number % 32,
                   keys = vk_lockstep_model(lockstep)->keys;
    switch (statement->op) {
    case VK_OP_KEY:
        bench->engine->press(bench->engine, statement->levels ? keys | key : keys & ~key);
        break;
    case VK_OP_WAIT: vk_bench_wait_until(bench, lockstep->now + statement->time); break;
    case VK_OP_WAIT_FRAMES:
        for (uint64_t n = 0; n < statement->number && !stopped(bench); n++)
            vk_bench_wait_until(bench, lockstep->now + vk_lockstep_frame_time(lockstep));
        break;
    case VK_OP_POWER_CYCLE:
        drain(bench);
        if (!stopped(bench))
            power_on(bench);
        break;
    case VK_OP_RECORDED: vk_data_line_recorded(&bench->data_line, statement->levels); break;
    default: vk_bench_wait_until(bench, bench->arrival); vk_bench_expect(bench, statement);
    }
    return !stopped(bench);
}

/* A run that failed, or ended inside a transfer, has not had a look at a settled display. */
static void take_picture(vk_bench *bench, vk_result *result) {
    vk_display_check *display = &bench->display;
    const vk_lockstep *lockstep = &bench->lockstep;
    const vk_model *model = vk_lockstep_model(lockstep);
    const vk_check failure = result->findings.failure.check;
    const bool lingers = display->changing || (failure && bench->options.linger);
    result->settled = !display->changing && (lingers || !failure) &&
                      vk_tick_period(lockstep, model->set[VK_SET_EXTERNAL_CLOCK]);
    bench->verdict.closed = true;
    if (lingers) {
        /* A frame with a wrong pixel is the one to show. Any other may be out of date. */
        if (failure != VK_CHECK_PIXEL && display->settled_at < lockstep->now)
            display->settled_at = lockstep->now;
        display->changing = false;
        vk_bench_wait_until(bench, bench->arrival);
        vk_bench_look(bench, &result->lit);
    }
    result->display_on = vk_model_display_on(model);
    result->forecast = *vk_display_forecast(display);
    vk_bench_join_segs(bench, &result->forecast.on);
    vk_bench_join_segs(bench, &result->forecast.unknown);
}

bool vk_bench_close(vk_bench *bench, vk_result *result, vk_error *error) {
    vk_lockstep *lockstep = &bench->lockstep;
    vk_verdict *verdict = &bench->verdict;
    const bool cut_short = stopped(bench) && verdict->findings.failure.check != VK_CHECK_EXPECT;
    memset(result, 0, sizeof *result);
    if (lockstep->now > bench->started) {
        vk_controller_finish(&bench->controller);
        vk_bench_look(bench, &result->lit);
        drain(bench);
    }
    if (!verdict->findings.comparisons &&
        vk_differs(verdict, (vk_claim){.check = VK_CHECK_EMPTY}, false)) {
        verdict->findings.comparisons = 0;
        vk_say(verdict, "nothing was compared, so this run shows nothing about the DUT");
    }
    if (bench->options.coverage)
        vk_cover_finish(&bench->cover);
    vk_narrator_finish(&bench->narrator);
    vk_watch_finish(&bench->watch, cut_short, &result->warnings);
    result->setup = lockstep->setup;
    result->exact = lockstep->exact;
    result->findings = verdict->findings;
    result->transactions = lockstep->transactions;
    result->unjudged = lockstep->unjudged;
    result->races = lockstep->races.splits;
    result->simulated = lockstep->now;
    take_picture(bench, result);
    result->vlcd = vk_model_vlcd(vk_lockstep_model(lockstep), lockstep->setup.supply);

    bool ok = !bench->waves || vk_waves_close(bench->waves, &result->lit, error);
    if (bench->out_of_time)
        ok = vk_fail(error, "the run goes past the limit of %s of simulated time",
                     vk_time_text(VK_MAX_TIME).text);
    else if (lockstep->races.overflowed)
        ok = vk_fail(error, "over %d outcomes of races were open at once; the run has no verdict",
                     VK_MAX_MODELS);
    bench->engine->close(bench->engine);
    free(bench);
    return ok;
}

bool vk_run_vector(vk_lines *lines, const vk_options *options, vk_result *result, vk_error *error) {
    vk_setup setup;
    vk_bench *bench =
        vk_vector_check(lines, &setup, error) ? vk_bench_open(&setup, options, error) : NULL;
    if (!bench)
        return false;
    vk_reader reader;
    vk_statement statement;
    int status = vk_reader_open(&reader, lines, error) ? 1 : -1;
    while (status > 0 && (status = vk_reader_next(&reader, &statement, error)) > 0 &&
           vk_bench_play(bench, &statement))
        continue;
    vk_reader_close(&reader);
    vk_error later;
    return vk_bench_close(bench, result, status < 0 ? &later : error) && status >= 0;
}
