#include "cover/cover.h"

#include <string.h>

static bool is_judged(const vk_lockstep *lockstep, vk_basis basis) {
    return lockstep->exact ? vk_known(basis) : basis == VK_SURE;
}

/* The kinds of check that have passed since the last call, as a mask. */
static unsigned newly_passed(vk_cover *self) {
    const uint64_t *passed = self->display->verdict->passed;
    unsigned checks = 0;
    for (vk_check check = 0; check < VK_CHECKS; check++)
        checks |= (unsigned)(passed[check] != self->passed[check]) << check;
    memcpy(self->passed, passed, sizeof self->passed);
    return checks;
}

static void await(vk_cover *self, vk_cross cross, unsigned bin, unsigned needs) {
    bool *hit = &self->coverage->hit[cross][bin];
    if (*hit || self->waiting_count == sizeof self->waiting / sizeof *self->waiting)
        return;
    self->waiting[self->waiting_count].hit = hit;
    self->waiting[self->waiting_count++].needs = needs;
}

static void confirm(vk_cover *self, unsigned checks) {
    for (unsigned n = self->waiting_count; n-- > 0;) {
        if (self->waiting[n].needs &= ~checks)
            continue;
        *self->waiting[n].hit = true;
        self->waiting[n] = self->waiting[--self->waiting_count];
    }
}

/* A whole frame has passed every check of shape and rate. */
static void frame_judged(vk_cover *self, const vk_lockstep *lockstep, unsigned checks) {
    const vk_model *model = vk_lockstep_model(lockstep);
    if (!is_judged(lockstep, vk_model_display_basis(model)))
        return;
    for (vk_cross cross = VK_CROSS_MODE; cross <= VK_CROSS_BRIGHTNESS; cross++)
        self->coverage->hit[cross][vk_settings_bin(model, cross)] = true;
    if (!(checks >> VK_CHECK_PIXEL & 1) || model->set[VK_SET_ALL_PIXELS])
        return;
    const vk_forecast *forecast = vk_display_forecast(self->display);
    for (unsigned row = 0; row < VK_MAX_ROWS; row++) {
        uint64_t segs = forecast->exists.row[row] & ~forecast->unknown.row[row];
        for (segs &= lockstep->exact ? UINT64_MAX : ~forecast->assumed.row[row]; segs;
             segs &= segs - 1) {
            const unsigned seg = (unsigned)__builtin_ctzll(segs);
            self->coverage->hit[VK_CROSS_PIXEL][vk_pixel_bin(
                model->set[VK_SET_ROWS], row, seg, vk_picture_has(&forecast->on, row, seg))] = true;
        }
    }
}

/* A bit that the chip sent is compared at the edge on which the controller samples it. */
static void bit_sampled(vk_cover *self, const vk_model *model, unsigned checks) {
    const vk_chip *chip = model->chip;
    const vk_port *port = &self->port;
    const unsigned pointer = model->set[VK_SET_POINTER];
    if (port->role != VK_ROLE_READ)
        return;
    if (checks >> VK_CHECK_KEYS & 1) {
        const unsigned key = vk_key_of_bit(8u * port->bytes + port->bits);
        self->coverage->hit[VK_CROSS_KEY][vk_key_bin(key, !port->pull)] = true;
    } else if (checks >> VK_CHECK_READ & 1 &&
               pointer <= chip->last_cell[model->set[VK_SET_ROWS] == 8]) {
        const unsigned cell = (pointer + port->bits / chip->cell_bits) % chip->cells;
        self->coverage->hit[VK_CROSS_ADDRESS][vk_address_bin(cell, true)] = true;
    }
}

static void edge(vk_cover *self, const vk_lockstep *lockstep, unsigned checks) {
    const vk_model *model = vk_lockstep_model(lockstep);
    const vk_event *event = &model->event;
    const unsigned ram_check = 1u << (lockstep->exact ? VK_CHECK_RAM : VK_CHECK_PIXEL);
    if (!is_judged(lockstep, self->port.garbled))
        return;
    if (event->flags & VK_EVENT_RISE)
        bit_sampled(self, model, checks);
    if (event->flags & (VK_EVENT_START | VK_EVENT_STOP))
        await(self, VK_CROSS_CUT,
              vk_cut_bin(event->flags & VK_EVENT_STOP, self->port.role, self->port.bits),
              1u << VK_CHECK_LINE | ram_check);
    if (event->cell >= 0 && event->role == VK_ROLE_DATA &&
        is_judged(lockstep, model->ram_basis[event->cell]))
        await(self, VK_CROSS_ADDRESS, vk_address_bin((unsigned)event->cell, false), ram_check);
    if (event->written >> VK_SET_STEP & 1 && model->set[VK_SET_ADJUST] &&
        lockstep->dut->ports & VK_HAS_VLCD_STEP)
        await(self, VK_CROSS_VOLTAGE, vk_settings_bin(model, VK_CROSS_VOLTAGE),
              1u << VK_CHECK_LEVEL);
}

static void hear(vk_observer *observer, vk_lockstep *lockstep, vk_news news) {
    vk_cover *self = (vk_cover *)observer;
    const unsigned checks = newly_passed(self);
    confirm(self, checks);
    if (news == VK_NEWS_EDGE)
        edge(self, lockstep, checks);
    else if (news != VK_NEWS_DUT_LEVELS)
        self->waiting_count = 0; /* a reset or garbled traffic: the outcome is gone */
    else if (checks >> VK_CHECK_WAVE & 1 && self->display->wave_matched == lockstep->now)
        frame_judged(self, lockstep, checks);
    self->port = vk_lockstep_model(lockstep)->port;
}

void vk_cover_attach(vk_cover *cover, vk_display_check *display, vk_coverage *coverage) {
    *cover = (vk_cover){.display = display, .coverage = coverage};
    memset(coverage, 0, sizeof *coverage);
    cover->observer.hear = hear;
    cover->observer.listens =
        VK_NEWS_POWER_ON | VK_NEWS_EDGE | VK_NEWS_DISTRUST | VK_NEWS_DUT_LEVELS;
    vk_lockstep_observe(display->verdict->lockstep, &cover->observer);
}

void vk_cover_finish(vk_cover *cover) {
    const vk_verdict *verdict = cover->display->verdict;
    confirm(cover, newly_passed(cover));
    for (vk_rule rule = 1; rule < VK_RULES; rule++)
        cover->coverage->hit[VK_CROSS_RULE][rule] = verdict->findings.rules[rule] == VK_MET;
    if (vk_failed(verdict))
        memset(cover->coverage, 0, sizeof *cover->coverage);
}
