/* Warnings: what the firmware did that leaves a display blank or wrong. Plain data. */
#ifndef VK_WARN_WARNING_H
#define VK_WARN_WARNING_H

#include "lockstep/ac_limits.h"
#include "vector/statement.h"

/* The first occurrence, with its repeats folded in. */
typedef struct vk_warning {
    vk_warning_id id;
    uint64_t count;
    vk_time time;
    unsigned long line;   /* of the statement; 0 if it has none */
    uint64_t transaction; /* the transfer's number, from 1; 0 outside a transfer */
    vk_limit limit;       /* `timing` only */
    vk_time measured;     /* `timing` only: the shortest of all */
    char transfer[160];   /* as a statement; empty if it had no whole byte */
    char detail[200], cure[200];
} vk_warning;

/* One for each id, but for `timing` one for each limit. */
enum { VK_MAX_WARNINGS = VK_WARNING_IDS + VK_LIMITS };

typedef struct vk_warnings {
    unsigned count;
    vk_warning list[VK_MAX_WARNINGS]; /* in order of time */
} vk_warnings;

#endif
