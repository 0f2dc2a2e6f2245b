/* The observer that notes what a dump will show, one spool to a track. */
#ifndef VK_WAVES_RECORDER_H
#define VK_WAVES_RECORDER_H

#include "check/verdict.h"
#include "decode/describe.h"
#include "waves/spool.h"

/* The comments say what a record holds. */
typedef enum vk_track {
    VK_TRACK_BUS,      /* a byte: the lines, and the VK_BUS_ bits */
    VK_TRACK_DUT,      /* vk_levels */
    VK_TRACK_MODEL,    /* vk_model_outputs */
    VK_TRACK_COUNTS,   /* vk_counts */
    VK_TRACK_TRANSFER, /* text, dated back to where it began */
    VK_TRACK_MEANING,  /* the same: the transfer in the datasheet's words */
    VK_TRACK_BYTE,     /* the same; empty where it ends */
    VK_TRACK_RTL,      /* a piece of VCD; only the first has a header */
    VK_TRACKS
} vk_track;

enum { VK_BUS_DUT_PULLS = 16, VK_BUS_MODEL_PULLS = 32, VK_BUS_MODEL_UNSURE = 64 };
enum { VK_LEVEL_UNKNOWN = 0xff };

typedef struct vk_model_outputs {
    vk_levels levels;
    double vlcd, volts_per_level;
} vk_model_outputs;

typedef struct vk_counts {
    uint64_t frames, keys;
} vk_counts;

typedef struct vk_recorder {
    vk_observer observer;
    const vk_verdict *verdict;
    vk_time from, to;
    vk_spool tracks[VK_TRACKS];
    /* Rounding times down to 10 ns would change a short interval between the controller's edges. */
    bool fine;
    uint32_t ever_pressed;
    vk_time last_transfer; /* when it began */
    vk_time lit_by;        /* the last transfer after which pixels were lit; 0 if none */
    vk_picture last_lit;   /* those pixels */

    bool begun;
    uint8_t bus;
    unsigned controller;
    vk_time controller_moved;
    vk_counts counts;
    vk_time byte_began; /* VK_NEVER between bytes */
    bool in_transfer, has_bytes;
    vk_describer describer;
    char byte[128];
} vk_recorder;

/* The spools must be open. */
void vk_recorder_attach(vk_recorder *recorder, const vk_verdict *verdict, vk_time from, vk_time to);
/* Notes a transfer that is still open. If a mismatch ended the run before the window, notes the
 * last instant instead: an error about the window would hide the mismatch. */
void vk_recorder_finish(vk_recorder *recorder);

#endif
