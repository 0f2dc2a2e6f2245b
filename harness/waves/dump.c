#include "waves/dump.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "waves/writer.h"

enum { MAX_TEXT = 512 };

typedef struct signal {
    vk_wave_kind kind;
    size_t room;
    char *value, *written;
    size_t size, written_size;
    bool pending;
    vk_wave next_pending;
} signal;

struct vk_dump {
    vk_dump_format format;
    vk_time unit;
    int (*fill)(vk_dump *dump, void *context);
    void *context;

    vk_writer *writer;
    signal *signals; /* by vk_wave */
    vk_wave count, capacity, pending;
    vk_time now, stamped; /* in units */
};

static void stamp(vk_dump *dump) {
    if (dump->stamped != dump->now)
        dump->writer->time(dump->writer, (uint64_t)dump->now);
    dump->stamped = dump->now;
}

static void write_pending(vk_dump *dump) {
    for (vk_wave wave = dump->pending; wave; wave = dump->signals[wave].next_pending) {
        signal *it = &dump->signals[wave];
        it->pending = false;
        if (it->size == it->written_size && memcmp(it->value, it->written, it->size) == 0)
            continue;
        stamp(dump);
        dump->writer->value(dump->writer, wave, it->kind, it->value, it->size);
        memcpy(it->written, it->value, it->size);
        it->written_size = it->size;
    }
    dump->pending = 0;
}

static int run(vk_writer *writer, void *context) {
    vk_dump *dump = context;
    dump->writer = writer;
    const int failure = dump->fill(dump, dump->context);
    write_pending(dump);
    stamp(dump);
    for (vk_wave wave = 1; wave <= dump->count; wave++)
        free(dump->signals[wave].value);
    free(dump->signals);
    return failure;
}

int vk_dump_write(vk_output *output, vk_dump_format format, unsigned unit_ns,
                  int (*fill)(vk_dump *dump, void *context), void *context) {
    vk_dump dump = {format, unit_ns * VK_NS, fill, context, .stamped = -1};
    return (format == VK_DUMP_FST ? vk_write_fst : vk_write_vcd)(output, unit_ns, run, &dump);
}

void vk_dump_scope(vk_dump *dump, const char *name) {
    dump->writer->scope(dump->writer, name);
}

vk_wave vk_dump_declare(vk_dump *dump, const char *name, vk_wave_kind kind, unsigned width,
                        vk_wave same) {
    if (!same) {
        if (++dump->count >= dump->capacity) {
            dump->capacity = 2 * dump->count;
            dump->signals = vk_allocated(realloc(dump->signals, dump->capacity * sizeof(signal)));
        }
        const size_t room = kind == VK_WAVE_BITS   ? width
                            : kind == VK_WAVE_REAL ? sizeof(double)
                                                   : MAX_TEXT;
        char *values = vk_allocated(calloc(2, room));
        dump->signals[dump->count] =
            (signal){kind, room, values, values + room, .written_size = SIZE_MAX};
    }
    const vk_wave wave = same ? same : dump->count;
    dump->writer->declare(dump->writer, name, kind, width, wave, same != 0);
    return wave;
}

vk_wave vk_dump_declare_number(vk_dump *dump, const char *name, unsigned width) {
    const vk_wave_kind kind = vk_number_kind(dump->format, width);
    char ranged[64];
    snprintf(ranged, sizeof ranged, "%s [%u:0]", name, width - 1);
    return vk_dump_declare(dump, kind == VK_WAVE_BITS && width > 1 ? ranged : name, kind, width, 0);
}

void vk_dump_at(vk_dump *dump, vk_time time) {
    if (time < (dump->now + 1) * dump->unit)
        return;
    write_pending(dump);
    dump->now = time / dump->unit;
}

static signal *change(vk_dump *dump, vk_wave wave) {
    signal *it = &dump->signals[wave];
    if (!it->pending) {
        it->next_pending = dump->pending;
        dump->pending = wave;
    }
    it->pending = true;
    it->size = it->room;
    return it;
}

void vk_dump_number(vk_dump *dump, vk_wave wave, double number) {
    signal *it = change(dump, wave);
    if (it->kind == VK_WAVE_REAL) {
        memcpy(it->value, &number, sizeof number);
    } else if (isnan(number)) {
        memset(it->value, 'x', it->size);
    } else {
        uint64_t bits = (uint64_t)number;
        for (size_t n = it->size; n-- > 0; bits >>= 1)
            it->value[n] = bits & 1 ? '1' : '0';
    }
}

void vk_dump_text(vk_dump *dump, vk_wave wave, const char *text, size_t length) {
    signal *it = change(dump, wave);
    if (length > it->room)
        length = it->room;
    if (it->kind == VK_WAVE_TEXT)
        it->size = length;
    memcpy(it->value, text, length);
}
