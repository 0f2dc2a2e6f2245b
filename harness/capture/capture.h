/* A logic analyser's or a simulator's record of some lines: sigrok .sr, VCD, FST or CSV, told apart
 * by content. It is streamed, as often as needed, in memory that does not grow with its length.
 * Knows no bus. */
#ifndef VK_CAPTURE_CAPTURE_H
#define VK_CAPTURE_CAPTURE_H

#include "io/source.h"
#include "io/units.h"

enum {
    VK_MAX_SIGNALS = 250000,
    VK_MAX_NAME_BYTES = 4096, /* of one signal, with its scopes */
    VK_MAX_ALL_NAMES_MIB = 32,
    VK_MAX_SR_GIB = 16, /* unpacked */
    VK_MAX_SCANNED = 64,
};

typedef struct vk_signal {
    char *name;       /* with its scopes, joined by dots, and without its range */
    const char *leaf; /* the part of `name` after the scopes */
    unsigned depth;   /* the number of scopes */
    unsigned width;
    int right;      /* the index of the rightmost bit: 0 in [7:0], 7 in [0:7] */
    bool ascending; /* as in [0:7] */
    uint64_t key;   /* the file's handle; signals that share one are the same net */
} vk_signal;

/* One line: a signal, or one bit of a wide one, counted from the right. */
typedef struct vk_channel {
    const vk_signal *signal;
    unsigned bit;
} vk_channel;

/* Bit n of `levels` is the nth channel scanned. An undriven or unknown line reads 1. */
typedef struct vk_sample {
    vk_time time; /* from the capture's start */
    uint64_t levels;
} vk_sample;

/* Returns false, with `error` filled in, to end the scan. */
typedef bool vk_sample_sink(void *context, vk_sample sample, vk_error *error);

/* One scan through a capture. */
typedef struct vk_pass {
    const vk_channel *channels;
    size_t count; /* up to VK_MAX_SCANNED */
    bool lenient; /* a table's cell that is no level reads 1, and is not an error */
    vk_sample_sink *sink;
    void *context;

    /* Set by a scan that succeeds. */
    vk_time length;
    /* By how much an interval between two edges may be off: the sample period that the file
     * states, or else the grid that its times lie on; 0 for a simulator's exact times. */
    vk_time resolution;
} vk_pass;

typedef struct vk_capture vk_capture;

/* Reads the header. Borrows `source`. `rate` is the sample rate in Hz if the user gave one, else 0;
 * it overrides the file's. NULL on error. */
vk_capture *vk_capture_open(vk_source *source, uint64_t rate, vk_error *error);

const char *vk_capture_name(const vk_capture *capture);
const vk_signal *vk_capture_signals(const vk_capture *capture, size_t *count);

/* Gives the sink the channels' levels at time 0 and after each change, with
 * times strictly rising. */
bool vk_capture_scan(vk_capture *capture, vk_pass *scan, vk_error *error);

/* Accepts NULL. */
void vk_capture_close(vk_capture *capture);

#endif
