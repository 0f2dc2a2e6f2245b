#include "report/panel.h"

const char *const vk_mark_meanings[VK_MARK_ABSENT] = {
    "lit", "off", "unknown", "lit by the DUT only", "lit by the model only"};

static vk_mark mark_of(const vk_result *result, unsigned row, unsigned seg) {
    const vk_forecast *forecast = &result->forecast;
    const bool lit = vk_picture_has(&result->lit, row, seg);
    if (!lit && !vk_picture_has(&forecast->exists, row, seg))
        return VK_MARK_ABSENT;
    if (vk_picture_has(&forecast->unknown, row, seg))
        return VK_MARK_UNKNOWN;
    /* Whole rows: GCC 12.2 at -O1 miscompiles a comparison of the two bits. */
    if (result->settled && (result->lit.row[row] ^ forecast->on.row[row]) >> seg & 1)
        return lit ? VK_MARK_EXTRA : VK_MARK_MISSING;
    return lit ? VK_MARK_LIT : VK_MARK_OFF;
}

void vk_panel_of(const vk_result *result, vk_panel *panel) {
    *panel = (vk_panel){.chip = result->setup.chip, .segs = result->setup.package->segs};
    for (unsigned row = 0; row < VK_MAX_ROWS; row++) {
        for (unsigned seg = 0; seg < panel->segs; seg++) {
            const vk_mark mark = mark_of(result, row, seg);
            panel->marks[row][seg] = (uint8_t)mark;
            panel->counts[mark]++;
            if (mark != VK_MARK_ABSENT)
                panel->rows = row + 1;
        }
    }
    if (!panel->rows) {
        snprintf(panel->caption, sizeof panel->caption,
                 "no picture: the run did not reach its end");
        return;
    }
    const unsigned differing = panel->counts[VK_MARK_EXTRA] + panel->counts[VK_MARK_MISSING];
    char comparison[64] = "";
    if (differing)
        snprintf(comparison, sizeof comparison, "; DUT and model differ in %u pixel%s", differing,
                 differing == 1 ? "" : "s");
    snprintf(panel->caption, sizeof panel->caption, "%s at the end: display %s%s",
             panel->chip->name, result->display_on ? "on" : "off",
             result->settled ? comparison : "; not settled, so not compared with the model");
}

/* SEGs stand in groups of four, each under the number of its first. */
void vk_print_panel(FILE *out, const vk_result *result, bool colour) {
    static const char glyphs[VK_MARKS] = {'#', '.', '?', '+', '-', ' '};
    static const char *const colours[VK_MARKS] = {"1;32;7", "2", "33", "1;31;7", "1;35;7", "0"};
    vk_panel panel;
    vk_panel_of(result, &panel);
    if (!panel.rows)
        return;
    char shown[VK_MARKS][24];
    for (vk_mark mark = 0; mark < VK_MARKS; mark++) {
        if (colour)
            snprintf(shown[mark], sizeof *shown, "\033[%.8sm%c\033[0m", colours[mark],
                     glyphs[mark]);
        else
            snprintf(shown[mark], sizeof *shown, "%c", glyphs[mark]);
    }

    fprintf(out, "%s\n  SEG   ", panel.caption);
    for (unsigned seg = 0; seg < panel.segs; seg += 4)
        fprintf(out, " %-*u", seg + 4 < panel.segs ? 4 : 0, panel.chip->first_seg + seg);
    for (unsigned row = 0; row < panel.rows; row++) {
        fprintf(out, "\n  %-6s", vk_pin_name(panel.chip, row).text);
        for (unsigned seg = 0; seg < panel.segs; seg++)
            fprintf(out, "%s%s", seg % 4 ? "" : " ", shown[panel.marks[row][seg]]);
    }
    fprintf(out, "\n%7s", "");
    for (vk_mark mark = 0; mark < VK_MARK_ABSENT; mark++)
        if (panel.counts[mark])
            fprintf(out, "  %s %s (%u)", shown[mark], vk_mark_meanings[mark], panel.counts[mark]);
    fputc('\n', out);
}
