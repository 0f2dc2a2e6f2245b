/* Turns samples into single edges, in the order in which they must have happened.
 *
 * Lines that moved in one sample are taken as a well-behaved controller moves them: data while the
 * clock is low, and STB around the clock. A capture that starts inside a transfer is joined when
 * the bus first looks idle. */
#ifndef VK_REPLAY_EDGES_H
#define VK_REPLAY_EDGES_H

#include "capture/capture.h"
#include "replay/conditions.h"

/* Gets a batch of edges. On I2C it ends with a STOP, if one comes soon enough. */
typedef void vk_edge_sink(void *context, const vk_edge *edges, size_t count);

enum { VK_BATCH_EDGES = 1 << 16 };

typedef struct vk_edges {
    /* Set by the caller; the rest starts zeroed. */
    const vk_bus *bus;
    unsigned recorded; /* the lines that the samples hold */
    vk_time resolution;
    vk_edge_sink *sink;
    void *context;

    bool joined;
    vk_time first_change;
    unsigned lines;      /* after the last edge */
    size_t last_edge[2]; /* of SCL and SDA, counted from 1, if it may yet turn out a spike */
    vk_conditions conditions;
    size_t count;
    vk_edge batch[VK_BATCH_EDGES];
} vk_edges;

/* The sample's levels are a mask of lines. */
void vk_edges_add(vk_edges *edges, vk_sample sample);
void vk_edges_finish(vk_edges *edges);

#endif
