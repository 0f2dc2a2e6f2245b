#include "decode/narrator.h"

static void print_transfer(vk_narrator *self, const char *ending) {
    char bytes[160] = "";
    if (!self->transcript->fresh)
        vk_transcript_text(self->transcript, bytes, sizeof bytes);
    fprintf(self->out, "%12s  %-22s  # %s%s\n", vk_time_text(self->transcript->began).text,
            bytes[0] ? bytes : self->transcript->bus->name, self->describer.line, ending);
    self->open = false;
}

void vk_narrator_finish(vk_narrator *narrator) {
    if (narrator->open)
        print_transfer(narrator, narrator->describer.line[0] ? "; unfinished" : "unfinished");
}

static void hear(vk_observer *observer, vk_lockstep *lockstep, vk_news news) {
    vk_narrator *self = (vk_narrator *)observer;
    const vk_model *model = vk_lockstep_model(lockstep);
    if (news == VK_NEWS_POWER_ON) {
        vk_narrator_finish(self);
        self->describer = (vk_describer){0};
        fprintf(self->out, "%12s  power on\n", vk_time_text(lockstep->now).text);
    } else if (vk_describe(&self->describer, model) & VK_DESCRIBED_TRANSFER) {
        print_transfer(self, "");
    } else if (model->event.flags & VK_EVENT_START) {
        self->open = true;
    }
}

void vk_narrator_attach(vk_narrator *narrator, vk_lockstep *lockstep,
                        const vk_transcript *transcript, FILE *out) {
    *narrator =
        (vk_narrator){.observer = {.hear = hear, .listens = VK_NEWS_POWER_ON | VK_NEWS_EDGE},
                      .transcript = transcript,
                      .out = out};
    vk_lockstep_observe(lockstep, &narrator->observer);
}
