/* What dump.c needs of a file format. */
#ifndef VK_WAVES_WRITER_H
#define VK_WAVES_WRITER_H

#include "waves/dump.h"

typedef struct vk_writer {
    void (*scope)(struct vk_writer *self, const char *name);
    /* `again` says that `wave` has been declared under another name. */
    void (*declare)(struct vk_writer *self, const char *name, vk_wave_kind kind, unsigned width,
                    vk_wave wave, bool again);
    /* The first one ends the declarations. */
    void (*time)(struct vk_writer *self, uint64_t units);
    /* `data` holds digits, a double, or text. */
    void (*value)(struct vk_writer *self, vk_wave wave, vk_wave_kind kind, const char *data,
                  size_t size);
} vk_writer;

/* These return 0 or an errno. */
typedef int vk_writer_job(vk_writer *writer, void *context);
int vk_write_vcd(vk_output *output, unsigned unit_ns, vk_writer_job *job, void *context);
int vk_write_fst(vk_output *output, unsigned unit_ns, vk_writer_job *job, void *context);

#endif
