/* The last transfer and the last read, as they were on the lines. A transfer runs from START to
 * STOP, or is one STB frame; one without a whole byte does not replace the one before. */
#ifndef VK_CHECK_TRANSCRIPT_H
#define VK_CHECK_TRANSCRIPT_H

#include "lockstep/lockstep.h"

enum { VK_TRANSCRIPT_BYTES = 40 };

typedef struct vk_transcript {
    vk_observer observer;
    const vk_bus *bus;
    bool fresh; /* the next byte begins a transfer */
    bool reading;
    vk_time began, previous_began;

    size_t count; /* of bytes that the controller sent; the first few are kept */
    struct {
        uint8_t value;
        bool address;
        uint32_t reads; /* bytes read after it */
    } sent[VK_TRANSCRIPT_BYTES];
    bool awaiting_ack, nacked;
    vk_basis ack_basis; /* the weakest among its ACKs */
    /* The class A rule on which a NACK has ended a transfer since power-on, or VK_SURE. The rest
     * of that transfer was never sent, so the chip may not be where the vector thinks it is. */
    vk_basis cut_short;

    size_t read_count;
    uint8_t read[VK_MAX_READ];
    vk_basis read_basis[VK_MAX_READ]; /* the weakest among a byte's bits */
    vk_basis byte_basis;              /* of the byte being read; the data-line check weakens it */
} vk_transcript;

void vk_transcript_attach(vk_transcript *transcript, vk_lockstep *lockstep);

/* The last transfer as a statement, cut short if it is long; empty if there was none. */
void vk_transcript_text(const vk_transcript *transcript, char *text, size_t size);

#endif
