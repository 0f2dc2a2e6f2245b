/* Times a blink by when pixels are lit, so that it does not matter what the dark half does. */
#include "check/shape.h"

typedef struct limits {
    vk_time least, most;
    vk_basis basis;
} limits;

static limits period_limits(const vk_display_check *check) {
    const vk_model *model = vk_display_model(check);
    const bool external = model->set[VK_SET_EXTERNAL_CLOCK];
    const vk_rate *rate = model->chip->rates;
    const vk_time period = vk_blink_ticks(model->set[VK_SET_BLINK]) *
                           vk_tick_period(check->verdict->lockstep, external);
    /* The oscillator's tolerance is the frame rate's. A turn shows up to two frames late. */
    limits result = {period / rate->max_hz * rate->nominal_hz - 2 * check->longest,
                     period / rate->min_hz * rate->nominal_hz + 2 * check->longest,
                     external ? VK_RULE_BLINK_TICKS : VK_SURE};
    if (model->set[VK_SET_ALL_PIXELS])
        result.basis = VK_RULE_ALL_PIXELS_BLINK;
    return result;
}

vk_time vk_blink_longest(const vk_display_check *check) {
    return vk_display_model(check)->set[VK_SET_BLINK] ? period_limits(check).most : 0;
}

/* Without a pixel that is surely lit, a blink cannot be seen. */
static bool can_be_seen(vk_display_check *check) {
    const vk_forecast *forecast = vk_display_forecast(check);
    for (unsigned row = 0; row < VK_MAX_ROWS; row++)
        if (forecast->on.row[row] &
            (check->verdict->lockstep->exact ? UINT64_MAX : ~forecast->assumed.row[row]))
            return true;
    return false;
}

static void turn(vk_display_check *check, bool visible, vk_time time) {
    vk_time *turned = check->blink.turned;
    check->blink.visible = visible;
    if (!vk_display_model(check)->set[VK_SET_BLINK] || vk_display_changing(check) ||
        time < check->settled_at + check->longest || !can_be_seen(check))
        return;
    const limits legal = period_limits(check);
    const vk_time period = time - turned[visible], half = time - turned[!visible];
    if (turned[visible]) {
        if (vk_wave_differs(check, VK_RULE_BLINK_RATE, legal.basis,
                            period >= legal.least && period <= legal.most))
            vk_say(check->verdict, "the blink period is %s; the limits are %s to %s",
                   vk_time_text(period).text, vk_time_text(legal.least).text,
                   vk_time_text(legal.most).text);
        const vk_time error = half > period / 2 ? half - period / 2 : period / 2 - half;
        if (vk_wave_differs(check, VK_RULE_BLINK_SHAPE, legal.basis, error <= 3 * check->longest))
            vk_say(check->verdict, "the %s part of the blink lasts %s of %s",
                   visible ? "dark" : "visible", vk_time_text(half).text,
                   vk_time_text(period).text);
    }
    turned[visible] = time;
}

void vk_blink_lit(vk_display_check *check, vk_time start) {
    if (check->blink.visible && start - check->lit_until > vk_dark_gap(check))
        turn(check, false, check->lit_until);
    if (!check->blink.visible)
        turn(check, true, start);
}

void vk_blink_poll(vk_display_check *check) {
    const vk_time now = check->verdict->lockstep->now;
    if (check->blink.visible && now - check->lit_until > vk_dark_gap(check))
        turn(check, false, check->lit_until);
    if (check->pixels_matched > check->settled_at)
        check->blink.polled = now;
    /* Any stretch of one period holds both turns, so the next is due a period after its like. */
    const bool visible = check->blink.visible;
    const vk_time *turned = check->blink.turned;
    const vk_time since = turned[!visible] ? turned[!visible] : check->settled_at + check->longest;
    const vk_time length = (visible ? check->lit_until : now) - since;
    const limits legal = period_limits(check);
    if (length <= legal.most || !can_be_seen(check) ||
        !vk_wave_differs(check, VK_RULE_BLINK_RATE, legal.basis, false))
        return;
    if (turned[visible])
        vk_say(check->verdict, "the blink period is over %s; the limits are %s to %s",
               vk_time_text(length).text, vk_time_text(legal.least).text,
               vk_time_text(legal.most).text);
    else
        vk_say(check->verdict, "the display should blink, and has stayed %s for %s",
               visible ? "visible" : "dark", vk_time_text(length).text);
}
