/* Bus traffic in the datasheet's words. It reads what the model made of each byte, so it has no
 * command tables of its own. */
#ifndef VK_DECODE_DESCRIBE_H
#define VK_DECODE_DESCRIBE_H

#include "vkcosim/detail/inspect.h"

/* Zero it to begin, and at power-on. */
typedef struct vk_describer {
    char byte[96];  /* the last byte: "mode: 1/8 duty, 1/4 bias", "RAM[05] = 3f" */
    char line[512]; /* the transfer so far; cut short with "..." if it is longer */

    size_t kept; /* of `line`: what follows describes `run`, and is rewritten as that grows */
    struct {
        int kind, cell;
        unsigned long count;
        char values[56];
    } run;    /* bytes of one kind in a row */
    int cell; /* where the byte in progress began in RAM, or -1 */
} vk_describer;

enum {
    VK_DESCRIBED_BYTE = 1,    /* `byte` is new */
    VK_DESCRIBED_TRANSFER = 2 /* STOP came or STB rose, and `line` is complete */
};

/* Call after every edge that the model takes. Returns what is new. */
unsigned vk_describe(vk_describer *describer, const vk_model *model);

/* The name of the command that this byte would be at the start of a transfer, or NULL if none. */
const char *vk_command_name(const vk_model *model, uint8_t byte);

#endif
