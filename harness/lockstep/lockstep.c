#include "lockstep/lockstep.h"

#include <string.h>

/* A spike is surely ignored only this far from any other edge. */
static const vk_time spike_clearance = 400 * VK_NS;

static void tell(vk_lockstep *lockstep, vk_news news) {
    for (vk_observer *observer = lockstep->observers; observer; observer = observer->next)
        if (observer->listens & news)
            observer->hear(observer, lockstep, news);
}

static void due_at(vk_lockstep *lockstep, vk_time time) {
    if (time < lockstep->next_due)
        lockstep->next_due = time;
}

void vk_lockstep_init(vk_lockstep *lockstep, const vk_setup *setup, const vk_dut *dut, bool exact) {
    memset(lockstep, 0, sizeof *lockstep);
    lockstep->setup = *setup;
    lockstep->dut = dut;
    lockstep->exact = exact;
    lockstep->controller = setup->chip->bus->lines;
    lockstep->next_due = VK_NEVER;
    vk_lockstep_set_clocks(lockstep, VK_S / setup->chip->display->tick_hz,
                           VK_S / (vk_time)dut->clock_hz, 0);
}

void vk_lockstep_set_clocks(vk_lockstep *lockstep, vk_time tick_period, vk_time clock_period,
                            vk_time late) {
    lockstep->tick_period = tick_period;
    /* The spike filter, a clock to sample and 16 to act; but races must not chain from tick to
     * tick. */
    const vk_time latency = 50 * VK_NS + 17 * clock_period + late;
    const vk_time most = tick_period * 9 / 20;
    lockstep->latency = latency < most ? latency : most;
    lockstep->races.latency = lockstep->exact ? lockstep->latency : 0;
}

void vk_lockstep_observe(vk_lockstep *lockstep, vk_observer *observer) {
    vk_observer **last = &lockstep->observers;
    while (*last)
        last = &(*last)->next;
    *last = observer;
    observer->next = NULL;
    observer->alarm = VK_NEVER;
}

void vk_lockstep_alarm(vk_lockstep *lockstep, vk_observer *observer, vk_time time) {
    observer->alarm = time;
    due_at(lockstep, time);
}

void vk_lockstep_exercise(vk_lockstep *lockstep, vk_rule rule) {
    vk_rule_add(&lockstep->exercised, rule);
    lockstep->exercised_at[rule] = lockstep->now;
}

static void take_rules(vk_lockstep *lockstep) {
    const vk_rule_set *rules = &vk_lockstep_model(lockstep)->event.rules;
    for (unsigned word = 0; word < 2; word++)
        for (uint64_t bits = rules->word[word]; bits; bits &= bits - 1)
            vk_lockstep_exercise(lockstep, (vk_rule)(64 * word + (unsigned)__builtin_ctzll(bits)));
}

vk_time vk_tick_period(const vk_lockstep *lockstep, bool external) {
    if (!external)
        return lockstep->tick_period;
    const bool wired = lockstep->setup.oscin_hz && lockstep->dut->ports & VK_HAS_OSCIN;
    return wired ? VK_S / (vk_time)lockstep->setup.oscin_hz / 2 * 2 : 0;
}

static bool runs_on_oscin(const vk_lockstep *lockstep) {
    return vk_lockstep_model(lockstep)->set[VK_SET_EXTERNAL_CLOCK] &&
           vk_tick_period(lockstep, true);
}

vk_time vk_lockstep_next_slot(const vk_lockstep *lockstep) {
    const vk_model *model = vk_lockstep_model(lockstep);
    const bool external = runs_on_oscin(lockstep);
    return lockstep->last_tick[external] +
           model->chip->display->ticks_to_slot(model) * vk_tick_period(lockstep, external);
}

vk_time vk_lockstep_frame_time(const vk_lockstep *lockstep) {
    const vk_model *model = vk_lockstep_model(lockstep);
    const vk_rate *rate = &model->chip->rates[model->set[VK_SET_RATE]];
    const bool external = runs_on_oscin(lockstep);
    return (external ? rate->external_ticks : rate->ticks) * vk_tick_period(lockstep, external);
}

static void distrust(vk_lockstep *lockstep, vk_basis basis) {
    if (basis == VK_LOST && vk_lockstep_model(lockstep)->port.garbled != VK_LOST)
        lockstep->unjudged++;
    vk_races_distrust(&lockstep->races, basis);
    if (basis != VK_LOST) {
        lockstep->ac.broken = 0;
        vk_lockstep_exercise(lockstep, basis);
    }
    tell(lockstep, VK_NEWS_DISTRUST);
}

static void controller_edge(vk_lockstep *lockstep) {
    vk_ac_findings *ac = &lockstep->ac;
    vk_ac_edge(&lockstep->monitor, vk_lockstep_model(lockstep), lockstep->edge_time,
               lockstep->controller_filter.clean, ac);
    lockstep->last_move = lockstep->edge_time;
    if (ac->broken)
        lockstep->last_violation = lockstep->edge_time;
    if (ac->broken)
        distrust(lockstep, VK_LOST);
    else if (lockstep->edge_time - lockstep->last_spike < spike_clearance)
        distrust(lockstep, VK_RULE_SPIKE_NEAR_EDGE);
    if (vk_lockstep_model(lockstep)->port.garbled == VK_LOST)
        return;
    if (ac->near_limit)
        vk_lockstep_exercise(lockstep, VK_RULE_RATED_SPEED);
    if (ac->zero_hold)
        vk_lockstep_exercise(lockstep, VK_RULE_ZERO_HOLD);
}

static void line_edge(vk_lockstep *lockstep) {
    const vk_input input = {VK_INPUT_LINES, lockstep->line_filter.clean, lockstep->edge_time,
                            false};
    const unsigned flags = vk_races_feed(&lockstep->races, input);
    take_rules(lockstep);
    if (flags & VK_EVENT_STOP && vk_lockstep_model(lockstep)->event.role != VK_ROLE_NONE)
        lockstep->transactions++;
    if (flags & (VK_EVENT_START | VK_EVENT_STOP))
        lockstep->hasty_stop =
            flags & VK_EVENT_STOP && lockstep->setup.chip->bus == &vk_i2c_bus &&
            lockstep->edge_time - lockstep->last_violation < vk_limits[VK_LIMIT_STOP_SETUP].least;
    tell(lockstep, VK_NEWS_EDGE);
    if (flags & VK_EVENT_OUTPUT)
        tell(lockstep, VK_NEWS_SCAN);
}

/* The last time at which a filter still holds back its oldest change. */
static vk_time filter_due(const vk_pads *pads, vk_time spike) {
    const unsigned pending = pads->raw ^ pads->clean;
    if (!pending)
        return VK_NEVER;
    const bool second = pending == 2 || (pending == 3 && pads->since[1] < pads->since[0]);
    return pads->since[second] + spike;
}

void vk_lockstep_catch_up(vk_lockstep *lockstep, vk_time time) {
    const vk_time spike = lockstep->setup.chip->bus->spike_ps;
    for (;;) {
        const vk_time controller = filter_due(&lockstep->controller_filter, spike);
        const vk_time line = filter_due(&lockstep->line_filter, spike);
        vk_time due = controller <= line ? controller : line;
        vk_observer *ringing = NULL;
        for (vk_observer *observer = lockstep->observers; observer; observer = observer->next) {
            if (observer->alarm < due) {
                due = observer->alarm;
                ringing = observer;
            }
        }
        lockstep->next_due = due;
        if (due >= time)
            return;
        if (due > lockstep->now)
            lockstep->now = due;
        if (ringing) {
            ringing->alarm = VK_NEVER;
            ringing->hear(ringing, lockstep, VK_NEWS_ALARM);
        } else if (due == controller) {
            vk_pads_next(&lockstep->controller_filter, spike, time, &lockstep->edge_time);
            controller_edge(lockstep);
        } else {
            vk_pads_next(&lockstep->line_filter, spike, time, &lockstep->edge_time);
            line_edge(lockstep);
        }
    }
}

/* Gives a filter the raw lines. Without a spike filter they pass at once. */
static void filter(vk_lockstep *lockstep, vk_pads *pads, unsigned lines,
                   void (*edge)(vk_lockstep *)) {
    const vk_time spike = lockstep->setup.chip->bus->spike_ps, now = lockstep->now;
    const bool ends_spike = vk_pads_set(pads, now, lines);
    if (spike)
        due_at(lockstep, now + spike);
    else if (vk_pads_next(pads, 0, now, &lockstep->edge_time))
        edge(lockstep);
    if (ends_spike && pads == &lockstep->controller_filter) {
        const vk_time latest =
            lockstep->last_move > lockstep->last_spike ? lockstep->last_move : lockstep->last_spike;
        lockstep->last_spike = lockstep->edge_time = now;
        if (now - spike - latest < spike_clearance)
            distrust(lockstep, VK_RULE_SPIKE_NEAR_EDGE);
        else
            vk_lockstep_exercise(lockstep, VK_RULE_SPIKE);
    }
}

void vk_lockstep_controller(vk_lockstep *lockstep, vk_time time, unsigned lines) {
    vk_lockstep_advance(lockstep, time);
    lockstep->controller = lines;
    tell(lockstep, VK_NEWS_LINES);
    filter(lockstep, &lockstep->controller_filter, lines, controller_edge);
}

void vk_lockstep_lines(vk_lockstep *lockstep, vk_time time, unsigned lines) {
    vk_lockstep_advance(lockstep, time);
    if (lines == lockstep->lines)
        return;
    lockstep->lines = lines;
    tell(lockstep, VK_NEWS_LINES);
    filter(lockstep, &lockstep->line_filter, lines, line_edge);
}

void vk_lockstep_keys(vk_lockstep *lockstep, vk_time time, uint32_t keys) {
    vk_lockstep_advance(lockstep, time);
    vk_races_feed(&lockstep->races, (vk_input){VK_INPUT_KEYS, keys, time, true});
    tell(lockstep, VK_NEWS_KEYS);
}

void vk_lockstep_tick(vk_lockstep *lockstep, vk_time time, bool external) {
    vk_lockstep_advance(lockstep, time);
    vk_races *races = &lockstep->races;
    lockstep->last_tick[external] = time;
    const unsigned flags =
        vk_races_quiet(races, time)
            ? vk_model_step(races->models, external)
            : vk_races_feed(races,
                            (vk_input){external ? VK_INPUT_OSCIN : VK_INPUT_TICK, 0, time, false});
    if (!flags)
        return;
    if (races->models->event.flags)
        take_rules(lockstep);
    tell(lockstep, VK_NEWS_SCAN);
}

static void unpack_levels(vk_lockstep *lockstep) {
    const vk_display *display = lockstep->setup.chip->display;
    const unsigned width = display->bits_per_pin, mask = (1u << width) - 1;
    const uint64_t *seg = lockstep->outputs.seg;
    for (unsigned n = 0; n < display->row_pins; n++)
        lockstep->levels.pin[n] = (uint8_t)((unsigned)lockstep->outputs.rows >> width * n & mask);
    /* Three-bit pins come 21 to a word once the words are shifted into line. */
    const uint64_t words[] = {seg[0], seg[0] >> 63 | seg[1] << 1, seg[1] >> 62 | seg[2] << 2};
    uint8_t *pin = &lockstep->levels.pin[VK_FIRST_SEG_PIN];
    for (unsigned word = 0, left = lockstep->setup.package->segs; left; word++) {
        uint64_t bits = words[word];
        for (unsigned n = 0; n < 21 && left; n++, left--, bits >>= width)
            *pin++ = (uint8_t)(bits & mask);
    }
}

/* A DUT that answers after a hasty STOP is still in that transfer, which is not judged. */
static void resume_distrust(vk_lockstep *lockstep) {
    lockstep->hasty_stop = false;
    lockstep->ac.broken = 0;
    vk_races_distrust(&lockstep->races, VK_LOST);
    tell(lockstep, VK_NEWS_DISTRUST);
}

void vk_lockstep_outputs(vk_lockstep *lockstep, vk_time time, const vk_dut_outputs *outputs) {
    vk_lockstep_advance(lockstep, time);
    const vk_dut_outputs old = lockstep->outputs;
    lockstep->outputs = *outputs;
    if (lockstep->hasty_stop && outputs->pull)
        resume_distrust(lockstep);
    if (old.pull != outputs->pull)
        tell(lockstep, VK_NEWS_DUT_PULL);
    if (old.rows == outputs->rows && old.vlcd_step == outputs->vlcd_step &&
        memcmp(old.seg, outputs->seg, sizeof old.seg) == 0)
        return;
    unpack_levels(lockstep);
    tell(lockstep, VK_NEWS_DUT_LEVELS);
}

void vk_lockstep_power_on(vk_lockstep *lockstep, vk_time time, unsigned lines,
                          const vk_dut_outputs *outputs) {
    const vk_setup *setup = &lockstep->setup;
    vk_model *model = lockstep->races.models;
    const uint32_t keys = model->keys;
    vk_model_reset(model, setup->chip, setup->package, lines);
    model->keys = keys;
    model->no_diodes = setup->no_diodes;
    vk_races_restart(&lockstep->races);

    lockstep->now = lockstep->last_tick[0] = lockstep->last_tick[1] = time;
    lockstep->lines = lines;
    lockstep->line_filter = (vk_pads){.raw = (uint8_t)lines, .clean = (uint8_t)lines};
    lockstep->controller_filter =
        (vk_pads){.raw = (uint8_t)lockstep->controller, .clean = (uint8_t)lockstep->controller};
    vk_ac_init(&lockstep->monitor, lockstep->controller);
    lockstep->last_spike = lockstep->last_move = lockstep->last_violation = -VK_S;
    lockstep->hasty_stop = false;
    lockstep->outputs = *outputs;
    unpack_levels(lockstep);
    tell(lockstep, VK_NEWS_POWER_ON);
}

uint32_t vk_lockstep_dut_inputs(const vk_lockstep *lockstep, unsigned lines) {
    const vk_model *model = vk_lockstep_model(lockstep);
    const uint32_t segs = (uint32_t)lockstep->outputs.seg[0];
    const unsigned k = model->keys ? vk_matrix_k(model->keys, model->no_diodes, segs) : 0;
    return (lines & (VK_IN_CLOCK | VK_IN_DATA | VK_IN_STB)) | VK_IN_RUN | k << VK_IN_K_SHIFT;
}
