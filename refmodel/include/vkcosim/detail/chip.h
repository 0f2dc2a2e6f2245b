/* A chip as data: its geometry, address and limits, and the code of its family. */
#ifndef VKCOSIM_DETAIL_CHIP_H
#define VKCOSIM_DETAIL_CHIP_H

#include "vkcosim/detail/state.h"

/* Output pins in one array: the COM or GRID pins from 0, the SEG pins from VK_FIRST_SEG_PIN. */
enum { VK_FIRST_SEG_PIN = VK_MAX_ROWS, VK_PINS = VK_MAX_ROWS + VK_MAX_SEGS };
enum { VK_RATES = 4 };

typedef struct vk_levels {
    uint8_t pin[VK_PINS]; /* an absent pin is 0 */
} vk_levels;

typedef struct vk_bus {
    const char *name;          /* its statement in a vector */
    const char *line_names[4]; /* by bit of the line mask */
    uint8_t lines;             /* all of them, as a mask */
    uint8_t data_line;         /* the one that the chip may pull */
    vk_rule release_rule;      /* that keeps it off that line otherwise */
    uint32_t default_hz, rated_hz;
    int64_t spike_ps; /* the widest pulse that the pads ignore */
    void (*edge)(vk_model *model, unsigned lines);
} vk_bus;

extern const vk_bus vk_i2c_bus, vk_serial_bus;

typedef struct vk_display {
    const char *row_name; /* "COM" or "GRID" */
    uint8_t first_row;    /* the datasheet's number for the first one */
    uint8_t row_pins;
    uint8_t bits_per_pin; /* in a DUT's ports */
    uint32_t tick_hz;
    void (*commit)(vk_model *model); /* follows the settings, after any of them changed */
    void (*tick)(vk_model *model, bool external);
    /* `high` has unknown pixels on, `low` has them off. */
    void (*levels)(const vk_model *model, vk_levels *low, vk_levels *high);
    unsigned (*ticks_to_slot)(const vk_model *model);
    /* The RAM cell and bit behind a pixel. False if there is no such pixel. */
    bool (*locate)(const vk_model *model, unsigned rows, unsigned row, unsigned seg, unsigned *cell,
                   unsigned *bit);
} vk_display;

extern const vk_display vk_lcd_display, vk_led_display;

/* The levels at one bias, in phase 1 and phase 2. */
typedef struct vk_drive {
    uint8_t selected[2], other[2], on[2], off[2];
} vk_drive;

typedef struct vk_rate {
    uint16_t ticks, external_ticks; /* in a frame */
    uint16_t min_hz, nominal_hz, max_hz;
} vk_rate;

typedef struct vk_package {
    const char *name;
    uint8_t segs;       /* SEG pins bonded out */
    uint8_t fixed_rows; /* its only duty, or 0 */
} vk_package;

typedef struct vk_evidence {
    vk_rule rule;
    char evidence;
    const char *source;
} vk_evidence;

typedef struct vk_chip {
    const char *name;
    const vk_bus *bus;
    const vk_display *display;
    void (*decode)(vk_model *model, uint8_t byte); /* a command or its argument */
    uint8_t address;                               /* I2C, 7 bits */
    uint8_t segs, first_seg;
    uint8_t cells, cell_bits;
    uint8_t last_cell[2]; /* at 4 and at 8 rows */
    uint8_t sure_cells;   /* the addresses from here on are assumed */
    bool off_frame;       /* plays a frame of off data on display-off */
    bool vcca2_option;    /* VCCA2 may be bonded to VLCD */
    uint8_t power_on[VK_SETTINGS];
    uint32_t settable;       /* bit n: a command writes vk_setting n */
    vk_package packages[3];  /* largest first; ends with a NULL name */
    vk_rate rates[VK_RATES]; /* by VK_SET_RATE */
    vk_drive drive[5];       /* by VK_SET_BIAS */
    double divider[5];       /* by VK_SET_BIAS: K in VLCD = K / (K + DA); 0 without adjustment */
    uint8_t groups;          /* of rules */
    vk_evidence evidence[8]; /* where it differs from rules.def */
} vk_chip;

/* Ends with NULL. */
extern const vk_chip *const vk_chips[];

/* By name, in either case; NULL if there is none. A NULL package name gives the largest. */
const vk_chip *vk_find_chip(const char *name);
const vk_package *vk_find_package(const vk_chip *chip, const char *name);

/* A rule with the class and source that it has on this chip. */
vk_rule_info vk_rule_on(const vk_chip *chip, vk_rule rule);
bool vk_rule_applies(const vk_chip *chip, vk_rule rule);

static inline bool vk_chip_has(const vk_chip *chip, vk_setting setting) {
    return chip->settable >> setting & 1;
}

#endif
