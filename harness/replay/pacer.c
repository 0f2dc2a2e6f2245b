#include "replay/pacer.h"

/* A run's first statement comes this long after power-on. */
static const vk_time power_on_time = VK_MS;

void vk_pacer_init(vk_pacer *pacer, const vk_bus *bus, vk_time resolution, vk_statement_sink *sink,
                   void *context) {
    *pacer = (vk_pacer){.sink = sink,
                        .context = context,
                        .resolution = resolution,
                        .offset = -1,
                        .now = power_on_time,
                        .lines = bus->lines};
    vk_ac_init(&pacer->monitor, bus->lines);
}

/* The capture keeps its own times unless it starts before the chip would be ready. */
static vk_time in_run(vk_pacer *pacer, vk_time time) {
    if (pacer->offset < 0)
        pacer->offset = time < power_on_time ? power_on_time : 0;
    return time + pacer->offset;
}

static void wait_until(vk_pacer *pacer, vk_time time) {
    if (time <= pacer->now)
        return;
    pacer->sink(pacer->context, &(vk_statement){.op = VK_OP_WAIT, .time = time - pacer->now});
    pacer->now = time;
}

/* The first time from `time` on at which the lines may become what they now are. With `ties_only`,
 * it parts edges that came in one sample, and mends nothing else. */
static vk_time first_legal(const vk_pacer *pacer, vk_time time, const vk_model *chip,
                           bool ties_only) {
    vk_ac_monitor trial = pacer->monitor;
    vk_ac_findings findings;
    vk_ac_edge(&trial, chip, time, pacer->lines, &findings);
    vk_time lacking = 0;
    for (vk_limit limit = 0; findings.broken >> limit; limit++) {
        if (!(findings.broken >> limit & 1) || (ties_only && findings.measured[limit] > 0))
            continue;
        const vk_time short_by = vk_limits[limit].least - findings.measured[limit];
        if (short_by > lacking && (!ties_only || short_by < pacer->resolution))
            lacking = short_by;
    }
    return time + lacking;
}

static vk_time not_before_now(const vk_pacer *pacer, vk_time time) {
    return time > pacer->now ? time : pacer->now;
}

static void pace(vk_pacer *pacer, vk_time recorded, const vk_model *chip) {
    const vk_time earliest = not_before_now(pacer, recorded);
    vk_time time = first_legal(pacer, earliest, chip, false);
    pacer->too_fast &= chip->port.role != VK_ROLE_NONE;
    pacer->too_fast |= time > earliest && time - recorded >= pacer->resolution;
    if (pacer->too_fast)
        time = first_legal(pacer, not_before_now(pacer, recorded + pacer->delay), chip, true);
    else
        pacer->delay = time - recorded;
    wait_until(pacer, time);
    vk_ac_findings ignored;
    vk_ac_edge(&pacer->monitor, chip, time, pacer->lines, &ignored);
}

void vk_pacer_drive(vk_pacer *pacer, vk_edge edge, const vk_model *chip) {
    const unsigned levels = edge.high ? edge.line : 0;
    if (edge.spike) {
        wait_until(pacer, in_run(pacer, edge.time) + pacer->delay);
    } else if ((pacer->lines & edge.line) != levels) {
        pacer->lines ^= edge.line;
        pace(pacer, in_run(pacer, edge.time), chip);
    } else {
        return;
    }
    pacer->sink(pacer->context,
                &(vk_statement){.op = VK_OP_PINS, .lines = edge.line, .levels = levels});
}

void vk_pacer_reach(vk_pacer *pacer, vk_time time) {
    wait_until(pacer, in_run(pacer, time));
}
