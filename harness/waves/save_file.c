#include "waves/save_file.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

/* GTKWave's trace flags. */
enum {
    DECIMAL = 0x24,
    BINARY = 0x28,
    TEXT = 0x20,
    COMMENT = 0x200,
    COLLAPSED = 0x1000,
    STEPS = 0x88024, /* analogue, scaled to the whole dump */
    TALLER = 0x20000,
    CLOSED = 0x400000,
    GROUP_BEGIN = 0x800000,
    GROUP_END = 0x1000000,
};
enum { PLAIN, RED, ORANGE, YELLOW, GREEN, BLUE };
enum { WIDTH = 1280, HEIGHT = 800, NAMES_WIDTH = 290, WAVES_WIDTH = WIDTH - NAMES_WIDTH - 50 };

typedef struct sheet {
    FILE *out;
    const vk_view *view;
    unsigned hidden; /* COLLAPSED inside a closed group */
} sheet;

static void trace(const sheet *self, unsigned style, int colour, const char *alias,
                  const char *scope, const char *name) {
    fprintf(self->out, "@%x\n", style | self->hidden);
    if (colour != PLAIN)
        fprintf(self->out, "[color] %d\n", colour);
    if (alias)
        fprintf(self->out, "+{%s} ", alias);
    fprintf(self->out, "%s.%s\n", scope, name);
    if (style == STEPS)
        fprintf(self->out, "@%x\n-\n", TALLER | self->hidden);
}

static void begin_group(sheet *self, const char *title, bool open) {
    fprintf(self->out, "@%x\n-%s\n", GROUP_BEGIN | COMMENT | (open ? 0 : CLOSED), title);
    self->hidden = open ? 0 : COLLAPSED;
}

static void end_group(sheet *self, const char *title) {
    fprintf(self->out, "@%x\n-%s\n", GROUP_END | COMMENT | (self->hidden ? CLOSED | COLLAPSED : 0),
            title);
    self->hidden = 0;
}

static void pin_pair(const sheet *self, unsigned pin) {
    const vk_label name = vk_pin_signal(self->view, pin);
    const unsigned style = self->view->analogue ? STEPS : BINARY;
    trace(self, style, pin == self->view->named_pin ? RED : GREEN, NULL, "dut", name.text);
    trace(self, style, BLUE, NULL, "model", name.text);
}

static void bus_group(sheet *self) {
    const vk_bus *bus = self->view->setup.chip->bus;
    begin_group(self, "Bus", true);
    for (unsigned n = 0; n < 4 && bus->line_names[n]; n++)
        trace(self, BINARY, PLAIN, NULL, "pins", bus->line_names[n]);
    trace(self, BINARY, GREEN, NULL, "bench", "dut_pulls");
    trace(self, BINARY, BLUE, NULL, "bench", "model_pulls");
    trace(self, TEXT, YELLOW, NULL, "bench", "byte");
    trace(self, TEXT, YELLOW, NULL, "bench", "transfer");
    end_group(self, "Bus");
}

static void pixel_group(sheet *self) {
    const vk_view *view = self->view;
    char title[80];
    snprintf(title, sizeof title, "Pixel %s%s",
             vk_pixel_name(view->setup.chip, view->row, view->seg).text,
             view->analogue ? ", volts" : "");
    begin_group(self, title, true);
    trace(self, view->analogue ? STEPS : BINARY, GREEN, NULL, "bench", "dut_pixel");
    trace(self, view->analogue ? STEPS : BINARY, BLUE, NULL, "bench", "model_pixel");
    end_group(self, title);
    begin_group(self, "Its pins", true);
    pin_pair(self, view->row_pin);
    pin_pair(self, view->seg_pin);
    end_group(self, "Its pins");
}

static void pin_group(sheet *self, const char *title, unsigned first, unsigned end) {
    begin_group(self, title, false);
    for (unsigned pin = first; pin < end; pin++)
        if (vk_view_has_pin(self->view, pin))
            pin_pair(self, pin);
    end_group(self, title);
}

static void key_group(sheet *self) {
    begin_group(self, "Keys", false);
    for (unsigned key = 0; key < VK_KEYS; key++)
        trace(self, BINARY, ORANGE, NULL, "keys", vk_key_signal(key).text);
    end_group(self, "Keys");
}

void vk_write_save_file(FILE *out, const vk_view *view, const char *dump_name,
                        vk_dump_format format, unsigned unit_ns) {
    sheet self = {out, view, 0};
    (void)format;
    (void)unit_ns;
    const double span = (double)(view->right - view->left) / VK_NS;
    fprintf(out, "[*] vkcosim: %s\n", view->setup.chip->name);
    fprintf(out, "[dumpfile] \"%s\"\n", dump_name);
    fprintf(out, "[timestart] %" PRId64 "\n[size] %d %d\n", view->left / VK_NS, WIDTH, HEIGHT);
    /* The zoom, then the markers. At zoom -z, 200 pixels hold 2^z * 100 units. */
    fprintf(out, "*%f %" PRId64, -log2(fmax(span, 1) * 2 / WAVES_WIDTH),
            view->mismatch == VK_NEVER ? -1 : view->mismatch / VK_NS);
    for (int marker = 'A'; marker <= 'Z'; marker++)
        fputs(" -1", out);
    fprintf(out, "\n[signals_width] %d\n[sst_expanded] 0\n", NAMES_WIDTH);

    trace(&self, DECIMAL, YELLOW, NULL, "bench", "frame");
    trace(&self, BINARY, RED, NULL, "bench", "mismatch");
    bus_group(&self);
    pixel_group(&self);
    pin_group(&self, view->setup.chip->display->row_name, 0, VK_FIRST_SEG_PIN);
    pin_group(&self, "SEG", VK_FIRST_SEG_PIN, VK_PINS);
    if (view->keys)
        key_group(&self);
}
