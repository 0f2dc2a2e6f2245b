/* The members of a model. Read them through model.h or inspect.h. */
#ifndef VKCOSIM_DETAIL_STATE_H
#define VKCOSIM_DETAIL_STATE_H

#include "vkcosim/detail/rules.h"

enum { VK_MAX_CELLS = 52, VK_MAX_ROWS = 8, VK_MAX_SEGS = 56 };

/* What commands set. Each chip has some of these; the others keep their power-on value. */
typedef enum vk_setting {
    VK_SET_POINTER,
    VK_SET_OSCILLATOR,
    VK_SET_DISPLAY,
    VK_SET_ROWS,  /* COMs or GRIDs scanned: 4 or 8 */
    VK_SET_BIAS,  /* N of 1/N */
    VK_SET_RATE,  /* index into the descriptor's rates */
    VK_SET_BLINK, /* 0 off; 1, 2, 3 for 2, 1 and 0.5 Hz */
    VK_SET_FRAME_INVERSION,
    VK_SET_POWER_MODE,
    VK_SET_ALL_PIXELS, /* bit 0 off, bit 1 on */
    VK_SET_EXTERNAL_CLOCK,
    VK_SET_ADDRESS_BIT_5,
    VK_SET_SEG_PIN,    /* DE */
    VK_SET_ADJUST,     /* VE */
    VK_SET_STEP,       /* DA */
    VK_SET_BRIGHTNESS, /* sixteenths */
    VK_SET_FIXED,
    VK_SET_READ_KEYS,
    VK_SET_TEST_MODE,
    VK_SETTINGS
} vk_setting;

/* What a byte on the bus is to the chip. */
typedef enum vk_role {
    VK_ROLE_NONE, /* no transfer is open */
    VK_ROLE_ADDRESS,
    VK_ROLE_COMMAND,
    VK_ROLE_ARGUMENT, /* the second byte of a two-byte command */
    VK_ROLE_DATA,
    VK_ROLE_IGNORED,
    VK_ROLE_READ,     /* sent by the chip */
    VK_ROLE_RELEASED, /* after the end of a read */
    VK_ROLE_FOREIGN   /* for another device */
} vk_role;

/* The input pads' spike filter. */
typedef struct vk_pads {
    int64_t since[2];   /* when line 0 and line 1 last changed */
    uint8_t raw, clean; /* levels before and after the filter */
} vk_pads;

typedef struct vk_port {
    uint8_t lines;
    uint8_t role;  /* vk_role of the byte in progress */
    uint8_t bits;  /* clock rises in it so far */
    uint8_t shift; /* its bits, as they are on the line */
    uint8_t bytes; /* whole bytes since the address or STB's fall, up to 255 */
    uint8_t command;
    uint8_t out;       /* the byte being read */
    bool reading;      /* the address had its read bit set */
    bool repeated;     /* the last START was a repeated one */
    bool pointer_set;  /* since the last STOP */
    bool burst;        /* a byte of RAM has passed since START or STB's fall */
    bool pull;         /* the data line is pulled low */
    bool owns;         /* this bit is the chip's to send */
    uint8_t pull_rule; /* the vk_rule behind `pull` */
    vk_basis pull_basis;
    vk_basis out_basis[2]; /* of the first and second half of `out` */
    vk_basis assumed;      /* of whatever the rest of this transfer does */
    vk_basis garbled;      /* of the traffic itself, until STOP or STB rises */
} vk_port;

typedef struct vk_scan {
    uint64_t column, column_unknown; /* bit n: the nth SEG pin, sampled for this slot */
    uint32_t blink_count;
    uint32_t key_data, key_sample, key_snapshot;
    uint16_t left;        /* ticks until the next step of the scan */
    uint16_t phase_ticks; /* LCD */
    uint16_t lost;        /* above 0 while the scan's state is unknown */
    uint8_t slot, step;   /* step: the LCD's phase, or the part of an LED slot */
    uint8_t rows, bias, brightness, blink;
    uint8_t off_frames; /* frame boundaries passed since display-off */
    bool running, frame_inversion, second_cycle;
} vk_scan;

enum {
    VK_EVENT_START = 1,    /* or STB fell */
    VK_EVENT_STOP = 2,     /* or STB rose */
    VK_EVENT_RISE = 4,     /* of the clock, inside a transfer or not */
    VK_EVENT_FALL = 8,     /* the same */
    VK_EVENT_BYTE = 16,    /* `byte` is complete */
    VK_EVENT_ACK = 32,     /* the ninth clock rose, and `acked` is what the line said */
    VK_EVENT_COMMIT = 64,  /* state changed that a tick reads or writes */
    VK_EVENT_CHANGE = 128, /* what is displayed, or how, may have changed */
    VK_EVENT_OUTPUT = 256, /* the outputs may have changed */
    VK_EVENT_FRAME = 512   /* a frame or LED cycle began */
};

/* What the last edge or tick did. Not part of the chip's state. */
typedef struct vk_event {
    vk_rule_set rules; /* exercised */
    uint32_t written;  /* bit n: vk_setting n was written */
    uint16_t flags;
    uint8_t role; /* vk_role of the byte in progress before the edge */
    uint8_t byte;
    uint8_t spare_bits; /* START, STOP: bits left over, without the clock that set it up */
    int8_t cell;        /* the RAM address stored or fetched, or -1 */
    bool acked;
} vk_event;

typedef struct vk_model {
    const struct vk_chip *chip;
    const struct vk_package *package;
    vk_scan scan;
    vk_port port;
    uint8_t set[VK_SETTINGS];
    vk_basis set_basis[VK_SETTINGS];
    uint8_t ram[VK_MAX_CELLS]; /* a cell is a byte, or on the VKL076 a nibble */
    vk_basis ram_basis[VK_MAX_CELLS];
    bool commanded; /* a setting has been written since power-on */
    bool no_diodes; /* the key matrix on the board */
    uint32_t keys;  /* bit 4 * (KS - 1) + K: that key is down */
    vk_pads pads;
    vk_event event;
} vk_model;

#endif
