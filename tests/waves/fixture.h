/* Each test works in an empty folder of its own, and reads dumps back as other tools would. */
#ifndef VK_TESTS_WAVES_FIXTURE_H
#define VK_TESTS_WAVES_FIXTURE_H

#include "support/run.h"

void enter_folder(void);
void leave_folder(void);
#define WAVES_SUITE(name)                                                                          \
    TestSuite(name, .init = enter_folder, .fini = leave_folder, .timeout = 300)

/* The same dump in both formats; NULL ends it. */
extern const char *const dumps[];

/* A VK2C21 at 3.3 V with only SEG1/COM2 lit. The rest of its RAM beyond SEG3 is unwritten. */
extern const char lit_lcd[];

/* Runs a command that must succeed. Its output lasts until the next. */
const char *shell(const char *format, ...) VK_PRINTF(1, 2);

/* Runs a vector that must pass. */
const vk_result *dump_run(const char *vector, vk_waves_options waves);
/* Runs lit_lcd on a DUT whose SEG2 sticks at level 1 from about 30 ms on. */
const vk_result *dump_stuck_seg(vk_waves_options waves);

typedef struct wave {
    size_t count;
    struct {
        vk_time time;
        double number; /* NAN for x */
        char text[120];
    } change[4096];
    vk_time end; /* of the dump */
} wave;

/* The changes of "scope.name". The last few waves read stay valid. */
const wave *read_wave(const char *path, const char *name);
double number_at(const wave *signal, vk_time time);
const char *text_at(const wave *signal, vk_time time);
/* When it next changes to this number, after `time`. It must. */
vk_time next_change_to(const wave *signal, double number, vk_time time);

#endif
