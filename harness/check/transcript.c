#include "check/transcript.h"

#include <stdio.h>

static void byte_read(vk_transcript *self, uint8_t byte) {
    if (!self->reading)
        self->read_count = 0;
    self->reading = true;
    if (self->read_count < VK_MAX_READ) {
        self->read[self->read_count] = byte;
        self->read_basis[self->read_count++] = self->byte_basis;
    }
    if (self->count <= VK_TRANSCRIPT_BYTES)
        self->sent[self->count - 1].reads++;
}

static void byte_sent(vk_transcript *self, const vk_event *event) {
    if (self->fresh) {
        self->count = 0;
        self->fresh = self->nacked = false;
        self->ack_basis = VK_SURE;
    }
    if (self->count < VK_TRANSCRIPT_BYTES) {
        self->sent[self->count].value = event->byte;
        self->sent[self->count].address = event->role == VK_ROLE_ADDRESS;
        self->sent[self->count].reads = 0;
    }
    self->count++;
    self->awaiting_ack = true;
    self->reading = false;
}

static void hear(vk_observer *observer, vk_lockstep *lockstep, vk_news news) {
    vk_transcript *self = (vk_transcript *)observer;
    const vk_model *model = vk_lockstep_model(lockstep);
    const vk_event *event = &model->event;
    if (news == VK_NEWS_POWER_ON) {
        self->cut_short = VK_SURE;
        return;
    }
    if (event->flags & VK_EVENT_START && event->role == VK_ROLE_NONE) {
        self->fresh = true;
        self->previous_began = self->began;
        self->began = lockstep->edge_time;
    }
    if (event->flags & VK_EVENT_BYTE) {
        if (model->port.reading && event->role >= VK_ROLE_READ) {
            byte_read(self, event->byte);
        } else {
            byte_sent(self, event);
            if (model->port.reading)
                self->read_count = 0;
        }
        self->byte_basis = VK_SURE;
    }
    if (event->flags & VK_EVENT_ACK && self->awaiting_ack) {
        self->nacked |= !event->acked;
        self->ack_basis =
            vk_weaker(self->ack_basis, vk_weaker(model->port.pull_basis, model->port.garbled));
        if (!event->acked && model->port.pull && !lockstep->exact)
            self->cut_short = vk_weaker(self->cut_short, self->ack_basis);
    }
    if (event->flags & (VK_EVENT_ACK | VK_EVENT_START))
        self->awaiting_ack = false;
}

void vk_transcript_attach(vk_transcript *transcript, vk_lockstep *lockstep) {
    transcript->observer = (vk_observer){.hear = hear, .listens = VK_NEWS_POWER_ON | VK_NEWS_EDGE};
    transcript->bus = lockstep->setup.chip->bus;
    vk_lockstep_observe(lockstep, &transcript->observer);
}

void vk_transcript_text(const vk_transcript *transcript, char *text, size_t size) {
    FILE *out = fmemopen(text, size - 1, "w");
    text[0] = text[size - 1] = '\0';
    if (!out)
        return;
    if (transcript->count)
        fputs(transcript->bus->name, out);
    for (size_t n = 0; n < transcript->count && n < VK_TRANSCRIPT_BYTES; n++) {
        const unsigned value = transcript->sent[n].value, reads = transcript->sent[n].reads;
        if (!transcript->sent[n].address)
            fprintf(out, " %02x", value);
        else if (n == 0 || value >> 1 != transcript->sent[0].value >> 1u)
            fprintf(out, " %02x", value >> 1);
        if (transcript->sent[n].address && !reads)
            fputs(value & 1 ? " r" : " w", out);
        if (reads)
            fprintf(out, " r %u", reads);
    }
    if (transcript->count > VK_TRANSCRIPT_BYTES)
        fputs(" ...", out);
    fclose(out);
}
