/* Measures the controller's edges against the datasheets' AC limits. It sees only the controller's
 * side of the lines, so that no DUT can excuse itself by disturbing them. */
#ifndef VK_LOCKSTEP_AC_LIMITS_H
#define VK_LOCKSTEP_AC_LIMITS_H

#include "io/units.h"
#include "vkcosim/detail/inspect.h"

typedef enum vk_limit {
    VK_LIMIT_SCL_PERIOD,
    VK_LIMIT_SCL_LOW,
    VK_LIMIT_SCL_HIGH,
    VK_LIMIT_BUS_FREE,
    VK_LIMIT_START_SETUP,
    VK_LIMIT_START_HOLD,
    VK_LIMIT_SDA_SETUP,
    VK_LIMIT_STOP_SETUP,
    VK_LIMIT_STOP_GAP,
    VK_LIMIT_CLK_PERIOD,
    VK_LIMIT_CLK_WIDTH,
    VK_LIMIT_STB_WIDTH,
    VK_LIMIT_STB_SETUP,
    VK_LIMIT_DIN_SETUP,
    VK_LIMIT_DIN_HOLD,
    VK_LIMIT_CLK_TO_STB,
    VK_LIMIT_READ_WAIT,
    VK_LIMITS
} vk_limit;

typedef struct vk_limit_info {
    const char *symbol; /* the datasheet's */
    const char *what;
    vk_time least;
    bool borrowed; /* the datasheet has no figure for it, so it is held to that of `symbol` */
} vk_limit_info;

extern const vk_limit_info vk_limits[VK_LIMITS];

/* What one edge showed. */
typedef struct vk_ac_findings {
    uint32_t broken;             /* bit n: vk_limit n */
    vk_time measured[VK_LIMITS]; /* of the broken ones */
    bool near_limit;             /* an interval was under twice its limit */
    bool zero_hold;              /* SDA moved within 100 ns of SCL falling */
} vk_ac_findings;

typedef struct vk_ac_monitor {
    unsigned lines;
    vk_time rose, fell, data_moved, started, stopped;
} vk_ac_monitor;

void vk_ac_init(vk_ac_monitor *monitor, unsigned lines);

/* Takes the controller's lines after the spike filter. `model` has not yet seen this edge. */
void vk_ac_edge(vk_ac_monitor *monitor, const vk_model *model, vk_time time, unsigned lines,
                vk_ac_findings *findings);

#endif
