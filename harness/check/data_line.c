#include "check/data_line.h"

static const vk_time i2c_output_valid = 900 * VK_NS;                      /* tAA */
static const vk_time dout_pull = 100 * VK_NS, dout_release = 300 * VK_NS; /* tPZL, tPLZ */
/* The datasheet has no figure for the release after STB rises; it must be over before the next
 * frame. */
static const vk_time dout_after_strobe = VK_US;
static const vk_time power_on_time = VK_MS - 1;
static const vk_time key_latency = 25 * VK_MS, key_scan = 8 * VK_MS;

static bool is_i2c(const vk_model *model) {
    return model->chip->bus == &vk_i2c_bus;
}

static const char *line_name(const vk_model *model) {
    return is_i2c(model) ? "SDA" : "DOUT";
}

/* The chip's present bit, counted from the start of the read; -1 if it is not reading out. */
static int read_bit(const vk_model *model) {
    const vk_port *port = &model->port;
    if (!port->owns || (port->pull_rule != VK_RULE_READ && port->pull_rule != VK_RULE_KEY_READ))
        return -1;
    return 8 * port->bytes + port->bits - (port->lines & VK_CLK ? 1 : 0);
}

/* Another design scans at its own times, so only a key at rest has a known state. */
static vk_basis key_basis(const vk_data_line *self, const vk_model *model, unsigned key) {
    const vk_lockstep *lockstep = self->verdict->lockstep;
    const uint32_t k_lines = UINT32_C(0x11111111) << key % 4;
    const bool ghost = !(model->keys >> key & 1) && model->keys & k_lines &&
                       vk_matrix_k(model->keys, model->no_diodes, 1u << key / 4) >> key % 4 & 1;
    for (unsigned other = 0; other < 32; other++)
        if ((other == key || model->no_diodes) && !lockstep->exact &&
            self->transcript->began - self->key_moved[other] < key_latency)
            return VK_UNWRITTEN;
    /* Without diodes the datasheet rules out two keys on one K line. */
    const uint32_t neighbours = model->keys & k_lines;
    if (ghost || (model->no_diodes && neighbours & (neighbours - 1)))
        return VK_RULE_GHOST_KEY;
    return (self->crowded & model->keys) >> key & 1 ? VK_RULE_FIRST_KEY : VK_SURE;
}

/* A key that has been reported before is in its right place, so something else is at fault. One
 * that is up and has been down is late. */
static vk_rule key_rule(const vk_data_line *self, const vk_model *model, unsigned key) {
    if (!(model->keys >> key & 1))
        return self->key_moved[key] >= 0 ? VK_RULE_KEY_LATENCY : VK_RULE_KEY_READ;
    return self->reported[vk_model_display_on(model)] >> key & 1 ? VK_RULE_KEY_LATENCY
           : self->reported[true] >> key & 1                     ? VK_RULE_KEYS_WHILE_OFF
                                                                 : VK_RULE_KEY_READ;
}

static vk_claim claim_on_level(const vk_data_line *self, const vk_model *model) {
    const vk_port *port = &model->port;
    vk_claim claim = {VK_CHECK_LINE, port->pull_rule, vk_weaker(port->pull_basis, port->garbled),
                      self->transcript->previous_began, 1};
    const int bit = read_bit(model);
    if (bit >= 0 && is_i2c(model)) {
        claim.check = VK_CHECK_READ;
        if (self->cell >= 0)
            claim.since = self->written[self->cell];
    } else if (bit >= 0) {
        claim.check = VK_CHECK_KEYS;
        claim.since = self->keys_read;
        claim.rule = key_rule(self, model, vk_key_of_bit((unsigned)bit));
        claim.basis = vk_weaker(claim.basis, key_basis(self, model, vk_key_of_bit((unsigned)bit)));
    }
    return claim;
}

static void say_level(vk_data_line *self, const vk_model *model, const char *who, bool pulls) {
    const vk_port *port = &model->port;
    const int bit = read_bit(model);
    vk_say(self->verdict, "%s %s %s; the model %s it", who, pulls ? "pulls" : "releases",
           line_name(model), port->pull ? "pulls" : "releases");
    if (bit >= 0 && is_i2c(model)) {
        vk_say_where(self->verdict, "bit %d of byte %d read", 7 - bit % 8, bit / 8 + 1);
        vk_say(self->verdict, "the model sends %02x, from address %02x", port->out,
               model->set[VK_SET_POINTER]);
    } else if (bit >= 0) {
        const unsigned key = vk_key_of_bit((unsigned)bit);
        vk_say_where(self->verdict, "bit %d of key byte %d", bit % 8, bit / 8 + 1);
        vk_say(self->verdict, "that is key KS%u/K%u, which is %s", key / 4 + 1, key % 4,
               model->keys >> key & 1 ? "down" : "up");
    } else if (is_i2c(model) && port->bits >= 8) {
        vk_say_where(self->verdict, "ACK of byte %02x", port->shift);
    }
}

static bool pulls_alike(const vk_model *model, const void *pull) {
    return model->port.pull == *(const bool *)pull;
}

static void compare_level(vk_data_line *self) {
    vk_lockstep *lockstep = self->verdict->lockstep;
    const vk_model *model = vk_lockstep_model(lockstep);
    const bool pull = lockstep->outputs.pull;
    vk_claim claim = claim_on_level(self, model);
    if (claim.check != VK_CHECK_LINE || model->port.reading)
        self->transcript->byte_basis = vk_weaker(self->transcript->byte_basis, claim.basis);
    if (!vk_known(claim.basis))
        return;
    if (claim.check == VK_CHECK_KEYS && model->keys)
        vk_lockstep_exercise(lockstep, VK_RULE_KEY_LATENCY);
    const int bit = read_bit(model);
    if (vk_differs(self->verdict, claim, vk_races_keep(&lockstep->races, pulls_alike, &pull)))
        say_level(self, model, "the DUT", pull);
    else if (bit >= 0 && !is_i2c(model) && !pull)
        self->reported[vk_model_display_on(model)] |=
            model->keys & UINT32_C(1) << vk_key_of_bit((unsigned)bit);
}

static void pull_changed(vk_data_line *self, vk_lockstep *lockstep) {
    const vk_model *model = vk_lockstep_model(lockstep);
    const vk_port *port = &model->port;
    const bool pull = lockstep->outputs.pull, i2c = is_i2c(model);
    vk_claim claim = {VK_CHECK_LINE, i2c ? VK_RULE_OUTPUT_VALID : VK_RULE_DOUT_DELAY,
                      vk_weaker(port->assumed, port->garbled), self->transcript->previous_began, 1};
    const vk_time limit = i2c ? i2c_output_valid : pull ? dout_pull : dout_release;
    /* An I2C fall may still be in the model's spike filter. */
    const bool falling = !(lockstep->lines & VK_CLK) && port->lines & VK_CLK;
    const vk_time delay = falling ? 0 : lockstep->now - self->fell;
    if (!pull && lockstep->now - self->stopped <= dout_after_strobe && !i2c)
        return;
    if (!port->owns && pull) {
        claim.rule = port->pull_rule;
        claim.basis = vk_weaker(claim.basis, port->pull_basis);
    }
    if (delay <= limit) {
        if (port->owns)
            vk_differs(self->verdict, claim, true);
    } else if (vk_differs(self->verdict, claim, false)) {
        vk_say(self->verdict, "the DUT %s %s %s after the clock's last fall; the limit is %s",
               pull ? "pulls" : "releases", line_name(model), vk_time_text(delay).text,
               vk_time_text(limit).text);
    }
}

static void keys_changed(vk_data_line *self, const vk_lockstep *lockstep) {
    const uint32_t keys = vk_lockstep_model(lockstep)->keys, moved = keys ^ self->keys;
    for (unsigned key = 0; key < 32; key++) {
        if (!(moved >> key & 1))
            continue;
        self->key_moved[key] = lockstep->now;
        self->crowded &= ~(UINT32_C(1) << key);
        /* The datasheet allows combinations on one KS line. */
        for (unsigned other = 0; other < 32; other++)
            if (other / 4 != key / 4 && (keys >> other & keys >> key & 1) &&
                lockstep->now - self->key_moved[other] < key_scan)
                self->crowded |= UINT32_C(1) << key | UINT32_C(1) << other;
    }
    self->keys = keys;
}

static void edge(vk_data_line *self, vk_lockstep *lockstep) {
    const vk_model *model = vk_lockstep_model(lockstep);
    const vk_event *event = &model->event;
    if (event->cell >= 0 && event->role == VK_ROLE_READ)
        self->cell = (int)event->cell;
    else if (event->cell >= 0)
        self->written[event->cell] = self->transcript->began;
    if (event->flags & VK_EVENT_FALL)
        self->fell = lockstep->edge_time;
    if (event->flags & VK_EVENT_STOP && !is_i2c(model)) {
        self->stopped = lockstep->edge_time;
        if (event->role == VK_ROLE_RELEASED)
            self->keys_read = self->transcript->began;
        vk_lockstep_alarm(lockstep, &self->observer, self->stopped + dout_after_strobe);
    } else if (event->flags & VK_EVENT_RISE && lockstep->now - self->stopped > dout_after_strobe) {
        compare_level(self);
    }
}

static void hear(vk_observer *observer, vk_lockstep *lockstep, vk_news news) {
    vk_data_line *self = (vk_data_line *)observer;
    if (news == VK_NEWS_EDGE) {
        edge(self, lockstep);
    } else if (news == VK_NEWS_KEYS) {
        keys_changed(self, lockstep);
    } else if (news == VK_NEWS_POWER_ON) {
        self->ready = lockstep->now + power_on_time;
        self->fell = self->stopped = -VK_S;
        for (unsigned key = 0; key < 32; key++)
            if (self->keys >> key & 1)
                self->key_moved[key] = lockstep->now;
        vk_lockstep_alarm(lockstep, observer, self->ready);
    } else if (news == VK_NEWS_ALARM) {
        vk_data_line_finish(self);
    } else if (lockstep->now > self->ready) {
        pull_changed(self, lockstep);
    }
}

void vk_data_line_attach(vk_data_line *line, vk_verdict *verdict, vk_transcript *transcript) {
    *line = (vk_data_line){.verdict = verdict, .transcript = transcript, .cell = -1};
    line->observer.hear = hear;
    line->observer.listens = VK_NEWS_POWER_ON | VK_NEWS_EDGE | VK_NEWS_KEYS | VK_NEWS_DUT_PULL;
    for (unsigned key = 0; key < 32; key++)
        line->key_moved[key] = -VK_S;
    vk_lockstep_observe(verdict->lockstep, &line->observer);
}

void vk_data_line_finish(vk_data_line *line) {
    const vk_lockstep *lockstep = line->verdict->lockstep;
    const vk_model *model = vk_lockstep_model(lockstep);
    const vk_time limit = is_i2c(model) ? i2c_output_valid : dout_release;
    if (lockstep->now - line->fell > limit && lockstep->now - line->stopped >= dout_after_strobe &&
        !((lockstep->lines ^ model->port.lines) & VK_CLK))
        compare_level(line);
}

void vk_data_line_recorded(vk_data_line *line, bool high) {
    const vk_model *model = vk_lockstep_model(line->verdict->lockstep);
    vk_claim claim = claim_on_level(line, model);
    /* What real silicon does on a class A rule is what we most want to hear of. */
    if (claim.basis != VK_SURE && vk_known(claim.basis))
        claim.rule = claim.basis;
    const bool strict = line->verdict->strict;
    line->verdict->strict = true;
    if (vk_differs(line->verdict, claim, model->port.pull != high))
        say_level(line, model, "the recorded chip", !high);
    line->verdict->strict = strict;
}
