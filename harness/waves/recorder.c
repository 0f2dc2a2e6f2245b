#include "waves/recorder.h"

#include <string.h>

#include "check/transcript.h"

static void put(vk_recorder *self, vk_track track, const void *data, size_t size) {
    const vk_time now = self->verdict->lockstep->now;
    vk_spool_put(&self->tracks[track], self->begun ? now : self->from, data, size);
}

static void put_text(vk_recorder *self, vk_track track, vk_time time, const char *text) {
    if (time <= self->to)
        vk_spool_put(&self->tracks[track], time, text, strlen(text));
}

/* It stays until the next, so that it can be read at a zoom that shows whole frames. */
static void caption(vk_recorder *self, vk_time time, const char *statement, const char *meaning) {
    if (self->verdict->lockstep->now < self->from)
        return;
    put_text(self, VK_TRACK_TRANSFER, time, statement);
    put_text(self, VK_TRACK_MEANING, time, meaning);
}

static void note_bus(vk_recorder *self, const vk_lockstep *lockstep) {
    const vk_port *port = &vk_lockstep_model(lockstep)->port;
    const bool sure = vk_known(vk_weaker(port->pull_basis, port->garbled));
    const uint8_t bus =
        (uint8_t)(lockstep->lines | (lockstep->outputs.pull ? VK_BUS_DUT_PULLS : 0) |
                  (port->pull ? VK_BUS_MODEL_PULLS : 0) | (sure ? 0 : VK_BUS_MODEL_UNSURE));
    if (bus != self->bus || !self->begun)
        put(self, VK_TRACK_BUS, &bus, 1);
    self->bus = bus;
    if (lockstep->controller != self->controller) {
        const vk_time interval = lockstep->now - self->controller_moved;
        self->fine |= interval < 2 * VK_US && interval % (10 * VK_NS) != 0;
        self->controller = lockstep->controller;
        self->controller_moved = lockstep->now;
    }
}

static void note_model(vk_recorder *self, const vk_lockstep *lockstep) {
    const vk_model *model = vk_lockstep_model(lockstep);
    const vk_scan *scan = &model->scan;
    const unsigned bias = scan->running ? scan->bias : model->set[VK_SET_BIAS];
    vk_model_outputs outputs = {.vlcd = vk_model_vlcd(model, lockstep->setup.supply)};
    outputs.volts_per_level = bias ? outputs.vlcd / bias : 0;
    vk_levels high;
    model->chip->display->levels(model, &outputs.levels, &high);
    for (unsigned pin = 0; pin < VK_PINS; pin++)
        if (scan->lost || high.pin[pin] != outputs.levels.pin[pin])
            outputs.levels.pin[pin] = VK_LEVEL_UNKNOWN;
    put(self, VK_TRACK_MODEL, &outputs, sizeof outputs);
    if (vk_model_display_on(model) && scan->column && scan->slot < VK_MAX_ROWS &&
        !self->in_transfer) {
        if (self->lit_by != self->last_transfer)
            self->last_lit = (vk_picture){0};
        self->lit_by = self->last_transfer;
        self->last_lit.row[scan->slot] |= scan->column;
    }
}

static void note_counts(vk_recorder *self, const vk_lockstep *lockstep) {
    const vk_counts counts = {self->verdict->findings.frames, vk_lockstep_model(lockstep)->keys};
    if (counts.frames != self->counts.frames || counts.keys != self->counts.keys || !self->begun)
        put(self, VK_TRACK_COUNTS, &counts, sizeof counts);
    self->counts = counts;
    self->ever_pressed |= (uint32_t)counts.keys;
}

static void end_byte(vk_recorder *self, vk_time time) {
    if (self->byte[0] && time >= self->from) {
        put_text(self, VK_TRACK_BYTE, self->byte_began, self->byte);
        put_text(self, VK_TRACK_BYTE, time, "");
    }
    self->byte[0] = '\0';
    self->byte_began = VK_NEVER;
}

static void end_transfer(vk_recorder *self, vk_time time) {
    end_byte(self, time);
    char text[sizeof self->verdict->findings.failure.transfer] = "no whole byte";
    if (self->has_bytes)
        vk_transcript_text(self->verdict->transcript, text, sizeof text);
    if (self->in_transfer)
        caption(self, self->last_transfer, text, self->describer.line);
    self->in_transfer = self->has_bytes = false;
}

static void follow_transfer(vk_recorder *self, const vk_lockstep *lockstep) {
    static const char digits[] = "0123456789abcdef";
    const vk_model *model = vk_lockstep_model(lockstep);
    const vk_event *event = &model->event;
    const vk_time time = lockstep->edge_time;
    vk_describe(&self->describer, model);
    if (event->flags & VK_EVENT_STOP)
        end_transfer(self, time);
    if (event->flags & VK_EVENT_START) {
        end_byte(self, time);
        if (!self->in_transfer)
            self->last_transfer = time;
        self->in_transfer = true;
    }
    if (event->flags & VK_EVENT_RISE && model->port.bits == 1) {
        end_byte(self, time);
        self->byte_began = time;
    }
    if (event->flags & VK_EVENT_BYTE && self->byte_began != VK_NEVER) {
        const char hex[] = {digits[event->byte >> 4], digits[event->byte & 15], ' ', '\0'};
        stpcpy(stpcpy(self->byte, hex), self->describer.byte);
        self->has_bytes = true;
    }
    if (event->flags & VK_EVENT_ACK && !event->acked && self->byte[0])
        stpcpy(strchr(self->byte, '\0'), ", NACK");
}

static void hear(vk_observer *observer, vk_lockstep *lockstep, vk_news news) {
    vk_recorder *self = (vk_recorder *)observer;
    if (news == VK_NEWS_EDGE)
        follow_transfer(self, lockstep);
    if (news == VK_NEWS_POWER_ON) {
        end_transfer(self, lockstep->now);
        self->describer = (vk_describer){0};
        caption(self, lockstep->now, "", "power on");
    }
    if (lockstep->now > self->to)
        return;
    /* What came before the window has no record, so its start needs one of everything. */
    if (!self->begun && lockstep->now < self->from) {
        vk_lockstep_alarm(lockstep, observer, self->from);
        return;
    }
    const bool all = !self->begun || news & (VK_NEWS_POWER_ON | VK_NEWS_ALARM);
    note_bus(self, lockstep);
    note_counts(self, lockstep);
    if (all || news == VK_NEWS_DUT_LEVELS)
        put(self, VK_TRACK_DUT, &lockstep->levels, sizeof lockstep->levels);
    if (all || news & (VK_NEWS_SCAN | VK_NEWS_DISTRUST) ||
        (news == VK_NEWS_EDGE && vk_lockstep_model(lockstep)->event.written))
        note_model(self, lockstep);
    self->begun = true;
    /* By then the checks may have found that the DUT follows another of the models. */
    if (lockstep->races.count > 1 && news != VK_NEWS_ALARM)
        vk_lockstep_alarm(lockstep, observer, lockstep->now + lockstep->latency);
}

void vk_recorder_attach(vk_recorder *recorder, const vk_verdict *verdict, vk_time from,
                        vk_time to) {
    recorder->observer = (vk_observer){.hear = hear, .listens = ~0u};
    recorder->verdict = verdict;
    recorder->from = from;
    recorder->to = to;
    recorder->controller = verdict->lockstep->controller;
    recorder->byte_began = VK_NEVER;
    vk_lockstep_observe(verdict->lockstep, &recorder->observer);
}

void vk_recorder_finish(vk_recorder *recorder) {
    vk_lockstep *lockstep = recorder->verdict->lockstep;
    if (!recorder->begun && vk_failed(recorder->verdict)) {
        recorder->from = lockstep->now;
        hear(&recorder->observer, lockstep, VK_NEWS_ALARM);
    }
    end_transfer(recorder, lockstep->now + VK_US);
}
