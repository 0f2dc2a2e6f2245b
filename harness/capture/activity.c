#include "capture/activity.h"

/* An I2C byte is nine clocks, and one more rise sets up the START or STOP after the last. */
static void close_frame(vk_activity *activity, uint64_t framing, uint64_t clock) {
    struct vk_framing *pair = &activity->pairs[framing][clock];
    uint64_t rises = activity->lines[clock].rises - pair->rises;
    bool carried_data = activity->lines[framing].edges - pair->edges > 1;
    if (pair->open && rises > (activity->strobed ? 0 : 1)) {
        bool whole = activity->strobed ? rises % 8 == 0 : rises % 9 == 1 && carried_data;
        pair->whole += whole;
        pair->broken += !whole;
    }
    pair->open = false;
}

bool vk_activity_watch(void *context, vk_sample sample, vk_error *error) {
    (void)error;
    vk_activity *activity = context;
    uint64_t changed = activity->started ? activity->levels ^ sample.levels : 0;
    activity->started = true;
    activity->levels = sample.levels;
    activity->moved |= changed;
    VK_EACH_BIT (line, changed) {
        activity->lines[line].edges++;
        activity->lines[line].rises += sample.levels >> line & 1;
        activity->lines[line].hash =
            (activity->lines[line].hash ^ (uint64_t)sample.time) * UINT64_C(0x100000001b3);
    }
    uint64_t clocks = activity->strobed ? activity->scanned : sample.levels & ~changed;
    VK_EACH_BIT (framing, changed) {
        VK_EACH_BIT (clock, clocks) {
            close_frame(activity, framing, clock);
            struct vk_framing *pair = &activity->pairs[framing][clock];
            pair->open = !(sample.levels >> framing & 1);
            pair->rises = activity->lines[clock].rises;
            pair->edges = activity->lines[framing].edges;
        }
    }
    return true;
}

bool vk_activity_frames(const vk_activity *activity, unsigned framing, unsigned clock) {
    const struct vk_framing *pair = &activity->pairs[framing][clock];
    return framing != clock && pair->whole > pair->broken;
}

uint64_t vk_activity_distinct(const vk_activity *activity, uint64_t channels) {
    uint64_t kept = 0;
    VK_EACH_BIT (line, channels & activity->moved) {
        bool copy = false;
        VK_EACH_BIT (other, kept) {
            copy |= activity->lines[other].hash == activity->lines[line].hash &&
                    !((activity->levels >> other ^ activity->levels >> line) & 1);
        }
        kept |= (uint64_t)!copy << line;
    }
    return kept;
}

bool vk_first_bytes_watch(void *context, vk_sample sample, vk_error *error) {
    (void)error;
    vk_first_bytes *first = context;
    bool rose = (sample.levels & ~first->levels) >> first->clock & 1 && sample.time > 0;
    first->levels = sample.levels;
    if (sample.levels >> first->strobe & 1) {
        first->clocks = 0;
    } else if (rose && first->clocks >= 8) {
        first->low_later |= ~sample.levels;
    } else if (rose) {
        first->bits[first->clocks++] = sample.levels;
        first->low_in_first |= ~sample.levels;
        if (first->clocks == 8) {
            /* Every command is 01, 10 or 11, then 00, in its top bits, which come last. */
            const uint64_t *bit = first->bits;
            first->frames++;
            VK_EACH_BIT (line, (bit[7] | bit[6]) & ~bit[5] & ~bit[4]) {
                first->commands[line]++;
            }
        }
    }
    return true;
}

uint64_t vk_first_bytes_din(const vk_first_bytes *first) {
    uint64_t lines = 0;
    for (unsigned line = 0; line < VK_MAX_SCANNED; line++)
        lines |= (uint64_t)(2 * first->commands[line] > first->frames) << line;
    return lines;
}

uint64_t vk_first_bytes_dout(const vk_first_bytes *first) {
    return first->low_later & ~first->low_in_first;
}
