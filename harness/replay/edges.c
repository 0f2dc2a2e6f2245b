#include "replay/edges.h"

static void flush(vk_edges *edges, bool whole) {
    if (edges->bus == &vk_i2c_bus)
        vk_find_conditions(&edges->conditions, edges->batch, edges->count, edges->resolution,
                           whole);
    edges->sink(edges->context, edges->batch, edges->count);
    edges->count = edges->last_edge[0] = edges->last_edge[1] = 0;
}

static void move(vk_edges *edges, vk_sample sample, unsigned line) {
    if (!((sample.levels ^ edges->lines) & line))
        return;
    edges->lines ^= line;
    vk_edge *edge = &edges->batch[edges->count++];
    *edge = (vk_edge){.time = sample.time, .line = (uint8_t)line, .high = edges->lines & line};
    if (edges->bus->spike_ps == 0)
        return;
    size_t *last = &edges->last_edge[line == VK_SDA];
    edge->spike = *last && sample.time - edges->batch[*last - 1].time <= edges->bus->spike_ps;
    if (edge->spike)
        edges->batch[*last - 1].spike = true;
    *last = edge->spike ? 0 : edges->count;
}

static void split(vk_edges *edges, vk_sample sample) {
    if (!(sample.levels & VK_STB))
        move(edges, sample, VK_STB & edges->recorded);
    if (!(sample.levels & VK_CLK))
        move(edges, sample, VK_CLK);
    move(edges, sample, VK_DIN);
    move(edges, sample, VK_DOUT & edges->recorded);
    move(edges, sample, VK_CLK);
    move(edges, sample, VK_STB & edges->recorded);
}

static void add_i2c(vk_edges *edges, vk_sample sample) {
    /* A batch that fills up is cut where a clock ends, if one does before it is quite full. */
    enum { NEARLY_FULL = VK_BATCH_EDGES - 1024, FULL = VK_BATCH_EDGES - 2 };
    const bool idle = edges->lines == edges->bus->lines;
    edges->joined |= sample.levels == edges->bus->lines;
    if (!edges->joined)
        return;
    const vk_edge *last = edges->count ? &edges->batch[edges->count - 1] : NULL;
    if (idle && last && last->line == VK_SDA && !last->spike &&
        sample.time - last->time > edges->bus->spike_ps)
        flush(edges, true);
    else if (edges->count >= (edges->lines & ~sample.levels & VK_SCL ? NEARLY_FULL : FULL))
        flush(edges, false);
    split(edges, sample);
}

/* STB may be low at the start because a frame is under way, or because the firmware never raised
 * it. Then the first clock comes much later, and it goes to a chip that has not seen STB fall. */
static void add_serial(vk_edges *edges, vk_sample sample) {
    const vk_time longest_pause = VK_MS;
    if (!edges->first_change)
        edges->first_change = sample.time;
    edges->joined |= (sample.levels & VK_STB) != 0;
    if (!edges->joined && edges->first_change <= longest_pause)
        return;
    sample.levels |= edges->joined ? 0 : VK_STB;
    split(edges, sample);
    flush(edges, true);
}

void vk_edges_add(vk_edges *edges, vk_sample sample) {
    if (sample.time == 0)
        edges->lines = edges->bus->lines;
    if (edges->bus == &vk_i2c_bus)
        add_i2c(edges, sample);
    else
        add_serial(edges, sample);
}

void vk_edges_finish(vk_edges *edges) {
    flush(edges, true);
}
