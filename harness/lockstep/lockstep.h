/* Where the model and the DUT meet. An engine reports what happens at the DUT's pins, in order of
 * time; the lockstep plays the same to the model and tells its observers. It judges nothing. */
#ifndef VK_LOCKSTEP_LOCKSTEP_H
#define VK_LOCKSTEP_LOCKSTEP_H

#include "dut/dut.h"
#include "lockstep/ac_limits.h"
#include "lockstep/races.h"
#include "vector/statement.h"

typedef struct vk_lockstep vk_lockstep;

/* What an observer can listen to. The comment says where to look. */
typedef enum vk_news {
    VK_NEWS_POWER_ON = 1, /* everything; reset has just ended */
    VK_NEWS_LINES = 2,    /* controller or lines, before the spike filter */
    VK_NEWS_KEYS = 4,     /* the model's keys */
    VK_NEWS_EDGE = 8,     /* the model's event, and edge_time */
    VK_NEWS_DISTRUST =
        16,            /* ac.broken (0 for a spike near an edge), edge_time, the model's event */
    VK_NEWS_SCAN = 32, /* the model's outputs may have changed; comes after EDGE or a tick */
    VK_NEWS_DUT_PULL = 64,    /* outputs.pull */
    VK_NEWS_DUT_LEVELS = 128, /* levels or outputs.vlcd_step */
    VK_NEWS_ALARM = 256       /* the time that this observer asked for; needs no listening */
} vk_news;

/* Make it the first member of an observer's own struct. */
typedef struct vk_observer {
    void (*hear)(struct vk_observer *self, vk_lockstep *lockstep, vk_news news);
    unsigned listens;
    vk_time alarm;
    struct vk_observer *next;
} vk_observer;

struct vk_lockstep {
    vk_time now;
    vk_time next_due; /* no filter and no alarm needs attention before this */
    vk_setup setup;
    const vk_dut *dut;
    void *instance;      /* of the DUT; the engine's to set */
    bool exact;          /* DUT and model share the oscillator */
    vk_time latency;     /* within which an exact DUT has acted on an edge or a tick */
    vk_time tick_period; /* of the internal oscillator */

    unsigned controller, lines;
    vk_dut_outputs outputs;
    vk_levels levels; /* the same, by pin */

    vk_time edge_time;    /* of the last edge through a filter, up to 50 ns before `now` */
    vk_time last_tick[2]; /* internal and OSCIN */
    vk_ac_findings ac;
    uint64_t transactions; /* START to STOP, or STB frames */
    uint64_t unjudged;     /* transfers that broke an AC limit */

    /* The rules that the stimulus has exercised: when last, and those not yet looked at. */
    vk_time exercised_at[VK_RULES];
    vk_rule_set exercised;

    vk_observer *observers;
    vk_pads line_filter, controller_filter;
    vk_ac_monitor monitor;
    vk_time last_spike, last_move;
    vk_time last_violation;
    bool hasty_stop; /* the last START or STOP was a STOP that a DUT may have missed */
    vk_races races;
};

void vk_lockstep_init(vk_lockstep *lockstep, const vk_setup *setup, const vk_dut *dut, bool exact);

/* The model. While a race is undecided, the one that took the inputs in their true order. */
static inline const vk_model *vk_lockstep_model(const vk_lockstep *lockstep) {
    return lockstep->races.models;
}

/* --- For observers. They hear news in the order in which they were added. --- */

void vk_lockstep_observe(vk_lockstep *lockstep, vk_observer *observer);
/* Sets the observer's one alarm, or with VK_NEVER clears it. It rings with `now` at that time,
 * after everything that happens at that time and before anything later. */
void vk_lockstep_alarm(vk_lockstep *lockstep, vk_observer *observer, vk_time time);
void vk_lockstep_exercise(vk_lockstep *lockstep, vk_rule rule);

/* The period of the internal oscillator, or of OSCIN; 0 if the DUT is not given that clock. */
vk_time vk_tick_period(const vk_lockstep *lockstep, bool external);
/* When the model's next slot starts, if nothing intervenes. */
vk_time vk_lockstep_next_slot(const vk_lockstep *lockstep);
/* The length of the model's frames at the commanded settings. */
vk_time vk_lockstep_frame_time(const vk_lockstep *lockstep);

/* --- For engines. Report an input before the DUT sees it. --- */

/* For clocks that are not nominal, before power-on. A clock edge may be `late` by this much. */
void vk_lockstep_set_clocks(vk_lockstep *lockstep, vk_time tick_period, vk_time clock_period,
                            vk_time late);

void vk_lockstep_catch_up(vk_lockstep *lockstep, vk_time time);

/* Time has passed with nothing else to report. */
static inline void vk_lockstep_advance(vk_lockstep *lockstep, vk_time time) {
    if (time > lockstep->next_due)
        vk_lockstep_catch_up(lockstep, time);
    lockstep->now = time;
}

/* Reset has ended. What the DUT does during reset is not reported. */
void vk_lockstep_power_on(vk_lockstep *lockstep, vk_time time, unsigned lines,
                          const vk_dut_outputs *outputs);
/* The controller's side of the lines. Report the lines themselves too, when they follow. */
void vk_lockstep_controller(vk_lockstep *lockstep, vk_time time, unsigned lines);
void vk_lockstep_lines(vk_lockstep *lockstep, vk_time time, unsigned lines);
void vk_lockstep_keys(vk_lockstep *lockstep, vk_time time, uint32_t keys);
void vk_lockstep_outputs(vk_lockstep *lockstep, vk_time time, const vk_dut_outputs *outputs);
void vk_lockstep_tick(vk_lockstep *lockstep, vk_time time, bool external);

/* The DUT's inputs, out of reset and with OSCIN low, for these lines and its present outputs. */
uint32_t vk_lockstep_dut_inputs(const vk_lockstep *lockstep, unsigned lines);

#endif
