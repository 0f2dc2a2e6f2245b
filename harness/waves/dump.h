/* Writes signals as VCD or FST. Declare them all, then give values in order of time. Of several
 * values at one time the last counts, and one that changes nothing is left out. */
#ifndef VK_WAVES_DUMP_H
#define VK_WAVES_DUMP_H

#include "io/output.h"
#include "io/units.h"

typedef enum vk_dump_format { VK_DUMP_VCD, VK_DUMP_FST } vk_dump_format;
typedef enum vk_wave_kind { VK_WAVE_BITS, VK_WAVE_REAL, VK_WAVE_TEXT } vk_wave_kind;

typedef struct vk_dump vk_dump;
/* A signal. They count from 1, in the order declared. */
typedef uint32_t vk_wave;

/* Has `fill` write a dump to `output`, in units of 1 or 10 ns. `fill` returns 0 or an errno, and
 * may run in a child process. So does this function. */
int vk_dump_write(vk_output *output, vk_dump_format format, unsigned unit_ns,
                  int (*fill)(vk_dump *dump, void *context), void *context);

/* Enters a scope, or with NULL leaves one. */
void vk_dump_scope(vk_dump *dump, const char *name);
/* `name` may end in a range, after a space. `width` counts only for bits. With `same` other than 0,
 * this is another name for that signal. */
vk_wave vk_dump_declare(vk_dump *dump, const char *name, vk_wave_kind kind, unsigned width,
                        vk_wave same);
/* A number of `width` bits. */
vk_wave vk_dump_declare_number(vk_dump *dump, const char *name, unsigned width);

/* sigrok loses the rest of a VCD after any value of several bits, but passes over a real. */
static inline vk_wave_kind vk_number_kind(vk_dump_format format, unsigned width) {
    return width > 1 && format == VK_DUMP_VCD ? VK_WAVE_REAL : VK_WAVE_BITS;
}

/* Moves on to `time`, unless that has passed. */
void vk_dump_at(vk_dump *dump, vk_time time);
/* For a number or a real. NAN is unknown. */
void vk_dump_number(vk_dump *dump, vk_wave wave, double number);
/* For a text, or for bits as their digits, all of them. */
void vk_dump_text(vk_dump *dump, vk_wave wave, const char *text, size_t length);

#endif
