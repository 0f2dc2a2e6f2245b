/* What the reader of one file format implements, and what it may call. Private to this folder. */
#ifndef VK_CAPTURE_FORMAT_H
#define VK_CAPTURE_FORMAT_H

#include "capture/capture.h"
#include "capture/grid.h"
#include "capture/stamp.h"
#include "io/lines.h"

/* Turns a reader's times and values into samples. */
typedef struct vk_sampler {
    vk_capture *capture;
    const vk_pass *scan;
    uint64_t levels; /* at the current time; a reader may set them directly */

    uint64_t by_key[256]; /* the channels whose key has this hash */
    bool timed, delivered;
    vk_stamp origin;
    vk_time now;
    uint64_t last_levels;
    vk_grid grid;
} vk_sampler;

typedef struct vk_format {
    bool (*open)(vk_capture *capture, vk_error *error); /* declares the signals */
    bool (*scan)(vk_capture *capture, vk_sampler *sampler, vk_error *error);
    void (*close)(vk_capture *capture); /* may be NULL; also called after a failed open */
} vk_format;

extern const vk_format vk_sr_format, vk_vcd_format, vk_fst_format, vk_csv_format;

struct vk_capture {
    const vk_format *format;
    vk_source *source;
    vk_lines *lines; /* for the text formats */
    void *reader;    /* the format's own; freed after its close */
    uint64_t rate;   /* in Hz, or 0 */
    bool simulated;

    vk_signal *signals;
    size_t count, capacity, name_bytes;
    char scope[VK_MAX_NAME_BYTES + 1]; /* the open scopes, each followed by a dot */
    unsigned short scope_end[VK_MAX_NAME_BYTES + 1];
    unsigned depth;
};

/* An error at the line being read, if the format has lines. */
#define VK_CAPTURE_FAIL(capture, column, error, ...)                                               \
    vk_fail_at(error, vk_capture_name(capture),                                                    \
               (capture)->lines ? vk_lines_number((capture)->lines) : 0, column, __VA_ARGS__)

bool vk_capture_enter(vk_capture *capture, const char *scope, vk_error *error);
void vk_capture_leave(vk_capture *capture);
/* `name` may end in a range, as in "bus [7:0]". */
bool vk_capture_declare(vk_capture *capture, const char *name, unsigned width, uint64_t key,
                        vk_error *error);
/* Takes note of the program that wrote the file. */
void vk_capture_written_by(vk_capture *capture, const char *program);
/* Takes a rate such as "24 MHz" that the file states. */
void vk_capture_state_rate(vk_capture *capture, const char *text);

/* Values from here on are at `stamp`. The first stamp is the capture's start, and the last its end.
 */
bool vk_sampler_at(vk_sampler *sampler, vk_stamp stamp, vk_error *error);
/* A signal's value as VCD spells it: the leftmost bit first, perhaps shortened. */
void vk_sampler_value(vk_sampler *sampler, uint64_t key, const char *bits, size_t length);

#endif
