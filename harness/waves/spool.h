/* Timed records in a nameless file: written in order of time, then read back once. */
#ifndef VK_WAVES_SPOOL_H
#define VK_WAVES_SPOOL_H

#include "io/error.h"
#include "io/units.h"

typedef struct vk_spool {
    FILE *file;
    int failure; /* the first errno; from then on nothing is written or read */
    /* The record read last. Its time is VK_NEVER at the end; a NUL follows its data. */
    vk_time time;
    uint32_t size;
    char *data;
    size_t capacity;
} vk_spool;

/* Makes a new empty file beside `neighbour`, or among the temporary files if that is NULL. The
 * caller frees `*path`. Returns its descriptor, or -1 with errno set. */
int vk_scratch_file(const char *neighbour, char **path);

void vk_spool_open(vk_spool *spool, const char *neighbour);
void vk_spool_put(vk_spool *spool, vk_time time, const void *data, size_t size);
/* Ends the writing, and reads the first record. */
void vk_spool_rewind(vk_spool *spool);
void vk_spool_next(vk_spool *spool);
void vk_spool_close(vk_spool *spool);

#endif
