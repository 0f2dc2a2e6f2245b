#include "report/svg.h"

#include <libxml/tree.h>
#include <stdlib.h>
#include <string.h>

#include "io/output.h"
#include "report/panel.h"
#include "report/xml.h"

/* In user units. */
enum { PITCH = 22, PIXEL = 18, MARGIN = 16, LEFT = 64, TOP = 84, LEGEND_STEP = 20, LETTER = 8 };

typedef struct theme {
    const char *paper, *ink, *lit, *off;
} theme;

static const theme glass = {"#d5dcc6", "#20261c", "#20261c", "#c3ccb2"};
static const theme leds = {"#17191c", "#e3e5e8", "#5ee05e", "#2c3136"};

static const char *const classes[VK_MARK_ABSENT] = {"lit", "off", "unknown", "dut-only",
                                                    "model-only"};

static void set(xmlNode *node, const char *name, const char *value) {
    vk_allocated(xmlSetProp(node, BAD_CAST name, BAD_CAST value));
}

static void set_number(xmlNode *node, const char *name, unsigned value) {
    char text[16];
    snprintf(text, sizeof text, "%u", value);
    set(node, name, text);
}

static xmlNode *add(xmlNode *parent, const char *name, const char *text) {
    return vk_allocated(xmlNewTextChild(parent, NULL, BAD_CAST name, BAD_CAST text));
}

static xmlNode *add_at(xmlNode *parent, const char *name, const char *text, unsigned x,
                       unsigned y) {
    xmlNode *node = add(parent, name, text);
    set_number(node, "x", x);
    set_number(node, "y", y);
    return node;
}

/* A mark has a sign as well as a colour, so that it survives print and colour blindness. */
static xmlNode *add_pixel(xmlNode *parent, const theme *look, vk_mark mark, unsigned x,
                          unsigned y) {
    static const char *const signs[VK_MARK_ABSENT] = {NULL, NULL, "?", "+", "\xe2\x88\x92"};
    const char *const fills[VK_MARK_ABSENT] = {look->lit, look->off, "#8c8c84", "#d01c1c",
                                               "#1f5fd6"};
    xmlNode *pixel = add(parent, "g", NULL), *square = add_at(pixel, "rect", NULL, x, y);
    set_number(square, "width", PIXEL);
    set_number(square, "height", PIXEL);
    set_number(square, "rx", 3);
    set(square, "fill", fills[mark]);
    if (signs[mark]) {
        xmlNode *sign = add_at(pixel, "text", signs[mark], x + PIXEL / 2, y + PIXEL - 4);
        set(sign, "fill", "#ffffff");
        set(sign, "font-weight", "bold");
        set(sign, "text-anchor", "middle");
    }
    return pixel;
}

static unsigned column_x(unsigned seg) {
    return LEFT + PITCH * seg + 6 * (seg / 4);
}

static void add_grid(xmlNode *svg, const theme *look, const vk_panel *panel) {
    add_at(svg, "text", "SEG", MARGIN, TOP - 8);
    for (unsigned seg = 0; seg < panel->segs; seg++) {
        char number[12];
        snprintf(number, sizeof number, "%u", panel->chip->first_seg + seg);
        xmlNode *label = add_at(svg, "text", number, column_x(seg) + PIXEL / 2, TOP - 8);
        set(label, "text-anchor", "middle");
        set_number(label, "font-size", 11);
    }
    for (unsigned row = 0; row < panel->rows; row++) {
        const unsigned y = TOP + PITCH * row;
        add_at(svg, "text", vk_pin_name(panel->chip, row).text, MARGIN, y + PIXEL - 4);
        for (unsigned seg = 0; seg < panel->segs; seg++) {
            const vk_mark mark = panel->marks[row][seg];
            if (mark == VK_MARK_ABSENT)
                continue;
            xmlNode *pixel = add_pixel(svg, look, mark, column_x(seg), y);
            char title[64];
            snprintf(title, sizeof title, "%s: %s", vk_pixel_name(panel->chip, row, seg).text,
                     vk_mark_meanings[mark]);
            set(pixel, "class", classes[mark]);
            add(pixel, "title", title);
        }
    }
}

static unsigned text_width(const char *text) {
    return LETTER * (unsigned)xmlUTF8Strlen(BAD_CAST text);
}

/* Returns where it ends. */
static unsigned add_legend(xmlNode *svg, const theme *look, const vk_panel *panel, unsigned y) {
    unsigned x = LEFT;
    for (vk_mark mark = 0; mark < VK_MARK_ABSENT; mark++) {
        if (!panel->counts[mark])
            continue;
        char text[48];
        snprintf(text, sizeof text, "%s (%u)", vk_mark_meanings[mark], panel->counts[mark]);
        add_pixel(svg, look, mark, x, y);
        add_at(svg, "text", text, x + PITCH + 2, y + PIXEL - 4);
        x += PITCH + text_width(text) + LEGEND_STEP;
    }
    return x - LEGEND_STEP;
}

static unsigned larger(unsigned a, unsigned b) {
    return a > b ? a : b;
}

static void draw(xmlNode *svg, const char *heading, const vk_panel *panel) {
    const theme *look = panel->chip->display == &vk_lcd_display ? &glass : &leds;
    const unsigned legend_y = TOP + PITCH * panel->rows + 12;
    add(svg, "title", heading);
    xmlNode *paper = add(svg, "rect", NULL);
    set(add_at(svg, "text", heading, MARGIN, 26), "font-weight", "bold");
    add_at(svg, "text", panel->caption, MARGIN, 46);
    add_grid(svg, look, panel);
    const unsigned words = MARGIN + larger(text_width(heading), text_width(panel->caption));
    const unsigned width = MARGIN + larger(larger(words, column_x(panel->segs - 1) + PIXEL),
                                           add_legend(svg, look, panel, legend_y));
    const unsigned height = legend_y + PIXEL + MARGIN;
    char box[32];
    snprintf(box, sizeof box, "0 0 %u %u", width, height);
    set(svg, "viewBox", box);
    set_number(svg, "width", width);
    set_number(svg, "height", height);
    set(svg, "font-family", "monospace");
    set_number(svg, "font-size", 13);
    set(svg, "fill", look->ink);
    set_number(paper, "width", width);
    set_number(paper, "height", height);
    set(paper, "fill", look->paper);
}

bool vk_write_svg(const char *path, const char *name, const vk_result *result, vk_error *error) {
    vk_output output;
    if (!vk_output_open(&output, path, error))
        return false;
    vk_panel panel;
    vk_panel_of(result, &panel);
    char *legal = vk_xml_text(name), *heading;
    if (asprintf(&heading, "%s %s", vk_passed(result) ? "PASS" : "FAIL", legal) < 0)
        vk_allocated(NULL);

    xmlDoc *document = vk_allocated(xmlNewDoc(BAD_CAST "1.0"));
    xmlNode *svg = vk_allocated(xmlNewNode(NULL, BAD_CAST "svg"));
    xmlSetNs(svg, xmlNewNs(svg, BAD_CAST "http://www.w3.org/2000/svg", NULL));
    xmlDocSetRootElement(document, svg);
    draw(svg, heading, &panel);

    /* Through memory, so that libxml2 has no write error of its own to print. */
    xmlChar *text;
    int size;
    xmlDocDumpFormatMemoryEnc(document, &text, &size, "UTF-8", 1);
    fwrite(vk_allocated(text), 1, (size_t)size, output.file);
    xmlFree(text);
    xmlFreeDoc(document);
    free(heading);
    free(legal);
    return vk_output_commit(&output, error);
}
