#include "cover/ledger.h"

#include <fnmatch.h>
#include <search.h>
#include <stdlib.h>
#include <string.h>

static int by_group(const vk_point *a, const vk_point *b) {
    const int kinds = strcmp(a->kind, b->kind);
    return kinds ? kinds : strcmp(a->design, b->design);
}

static int by_name(const void *a, const void *b) {
    const int names = strcmp(((const vk_point *)a)->name, ((const vk_point *)b)->name);
    return names ? names : by_group(a, b);
}

static int by_group_and_order(const void *left, const void *right) {
    const vk_point *a = *(vk_point *const *)left, *b = *(vk_point *const *)right;
    const int groups = by_group(a, b);
    return groups ? groups : (a->order > b->order) - (a->order < b->order);
}

void vk_ledger_count(vk_ledger *ledger, vk_point point) {
    vk_point **known = tfind(&point, &ledger->index, by_name);
    if (known) {
        (*known)->hits += point.hits;
        return;
    }
    /* The point and its three texts are one allocation. */
    vk_point *copy = vk_allocated(
        malloc(sizeof point + strlen(point.kind) + strlen(point.design) + strlen(point.name) + 3));
    *copy = point;
    copy->order = (unsigned)ledger->count;
    char *text = (char *)(copy + 1);
    const char **texts[] = {&copy->kind, &copy->design, &copy->name};
    for (size_t n = 0; n < 3; n++) {
        const size_t size = strlen(*texts[n]) + 1;
        *texts[n] = memcpy(text, *texts[n], size);
        text += size;
    }
    if (ledger->count == ledger->capacity) {
        ledger->capacity = 2 * ledger->capacity + 256;
        ledger->points =
            vk_allocated(reallocarray(ledger->points, ledger->capacity, sizeof(vk_point *)));
    }
    ledger->points[ledger->count++] = copy;
    vk_allocated(tsearch(copy, &ledger->index, by_name));
}

void vk_ledger_count_bins(vk_ledger *ledger, const vk_setup *setup, const vk_coverage *coverage) {
    vk_label design;
    vk_bin_name name;
    snprintf(design.text, sizeof design.text, "%s-%s", setup->chip->name, setup->package->name);
    for (vk_cross cross = 0; cross < VK_CROSSES; cross++)
        for (unsigned bin = 0; bin < VK_MAX_BINS; bin++)
            if (vk_name_bin(setup, cross, bin, &name))
                vk_ledger_count(ledger, (vk_point){.kind = vk_cross_names[cross],
                                                   .design = design.text,
                                                   .name = name.text,
                                                   .hits = coverage->hit[cross][bin],
                                                   .waivable = cross != VK_CROSS_RULE});
}

/* Applies one pattern. False if it is stale. */
static bool waive(vk_ledger *ledger, const vk_lines *waivers, const char *pattern,
                  FILE *complaints) {
    const char *objection = "matches no point", *which = "";
    char text[512];
    for (size_t n = 0; n < ledger->count && !*which; n++) {
        vk_point *point = ledger->points[n];
        snprintf(text, sizeof text, "%s %s %s", point->kind, point->design, point->name);
        if (fnmatch(pattern, text, FNM_EXTMATCH) != 0)
            continue;
        objection = point->hits        ? "matches a point that is hit: "
                    : point->waiver    ? "matches a point that is waived already: "
                    : !point->waivable ? "matches a point that cannot be waived: "
                                       : NULL;
        if (objection)
            which = text;
        else
            point->waiver = ledger->reasons[ledger->reason_count - 1];
    }
    if (objection)
        fprintf(complaints, "%s:%lu: stale waiver: it %s%s\n", vk_lines_name(waivers),
                vk_lines_number(waivers), objection, which);
    return !objection;
}

/* Starts a reason, or goes on with the last. */
static void add_reason(vk_ledger *ledger, const char *words, bool goes_on) {
    if (!goes_on) {
        ledger->reasons =
            vk_allocated(reallocarray(ledger->reasons, ++ledger->reason_count, sizeof(char *)));
        ledger->reasons[ledger->reason_count - 1] = NULL;
    }
    char **reason = &ledger->reasons[ledger->reason_count - 1];
    char *longer = vk_printed("%s%s%s", goes_on ? *reason : "", goes_on ? " " : "", words);
    free(*reason);
    *reason = longer;
}

int vk_ledger_waive(vk_ledger *ledger, vk_lines *waivers, FILE *complaints, vk_error *error) {
    enum { BLANK, REASON, PATTERN } last = BLANK;
    int stale = 0, status;
    for (char *line; (status = vk_lines_next(waivers, &line, error)) > 0;) {
        const char *words = line + strspn(line, "# \t");
        if (!*words) {
            last = *line == '#' ? last : BLANK;
        } else if (*line == '#') {
            add_reason(ledger, words, last == REASON);
            last = REASON;
        } else if (last == BLANK) {
            vk_fail_at(error, vk_lines_name(waivers), vk_lines_number(waivers), 1,
                       "a waiver needs its reason, in a comment right above it");
            return -1;
        } else {
            stale += !waive(ledger, waivers, words, complaints);
            last = PATTERN;
        }
    }
    return status < 0 ? -1 : stale;
}

void vk_ledger_sort(vk_ledger *ledger) {
    if (ledger->count)
        qsort(ledger->points, ledger->count, sizeof(vk_point *), by_group_and_order);
}

bool vk_ledger_next(const vk_ledger *ledger, vk_tally *tally) {
    const size_t first =
        tally->points ? (size_t)(tally->points - ledger->points) + tally->count : 0;
    if (first == ledger->count)
        return false;
    *tally = (vk_tally){.points = ledger->points + first};
    for (size_t n = first; n < ledger->count && !by_group(*tally->points, ledger->points[n]); n++) {
        tally->count++;
        tally->hit += ledger->points[n]->hits > 0;
        tally->waived += ledger->points[n]->waiver != NULL;
    }
    return true;
}

void vk_ledger_free(vk_ledger *ledger) {
    tdestroy(ledger->index, free);
    for (size_t n = 0; n < ledger->reason_count; n++)
        free(ledger->reasons[n]);
    free(ledger->reasons);
    free(ledger->points);
    *ledger = (vk_ledger){0};
}
