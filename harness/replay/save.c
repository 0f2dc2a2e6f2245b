#include "replay/save.h"

#include "vector/print.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

/* A transfer's statements wait for their heading, up to this many bytes. */
enum { MOST_HELD = 1 << 20, LONGEST_LINE = 256 };

typedef struct phrase {
    char text[400];
    size_t length;
} phrase;

struct vk_saver {
    vk_output output;
    const vk_setup *setup;
    FILE *held; /* writes to `buffer` */
    vk_time began;
    phrase transfer, data;
    unsigned reads; /* bytes not yet counted in `transfer` */
    int address;    /* the last in this transfer, or -1 */
    bool sent, nacked;
    char buffer[MOST_HELD];
};

VK_PRINTF(2, 3) static void add(phrase *p, const char *format, ...) {
    enum { RESERVE = 32 };
    if (p->length >= sizeof p->text - RESERVE)
        return;
    va_list args;
    va_start(args, format);
    p->length += (size_t)vsnprintf(p->text + p->length, RESERVE / 2, format, args);
    va_end(args);
    if (p->length >= sizeof p->text - RESERVE)
        memcpy(p->text + p->length, " ...", sizeof " ...");
}

static void count_reads(vk_saver *saver) {
    if (saver->reads)
        add(&saver->transfer, " %u", saver->reads);
    saver->reads = 0;
}

static void flush(vk_saver *saver) {
    FILE *out = saver->output.file;
    count_reads(saver);
    if (saver->transfer.length)
        fprintf(out, "\n# %s%s  # at %s%s%s%s\n", saver->setup->chip->bus->name,
                saver->transfer.text, vk_time_text(saver->began).text,
                saver->data.length ? ", read" : "", saver->data.text,
                saver->nacked ? ", NACKed" : "");
    fflush(saver->held);
    fwrite(saver->buffer, 1, (size_t)ftell(saver->held), out);
    rewind(saver->held);
    saver->transfer = saver->data = (phrase){0};
    saver->address = -1;
    saver->nacked = false;
}

vk_saver *vk_saver_open(const char *path, const vk_setup *setup, const char *origin,
                        vk_error *error) {
    vk_saver *saver = vk_allocated(calloc(1, sizeof *saver));
    if (!vk_output_open(&saver->output, path, error)) {
        free(saver);
        return NULL;
    }
    saver->setup = setup;
    saver->address = -1;
    saver->held = vk_allocated(fmemopen(saver->buffer, sizeof saver->buffer, "w"));
    FILE *out = saver->output.file;
    fputs("# Replayed from ", out);
    for (; *origin; origin++)
        fputc((unsigned char)*origin < ' ' ? '?' : *origin, out);
    fputs(".\n# 'pins' is the controller's side of the lines; 'recorded' is what the chip sent.\n",
          out);
    vk_print_setup(out, setup);
    return saver;
}

void vk_saver_play(vk_saver *saver, const vk_statement *statement) {
    if (ftell(saver->held) > MOST_HELD - 2 * LONGEST_LINE)
        flush(saver);
    vk_print_statement(saver->held, saver->setup->chip, statement);
}

static void hear_byte(vk_saver *saver, const vk_model *listener) {
    const vk_event *event = &listener->event;
    fprintf(saver->held, "# ^ %02x\n", event->byte);
    saver->sent = event->role < VK_ROLE_READ || !listener->port.reading;
    if (event->role == VK_ROLE_ADDRESS) {
        count_reads(saver);
        if (saver->address != event->byte >> 1)
            add(&saver->transfer, " %02x", event->byte >> 1);
        saver->address = event->byte >> 1;
        add(&saver->transfer, event->byte & 1 ? " r" : " w");
    } else if (saver->sent) {
        add(&saver->transfer, " %02x%s", event->byte, listener->port.reading ? " r" : "");
    } else {
        add(&saver->data, " %02x", event->byte);
        saver->reads++;
    }
}

void vk_saver_hear(vk_saver *saver, const vk_model *listener, vk_time time) {
    const vk_event *event = &listener->event;
    if (event->flags & VK_EVENT_START && event->role == VK_ROLE_NONE)
        saver->began = time;
    else if (event->flags & VK_EVENT_START)
        fputs("# ^ repeated START\n", saver->held);
    if (event->flags & VK_EVENT_BYTE)
        hear_byte(saver, listener);
    if (event->flags & VK_EVENT_ACK)
        saver->nacked |= saver->sent && !event->acked;
    if (event->flags & VK_EVENT_STOP)
        flush(saver);
}

bool vk_saver_close(vk_saver *saver, bool keep, vk_error *error) {
    flush(saver);
    fclose(saver->held);
    const bool ok = !keep || vk_output_commit(&saver->output, error);
    vk_output_discard(&saver->output);
    free(saver);
    return ok;
}
