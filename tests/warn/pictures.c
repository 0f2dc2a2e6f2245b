/* The final display, of runs that pass and of runs that stop early. */
#include <libxml/parser.h>
#include <libxml/xpath.h>
#include <stdlib.h>
#include <unistd.h>

#include "lockstep/faulty.h"
#include "report/panel.h"
#include "report/svg.h"
#include "warn/traffic.h"

/* SEG0/COM0 and SEG3/COM1 are lit; SEG4 on is unwritten. */
#define TWO_PIXELS "chip vk2c21\ni2c 38 w 80 00 01 20\ni2c 38 w 84 03\n"

static void assert_drawn(const vk_result *result, const char *expected) {
    char *text;
    size_t size;
    FILE *out = open_memstream(&text, &size);
    vk_print_panel(out, result, false);
    fclose(out);
    cr_expect_str_eq(text, expected, "drew\n%s", text);
    free(text);
}

static void swap_seg0_and_seg1(vk_levels *levels, vk_dut_outputs *outputs, uint64_t ticks,
                               unsigned clocks) {
    (void)outputs, (void)ticks, (void)clocks;
    uint8_t *seg = &levels->pin[VK_FIRST_SEG_PIN];
    const uint8_t first = seg[0];
    seg[0] = seg[1];
    seg[1] = first;
}

static const fault swapped = {.bend = swap_seg0_and_seg1, .linger = true};

Test(picture, shows_lit_off_and_unknown_pixels) {
    assert_drawn(run_text(TWO_PIXELS, (vk_options){0}),
                 "vk2c21 at the end: display on\n"
                 "  SEG    0    4    8    12   16\n"
                 "  COM0   #... ???? ???? ???? ????\n"
                 "  COM1   ...# ???? ???? ???? ????\n"
                 "  COM2   .... ???? ???? ???? ????\n"
                 "  COM3   .... ???? ???? ???? ????\n"
                 "         # lit (2)  . off (14)  ? unknown (64)\n");
}

Test(picture, marks_where_dut_and_model_differ_even_if_the_run_failed_in_its_first_slot) {
    for (vk_match match = VK_MATCH_EXACT; match <= VK_MATCH_DATASHEET; match++) {
        const vk_result *result = run_faulty(TWO_PIXELS "wait 1s", match, swapped);
        cr_assert_lt(result->simulated, (match == VK_MATCH_EXACT ? 5 : 100) * VK_MS);
        assert_drawn(result, "vk2c21 at the end: display on; DUT and model differ in 2 pixels\n"
                             "  SEG    0    4    8    12   16\n"
                             "  COM0   -+.. ???? ???? ???? ????\n"
                             "  COM1   ...# ???? ???? ???? ????\n"
                             "  COM2   .... ???? ???? ???? ????\n"
                             "  COM3   .... ???? ???? ???? ????\n"
                             "         # lit (1)  . off (13)  ? unknown (64)"
                             "  + lit by the DUT only (1)  - lit by the model only (1)\n");
    }
}

static vk_panel panel_of(const vk_result *result) {
    vk_panel panel;
    vk_panel_of(result, &panel);
    return panel;
}

Test(picture, marks_no_false_difference_in_a_run_that_stopped_while_settling) {
    for (const part *p = parts; p < parts + PARTS; p++) {
        char vector[400];
        sprintf(vector, "chip %s\n%s\n%s %s\nwait 5 frames\n%s %s 81\nexpect warning timing",
                p->name, zeros(p, p->ram_bytes), p->send, p->on, p->send, p->to_ram);
        for (int n = 0; n < 4; n++) {
            const bool linger = n & 1;
            const vk_result *result = run_text(
                vector, (vk_options){.linger = linger,
                                     .match = n & 2 ? VK_MATCH_DATASHEET : VK_MATCH_EXACT});
            const vk_panel panel = panel_of(result);
            cr_assert_not(vk_passed(result));
            cr_assert_eq(panel.counts[VK_MARK_EXTRA] + panel.counts[VK_MARK_MISSING], 0);
            cr_assert(linger ? panel.counts[VK_MARK_LIT] == 2
                             : !!strstr(panel.caption, "not settled"));
        }
    }
}

Test(picture, is_of_the_visible_half_of_a_blink) {
    const vk_panel panel = panel_of(run_text(TWO_PIXELS "i2c 38 w 88 01\nwait 300ms\nexpect nack",
                                             (vk_options){.linger = true}));
    cr_assert(panel.counts[VK_MARK_LIT] == 2 && !panel.counts[VK_MARK_MISSING]);
}

Test(picture, is_whole_but_not_compared_when_the_traffic_ends_inside_a_write) {
    const vk_result *result = run_text(
        TWO_PIXELS "wait 9 frames\nstart\nbits 01110000 1 10000000 1 00000000 1 00001111 1",
        (vk_options){.match = VK_MATCH_DATASHEET});
    assert_passed("open transfer", result);
    cr_assert_eq(panel_of(result).counts[VK_MARK_LIT], 5);
    cr_assert_not(result->settled);
}

Test(picture, of_a_scan_without_a_clock_marks_nothing) {
    const vk_panel panel = panel_of(run_on("vkl076", "i2c 3e w fe c8 e9"));
    cr_assert_eq(panel.counts[VK_MARK_EXTRA] + panel.counts[VK_MARK_MISSING], 0);
}

Test(picture, is_left_out_when_the_dut_crashed) {
    static vk_result crashed = {.findings.failure.check = VK_CHECK_CRASH};
    crashed.setup = vk_setup_for(vk_find_chip("vk2c21"));
    assert_drawn(&crashed, "");
    assert_says(panel_of(&crashed).caption, "no picture");
}

static void assert_finds(xmlDoc *document, const char *path, const char *expected) {
    xmlXPathContext *context = xmlXPathNewContext(document);
    xmlXPathObject *found = xmlXPathEval(BAD_CAST path, context);
    cr_expect_str_eq((const char *)found->stringval, expected, "%s is %s", path, found->stringval);
    xmlXPathFreeObject(found);
    xmlXPathFreeContext(context);
}

Test(svg, names_each_pixel_and_keeps_the_name_of_the_run_as_text) {
    char path[] = "/tmp/vkcosim-picture-XXXXXX";
    close(mkstemp(path));
    vk_error error;
    cr_assert(vk_write_svg(path, "<b>&amp;]]>\x01\xff\xc3\xa9.vec",
                           run_faulty(TWO_PIXELS, VK_MATCH_EXACT, swapped), &error));
    xmlDoc *document = xmlReadFile(path, NULL, 0);
    unlink(path);
    cr_assert_not_null(document);
    assert_finds(document, "namespace-uri(/*/*[1])", "http://www.w3.org/2000/svg");
    assert_finds(document, "string(/*/*[1])",
                 "FAIL <b>&amp;]]>\xef\xbf\xbd\xef\xbf\xbd\xc3\xa9.vec");
    assert_finds(document, "string(count(//*[@class]))", "80");
    assert_finds(document, "string(count(//*[@class='unknown']))", "64");
    assert_finds(document, "string(//*[@class='lit']/*[last()])", "SEG3/COM1: lit");
    assert_finds(document, "string(//*[@class='dut-only']/*[last()])",
                 "SEG1/COM0: lit by the DUT only");
    assert_finds(document, "string(//*[@class='model-only']/*[last()])",
                 "SEG0/COM0: lit by the model only");
    xmlFreeDoc(document);
}
