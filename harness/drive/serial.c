/* The VK1629's controller. CLK goes back to the level that it had when a statement began. */
#include "drive/protocol.h"

static void speed(vk_controller *c, vk_time period) {
    c->interval[VK_T_LOW] = c->interval[VK_T_START_HOLD] = period / 2;
    c->interval[VK_T_HIGH] = c->interval[VK_T_HOLD] = period - period / 2;
    c->interval[VK_T_STOP_SETUP] = c->interval[VK_T_FREE] = c->interval[VK_T_TURN] = period;
}

static vk_time fall_time(const vk_controller *c) {
    const vk_time turn = c->turning ? c->interval[VK_T_TURN] : 0;
    return vk_later(c->rose + vk_later(c->interval[VK_T_HIGH], turn),
                    vk_after(c, VK_STB, VK_T_START_HOLD));
}

static void fall(vk_controller *c) {
    vk_set_line(c, VK_CLK, false, fall_time(c));
}

static void bit(vk_controller *c, bool level) {
    const vk_time *interval = c->interval;
    const vk_time held = c->rose + interval[VK_T_HOLD];
    /* DIN moves before the fall if the hold time is shorter than the high phase. */
    if (interval[VK_T_HOLD] >= interval[VK_T_HIGH])
        fall(c);
    vk_set_line(c, VK_DIN, level, held);
    fall(c);
    const vk_time setup =
        interval[VK_T_LOW] - vk_later(0, interval[VK_T_HOLD] - interval[VK_T_HIGH]);
    vk_set_line(c, VK_CLK, true,
                vk_later(vk_later(vk_after(c, VK_CLK, VK_T_LOW), c->changed[1] + setup),
                         vk_after(c, VK_STB, VK_T_START_HOLD)));

    c->sent = c->sent << 1 | level;
    /* 01xxxx10 reads the same from either end. Data that looks like it is only slowed a little. */
    c->turning = (c->sent & 0x1c3) == 0x142;
    if (c->sent & 0x100)
        c->sent = 1;
}

static void rest(vk_controller *c, bool idles_low) {
    c->busy_until = fall_time(c);
    if (idles_low) {
        fall(c);
        c->busy_until = vk_after(c, VK_CLK, VK_T_LOW);
    }
}

static void stop(vk_controller *c) {
    vk_set_line(c, VK_STB, true,
                vk_later(vk_later(c->rose + c->interval[VK_T_STOP_SETUP], c->busy_until),
                         vk_after(c, VK_STB, VK_T_START_HOLD)));
    c->busy_until = vk_after(c, VK_STB, VK_T_FREE);
}

static void start(vk_controller *c) {
    stop(c);
    /* Clocks while STB was high must be over before it falls. */
    vk_set_line(c, VK_STB, false, vk_later(c->busy_until, vk_after(c, VK_CLK, VK_T_HIGH)));
    c->busy_until = vk_after(c, VK_STB, VK_T_START_HOLD);
    c->sent = 1;
    c->turning = false;
}

static void bits(vk_controller *c, const uint8_t *levels, size_t count) {
    const bool idles_low = !(c->lines & VK_CLK);
    for (size_t n = 0; n < count; n++)
        bit(c, levels[n]);
    rest(c, idles_low);
}

static void transfer(vk_controller *c, const vk_statement *statement) {
    const bool idles_low = !(c->lines & VK_CLK);
    start(c);
    for (size_t n = 0; n < 8 * (statement->count + statement->number); n++)
        bit(c, n / 8 >= statement->count || statement->bytes[n / 8] >> n % 8 & 1);
    rest(c, idles_low);
    stop(c);
}

const vk_protocol vk_serial_protocol = {speed, start, stop, bits, transfer};
