/* The functional coverage model: crosses and their bins, derived from a chip's descriptor. */
#ifndef VK_COVER_BINS_H
#define VK_COVER_BINS_H

#include "vector/statement.h"

typedef enum vk_cross {
    VK_CROSS_RULE,
    /* Crosses of settings. */
    VK_CROSS_MODE,     /* duty x bias x rate x blink */
    VK_CROSS_CLOCKING, /* bias x rate x inversion x clock */
    VK_CROSS_BRIGHTNESS,
    VK_CROSS_VOLTAGE,

    VK_CROSS_PIXEL,   /* duty x pixel x on and off */
    VK_CROSS_ADDRESS, /* RAM address x written and read */
    VK_CROSS_CUT,     /* START and STOP x the byte's role x its clock */
    VK_CROSS_KEY,     /* key x down and up */
    VK_CROSSES
} vk_cross;

extern const char *const vk_cross_names[VK_CROSSES];

enum { VK_MAX_BINS = 2 * 2 * VK_MAX_ROWS * VK_MAX_SEGS };

/* The bins that one run hit. */
typedef struct vk_coverage {
    bool hit[VK_CROSSES][VK_MAX_BINS];
} vk_coverage;

typedef struct vk_bin_name {
    char text[64];
} vk_bin_name;

/* False if the setup's chip and package have no such bin. A rule's bin is its vk_rule. */
bool vk_name_bin(const vk_setup *setup, vk_cross cross, unsigned bin, vk_bin_name *name);

/* The bin of the model's settings, in a cross of settings. */
unsigned vk_settings_bin(const vk_model *model, vk_cross cross);
unsigned vk_pixel_bin(unsigned rows, unsigned row, unsigned seg, bool on);
unsigned vk_address_bin(unsigned cell, bool read);
/* `clocks` is the number of times that the clock has risen in the byte. */
unsigned vk_cut_bin(bool stop, vk_role role, unsigned clocks);
unsigned vk_key_bin(unsigned key, bool down);

#endif
