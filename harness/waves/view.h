/* What a reader should see first: which pins, which pixel, and when. */
#ifndef VK_WAVES_VIEW_H
#define VK_WAVES_VIEW_H

#include "waves/recorder.h"

typedef struct vk_view {
    vk_setup setup;
    vk_time from, to;          /* the dump */
    vk_time left, right;       /* the part on the screen */
    vk_time mismatch;          /* VK_NEVER if the dump holds none */
    unsigned row, seg;         /* the pixel */
    unsigned row_pin, seg_pin; /* its pins, as indexes into vk_levels */
    unsigned named_pin;        /* that the mismatch names, or VK_PINS */
    bool analogue;             /* the outputs have more than two levels */
    bool keys;
    uint32_t pressed; /* the keys that were down at some time */
} vk_view;

/* The pixel is the one that the mismatch names, or else one of `lit`, or one that was lit. */
vk_view vk_choose_view(const vk_recorder *recorder, const vk_picture *lit);

static inline bool vk_view_has_pin(const vk_view *view, unsigned pin) {
    return pin < VK_FIRST_SEG_PIN ? pin < view->setup.chip->display->row_pins
                                  : pin - VK_FIRST_SEG_PIN < view->setup.package->segs;
}

/* "com0", "seg9": the name of a pin's signal. */
vk_label vk_pin_signal(const vk_view *view, unsigned pin);
/* "ks1_k0", for a bit of the model's keys. */
vk_label vk_key_signal(unsigned key);

enum { VK_KEYS = 32 };

#endif
