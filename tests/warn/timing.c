/* Each AC limit, at the datasheet's figure and one nanosecond short of it. */
#include "warn/traffic.h"

typedef struct margin {
    vk_limit limit;
    int least_ns;
    /* A vector with a gap for a time. The interval is at its limit with `at_limit` there, and
     * `step` makes it 1 ns shorter. */
    const char *before, *after;
    int at_limit, step;
} margin;

static const margin i2c[] = {
    {VK_LIMIT_SCL_PERIOD, 2500, "timing low=1300ns high=", "", 1200, -1},
    {VK_LIMIT_SCL_LOW, 1300, "timing low=", "", 1300, -1},
    {VK_LIMIT_SCL_HIGH, 600, "timing high=", "", 600, -1},
    {VK_LIMIT_BUS_FREE, 1300, "timing free=", "", 1300, -1},
    {VK_LIMIT_START_SETUP, 600, "timing start-setup=", "", 600, -1},
    {VK_LIMIT_START_HOLD, 600, "timing start-hold=", "", 600, -1},
    {VK_LIMIT_SDA_SETUP, 100, "timing low=5us hold=", "", 4900, 1},
    {VK_LIMIT_STOP_SETUP, 600, "timing stop-setup=", "", 600, -1},
    {VK_LIMIT_STOP_GAP, 600, "pins sda=0\nwait ", "\npins sda=1\nwait 5us", 600, -1},
    {VK_LIMIT_STOP_GAP, 600, "start\npins sda=1\nwait ", "\npins scl=0\nwait 5us", 600, -1}};

static const margin serial[] = {
    {VK_LIMIT_CLK_PERIOD, 1000, "timing low=500ns hold=200ns high=", "", 500, -1},
    {VK_LIMIT_CLK_WIDTH, 400, "timing low=", "", 400, -1},
    {VK_LIMIT_CLK_WIDTH, 400, "timing hold=200ns high=", "", 400, -1},
    {VK_LIMIT_STB_WIDTH, 1000, "timing free=", "", 1000, -1},
    {VK_LIMIT_STB_SETUP, 100, "pins clk=0 din=0\nwait 5us\ntiming start-hold=", "", 100, -1},
    {VK_LIMIT_DIN_SETUP, 100, "timing hold=", "", 1900, 1},
    {VK_LIMIT_DIN_HOLD, 100, "timing hold=", "", 100, -1},
    {VK_LIMIT_CLK_TO_STB, 1000, "timing high=500ns hold=500ns stop-setup=", "", 1000, -1},
    {VK_LIMIT_READ_WAIT, 1000, "timing high=500ns hold=500ns turn=", "", 1000, -1}};

static const vk_result *run_margin(const part *p, const margin *m, int short_by) {
    char traffic[64] = "ser 40\nser 42 r 1";

    if (p->address)
        sprintf(traffic, "%s %s 00\n%s %s r 1", p->send, p->to_ram, p->send, p->to_ram);
    return run_on(p->name, "%s%dns%s\n%s", m->before, m->at_limit + short_by * m->step, m->after,
                  traffic);
}

Test(timing, every_limit_is_met_at_its_figure_and_broken_just_short_of_it) {
    uint32_t tried = 0;
    for (const part *p = parts; p < parts + PARTS; p++) {
        const margin *margins = p->address ? i2c : serial;
        const size_t count = (p->address ? sizeof i2c : sizeof serial) / sizeof *margins;
        for (const margin *m = margins; m < margins + count; m++) {
            assert_quiet(run_margin(p, m, 0));
            const vk_warning *warning = assert_only(run_margin(p, m, 1), VK_WARN_TIMING);
            cr_assert_eq(warning->limit, m->limit, "%s: %s", m->before, warning->detail);
            cr_assert_eq(warning->measured, (m->least_ns - 1) * VK_NS, "%s", warning->detail);
            assert_says(warning->detail, vk_time_text(warning->measured).text);
            assert_says(warning->detail, vk_time_text(m->least_ns * VK_NS).text);
            tried |= 1u << m->limit;
        }
    }
    cr_assert_eq(tried, (1u << VK_LIMITS) - 1);
}

Test(timing, folds_repeats_into_the_first_place_and_the_worst_value) {
    const vk_warning *warning = assert_only(
        run_on("vk2c21", "i2c 38 w\ntiming free=1200ns\ni2c 38 w 88 00\ni2c 38 w 86 00\n"
                         "timing free=900ns\ni2c 38 w\ni2c 38 w\ntiming free=1us\ni2c 38 w"),
        VK_WARN_TIMING);
    cr_assert_eq(warning->count, 5);
    cr_assert_eq(warning->measured, 900 * VK_NS);
    cr_assert(warning->line == 4 && warning->transaction == 2);
    cr_assert_str_eq(warning->transfer, "i2c 38 w 88 00");
}

Test(timing, gives_a_clock_as_a_frequency) {
    assert_says(assert_only(run_on("vk1629", "timing low=400ns high=400ns hold=400ns\nser 40"),
                            VK_WARN_TIMING)
                    ->detail,
                "800 ns (1.25 MHz); the limit is 1 us (FMAX, 1 MHz)");
}

Test(timing, is_raised_by_a_pulse_that_the_filter_lets_through) {
    assert_quiet(run_on("vk2c21", "spike scl 50ns\ni2c 38 w"));
    assert_only(run_on("vk2c21", "spike scl 51ns\ni2c 38 w"), VK_WARN_TIMING);
}
