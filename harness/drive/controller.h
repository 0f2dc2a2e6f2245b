/* The bus controller: turns statements into timed changes of its side of the lines.
 *
 * Each edge waits until the intervals since the edges before it have passed, so any mix of whole
 * transfers and pieces meets the AC limits, as long as the intervals do. */
#ifndef VK_DRIVE_CONTROLLER_H
#define VK_DRIVE_CONTROLLER_H

#include "vector/statement.h"

/* What a controller is wired to. */
typedef struct vk_wires {
    void *context;
    vk_time (*wait_until)(void *context, vk_time time); /* returns the time then; may be past */
    void (*drive)(void *context, unsigned lines);       /* a set bit releases that line */
    unsigned (*sense)(void *context);                   /* the lines themselves */
    vk_time (*next_slot)(void *context);                /* when the model's next slot starts */
} vk_wires;

typedef struct vk_controller {
    const vk_bus *bus;
    vk_wires wires;
    vk_time interval[VK_INTERVALS];
    unsigned lines;
    vk_time now;
    vk_time changed[3]; /* by line */
    vk_time rose;       /* the clock */
    vk_time busy_until; /* the end of the phase that the last piece began */
    unsigned sent;      /* serial: the last eight bits, under a marker that counts them */
    bool turning;       /* serial: they were a key-read command */
    struct {
        uint64_t edges; /* until it is due; 0 when none is waiting */
        vk_time time;
        unsigned line;
    } spike, align;
} vk_controller;

void vk_controller_init(vk_controller *controller, const vk_bus *bus, vk_wires wires);

/* Plays a statement that drives the bus, and returns true. For any other it lets the bus phase in
 * progress end, and returns false. */
bool vk_controller_play(vk_controller *controller, const vk_statement *statement);
/* Lets the bus phase in progress end. */
void vk_controller_finish(vk_controller *controller);

#endif
