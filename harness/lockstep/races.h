/* The models that the DUT may be following.
 *
 * A tick that falls within the DUT's latency of a commit may count before or after it. Each such
 * race splits every model in two; models that become equal merge again, and the checks drop those
 * that the DUT contradicts. So both orders are accepted, nothing else is, and a DUT that has shown
 * its order is held to it. */
#ifndef VK_LOCKSTEP_RACES_H
#define VK_LOCKSTEP_RACES_H

#include "io/units.h"
#include "vkcosim/detail/inspect.h"

enum { VK_MAX_MODELS = 32, VK_MAX_JOURNAL = 16 };

typedef enum vk_input_kind {
    VK_INPUT_TICK,
    VK_INPUT_OSCIN,
    VK_INPUT_LINES,
    VK_INPUT_KEYS
} vk_input_kind;

typedef struct vk_input {
    vk_input_kind kind;
    uint32_t value; /* the lines, or the keys */
    vk_time time;
    bool commit;
} vk_input;

typedef struct vk_races {
    vk_time latency; /* 0 keeps to one model */
    unsigned count;
    uint64_t splits; /* races whose orders gave different states */
    bool overflowed; /* there were more outcomes than fit */
    /* The inputs since `before`, kept while a later one could still race with them. */
    unsigned before_count, length;
    vk_time open_until;
    vk_input journal[VK_MAX_JOURNAL];
    vk_model models[VK_MAX_MODELS], before[VK_MAX_MODELS];
} vk_races;

/* Starts again from `models[0]`, which the caller has reset. */
void vk_races_restart(vk_races *races);

/* Feeds every model. Returns the flags of their events together. `models[0]` takes the inputs in
 * the order given, and its event says what this one did. */
unsigned vk_races_feed(vk_races *races, vk_input input);
void vk_races_distrust(vk_races *races, vk_basis basis);

/* Drops the models that `fits` rejects. If that would be all, drops none and returns false. */
bool vk_races_keep(vk_races *races, bool (*fits)(const vk_model *, const void *context),
                   const void *context);

/* True if a tick now cannot race with anything, and so may go to `models[0]` directly. */
static inline bool vk_races_quiet(const vk_races *races, vk_time time) {
    const vk_model *model = races->models;
    /* An LED scan never restarts, so a tick that only counts commutes with any commit. An LCD's
     * can restart, but only in a transfer. */
    const bool commutes = model->chip->display == &vk_led_display
                              ? model->scan.left > 1
                              : model->port.role == VK_ROLE_NONE;
    return !races->latency || (commutes && races->count == 1 && time > races->open_until);
}

#endif
