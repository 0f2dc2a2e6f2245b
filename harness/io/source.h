/* The bytes of an input, from a file, a pipe or memory, readable more than once.
 *
 * What cannot seek is copied to a nameless temporary file as it is read, so an endless or binary
 * pipe is refused by its reader after one block, not after filling the disk. */
#ifndef VK_IO_SOURCE_H
#define VK_IO_SOURCE_H

#include "io/error.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The most that is taken from a pipe. Files have no limit. */
enum { VK_MAX_PIPE_GIB = 8 };

typedef struct vk_source vk_source;

/* NULL on error. Directories are refused. */
vk_source *vk_source_open(const char *path, vk_error *error);

/* Borrows `data`, which must outlive the source. */
vk_source *vk_source_open_memory(const char *name, const void *data, size_t size);

const char *vk_source_name(const vk_source *source);

/* Read at `offset`. Returns the count, which is below `size` only at the end, or -1 on error. */
int64_t vk_source_read(vk_source *source, uint64_t offset, void *buffer, size_t size,
                       vk_error *error);

/* A path to the whole content, for libraries that open files themselves. It is valid until the
 * source is closed. NULL on error. */
const char *vk_source_path(vk_source *source, vk_error *error);

/* Accepts NULL. */
void vk_source_close(vk_source *source);

#endif
