#include <string.h>

#include "check/shape.h"

enum { SETTLING_FRAMES = 3 };

bool vk_wave_differs(vk_display_check *check, vk_rule rule, vk_basis basis, bool equal) {
    basis = vk_weaker(basis, vk_model_display_basis(vk_display_model(check)));
    return vk_differs(check->verdict,
                      (vk_claim){VK_CHECK_WAVE, rule, basis, check->wave_matched, 1}, equal);
}

const vk_forecast *vk_display_forecast(vk_display_check *check) {
    if (check->stale)
        vk_forecast_of(vk_display_model(check), &check->forecast);
    check->stale = false;
    return &check->forecast;
}

/* The external clock is chosen, and nothing drives it. */
static bool clockless(const vk_display_check *check) {
    return vk_display_model(check)->set[VK_SET_EXTERNAL_CLOCK] &&
           !vk_tick_period(check->verdict->lockstep, true);
}

static bool blinking(const vk_display_check *check) {
    const vk_model *model = vk_display_model(check);
    return model->set[VK_SET_BLINK] && vk_model_display_on(model);
}

bool vk_display_changing(const vk_display_check *check) {
    /* Another design may act on a byte's last rise, and SCL may take any time to fall. */
    return check->changing ||
           (!check->verdict->lockstep->exact && vk_model_about_to_commit(vk_display_model(check)));
}

static bool settled(const vk_display_check *check, vk_time time) {
    return time >= check->settled_at && !vk_display_changing(check);
}

static void set_rate_limits(vk_display_check *check) {
    const vk_lockstep *lockstep = check->verdict->lockstep;
    const vk_model *model = vk_display_model(check);
    const vk_rate *rate = &model->chip->rates[model->set[VK_SET_RATE]];
    const bool external = model->set[VK_SET_EXTERNAL_CLOCK] && !clockless(check);
    /* Half a percent more, for a divider that alternates between two counts. */
    check->shortest =
        (external ? vk_lockstep_frame_time(lockstep) : VK_S / rate->max_hz) * 199 / 200;
    check->longest =
        (external ? vk_lockstep_frame_time(lockstep) : VK_S / rate->min_hz) * 201 / 200;
}

static void unsettle(vk_display_check *check, vk_lockstep *lockstep) {
    /* The frame in progress may still be at the old rate, or at any if that is in doubt. */
    const vk_model *model = vk_display_model(check);
    vk_time frame = check->longest;
    set_rate_limits(check);
    frame = frame > check->longest ? frame : check->longest;
    for (unsigned n = 0; n < VK_RATES && model->set_basis[VK_SET_RATE] != VK_SURE; n++)
        if (model->chip->rates[n].min_hz && VK_S / model->chip->rates[n].min_hz > frame)
            frame = VK_S / model->chip->rates[n].min_hz;
    if (lockstep->now + SETTLING_FRAMES * frame > check->settled_at)
        check->settled_at = lockstep->now + SETTLING_FRAMES * frame;
    check->stale = true;
    check->blink.turned[0] = check->blink.turned[1] = 0;
    vk_lockstep_alarm(lockstep, &check->observer, check->settled_at);
}

/* `ever` is what a whole frame has lit, or NULL. */
static void report_pixel(vk_display_check *check, unsigned row, unsigned seg, bool lit,
                         const vk_picture *ever) {
    const vk_model *model = vk_display_model(check);
    const vk_pixel_info pixel = vk_model_pixel_info(model, row, seg);
    vk_claim claim = {VK_CHECK_PIXEL, pixel.rule, pixel.basis, check->pixels_matched, 1};
    if (ever && check->glass.lcd && vk_model_display_on(model))
        claim.rule = vk_diagnose_picture(check, ever, pixel.rule);
    if (claim.rule == VK_RULE_NIBBLE_ORDER) /* too telling to leave room for other suspects */
        claim.since = VK_NEVER;
    if (!vk_differs(check->verdict, claim, false))
        return;
    vk_say(check->verdict, "%s is %s; it should be %s", vk_pixel_name(model->chip, row, seg).text,
           lit ? "lit" : "not fully lit", lit ? "off" : "lit");
    if (pixel.cell >= 0)
        vk_say(check->verdict, "the model has %02x in RAM[%02x]", model->ram[pixel.cell],
               pixel.cell);
}

static void judge_pixels(vk_display_check *check, const vk_picture *always,
                         const vk_picture *ever) {
    const vk_forecast *forecast = vk_display_forecast(check);
    const vk_model *model = vk_display_model(check);
    vk_picture sure_wrong, assumed_wrong, assumed;
    unsigned sure = 0;
    for (unsigned row = 0; row < VK_MAX_ROWS; row++) {
        const uint64_t on = forecast->on.row[row], unknown = forecast->unknown.row[row];
        const uint64_t wrong = ((on & ~always->row[row]) | (~on & ever->row[row])) & ~unknown;
        assumed.row[row] = forecast->assumed.row[row] & forecast->exists.row[row];
        sure_wrong.row[row] = wrong & ~forecast->assumed.row[row];
        assumed_wrong.row[row] = wrong & forecast->assumed.row[row];
        sure += (unsigned)__builtin_popcountll(forecast->exists.row[row] & ~unknown &
                                               ~assumed.row[row]);
    }
    const bool any_wrong = !vk_picture_empty(&sure_wrong) || !vk_picture_empty(&assumed_wrong);
    unsigned cursor = 0, row = 0, seg = 0;
    if (any_wrong) {
        const vk_picture *wrong = vk_picture_empty(&sure_wrong) ? &assumed_wrong : &sure_wrong;
        vk_picture_next(model->chip, wrong, &cursor, &row, &seg);
        report_pixel(check, row, seg, !vk_picture_has(&forecast->on, row, seg), ever);
    } else if (!vk_picture_empty(&assumed) &&
               vk_picture_next(model->chip, &assumed, &cursor, &row, &seg)) {
        const vk_pixel_info pixel = vk_model_pixel_info(model, row, seg);
        vk_differs(check->verdict, (vk_claim){VK_CHECK_PIXEL, pixel.rule, pixel.basis, 0, 1}, true);
    }
    if (sure && vk_picture_empty(&sure_wrong)) {
        const vk_rule rule = vk_model_pixel_info(model, 0, 4).rule;
        vk_differs(check->verdict, (vk_claim){VK_CHECK_PIXEL, rule, VK_SURE, 0, sure}, true);
        /* A picture that does not come from RAM clears no earlier write of suspicion. */
        if (!vk_picture_empty(&forecast->on) && !any_wrong && !model->set[VK_SET_ALL_PIXELS])
            check->pixels_matched = check->verdict->lockstep->now;
    }
}

static vk_rule rate_rule(const vk_display_check *check) {
    if (vk_display_model(check)->set[VK_SET_EXTERNAL_CLOCK])
        return VK_RULE_EXTERNAL_CLOCK;
    return check->glass.lcd ? VK_RULE_FRAME_RATE : VK_RULE_SCAN_RATE;
}

static void judge_rate(vk_display_check *check, vk_time length, vk_basis basis, bool whole) {
    const double second = VK_S;
    if (vk_wave_differs(check, rate_rule(check), basis,
                        length >= check->shortest && length <= check->longest))
        vk_say(check->verdict, "the frame rate is %s%.1f Hz; the limits are %.0f to %.0f Hz",
               whole ? "" : "under ", second / (double)length,
               second / (double)check->longest * 1.005, second / (double)check->shortest * 0.995);
}

/* The VKL076's limits are so wide that 64 Hz meets all four. Whatever its oscillator, though, a
 * chip is slower at a slower setting. */
static void judge_rate_order(vk_display_check *check, vk_time length) {
    const vk_model *model = vk_display_model(check);
    if (model->set[VK_SET_EXTERNAL_CLOCK] || vk_model_display_basis(model) != VK_SURE)
        return;
    const vk_rate *rates = model->chip->rates;
    const unsigned rate = model->set[VK_SET_RATE];
    for (unsigned n = 0; n < VK_RATES; n++) {
        const vk_time other = n == rate ? 0 : check->measured[n];
        const bool slower = rates[rate].nominal_hz < rates[n].nominal_hz;
        if (other && vk_wave_differs(check, VK_RULE_FRAME_RATE, VK_SURE,
                                     (slower ? length - other : other - length) > length / 100))
            vk_say(check->verdict,
                   "the frame rate is %.1f Hz when set to %u Hz, and was %.1f Hz when set to %u Hz",
                   (double)VK_S / (double)length, rates[rate].nominal_hz,
                   (double)VK_S / (double)other, rates[n].nominal_hz);
    }
    check->measured[rate] = length;
}

/* Judges the frame of this age. `dark` is for the dark half of a blink. */
static void judge_frame(vk_display_check *check, unsigned age, bool dark) {
    const vk_model *model = vk_display_model(check);
    const vk_glass *glass = &check->glass;
    const vk_frame *frame = vk_glass_frame(glass, age), *before = vk_glass_frame(glass, age + 1);
    const bool two_frames = model->set[VK_SET_FRAME_INVERSION];
    if (!settled(check, two_frames ? before->start : frame->start))
        return;
    vk_picture always, ever;
    vk_frame_pixels(glass, frame, two_frames && before->top > frame->top ? before->top : frame->top,
                    &always, &ever);
    const bool shows_ram = !dark || vk_picture_empty(&vk_display_forecast(check)->on);
    if (shows_ram) {
        check->shown = always;
        check->shown_at = frame->start;
    }
    if (clockless(check))
        return;
    if (!vk_model_display_on(model)) {
        if (glass->lcd)
            vk_judge_dc(check, frame, glass->frames - age);
        return;
    }
    const vk_basis basis = dark ? VK_RULE_BLINK_SHAPE : VK_SURE;
    vk_wave_differs(check, VK_RULE_DISPLAY_ON, basis, true);
    if (!(glass->lcd ? vk_judge_lcd_shape(check, frame, before, basis)
                     : vk_judge_led_shape(check, frame)))
        return;
    judge_rate(check, frame->length, basis, true);
    if (!dark) {
        judge_rate_order(check, frame->length);
        judge_pixels(check, &always, &ever);
    }
    if (glass->lcd)
        vk_judge_contrast(check, frame, &always);
    /* What is wrong in a dark frame is only a note, so such a frame clears no suspect. */
    if (shows_ram)
        check->wave_matched = check->verdict->lockstep->now;
}

static void frame_ended(vk_display_check *check) {
    const vk_glass *glass = &check->glass;
    check->verdict->findings.frames++;
    if (!blinking(check)) {
        judge_frame(check, 1, false);
        return;
    }
    /* A blink may turn anywhere, and may stop the scan. A frame between two like it is whole. */
    const bool lit = vk_glass_frame(glass, 2)->any_lit;
    for (unsigned age = 1; age <= 3; age++)
        if (vk_glass_frame(glass, age)->any_lit != lit ||
            vk_glass_frame(glass, age)->length > vk_dark_gap(check))
            return;
    judge_frame(check, 2, !lit);
}

static void see_lit(vk_display_check *check, const vk_state *state, vk_time until) {
    vk_blink_lit(check, state->start);
    check->lit_until = until;
    if (vk_model_display_on(vk_display_model(check)) || !settled(check, until) || clockless(check))
        return;
    const unsigned row = state->row < 0 ? 0 : (unsigned)state->row;
    report_pixel(check, row, (unsigned)__builtin_ctzll(state->lit), true, NULL);
}

static void levels_changed(vk_display_check *check, const vk_lockstep *lockstep) {
    const uint64_t frames = check->glass.frames;
    const vk_state *state = vk_glass_see(&check->glass, lockstep->now, &lockstep->levels);
    if (state && state->lit)
        see_lit(check, state, lockstep->now);
    if (check->glass.frames != frames)
        frame_ended(check);
}

/* A display that is on and has shown no frame for too long. */
static void judge_missing_frames(vk_display_check *check, vk_time now) {
    const vk_model *model = vk_display_model(check);
    const vk_frame *frame = vk_glass_frame(&check->glass, 0);
    const vk_time since = frame->start > check->settled_at ? frame->start : check->settled_at;
    if (now - since < 2 * check->longest)
        return;
    const vk_time selected = check->glass.selected_until;
    const bool moving =
        check->glass.framing && frame->rows && now - selected <= selected - frame->start;
    const bool in_order = frame->count <= (check->glass.lcd ? 2u : 4u) * model->set[VK_SET_ROWS];
    if (moving && in_order)
        judge_rate(check, now - frame->start, VK_SURE, false);
    else if (vk_wave_differs(check,
                             !moving            ? VK_RULE_DISPLAY_ON
                             : check->glass.lcd ? VK_RULE_FRAME_ORDER
                                                : VK_RULE_GRID_ORDER,
                             VK_SURE, false))
        vk_say(check->verdict,
               "the display is on, and the outputs have shown no whole frame for %s",
               vk_time_text(now - since).text);
}

/* Once a frame's time, for whatever whole frames do not show. */
static void poll(vk_display_check *check, vk_time now) {
    const vk_model *model = vk_display_model(check);
    const vk_glass *glass = &check->glass;
    if (!settled(check, now))
        return;
    const bool on = vk_model_display_on(model);
    const bool still = glass->moved <= check->settled_at || now - glass->moved >= check->longest;
    if (clockless(check)) {
        if (on && now > check->settled_at &&
            vk_wave_differs(check, VK_RULE_NO_OSCIN, VK_SURE, still))
            vk_say(check->verdict,
                   "the scan goes on with the external clock chosen and none given");
        return;
    }
    if (glass->now.lit && vk_glass_steady(glass, now))
        see_lit(check, &glass->now, now);
    if (blinking(check))
        vk_blink_poll(check);
    else if (on)
        judge_missing_frames(check, now);
    else if (check->lit_until < check->settled_at)
        judge_pixels(check, &(vk_picture){0}, &(vk_picture){0});
    if (glass->lcd && (!on || now - glass->moved >= check->longest) && (!on || blinking(check)))
        vk_judge_still_lcd(check);
}

static void power_on(vk_display_check *check, vk_lockstep *lockstep) {
    const vk_setup *setup = &lockstep->setup;
    vk_glass_reset(&check->glass, setup->chip->display == &vk_lcd_display, setup->package->segs,
                   lockstep->now, &lockstep->levels);
    set_rate_limits(check);
    check->settled_at = lockstep->now + VK_MS;
    check->wave_matched = check->pixels_matched = lockstep->now;
    memset(check->measured, 0, sizeof check->measured);
    check->blink.polled = 0;
    check->lit_until = 0;
    check->changing = check->blink.visible = false;
    check->stale = true;
    vk_lockstep_alarm(lockstep, &check->observer, check->settled_at);
}

static void hear(vk_observer *observer, vk_lockstep *lockstep, vk_news news) {
    vk_display_check *check = (vk_display_check *)observer;
    const vk_model *model = vk_lockstep_model(lockstep);
    if (news == VK_NEWS_DUT_LEVELS) {
        levels_changed(check, lockstep);
    } else if (news == VK_NEWS_ALARM) {
        poll(check, lockstep->now);
        vk_lockstep_alarm(lockstep, observer, lockstep->now + check->longest);
    } else if (news == VK_NEWS_POWER_ON) {
        power_on(check, lockstep);
    } else if (model->event.cell >= 0 && !vk_model_display_on(model) &&
               vk_model_display_basis(model) == VK_SURE) {
        check->stale = true; /* RAM cannot disturb a display that is off */
    } else if (model->event.flags & VK_EVENT_CHANGE ||
               (check->changing && model->event.flags & VK_EVENT_STOP)) {
        /* Another design may wait for the end of the transfer. */
        check->changing = !lockstep->exact && model->port.role != VK_ROLE_NONE;
        unsettle(check, lockstep);
    }
}

void vk_display_attach(vk_display_check *check, vk_verdict *verdict) {
    check->verdict = verdict;
    check->observer.hear = hear;
    check->observer.listens =
        VK_NEWS_POWER_ON | VK_NEWS_EDGE | VK_NEWS_DISTRUST | VK_NEWS_DUT_LEVELS;
    vk_lockstep_observe(verdict->lockstep, &check->observer);
}

bool vk_display_picture(vk_display_check *check, vk_picture *picture) {
    const vk_glass *glass = &check->glass;
    const vk_time now = check->verdict->lockstep->now;
    if (check->shown_at >= check->settled_at) {
        *picture = check->shown;
        return true;
    }
    *picture = (vk_picture){0};
    if (glass->now.row >= 0)
        picture->row[glass->now.row] = glass->now.lit;
    const bool scans = vk_model_display_on(vk_display_model(check)) && !clockless(check);
    const bool quiet =
        !check->lit_until || check->lit_until < check->settled_at - check->longest / 2;
    return now >= check->settled_at && !scans && (clockless(check) || quiet);
}

vk_time vk_display_patience(const vk_display_check *check) {
    return 6 * check->longest + vk_blink_longest(check);
}

void vk_display_finish(vk_display_check *check) {
    poll(check, check->verdict->lockstep->now);
}
