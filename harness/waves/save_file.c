#include "waves/save_file.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "waves/rtl_signals.h"
#include "waves/signals.h"

/* GTKWave's trace flags and colours. */
enum {
    HEX = 0x22,
    DECIMAL = 0x24,
    BINARY = 0x28,
    TEXT = 0x20,
    STEPS = 0x88024, /* analogue, scaled to the whole dump */
    COMMENT = 0x200,
    COLLAPSED = 0x1000,
    TALLER = 0x20000,
    CLOSED = 0x400000,
    GROUP_BEGIN = 0x800000,
    GROUP_END = 0x1000000,
};
enum { PLAIN, RED, ORANGE, YELLOW, GREEN };

/* In pixels. */
enum { WIDTH = 1260, HEIGHT = 720, NAMES_WIDTH = 230, TREE_WIDTH = 234, MARGINS = 66 };

typedef struct sheet {
    FILE *out;
    const vk_view *view;
    vk_dump_format format;
    unsigned hidden; /* COLLAPSED inside a closed group */
} sheet;

static void trace_as(const sheet *self, unsigned style, int colour, const char *scope,
                     const char *name, const char *alias) {
    fprintf(self->out, "@%x\n", style | self->hidden);
    if (colour != PLAIN)
        fprintf(self->out, "[color] %d\n", colour);
    if (alias)
        fprintf(self->out, "+{%s} ", alias);
    fprintf(self->out, "%s.%s\n", scope, name);
    if (style == STEPS)
        fprintf(self->out, "@%x\n-\n", TALLER | self->hidden);
}

static void trace(const sheet *self, unsigned style, int colour, const char *scope,
                  const char *name) {
    trace_as(self, style, colour, scope, name, NULL);
}

/* One from vk_dump_declare_number(). GTKWave knows a vector by its name and its range. */
static void trace_number(const sheet *self, unsigned style, int colour, const char *scope,
                         const char *name, unsigned width, const char *alias) {
    char ranged[64];
    snprintf(ranged, sizeof ranged, "%s[%u:0]", name, width - 1);
    const bool vector = width > 1 && vk_number_kind(self->format, width) == VK_WAVE_BITS;
    trace_as(self, style, colour, scope, vector ? ranged : name, alias);
}

static void heading(const sheet *self, const char *title) {
    fprintf(self->out, "@%x\n-%s\n", COMMENT | self->hidden, title);
}

static void begin_closed_group(sheet *self, const char *title) {
    fprintf(self->out, "@%x\n-%s\n", GROUP_BEGIN | COMMENT | CLOSED, title);
    self->hidden = COLLAPSED;
}

static void end_group(sheet *self, const char *title) {
    fprintf(self->out, "@%x\n-%s\n", GROUP_END | COMMENT | CLOSED | COLLAPSED, title);
    self->hidden = 0;
}

static void pin_trace(const sheet *self, int colour, const char *scope, unsigned pin) {
    const vk_chip *chip = self->view->setup.chip;
    char alias[64];
    snprintf(alias, sizeof alias, "%s %s", scope, vk_pin_name(chip, pin).text);
    trace_number(self, self->view->analogue ? STEPS : BINARY, colour, scope,
                 vk_pin_signal(self->view, pin).text, chip->display->bits_per_pin, alias);
}

static void pin_pair(const sheet *self, unsigned pin) {
    pin_trace(self, pin == self->view->named_pin ? RED : GREEN, "dut", pin);
    pin_trace(self, ORANGE, "model", pin);
}

static void show_bus(const sheet *self) {
    const vk_bus *bus = self->view->setup.chip->bus;
    heading(self, "Bus");
    for (unsigned n = 0; n < 4 && bus->line_names[n]; n++)
        trace(self, BINARY, PLAIN, "pins", bus->line_names[n]);
    trace(self, BINARY, GREEN, "bench", "dut_pulls");
    trace(self, BINARY, ORANGE, "bench", "model_pulls");
    trace(self, TEXT, YELLOW, "bench", "byte");
    trace(self, TEXT, YELLOW, "bench", "transfer");
    trace(self, TEXT, YELLOW, "bench", "meaning");
}

static void show_pixel(const sheet *self) {
    const vk_view *view = self->view;
    char title[80];
    snprintf(title, sizeof title, "%s, %s",
             vk_pixel_name(view->setup.chip, view->row, view->seg).text,
             view->analogue ? "volts" : "lit");
    heading(self, title);
    trace(self, view->analogue ? STEPS : BINARY, GREEN, "bench", "dut_pixel");
    trace(self, view->analogue ? STEPS : BINARY, ORANGE, "bench", "model_pixel");
    heading(self, "Its pins");
    pin_pair(self, view->row_pin);
    pin_pair(self, view->seg_pin);
}

static void show_pins(sheet *self, const char *kind, unsigned first, unsigned end) {
    char title[32];
    snprintf(title, sizeof title, "Every %s", kind);
    begin_closed_group(self, title);
    for (unsigned pin = first; pin < end; pin++)
        if (vk_view_has_pin(self->view, pin))
            pin_pair(self, pin);
    end_group(self, title);
}

static void show_keys(sheet *self) {
    enum { MOST_IN_VIEW = 4 };
    unsigned shown = 0;
    for (unsigned key = 0; key < VK_KEYS && shown < MOST_IN_VIEW; key++) {
        if (!(self->view->pressed >> key & 1))
            continue;
        if (!shown++)
            heading(self, "Keys pressed");
        trace(self, BINARY, YELLOW, "keys", vk_key_signal(key).text);
    }
    begin_closed_group(self, "Every key");
    for (unsigned key = 0; key < VK_KEYS; key++)
        trace(self, BINARY, YELLOW, "keys", vk_key_signal(key).text);
    end_group(self, "Every key");
}

/* The signals of the top module; the search tree has those further down. */
static void show_rtl(sheet *self, const char *header) {
    char scope[VK_RTL_NAME + sizeof "rtl."] = "";
    vk_rtl_item item;
    begin_closed_group(self, "RTL top");
    for (int depth = 0; vk_rtl_next_item(&header, &item);) {
        depth += (item.kind == VK_RTL_SCOPE) - (item.kind == VK_RTL_UPSCOPE);
        if (depth == 2 && item.kind == VK_RTL_SCOPE)
            snprintf(scope, sizeof scope, "rtl.%s", item.name);
        if (depth != 2 || item.kind != VK_RTL_SIGNAL)
            continue;
        char *range = strchr(item.name, ' ');
        if (range)
            memmove(range, range + 1, strlen(range));
        trace(self, item.width == 1 ? BINARY : HEX, PLAIN, scope, item.name);
    }
    end_group(self, "RTL top");
}

void vk_write_save_file(FILE *out, const vk_view *view, const char *dump_name,
                        vk_dump_format format, const vk_spool *rtl) {
    sheet self = {out, view, format, 0};
    const bool has_rtl = rtl->time != VK_NEVER;
    /* GTKWave looks for the dump where it stands relative to the save file named here. */
    fprintf(out, "[dumpfile] \"./%s\"\n[savefile] \"./%.*s.gtkw\"\n", dump_name,
            (int)(strrchr(dump_name, '.') - dump_name), dump_name);
    fprintf(out, "[timestart] %" PRId64 "\n[size] %d %d\n", view->left / VK_NS, WIDTH, HEIGHT);
    /* The zoom, then the markers. At zoom -z, 200 pixels hold 2^z ns. */
    const int waves_width = WIDTH - NAMES_WIDTH - MARGINS - (has_rtl ? TREE_WIDTH : 0);
    const double span = (double)(view->right - view->left) / VK_NS;
    fprintf(out, "*%f %" PRId64, -log2(fmax(span * 200 / waves_width, 1)),
            view->mismatch == VK_NEVER ? -1 : view->mismatch / VK_NS);
    for (int marker = 'A'; marker <= 'Z'; marker++)
        fputs(" -1", out);
    fprintf(out, "\n[signals_width] %d\n[sst_expanded] %d\n", NAMES_WIDTH, has_rtl);

    trace_number(&self, DECIMAL, YELLOW, "bench", "frame", VK_FRAME_BITS, "frame");
    if (view->mismatch != VK_NEVER)
        trace(&self, BINARY, RED, "bench", "mismatch");
    show_bus(&self);
    show_pixel(&self);
    if (view->keys)
        show_keys(&self);
    show_pins(&self, view->setup.chip->display->row_name, 0, VK_FIRST_SEG_PIN);
    show_pins(&self, "SEG", VK_FIRST_SEG_PIN, VK_PINS);
    if (has_rtl)
        show_rtl(&self, rtl->data);
}
