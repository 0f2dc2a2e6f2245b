/* Times what a DUT does on its data line, apart from the bench's own checks. */
#ifndef VK_TESTS_SYSTEMC_STOPWATCH_H
#define VK_TESTS_SYSTEMC_STOPWATCH_H

#include "support/run.h"

typedef struct range {
    vk_time least, most;
    unsigned count;
} range;

/* Arrays are by the level that the line goes to. */
typedef struct stopwatch {
    vk_observer observer;
    range pin[2];    /* from the bus clock's fall to the DUT's output */
    range edge[2];   /* from there to the line, where the controller has no part in it */
    range hold;      /* from the clock's fall to the controller's next data edge */
    range period;    /* of the bus clock, where it is under 5 us */
    uint64_t digest; /* of every output of the DUT, and its time */
    vk_time fell, pulled;
    unsigned lines, controller;
    bool held;
} stopwatch;

/* Clears the stopwatch, and gives options that run it on the SystemC engine. */
vk_options timed(stopwatch *watch, vk_timing timing);

#endif
