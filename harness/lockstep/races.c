#include "lockstep/races.h"

#include <string.h>

static bool is_tick(const vk_input *input) {
    return input->kind <= VK_INPUT_OSCIN;
}

static unsigned apply(vk_model *model, const vk_input *input) {
    if (is_tick(input))
        return vk_model_step(model, input->kind == VK_INPUT_OSCIN);
    if (input->kind == VK_INPUT_KEYS) {
        model->keys = input->value;
        model->event = (vk_event){.flags = VK_EVENT_COMMIT};
    } else {
        vk_model_edge(model, input->value);
    }
    return model->event.flags;
}

static bool is_new(const vk_races *races, const vk_model *model) {
    for (unsigned n = 0; n < races->count; n++)
        if (vk_model_equal(&races->models[n], model))
            return false;
    return true;
}

static void merge_equals(vk_races *races) {
    const unsigned count = races->count;
    races->count = 1;
    for (unsigned n = 1; n < count; n++)
        if (is_new(races, &races->models[n]))
            memmove(&races->models[races->count++], &races->models[n], sizeof(vk_model));
}

/* Tries every order of the journal in which a tick and a commit swap only if they are within the
 * latency. `done` has a bit for each input that `model` has taken. Returns the events' flags. */
// NOLINTNEXTLINE(misc-no-recursion): as deep as the journal is long
static unsigned try_orders(vk_races *races, const vk_model *model, unsigned done) {
    if (done == (1u << races->length) - 1) {
        if (!is_new(races, model))
            return 0;
        races->splits++;
        races->overflowed |= races->count == VK_MAX_MODELS;
        if (!races->overflowed)
            memcpy(&races->models[races->count++], model, sizeof *model);
        return VK_EVENT_OUTPUT;
    }
    unsigned flags = 0;
    for (unsigned n = 0; n < races->length; n++) {
        const vk_input *input = &races->journal[n];
        bool may_be_next = !(done >> n & 1);
        for (unsigned k = 0; may_be_next && k < n; k++) {
            const vk_input *earlier = &races->journal[k];
            const bool same_path = earlier->kind == input->kind;
            const bool matters = is_tick(earlier) || earlier->commit;
            if (!(done >> k & 1) &&
                (same_path || (matters && input->time - earlier->time > races->latency)))
                may_be_next = false;
        }
        if (!may_be_next)
            continue;
        vk_model next;
        memcpy(&next, model, sizeof next);
        apply(&next, input);
        /* An edge that commits nothing races with nothing, so one place for it is enough. */
        if (!is_tick(input) && !input->commit)
            return flags | try_orders(races, &next, done | 1u << n);
        flags |= try_orders(races, &next, done | 1u << n);
    }
    return flags;
}

/* Adds the input to the journal. True if it races with one that is there. */
static bool record(vk_races *races, vk_input input) {
    const bool matters = is_tick(&input) || input.commit;
    if (!races->length && !matters)
        return false;
    bool racing = false;
    for (unsigned n = 0; matters && n < races->length; n++) {
        const vk_input *other = &races->journal[n];
        racing |= is_tick(&input) ? other->commit : is_tick(other);
    }
    vk_input *last = &races->journal[races->length ? races->length - 1 : 0];
    if (races->length && input.kind == VK_INPUT_KEYS && last->kind == input.kind &&
        last->time == input.time)
        *last = input; /* keys that move together */
    else
        races->journal[races->length++] = input;
    if (matters)
        races->open_until = input.time + races->latency;
    return racing;
}

void vk_races_restart(vk_races *races) {
    races->count = 1;
    races->length = 0;
    races->open_until = -1;
}

unsigned vk_races_feed(vk_races *races, vk_input input) {
    if (!races->latency)
        return apply(races->models, &input);
    if (input.time > races->open_until || races->length == VK_MAX_JOURNAL)
        races->length = 0;
    if (!races->length) {
        races->before_count = races->count;
        memcpy(races->before, races->models, races->count * sizeof(vk_model));
    }
    unsigned flags = 0;
    for (unsigned n = 0; n < races->count; n++)
        flags |= apply(&races->models[n], &input);
    if (races->count > 1 && flags)
        merge_equals(races);
    input.commit = flags & VK_EVENT_COMMIT;
    /* Garbled traffic loses whatever its order could decide. */
    if (races->models->port.garbled == VK_LOST && input.kind == VK_INPUT_LINES)
        input.commit = false;
    if (record(races, input))
        for (unsigned n = 0; n < races->before_count; n++)
            flags |= try_orders(races, &races->before[n], 0);
    return flags;
}

void vk_races_distrust(vk_races *races, vk_basis basis) {
    for (unsigned n = 0; n < races->count; n++)
        vk_model_distrust(&races->models[n], basis);
    for (unsigned n = 0; races->length && n < races->before_count; n++)
        vk_model_distrust(&races->before[n], basis);
}

bool vk_races_keep(vk_races *races, bool (*fits)(const vk_model *, const void *context),
                   const void *context) {
    unsigned kept = 0;
    for (unsigned n = 0; n < races->count; n++)
        if (fits(&races->models[n], context) && kept++ != n)
            memcpy(&races->models[kept - 1], &races->models[n], sizeof(vk_model));
    if (kept)
        races->count = kept;
    return kept;
}
