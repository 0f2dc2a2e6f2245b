/* A board with a logic analyser on it. A test spells out every bit on the wire, the chip's too, so
 * nothing here knows what the model would answer. */
#ifndef VK_TESTS_REPLAY_BOARD_H
#define VK_TESTS_REPLAY_BOARD_H

#include "replay/replay.h"

/* In nanoseconds. */
typedef struct board_timing {
    int low, high;
    int setup;     /* data before the clock's rise */
    int condition; /* around a START, a STOP or an edge of STB */
    int free;
} board_timing;

extern const board_timing board_relaxed, board_i2c_limits, board_serial_limits;

/* Starts a recording at one sample every `period` ns; 0 gives a simulator's exact times. */
void board_start(board_timing timing, int period);
/* The analyser has missed everything so far. */
void board_trigger(void);
void board_wait(int64_t ns);
void board_set(unsigned line, bool high);

/* Words: S, P, a hex byte and its ninth bit ("70a", "ffn"), or bits ("b101"). */
void board_i2c(const char *script);
/* Words: "[" and "]" for STB, a hex byte on DIN, or one from the chip ("r08"). */
void board_serial(const char *script, bool joined);

/* The first warning, other than that the display is off; NULL if there is none. */
const char *board_complaint(const vk_replay *replay);

/* The result lasts until the next call. `save` may be NULL. */
const vk_replay *board_replay(const char *chip, const char *save, vk_options options);
const vk_replay *replay_source(vk_source *source, const char *chip, const char *save,
                               vk_options options);

#endif
