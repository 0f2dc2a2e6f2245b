#include "lockstep/faulty.h"

#include "dut/load.h"
#include "vector/reader.h"

enum { SLOW_CLOCKS = 128 };

static struct {
    fault fault;
    const vk_dut *rtl;
    const vk_display *display;
    vk_dut_outputs outputs;
    uint64_t ticks, clock;
    uint64_t tick_came, inputs_came, pull_came; /* the clocks at which they did */
    bool tick_waits, pull;
    uint32_t heard, inputs;
    unsigned rises;
} state;

static unsigned field(const uint64_t *words, unsigned n, unsigned width) {
    unsigned value = 0;
    for (unsigned bit = 0; bit < width; bit++)
        value |= (unsigned)(words[(n * width + bit) / 64] >> (n * width + bit) % 64 & 1) << bit;
    return value;
}

static void toggle_field(uint64_t *words, unsigned n, unsigned width, unsigned bits) {
    for (unsigned bit = 0; bit < width; bit++)
        words[(n * width + bit) / 64] ^= (uint64_t)(bits >> bit & 1) << (n * width + bit) % 64;
}

static bool pass_outputs(vk_dut_outputs *outputs) {
    vk_dut_outputs bent = state.outputs;
    if (state.clock - state.pull_came >= state.fault.pull_delay)
        state.pull = bent.pull;
    bent.pull = state.pull;
    if (state.fault.bend) {
        const unsigned width = state.display->bits_per_pin;
        uint64_t rows = bent.rows;
        vk_levels levels;
        for (unsigned n = 0; n < VK_PINS; n++)
            levels.pin[n] =
                (uint8_t)(n < VK_FIRST_SEG_PIN ? field(&rows, n, width)
                                               : field(bent.seg, n - VK_FIRST_SEG_PIN, width));
        const vk_levels before = levels;
        state.fault.bend(&levels, &bent, state.ticks, (unsigned)(state.clock - state.tick_came));
        for (unsigned n = 0; n < VK_PINS; n++)
            if (levels.pin[n] != before.pin[n])
                toggle_field(n < VK_FIRST_SEG_PIN ? &rows : bent.seg,
                             n < VK_FIRST_SEG_PIN ? n : n - VK_FIRST_SEG_PIN, width,
                             levels.pin[n] ^ before.pin[n]);
        bent.rows = (uint16_t)rows;
    }
    const bool changed = memcmp(bent.seg, outputs->seg, sizeof bent.seg) != 0 ||
                         bent.rows != outputs->rows || bent.pull != outputs->pull ||
                         bent.vlcd_step != outputs->vlcd_step;
    *outputs = bent;
    return changed;
}

static void drive(void *instance, uint32_t inputs, vk_dut_outputs *outputs) {
    state.rises += inputs & ~state.heard & VK_IN_CLOCK && state.ticks;
    state.heard = inputs;
    if (state.fault.mishear)
        inputs = state.fault.mishear(inputs, state.rises, state.ticks);
    state.inputs = inputs ^ state.fault.inverted_inputs;
    state.inputs_came = state.clock;
    if (!state.fault.input_delay || state.ticks <= state.fault.delay_from_tick)
        state.rtl->drive(instance, state.inputs, &state.outputs);
    pass_outputs(outputs);
}

static uint64_t run(void *instance, uint64_t count, bool tick, vk_dut_outputs *outputs) {
    const fault *planted = &state.fault;
    if (tick) {
        state.ticks++;
        state.tick_came = state.clock;
        state.tick_waits = !planted->passes_tick || planted->passes_tick(state.ticks);
    }
    const uint64_t window = planted->tick_delay + 8;
    for (uint64_t n = 1; n <= count; n++) {
        const uint64_t since_tick = state.clock - state.tick_came;
        if (since_tick > window && state.clock - state.inputs_came > SLOW_CLOCKS) {
            state.clock += count - n + 1; /* our RTL has come to rest */
            break;
        }
        if (planted->input_delay && state.clock - state.inputs_came == planted->input_delay)
            state.rtl->drive(instance, state.inputs, &state.outputs);
        const bool due =
            since_tick == planted->tick_delay || (planted->doubles_ticks && since_tick == 4);
        const bool pull = state.outputs.pull;
        state.rtl->clock(instance, 1, state.tick_waits && due, &state.outputs);
        state.clock++;
        if (pull != state.outputs.pull)
            state.pull_came = state.clock;
        if (pass_outputs(outputs))
            return n;
    }
    return 0;
}

static uint8_t probe(void *instance, uint32_t address) {
    return state.rtl->probe(instance, address) ^ (address == 1 ? state.fault.probe_xor : 0);
}

const vk_result *run_faulty(const char *vector, vk_match match, fault planted) {
    vk_error error;
    vk_setup setup;
    vk_lines *lines = vk_lines_open_text("test.vec", vector, strlen(vector), &error);
    cr_assert(vk_vector_check(lines, &setup, &error), "line %lu: %s", error.line, error.cause);
    memset(&state, 0, sizeof state);
    state.fault = planted;
    state.rtl = vk_builtin_dut(&setup);
    state.display = setup.chip->display;
    vk_dut dut = *state.rtl;
    dut.drive = drive;
    dut.clock = run;
    dut.probe = probe;
    return run_lines(
        lines,
        (vk_options){
            .dut = &dut, .match = match, .strict = planted.strict, .linger = planted.linger},
        &error);
}

const vk_result *assert_caught(const char *vector, vk_match match, fault planted, vk_check check,
                               vk_rule rule) {
    assert_passed("without the fault", run_faulty(vector, match, (fault){0}));
    const vk_result *result = run_faulty(vector, match, planted);
    const vk_finding *failure = &result->findings.failure;
    if (failure->check != check || failure->rule != rule)
        vk_print_result(stderr, "with the fault", result, NULL);
    cr_assert_eq(failure->check, check);
    cr_assert_eq(failure->rule, rule);
    cr_assert(rule == VK_NO_RULE || result->findings.rules[rule] == VK_BROKEN);
    return result;
}
