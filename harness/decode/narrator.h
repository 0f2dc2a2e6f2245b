/* Prints each transfer as it ends: its time, its bytes and what they mean. */
#ifndef VK_DECODE_NARRATOR_H
#define VK_DECODE_NARRATOR_H

#include <stdio.h>

#include "check/transcript.h"
#include "decode/describe.h"

typedef struct vk_narrator {
    vk_observer observer;
    const vk_transcript *transcript;
    FILE *out; /* NULL until it is attached */
    bool open; /* a transfer has begun and not been printed */
    vk_describer describer;
} vk_narrator;

/* The transcript must have been attached before. */
void vk_narrator_attach(vk_narrator *narrator, vk_lockstep *lockstep,
                        const vk_transcript *transcript, FILE *out);
/* Prints a transfer that the run ends in the middle of. */
void vk_narrator_finish(vk_narrator *narrator);

#endif
