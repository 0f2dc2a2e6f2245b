/* Each chip's commands as its datasheet gives them, and what a run of them warns of. */
#ifndef VK_TESTS_WARN_TRAFFIC_H
#define VK_TESTS_WARN_TRAFFIC_H

#include "support/run.h"

typedef struct part {
    const char *name;
    unsigned address;     /* 0 on the VK1629 */
    const char *send;     /* begins a statement that sends bytes to it */
    const char *to_ram;   /* the bytes before data for the first pixel */
    unsigned ram_bytes;   /* that fill the RAM */
    const char *on, *off; /* commands */
} part;

enum { I2C_PARTS = 4, PARTS = 5 };
extern const part parts[PARTS];

/* A statement that writes `count` zeros from the first pixel on. It lasts until the next call. */
const char *zeros(const part *chip, unsigned count);
/* A START, the chip's address and its ACK clock; or STB's fall. */
const char *opening(const part *chip);

/* Runs `chip NAME` and then this text, which must pass. */
const vk_result *run_on(const char *name, const char *format, ...) VK_PRINTF(2, 3);

/* The run's first warning with this id, or NULL. */
const vk_warning *find_warning(const vk_result *result, vk_warning_id id);
/* Asserts that it is the run's only warning. */
const vk_warning *assert_only(const vk_result *result, vk_warning_id id);
void assert_quiet(const vk_result *result);

#define assert_says(text, words) cr_assert(strstr(text, words), "no '%s' in '%s'", words, text)

#endif
