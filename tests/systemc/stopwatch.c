#include "systemc/stopwatch.h"

#include "random/random.h"

static void add(range *times, vk_time time) {
    if (!times->count || time < times->least)
        times->least = time;
    if (!times->count++ || time > times->most)
        times->most = time;
}

static void lines_moved(stopwatch *self, const vk_lockstep *lockstep) {
    const unsigned data_line = lockstep->setup.chip->bus->data_line;
    const unsigned moved = lockstep->controller ^ self->controller;
    if (moved & self->controller & VK_CLK) {
        if (lockstep->now - self->fell < 5 * VK_US)
            add(&self->period, lockstep->now - self->fell);
        self->fell = lockstep->now;
        self->held = true;
    }
    if (moved & VK_DIN && self->held && !(lockstep->controller & VK_CLK)) {
        add(&self->hold, lockstep->now - self->fell);
        self->held = false;
    }
    if (moved & data_line)
        self->pulled = 0;
    if ((lockstep->lines ^ self->lines) & data_line && self->pulled)
        add(&self->edge[(lockstep->lines & data_line) != 0], lockstep->now - self->pulled);
    self->lines = lockstep->lines;
    self->controller = lockstep->controller;
}

static void hear(vk_observer *observer, vk_lockstep *lockstep, vk_news news) {
    stopwatch *self = (stopwatch *)observer;
    if (news == VK_NEWS_LINES || news == VK_NEWS_POWER_ON) {
        lines_moved(self, lockstep);
        return;
    }
    const vk_dut_outputs *outputs = &lockstep->outputs;
    self->digest = vk_split_mix(self->digest ^ outputs->seg[0] ^ outputs->rows ^ outputs->pull,
                                (uint64_t)lockstep->now);
    if (news != VK_NEWS_DUT_PULL)
        return;
    self->pulled = lockstep->now;
    /* STB's rise releases DOUT too. */
    if (!(lockstep->lines & VK_STB))
        add(&self->pin[!outputs->pull], lockstep->now - self->fell);
}

vk_options timed(stopwatch *watch, vk_timing timing) {
    const unsigned news = VK_NEWS_POWER_ON | VK_NEWS_LINES | VK_NEWS_DUT_PULL | VK_NEWS_DUT_LEVELS;
    *watch = (stopwatch){.observer = {.hear = hear, .listens = news}};
    return (vk_options){.systemc = true, .timing = timing, .observer = &watch->observer};
}
