/* Puts recorded edges on the bench's time axis, as `wait` and `pins` statements.
 *
 * A sampled edge happened up to one sample before it was seen, so an interval may look shorter than
 * it was. Where that breaks an AC limit, the pacer delays the edge by the least that meets it, and
 * always by less than the resolution. So traffic that could have been legal reaches the DUT as
 * legal traffic; the rest keeps its recorded intervals, and the bench reports them. */
#ifndef VK_REPLAY_PACER_H
#define VK_REPLAY_PACER_H

#include "lockstep/ac_limits.h"
#include "replay/conditions.h"
#include "vector/statement.h"

typedef void vk_statement_sink(void *context, const vk_statement *statement);

typedef struct vk_pacer {
    vk_statement_sink *sink;
    void *context;
    vk_time resolution;
    vk_time offset; /* the run's time at the capture's start; negative until the first edge */
    vk_time now;    /* in the run */
    vk_time delay;  /* of the last edge */
    bool too_fast;  /* this transfer has broken a limit beyond doubt */
    unsigned lines; /* the controller's side, without spikes */
    vk_ac_monitor monitor;
} vk_pacer;

void vk_pacer_init(vk_pacer *pacer, const vk_bus *bus, vk_time resolution, vk_statement_sink *sink,
                   void *context);

/* Moves the controller's side of a line, if it is not there yet. `chip` has not seen this edge. */
void vk_pacer_drive(vk_pacer *pacer, vk_edge edge, const vk_model *chip);

/* Waits for a time of the capture. */
void vk_pacer_reach(vk_pacer *pacer, vk_time time);

#endif
