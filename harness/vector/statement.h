/* The vector language as data. docs/vectors.md gives its text form. */
#ifndef VK_VECTOR_STATEMENT_H
#define VK_VECTOR_STATEMENT_H

#include "vector/picture.h"

/* The `chip` statement: the chip and the board around it. */
typedef struct vk_setup {
    const vk_chip *chip;
    const vk_package *package;
    vk_supply supply;
    uint64_t oscin_hz; /* 0 for none */
    bool no_diodes;    /* in the key matrix */
} vk_setup;

/* The setup of a `chip` statement without options. */
vk_setup vk_setup_for(const vk_chip *chip);

typedef enum vk_warning_id {
    VK_WARN_WRONG_ADDRESS,
    VK_WARN_DISPLAY_NEVER_ENABLED,
    VK_WARN_UNWRITTEN_RAM_SHOWN,
    VK_WARN_TIMING,
    VK_WARN_PARTIAL_BYTE,
    VK_WARN_SDA_HELD,
    VK_WARN_NO_STROBE_EDGE,
    VK_WARN_PACKED_COMMANDS,
    VK_WARN_ADDRESS_OUT_OF_RANGE,
    VK_WARNING_IDS
} vk_warning_id;

extern const char *const vk_warning_names[VK_WARNING_IDS];

/* The controller's intervals, which `speed` sets together and `timing` one by one. */
typedef enum vk_interval {
    VK_T_LOW,
    VK_T_HIGH,
    VK_T_HOLD,        /* data holds this long: after SCL falls, or after CLK rises */
    VK_T_START_SETUP, /* SCL rise to START */
    VK_T_START_HOLD,  /* START or STB's fall to the first clock edge */
    VK_T_STOP_SETUP,  /* the last clock rise to STOP or STB's rise */
    VK_T_FREE,        /* between transfers */
    VK_T_TURN,        /* CLK high after a key-read command */
    VK_INTERVALS
} vk_interval;

extern const char *const vk_interval_names[VK_INTERVALS];

typedef enum vk_op {
    VK_OP_SPEED,       /* number: Hz */
    VK_OP_TIMING,      /* intervals, where not negative */
    VK_OP_TRANSFER,    /* `i2c` or `ser`: address, writes, bytes, then a read of `number` bytes */
    VK_OP_START,       /**/
    VK_OP_STOP,        /**/
    VK_OP_BITS,        /* bytes: each 0 or 1 */
    VK_OP_PINS,        /* lines, levels */
    VK_OP_KEY,         /* number: its bit in vk_model.keys; levels: 1 for down */
    VK_OP_WAIT,        /* time */
    VK_OP_WAIT_FRAMES, /* number */
    VK_OP_POWER_CYCLE, /**/
    VK_OP_SPIKE,       /* lines, time; number: the clock edge that it comes before, or 0 for now */
    VK_OP_ALIGN,       /* time: offset from a slot's start; number: the clock edge, or 0 for now */
    VK_OP_RECORDED,    /* levels: 1 if a real chip left the data line high here */
    VK_OP_EXPECT_ACK,  /* levels: 1 for `ack`, 0 for `nack` */
    VK_OP_EXPECT_READ, /* bytes */
    VK_OP_EXPECT_RAM,  /* address, bytes */
    VK_OP_EXPECT_LIT,  /* pixels, columns, all */
    VK_OP_EXPECT_WARNING /* number: a vk_warning_id */
} vk_op;

typedef struct vk_statement {
    vk_op op;
    unsigned long line; /* in its file; 0 if it has none */
    uint8_t address;
    bool writes;
    const uint8_t *bytes; /* owned by whoever made the statement */
    size_t count;
    uint64_t number;
    vk_time time;
    unsigned lines, levels;
    vk_time intervals[VK_INTERVALS];
    vk_picture pixels;
    uint64_t columns; /* SEGs named without a COM */
    bool all;
} vk_statement;

/* The most bytes in one read. */
enum { VK_MAX_READ = 65536 };

#endif
