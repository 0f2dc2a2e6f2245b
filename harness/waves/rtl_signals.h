/* The DUT's inner signals: takes them from its tracer, and puts them in a dump's scope `rtl`. */
#ifndef VK_WAVES_RTL_SIGNALS_H
#define VK_WAVES_RTL_SIGNALS_H

#include "waves/dump.h"
#include "waves/recorder.h"

typedef struct vk_rtl_recorder {
    vk_dut_tracer tracer;
    vk_recorder *recorder; /* set this, and zero the rest */
    vk_time first_clock, period;
    bool has_header;
} vk_rtl_recorder;

/* Fills the recorder's VK_TRACK_RTL from an instance whose first clock comes now. */
vk_dut_tracer *vk_rtl_record(vk_rtl_recorder *rtl);

enum { VK_RTL_NAME = 1024 };

/* A step through the header in the track's first record. */
typedef struct vk_rtl_item {
    enum { VK_RTL_SCOPE, VK_RTL_UPSCOPE, VK_RTL_SIGNAL } kind;
    char name[VK_RTL_NAME]; /* a signal's may end in a range, after a space */
    bool real;
    unsigned width;
    size_t code;
} vk_rtl_item;

/* Moves `*header` on. False at the header's end. */
bool vk_rtl_next_item(const char **header, vk_rtl_item *item);

typedef struct vk_rtl_waves {
    vk_wave *by_code; /* the caller frees it */
    size_t codes;
} vk_rtl_waves;

void vk_rtl_declare(vk_rtl_waves *waves, vk_dump *dump, const char *header);
/* Gives the dump the values in a record. */
void vk_rtl_show(const vk_rtl_waves *waves, vk_dump *dump, const char *record);

#endif
