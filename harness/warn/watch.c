#include "warn/watch.h"

#include <string.h>

#include "decode/describe.h"
#include "warn/advice.h"

static const vk_time longest_hold = 25 * VK_MS;

/* The number of `exposure` among the slots, in `unquoted`. */
enum { EXPOSURE = VK_MAX_WARNINGS };
_Static_assert(EXPOSURE < 32, "`unquoted` has a bit for each slot");

static vk_warning *slot(vk_watch *self, unsigned n) {
    return n == EXPOSURE ? &self->exposure : &self->slots[n];
}

/* --- Places --- */

/* Notes the time and the transfer of the last edge. */
static void place(vk_watch *self, unsigned n) {
    const vk_lockstep *lockstep = self->lockstep;
    const vk_model *model = vk_lockstep_model(lockstep);
    /* The AC limits see a START before the model does. */
    const bool inside =
        model->port.role != VK_ROLE_NONE || lockstep->monitor.started == lockstep->edge_time;
    vk_warning *warning = slot(self, n);
    warning->time = lockstep->edge_time;
    warning->line = self->line;
    warning->transaction = inside ? lockstep->transactions + 1 : 0;
    warning->transfer[0] = '\0';
    self->unquoted = (self->unquoted & ~(UINT32_C(1) << n)) | (uint32_t)inside << n;
}

/* Gives the transfer that is ending to the warnings that were raised in it. */
static void quote(vk_watch *self) {
    for (; self->unquoted; self->unquoted &= self->unquoted - 1) {
        vk_warning *warning = slot(self, (unsigned)__builtin_ctz(self->unquoted));
        if (!self->transcript->fresh)
            vk_transcript_text(self->transcript, warning->transfer, sizeof warning->transfer);
    }
}

/* Counts an occurrence. True if it is the first. */
static bool count(vk_watch *self, unsigned n) {
    if (self->slots[n].count++)
        return false;
    place(self, n);
    return true;
}

static void warn(vk_watch *self, vk_warning_id id) {
    if (count(self, id))
        vk_advise(&self->slots[id], vk_lockstep_model(self->lockstep));
}

static void wake_by(vk_watch *self, vk_time time) {
    if (time < self->observer.alarm)
        vk_lockstep_alarm(self->lockstep, &self->observer, time);
}

/* --- The display --- */

static void map_pixels(vk_watch *self, const vk_model *model) {
    const unsigned rows = model->set[VK_SET_ROWS];
    memset(self->pixel_bits, 0, sizeof self->pixel_bits);
    self->mapped = 0;
    for (unsigned seg = 0; seg < model->package->segs; seg++) {
        for (unsigned row = 0, cell, bit; row < rows; row++) {
            if ((int)seg != vk_model_vlcd_seg(model) &&
                model->chip->display->locate(model, rows, row, seg, &cell, &bit)) {
                self->pixel_bits[cell] |= (uint8_t)(1u << bit);
                self->mapped |= UINT64_C(1) << cell;
            }
        }
    }
}

static bool holds_pixels(const vk_watch *self, const vk_model *model) {
    unsigned pixels = 0;
    for (unsigned cell = 0; cell < VK_MAX_CELLS; cell++)
        pixels |= model->ram[cell] & self->pixel_bits[cell];
    return pixels;
}

static bool shows_unwritten(const vk_watch *self, const vk_model *model) {
    return self->unwritten & self->mapped && vk_model_display_on(model) &&
           !model->set[VK_SET_ALL_PIXELS] &&
           vk_tick_period(self->lockstep, model->set[VK_SET_EXTERNAL_CLOCK]);
}

static void display_changed(vk_watch *self, const vk_model *model) {
    if (vk_rule_in(&model->event.rules, VK_RULE_RAM_WRITE))
        self->unwritten &= ~(UINT64_C(1) << model->event.cell);
    if (model->event.written & (1u << VK_SET_ROWS | 1u << VK_SET_SEG_PIN))
        map_pixels(self, model);

    vk_warning *dark = &self->slots[VK_WARN_DISPLAY_NEVER_ENABLED];
    self->was_on |= vk_model_display_on(model);
    if (self->was_on || !holds_pixels(self, model))
        dark->count = 0;
    else if (!dark->count)
        count(self, VK_WARN_DISPLAY_NEVER_ENABLED);

    if (!shows_unwritten(self, model)) {
        self->exposure.count = 0;
        self->frame_due = VK_NEVER;
    } else if (!self->exposure.count) {
        self->exposure.count = 1;
        place(self, EXPOSURE);
        self->frame_due = self->exposure.time + vk_lockstep_frame_time(self->lockstep);
        wake_by(self, self->frame_due);
    }
}

static void unwritten_frame_shown(vk_watch *self) {
    vk_warning *warning = &self->slots[VK_WARN_UNWRITTEN_RAM_SHOWN];
    if (warning->count++)
        return;
    *warning = self->exposure;
    self->unquoted |= (self->unquoted >> EXPOSURE & 1) << VK_WARN_UNWRITTEN_RAM_SHOWN;
    self->first_shown = self->unwritten & self->mapped;
}

/* --- The bus --- */

static void address_sent(vk_watch *self, const vk_model *model) {
    if (model->port.role == VK_ROLE_FOREIGN) {
        self->foreign = model->event.byte;
    } else {
        self->addressed = true;
        self->slots[VK_WARN_WRONG_ADDRESS].count = 0;
    }
}

/* Another device's ACK reaches the bench as part of the controller's side. */
static void foreign_ack_clock(vk_watch *self, const vk_chip *chip) {
    const uint8_t byte = (uint8_t)self->foreign;
    self->foreign = -1;
    if (self->addressed || !(self->lockstep->controller_filter.clean & VK_SDA))
        return;
    if (count(self, VK_WARN_WRONG_ADDRESS) ||
        vk_near_miss(chip, byte) > vk_near_miss(chip, self->nacked)) {
        self->nacked = byte;
        place(self, VK_WARN_WRONG_ADDRESS);
    }
}

static void look_for_packing(vk_watch *self, const vk_model *model) {
    const vk_event *event = &model->event;
    if (self->commands > 1 || vk_rule_applies(model->chip, VK_RULE_COMMAND_CHAIN))
        return;
    if (event->role == VK_ROLE_IGNORED) {
        if (!self->commands || !(self->padded || vk_command_name(model, event->byte)))
            return;
        /* A zero that ends the transfer is the padding of an API for registers and values. */
        if (!self->padded && !event->byte) {
            self->padded = true;
            return;
        }
    } else if (!self->commands && model->port.role == VK_ROLE_IGNORED && !event->written) {
        return; /* undefined */
    }
    if (++self->commands == 2 && count(self, VK_WARN_PACKED_COMMANDS))
        vk_advise_packed(&self->slots[VK_WARN_PACKED_COMMANDS], model,
                         self->padded ? 0 : event->byte);
}

static void byte_ended(vk_watch *self, const vk_model *model) {
    const vk_role role = model->event.role;
    if (role == VK_ROLE_ADDRESS)
        address_sent(self, model);
    else if (role == VK_ROLE_COMMAND || role == VK_ROLE_IGNORED)
        look_for_packing(self, model);
}

static void start_or_stop(vk_watch *self, const vk_model *model) {
    const vk_event *event = &model->event;
    /* After a NACK the chip has left the transfer, and clocks are those of a bus recovery. */
    const bool left = event->role == VK_ROLE_FOREIGN ||
                      (event->role == VK_ROLE_RELEASED && model->chip->bus == &vk_i2c_bus);
    const bool ends = event->flags & VK_EVENT_STOP;
    if (event->spare_bits && !left && count(self, VK_WARN_PARTIAL_BYTE)) {
        vk_advise(&self->slots[VK_WARN_PARTIAL_BYTE], model);
        /* A STOP has already closed the transfer, and counted it. */
        self->slots[VK_WARN_PARTIAL_BYTE].transaction = self->lockstep->transactions + !ends;
        self->unquoted |= 1u << VK_WARN_PARTIAL_BYTE;
    }
    if (ends)
        quote(self);
    else
        self->awaits_strobe = false;
    self->foreign = -1;
    self->commands = 0;
    self->padded = false;
}

static void clock_moved(vk_watch *self, const vk_model *model) {
    self->held_due = VK_NEVER;
    if (model->port.pull && vk_known(model->port.pull_basis) && model->chip->bus == &vk_i2c_bus) {
        self->held_due = self->lockstep->edge_time + longest_hold;
        wake_by(self, self->held_due);
    }
    /* One rise is no pulse yet: it may be the pin taking its idle level. */
    if (self->awaits_strobe && model->event.flags & VK_EVENT_RISE && ++self->early_clocks >= 2) {
        warn(self, VK_WARN_NO_STROBE_EDGE);
        self->slots[VK_WARN_NO_STROBE_EDGE].count += self->early_clocks == 2;
    }
}

static void edge(vk_watch *self, const vk_model *model) {
    const vk_event *event = &model->event;
    if (event->flags & (VK_EVENT_RISE | VK_EVENT_FALL))
        clock_moved(self, model);
    else if (event->flags & (VK_EVENT_START | VK_EVENT_STOP))
        start_or_stop(self, model);
    if (event->flags & VK_EVENT_BYTE)
        byte_ended(self, model);
    if (event->flags & VK_EVENT_ACK && self->foreign >= 0)
        foreign_ack_clock(self, model->chip);
    if (event->flags & VK_EVENT_CHANGE)
        display_changed(self, model);
    if (vk_rule_in(&event->rules, VK_RULE_BEYOND_WRAP) ||
        vk_rule_in(&event->rules, VK_RULE_PAST_THE_END))
        warn(self, VK_WARN_ADDRESS_OUT_OF_RANGE);
}

static void limits_broken(vk_watch *self, const vk_ac_findings *ac) {
    for (uint32_t broken = ac->broken; broken; broken &= broken - 1) {
        const unsigned limit = (unsigned)__builtin_ctz(broken);
        vk_warning *warning = &self->slots[VK_WARNING_IDS + limit];
        if (count(self, VK_WARNING_IDS + limit) || ac->measured[limit] < warning->measured)
            warning->measured = ac->measured[limit];
    }
}

static void alarm_rang(vk_watch *self, vk_time now) {
    if (self->held_due <= now) {
        self->held_due = VK_NEVER;
        warn(self, VK_WARN_SDA_HELD);
    }
    if (self->frame_due <= now) {
        self->frame_due = VK_NEVER;
        unwritten_frame_shown(self);
    }
    wake_by(self, self->held_due);
    wake_by(self, self->frame_due);
}

static void power_on(vk_watch *self, const vk_model *model) {
    quote(self);
    self->slots[VK_WARN_DISPLAY_NEVER_ENABLED].count = self->exposure.count = 0;
    self->foreign = -1;
    self->early_clocks = 0;
    self->awaits_strobe = model->chip->bus->lines & VK_STB;
    self->was_on = false;
    self->held_due = self->frame_due = VK_NEVER;
    self->unwritten = ~UINT64_C(0);
    map_pixels(self, model);
}

static void hear(vk_observer *observer, vk_lockstep *lockstep, vk_news news) {
    vk_watch *self = (vk_watch *)observer;
    if (news == VK_NEWS_EDGE)
        edge(self, vk_lockstep_model(lockstep));
    else if (news == VK_NEWS_DISTRUST)
        limits_broken(self, &lockstep->ac);
    else if (news == VK_NEWS_ALARM)
        alarm_rang(self, lockstep->now);
    else
        power_on(self, vk_lockstep_model(lockstep));
}

void vk_watch_attach(vk_watch *watch, vk_lockstep *lockstep, const vk_transcript *transcript) {
    memset(watch, 0, sizeof *watch);
    watch->observer.hear = hear;
    watch->observer.listens = VK_NEWS_POWER_ON | VK_NEWS_EDGE | VK_NEWS_DISTRUST;
    watch->lockstep = lockstep;
    watch->transcript = transcript;
    watch->exposure.id = VK_WARN_UNWRITTEN_RAM_SHOWN;
    for (unsigned n = 0; n < VK_MAX_WARNINGS; n++) {
        watch->slots[n].id = n < VK_WARNING_IDS ? n : VK_WARN_TIMING;
        watch->slots[n].limit = n < VK_WARNING_IDS ? 0 : n - VK_WARNING_IDS;
    }
    vk_lockstep_observe(lockstep, &watch->observer);
}

bool vk_watch_has(const vk_watch *watch, vk_warning_id id) {
    for (unsigned n = 0; n < VK_MAX_WARNINGS; n++)
        if (watch->slots[n].count && watch->slots[n].id == id)
            return true;
    return false;
}

void vk_watch_finish(vk_watch *watch, bool cut_short, vk_warnings *warnings) {
    const vk_model *model = vk_lockstep_model(watch->lockstep);
    quote(watch);
    if (cut_short)
        watch->slots[VK_WARN_WRONG_ADDRESS].count =
            watch->slots[VK_WARN_DISPLAY_NEVER_ENABLED].count = 0;
    warnings->count = 0;
    for (vk_warning *warning = watch->slots; warning < watch->slots + VK_MAX_WARNINGS; warning++) {
        if (!warning->count)
            continue;
        /* These are worded last, since what follows their first occurrence changes the words. */
        if (warning->id == VK_WARN_WRONG_ADDRESS)
            vk_advise_address(warning, model->chip, watch->nacked);
        else if (warning->id == VK_WARN_TIMING)
            vk_advise_timing(warning);
        else if (warning->id == VK_WARN_UNWRITTEN_RAM_SHOWN)
            vk_advise_unwritten(warning, watch->first_shown, watch->unwritten & watch->mapped);
        else if (warning->id == VK_WARN_DISPLAY_NEVER_ENABLED)
            vk_advise(warning, model);
        unsigned at = warnings->count++;
        for (; at > 0 && warnings->list[at - 1].time > warning->time; at--)
            warnings->list[at] = warnings->list[at - 1];
        warnings->list[at] = *warning;
    }
}
