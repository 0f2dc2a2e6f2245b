/* A tick within the DUT's latency of a commit may count before or after it, and no further. */
#include <stdio.h>

#include "lockstep/faulty.h"

/* A write that lights SEG0 on every COM, with its commit at `offset` from a slot's start. Its
 * data byte ends on the 71st clock edge. */
static const char *colliding_write(int offset_ns) {
    static char vector[256];
    snprintf(vector, sizeof vector,
             "chip vk2c21\ni2c 38 w 80 00 00\ni2c 38 w 84 03\nwait 2ms\ntiming hold=1us\n"
             "align %dns at 71\ni2c 38 w 80 00 0f\nwait 2 frames\n",
             offset_ns);
    return vector;
}

Test(races, either_order_passes_within_the_latency) {
    const fault slow_tick = {.tick_delay = 14}, slow_bus = {.input_delay = 6};
    uint64_t races = 0;
    for (int offset = -500; offset <= 500; offset += 25) {
        assert_passed("slow tick", run_faulty(colliding_write(offset), VK_MATCH_EXACT, slow_tick));
        const vk_result *result = run_faulty(colliding_write(offset), VK_MATCH_EXACT, slow_bus);
        assert_passed("slow bus", result);
        races += result->races;
        if (offset < -425 || offset > 425)
            cr_assert_eq(result->races, 0, "%d ns is past 50 ns and 17 clocks", offset);
    }
    cr_assert_geq(races, 30);
}

Test(races, the_other_order_fails_outside_the_latency) {
    /* From its 100th tick on, after the set-up, the DUT takes 600 ns more over each edge. */
    const fault slow_bus = {.input_delay = 29, .delay_from_tick = 100};
    assert_passed("no race", run_faulty(colliding_write(-2000), VK_MATCH_EXACT, slow_bus));
    const vk_result *result = run_faulty(colliding_write(-550), VK_MATCH_EXACT, slow_bus);
    cr_assert_eq(result->findings.failure.check, VK_CHECK_LEVEL);
}

static vk_races races;

static unsigned count_after(const vk_input *inputs, size_t count) {
    const vk_chip *chip = vk_find_chip("vk1629");
    vk_model_reset(races.models, chip, chip->packages, chip->bus->lines);
    vk_races_restart(&races);
    races.latency = 400 * VK_NS;
    /* Up to the tick that samples KS1. */
    for (int n = 0; n < 8 * 224 + 55; n++)
        vk_model_tick(races.models);
    for (size_t n = 0; n < count; n++)
        vk_races_feed(&races, inputs[n]);
    return races.count;
}

static bool saw_the_key(const vk_model *model, const void *context) {
    return (model->scan.key_sample != 0) == *(const bool *)context;
}

Test(races, split_only_within_the_latency_and_hold_the_dut_to_its_choice) {
    const vk_input tick = {VK_INPUT_TICK, 0, VK_US, false};
    const vk_input early = {VK_INPUT_KEYS, 1, 599 * VK_NS, true},
                   before = {VK_INPUT_KEYS, 1, 600 * VK_NS, true};
    const vk_input after = {VK_INPUT_KEYS, 1, 1400 * VK_NS, true},
                   late = {VK_INPUT_KEYS, 1, 1401 * VK_NS, true};
    cr_assert_eq(count_after((vk_input[]){early, tick}, 2), 1);
    cr_assert_eq(count_after((vk_input[]){tick, late}, 2), 1);
    cr_assert_eq(count_after((vk_input[]){tick, after}, 2), 2);
    cr_assert_eq(count_after((vk_input[]){before, tick}, 2), 2);
    cr_assert(vk_races_keep(&races, saw_the_key, &(bool){false}));
    cr_assert_not(vk_races_keep(&races, saw_the_key, &(bool){true}));
}
