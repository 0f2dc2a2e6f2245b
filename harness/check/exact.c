#include "check/exact.h"

#include <string.h>

uint8_t vk_probe(const vk_lockstep *lockstep, unsigned cell) {
    return lockstep->dut->probe(lockstep->instance, cell);
}

/* Adds a line for each of the first few cells that differ. Returns the cells that are known. */
static unsigned diff_ram(vk_exact *self, bool say, unsigned *differences) {
    const vk_lockstep *lockstep = self->verdict->lockstep;
    const vk_model *model = vk_lockstep_model(lockstep);
    unsigned known = 0;
    *differences = 0;
    for (unsigned cell = 0; lockstep->dut->ports & VK_HAS_PROBE && cell < model->chip->cells;
         cell++) {
        if (!vk_known(model->ram_basis[cell]))
            continue;
        known++;
        const uint8_t value = vk_probe(lockstep, cell);
        if (value != model->ram[cell] && ++*differences <= 3 && say)
            vk_say(self->verdict, "RAM[%02x] is %02x; the model has %02x", cell, value,
                   model->ram[cell]);
    }
    return known;
}

static void compare_ram(vk_exact *self) {
    unsigned differences;
    const unsigned known = diff_ram(self, false, &differences);
    const vk_claim claim = {VK_CHECK_RAM, VK_RULE_RAM_WRITE, VK_SURE, self->ram_matched, known};
    if (known && vk_differs(self->verdict, claim, !differences))
        diff_ram(self, true, &differences);
    /* In mid-transfer, what the transfer has done so far stays under suspicion. */
    if (vk_lockstep_model(self->verdict->lockstep)->port.role == VK_ROLE_NONE)
        self->ram_matched = self->verdict->lockstep->now;
}

/* The first pin at which the DUT differs from this model, or VK_PINS. */
static unsigned first_difference(const vk_model *model, const vk_levels *dut, vk_levels *low) {
    vk_levels high;
    model->chip->display->levels(model, low, &high);
    if (memcmp(dut, low, sizeof *low) == 0)
        return VK_PINS;
    unsigned pin = 0;
    while (pin < VK_PINS && (dut->pin[pin] == low->pin[pin] || dut->pin[pin] == high.pin[pin]))
        pin++;
    return pin;
}

static bool drives_alike(const vk_model *model, const void *levels) {
    vk_levels low;
    return first_difference(model, levels, &low) == VK_PINS;
}

/* Whose outputs moved just before a comparison. */
typedef enum mover { BOTH, ONLY_MODEL, ONLY_DUT } mover;

/* The rule behind a pin's level. */
static vk_rule led_rule(const vk_model *model, unsigned pin, mover moved) {
    if (model->scan.slot == VK_MAX_ROWS)
        return moved == BOTH ? VK_RULE_KEY_SCAN : VK_RULE_CYCLE_TICKS;
    if (!model->scan.running)
        return pin < VK_FIRST_SEG_PIN ? VK_RULE_DISPLAY_OFF : VK_RULE_SEGS_WHILE_OFF;
    if (pin >= VK_FIRST_SEG_PIN)
        return VK_RULE_RAM_MAP;
    if (pin != model->scan.slot)
        return VK_RULE_GRID_ORDER;
    /* The steps are before, in and after the pulse. Its end is brightness, and its start is not. */
    return model->scan.step == (moved == ONLY_DUT ? 1 : 2) ? VK_RULE_BRIGHTNESS
                                                           : VK_RULE_CYCLE_TICKS;
}

static const char *meaning(const vk_model *model, unsigned pin, unsigned level) {
    const vk_scan *scan = &model->scan;
    const vk_drive *drive = &model->chip->drive[scan->bias];
    if (level == VK_UNDRIVEN)
        return " (not driven)";
    if (model->chip->display != &vk_lcd_display)
        return level ? " (conducting)" : " (off)";
    if (!scan->running)
        return level == model->set[VK_SET_BIAS] ? " (at rest)" : "";
    if (pin < VK_FIRST_SEG_PIN + scan->rows - 4u)
        return level == drive->selected[scan->step] ? " (selected)"
               : level == drive->other[scan->step]  ? " (not selected)"
                                                    : "";
    return level == drive->on[scan->step]    ? " (on)"
           : level == drive->off[scan->step] ? " (off)"
                                             : "";
}

static vk_rule lcd_rule(const vk_model *model, unsigned pin, unsigned level, mover moved) {
    const vk_scan *scan = &model->scan;
    const bool is_seg = pin >= VK_FIRST_SEG_PIN + (scan->rows == 8 ? 4u : 0u);
    if (level == VK_UNDRIVEN || (is_seg && (int)pin - VK_FIRST_SEG_PIN == vk_model_vlcd_seg(model)))
        return VK_RULE_VLCD_PIN;
    if (!scan->running)
        return model->commanded ? VK_RULE_REST_LEVEL : VK_RULE_POWER_ON;
    if (moved != BOTH)
        return VK_RULE_FRAME_TICKS;
    if (!*meaning(model, pin, level))
        return scan->bias == 4 ? VK_RULE_QUARTER_LEVELS : VK_RULE_LEVELS;
    if (!is_seg)
        return VK_RULE_FRAME_ORDER;
    if (scan->blink)
        return VK_RULE_BLINK_TICKS;
    return vk_model_pixel_info(model, scan->slot, pin - VK_FIRST_SEG_PIN).rule;
}

static void report_level(vk_exact *self, vk_claim claim, mover moved) {
    const vk_lockstep *lockstep = self->verdict->lockstep;
    const vk_model *model = vk_lockstep_model(lockstep);
    const vk_chip *chip = model->chip;
    const vk_scan *scan = &model->scan;
    const bool lcd = chip->display == &vk_lcd_display;
    vk_levels expected;
    const unsigned pin = first_difference(model, &lockstep->levels, &expected);
    const unsigned level = lockstep->levels.pin[pin];
    claim.rule = lcd ? lcd_rule(model, pin, level, moved) : led_rule(model, pin, moved);
    if (!vk_differs(self->verdict, claim, false))
        return;
    if (lcd && scan->running)
        vk_say_where(self->verdict, "COM%d phase %d", scan->slot, scan->step + 1);
    else if (!lcd && scan->slot < VK_MAX_ROWS)
        vk_say_where(self->verdict, "GRID%d slot", scan->slot + 1);
    else
        vk_say_where(self->verdict, lcd ? "not scanning" : "key slot");
    vk_say(self->verdict, "%s is at level %u%s; the model has %u%s", vk_pin_name(chip, pin).text,
           level, meaning(model, pin, level), expected.pin[pin],
           meaning(model, pin, expected.pin[pin]));
    unsigned differences;
    diff_ram(self, true, &differences);
}

static void compare_levels(vk_exact *self, bool model_moved) {
    vk_lockstep *lockstep = self->verdict->lockstep;
    const vk_model *model = vk_lockstep_model(lockstep);
    vk_claim claim = {VK_CHECK_LEVEL, VK_NO_RULE, VK_SURE, 0,
                      (unsigned)model->chip->display->row_pins + model->package->segs};
    if (!model->scan.lost) {
        if (vk_races_keep(&lockstep->races, drives_alike, &lockstep->levels)) {
            vk_differs(self->verdict, claim, true);
        } else {
            claim.since = lockstep->now - vk_lockstep_frame_time(lockstep);
            report_level(self, claim,
                         !model_moved                                              ? ONLY_DUT
                         : lockstep->now - self->dut_moved > 2 * lockstep->latency ? ONLY_MODEL
                                                                                   : BOTH);
        }
    }
    if (!(lockstep->dut->ports & VK_HAS_VLCD_STEP))
        return;
    claim = (vk_claim){VK_CHECK_LEVEL, VK_RULE_VLCD_STEP, model->set_basis[VK_SET_STEP],
                       self->ram_matched, 1};
    if (vk_differs(self->verdict, claim, lockstep->outputs.vlcd_step == vk_model_vlcd_step(model)))
        vk_say(self->verdict, "the voltage step is %d; the model has %u, for a VLCD of %.3f V",
               lockstep->outputs.vlcd_step, vk_model_vlcd_step(model),
               vk_model_vlcd(model, lockstep->setup.supply));
}

static void compare_due(vk_exact *self, vk_lockstep *lockstep) {
    /* The model has yet to see an edge that is in its filter, and a quick DUT may have. */
    if (self->ram_due && (lockstep->lines ^ vk_lockstep_model(lockstep)->port.lines) & VK_CLK) {
        vk_lockstep_alarm(lockstep, &self->observer, lockstep->now + lockstep->latency);
        return;
    }
    if (self->ram_due)
        compare_ram(self);
    if (self->levels_due)
        compare_levels(self, true);
    self->levels_due = self->ram_due = false;
}

static void hear(vk_observer *observer, vk_lockstep *lockstep, vk_news news) {
    vk_exact *self = (vk_exact *)observer;
    const unsigned flags = vk_lockstep_model(lockstep)->event.flags;
    if (news == VK_NEWS_ALARM) {
        compare_due(self, lockstep);
    } else if (news == VK_NEWS_DUT_LEVELS) {
        self->dut_moved = lockstep->now;
        if (observer->alarm == VK_NEVER)
            compare_levels(self, false);
        else
            self->levels_due = true;
    } else if (news != VK_NEWS_EDGE || flags & (VK_EVENT_STOP | VK_EVENT_COMMIT)) {
        self->levels_due |= news != VK_NEWS_EDGE;
        self->ram_due |= (flags & (VK_EVENT_STOP | VK_EVENT_FRAME)) != 0;
        vk_lockstep_alarm(lockstep, observer, lockstep->now + lockstep->latency);
    }
}

void vk_exact_attach(vk_exact *exact, vk_verdict *verdict) {
    *exact = (vk_exact){.verdict = verdict};
    exact->observer.hear = hear;
    exact->observer.listens = VK_NEWS_POWER_ON | VK_NEWS_EDGE | VK_NEWS_SCAN | VK_NEWS_DUT_LEVELS;
    vk_lockstep_observe(verdict->lockstep, &exact->observer);
}

void vk_exact_finish(vk_exact *exact) {
    if (exact->observer.alarm != VK_NEVER)
        return;
    exact->levels_due = exact->ram_due = true;
    compare_due(exact, exact->verdict->lockstep);
}
