#include "cover/page.h"

#include <inttypes.h>
#include <libxml/HTMLtree.h>
#include <stdarg.h>
#include <string.h>

#include "io/output.h"

static size_t holes_in(const vk_tally *tally) {
    return tally->count - tally->hit - tally->waived;
}

size_t vk_print_ledger(FILE *out, const vk_ledger *ledger) {
    size_t holes = 0;
    fprintf(out, "%-11s %-14s %7s %7s %7s %7s\n", "kind", "design", "points", "hit", "waived",
            "holes");
    for (vk_tally tally = {0}; vk_ledger_next(ledger, &tally); holes += holes_in(&tally))
        fprintf(out, "%-11s %-14s %7zu %7zu %7zu %7zu\n", (*tally.points)->kind,
                (*tally.points)->design, tally.count, tally.hit, tally.waived, holes_in(&tally));
    for (size_t n = 0; n < ledger->count; n++) {
        const vk_point *point = ledger->points[n];
        if (!point->hits && !point->waiver)
            fprintf(out, "hole: %s %s %s\n", point->kind, point->design, point->name);
    }
    return holes;
}

static const char style[] =
    "body { font: 15px system-ui, sans-serif; margin: 2em auto; max-width: 64em; }"
    "table { border-collapse: collapse; margin: 0.5em 0 1em; }"
    "th, td { border: 1px solid #bbb; padding: 0.15em 0.7em; text-align: left; }"
    "summary { cursor: pointer; padding: 0.2em 0.5em; }"
    ".hit { background: #dff3df; } .waived { background: #fbf1cf; } .hole { background: #f8cfcf; }";

static xmlNode *element(xmlNode *parent, const char *tag) {
    return vk_allocated(xmlNewChild(parent, NULL, BAD_CAST tag, NULL));
}

VK_PRINTF(3, 4) static xmlNode *text(xmlNode *parent, const char *tag, const char *format, ...) {
    char content[1024];
    va_list args;
    va_start(args, format);
    vsnprintf(content, sizeof content, format, args);
    va_end(args);
    return vk_allocated(xmlNewTextChild(parent, NULL, BAD_CAST tag, BAD_CAST content));
}

static xmlNode *with(xmlNode *node, const char *attribute, const char *value) {
    xmlNewProp(node, BAD_CAST attribute, BAD_CAST value);
    return node;
}

/* Holes first, then waived points, then the rest. */
static void add_points(xmlNode *body, const vk_tally *tally) {
    static const char *const states[] = {"hole", "waived", "hit"};
    xmlNode *details = element(body, "details");
    with(text(details, "summary", "%s: %zu of %zu hit, %zu waived, %zu holes",
              (*tally->points)->design, tally->hit, tally->count, tally->waived, holes_in(tally)),
         "class",
         states[holes_in(tally) ? 0
                : tally->waived ? 1
                                : 2]);
    xmlNode *table = element(details, "table"), *row = element(table, "tr");
    text(row, "th", "Point");
    text(row, "th", "Hits, or the reason for none");
    for (int state = 0; state < 3; state++) {
        for (vk_point *const *next = tally->points; next < tally->points + tally->count; next++) {
            const vk_point *point = *next;
            if (state != (point->hits ? 2 : point->waiver != NULL))
                continue;
            row = with(element(table, "tr"), "class", states[state]);
            text(row, "td", "%s", point->name);
            if (point->waiver)
                text(row, "td", "%s", point->waiver);
            else
                text(row, "td", "%" PRIu64, point->hits);
        }
    }
}

bool vk_write_ledger_page(const char *path, const vk_ledger *ledger, const char *sources,
                          vk_error *error) {
    vk_output output;
    if (!vk_output_open(&output, path, error))
        return false;
    xmlDoc *page = vk_allocated(htmlNewDocNoDtD(NULL, NULL));
    xmlCreateIntSubset(page, BAD_CAST "html", NULL, NULL);
    xmlNode *html = vk_allocated(xmlNewNode(NULL, BAD_CAST "html"));
    xmlDocSetRootElement(page, html);
    xmlNode *head = element(html, "head"), *body = element(html, "body");
    text(head, "title", "vkcosim coverage");
    text(head, "style", "%s", style);
    text(body, "h1", "vkcosim coverage");
    with(text(element(body, "p"), "a", "Annotated source code"), "href", sources);
    const char *kind = "";
    for (vk_tally tally = {0}; vk_ledger_next(ledger, &tally); kind = (*tally.points)->kind) {
        if (strcmp(kind, (*tally.points)->kind) != 0)
            text(body, "h2", "%s", (*tally.points)->kind);
        add_points(body, &tally);
    }
    htmlDocDump(output.file, page);
    xmlFreeDoc(page);
    return vk_output_commit(&output, error);
}
