/* Runs pieces of work in child processes, several at a time, so that one that dies takes nothing
 * with it. They are handed back in order, however long each took. */
#ifndef VK_REGRESS_JOBS_H
#define VK_REGRESS_JOBS_H

#include <stdint.h>

#include "io/error.h"

/* How a child ended. */
typedef struct vk_ending {
    bool returned; /* from its work */
    int status;    /* as from waitpid() */
    long process;
    uint64_t milliseconds;
    char output[320]; /* the end of what it printed, if that was captured */
} vk_ending;

typedef enum vk_job_output {
    VK_OUTPUT_CAPTURED, /* and it has no input */
    VK_OUTPUT_TO_STDERR,
    VK_OUTPUT_AS_IT_IS
} vk_job_output;

typedef struct vk_jobs {
    size_t count;
    unsigned parallel;
    vk_job_output output;
    size_t answer_size; /* of the zeroed memory that a child shares with the parent */
    void *context;
    /* In the child. */
    void (*work)(void *context, size_t index, void *answer);
    /* In the parent. False drops every later job. */
    bool (*done)(void *context, size_t index, void *answer, const vk_ending *ending);
} vk_jobs;

/* False if a process could not be started. */
bool vk_run_jobs(const vk_jobs *jobs, vk_error *error);

/* From here on SIGINT, SIGTERM and SIGHUP make vk_run_jobs() end its children, hand back the jobs
 * that had finished, and return. */
void vk_catch_interrupts(void);
/* The signal that was caught, or 0. */
int vk_interrupted(void);

/* How many processors this process may use. */
unsigned vk_processors(void);

#endif
