#include "waves/signals.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "waves/rtl_signals.h"

enum { DUT, MODEL, SIDES };
enum { LINES = 4 };

typedef struct signals {
    vk_dump *dump;
    const vk_view *view;
    vk_wave line[LINES], pin[SIDES][VK_PINS], pull[SIDES], pixel[SIDES], key[VK_KEYS];
    vk_wave text[VK_TRACKS], frame, mismatch, vlcd, pixel_name;
    vk_rtl_waves rtl;
    unsigned bus;
    vk_levels levels[SIDES];
    double volts_per_level;
} signals;

static void declare_pins(signals *self) {
    const vk_chip *chip = self->view->setup.chip;
    vk_dump *dump = self->dump;
    vk_dump_scope(dump, "pins");
    for (unsigned n = 0; n < LINES && chip->bus->line_names[n]; n++)
        self->line[n] = vk_dump_declare_number(dump, chip->bus->line_names[n], 1);
    vk_dump_scope(dump, NULL);
    for (unsigned side = 0; side < SIDES; side++) {
        vk_dump_scope(dump, side == DUT ? "dut" : "model");
        for (unsigned pin = 0; pin < VK_PINS; pin++)
            if (vk_view_has_pin(self->view, pin))
                self->pin[side][pin] = vk_dump_declare_number(
                    dump, vk_pin_signal(self->view, pin).text, chip->display->bits_per_pin);
        vk_dump_scope(dump, NULL);
    }
}

static void declare_bench(signals *self) {
    vk_dump *dump = self->dump;
    const vk_wave_kind pixel_kind = self->view->analogue ? VK_WAVE_REAL : VK_WAVE_BITS;
    vk_dump_scope(dump, "bench");
    self->text[VK_TRACK_TRANSFER] = vk_dump_declare(dump, "transfer", VK_WAVE_TEXT, 0, 0);
    self->text[VK_TRACK_MEANING] = vk_dump_declare(dump, "meaning", VK_WAVE_TEXT, 0, 0);
    self->text[VK_TRACK_BYTE] = vk_dump_declare(dump, "byte", VK_WAVE_TEXT, 0, 0);
    self->pull[DUT] = vk_dump_declare_number(dump, "dut_pulls", 1);
    self->pull[MODEL] = vk_dump_declare_number(dump, "model_pulls", 1);
    self->frame = vk_dump_declare_number(dump, "frame", VK_FRAME_BITS);
    self->mismatch = vk_dump_declare_number(dump, "mismatch", 1);
    self->pixel_name = vk_dump_declare(dump, "pixel", VK_WAVE_TEXT, 0, 0);
    self->pixel[DUT] = vk_dump_declare(dump, "dut_pixel", pixel_kind, 1, 0);
    self->pixel[MODEL] = vk_dump_declare(dump, "model_pixel", pixel_kind, 1, 0);
    if (self->view->analogue)
        self->vlcd = vk_dump_declare(dump, "vlcd", VK_WAVE_REAL, 0, 0);
    vk_dump_scope(dump, NULL);
    if (!self->view->keys)
        return;
    vk_dump_scope(dump, "keys");
    for (unsigned key = 0; key < VK_KEYS; key++)
        self->key[key] = vk_dump_declare_number(dump, vk_key_signal(key).text, 1);
    vk_dump_scope(dump, NULL);
}

static void show_bus(signals *self, unsigned bus) {
    const unsigned changed = self->bus > UINT8_MAX ? UINT8_MAX : bus ^ self->bus;
    self->bus = bus;
    for (unsigned n = 0; n < LINES; n++)
        if (changed >> n & 1 && self->line[n])
            vk_dump_number(self->dump, self->line[n], bus >> n & 1);
    if (changed & VK_BUS_DUT_PULLS)
        vk_dump_number(self->dump, self->pull[DUT], (bus & VK_BUS_DUT_PULLS) != 0);
    if (changed & (VK_BUS_MODEL_PULLS | VK_BUS_MODEL_UNSURE))
        vk_dump_number(self->dump, self->pull[MODEL],
                       bus & VK_BUS_MODEL_UNSURE ? NAN : (double)!!(bus & VK_BUS_MODEL_PULLS));
}

/* Volts from COM to SEG, or whether an LED conducts. */
static double pixel_value(const signals *self, unsigned side) {
    const int row = self->levels[side].pin[self->view->row_pin];
    const int seg = self->levels[side].pin[self->view->seg_pin];
    if (!self->view->analogue && (!row || !seg))
        return 0;
    if (row >= VK_UNDRIVEN || seg >= VK_UNDRIVEN)
        return NAN;
    return self->view->analogue ? (row - seg) * self->volts_per_level : 1;
}

static void show_levels(signals *self, unsigned side, const vk_levels *levels) {
    for (unsigned pin = 0; pin < VK_PINS; pin++) {
        const unsigned level = levels->pin[pin];
        if (self->pin[side][pin] && level != self->levels[side].pin[pin])
            vk_dump_number(self->dump, self->pin[side][pin],
                           level == VK_LEVEL_UNKNOWN ? NAN : (double)level);
    }
    self->levels[side] = *levels;
    for (side = 0; side < SIDES; side++)
        vk_dump_number(self->dump, self->pixel[side], pixel_value(self, side));
}

static void show(signals *self, vk_track track, const vk_spool *record) {
    const void *data = record->data;
    switch (track) {
    case VK_TRACK_BUS: show_bus(self, *(const uint8_t *)data); break;
    case VK_TRACK_DUT: show_levels(self, DUT, data); break;
    case VK_TRACK_MODEL: {
        const vk_model_outputs *outputs = data;
        self->volts_per_level = outputs->volts_per_level;
        show_levels(self, MODEL, &outputs->levels);
        if (self->vlcd)
            vk_dump_number(self->dump, self->vlcd, outputs->vlcd);
        break;
    }
    case VK_TRACK_COUNTS: {
        const vk_counts *counts = data;
        vk_dump_number(self->dump, self->frame, (double)counts->frames);
        for (unsigned key = 0; self->view->keys && key < VK_KEYS; key++)
            vk_dump_number(self->dump, self->key[key], (double)(counts->keys >> key & 1));
        break;
    }
    case VK_TRACK_RTL: vk_rtl_show(&self->rtl, self->dump, record->data); break;
    default: vk_dump_text(self->dump, self->text[track], record->data, record->size);
    }
}

static void show_until(signals *self, vk_spool *tracks, vk_time end) {
    for (;;) {
        vk_track first = 0;
        for (vk_track track = 1; track < VK_TRACKS; track++)
            if (tracks[track].time < tracks[first].time)
                first = track;
        if (tracks[first].time > end)
            break;
        vk_dump_at(self->dump, tracks[first].time);
        show(self, first, &tracks[first]);
        vk_spool_next(&tracks[first]);
    }
    vk_dump_at(self->dump, end);
}

void vk_dump_signals(vk_dump *dump, const vk_view *view, vk_spool tracks[VK_TRACKS]) {
    signals self = {.dump = dump, .view = view, .bus = ~0u};
    memset(self.levels, VK_LEVEL_UNKNOWN - 1, sizeof self.levels); /* unlike any first value */
    declare_pins(&self);
    declare_bench(&self);
    if (tracks[VK_TRACK_RTL].time != VK_NEVER)
        vk_rtl_declare(&self.rtl, dump, tracks[VK_TRACK_RTL].data);

    vk_dump_at(dump, view->from);
    const vk_label pixel = vk_pixel_name(view->setup.chip, view->row, view->seg);
    vk_dump_text(dump, self.pixel_name, pixel.text, strlen(pixel.text));
    vk_dump_number(dump, self.mismatch, 0);
    for (vk_track track = 0; track < VK_TRACKS; track++)
        if (self.text[track])
            vk_dump_text(dump, self.text[track], "", 0);
    if (view->mismatch != VK_NEVER) {
        show_until(&self, tracks, view->mismatch);
        vk_dump_number(dump, self.mismatch, 1);
    }
    show_until(&self, tracks, view->to);
    free(self.rtl.by_code);
}
