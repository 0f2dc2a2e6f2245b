/* Coverage points of every kind in one list, and the waivers for those that were not hit. */
#ifndef VK_COVER_LEDGER_H
#define VK_COVER_LEDGER_H

#include "cover/bins.h"
#include "io/lines.h"

typedef struct vk_point {
    const char *kind;   /* a cross's name, "line" or "toggle" */
    const char *design; /* "vk2c22-lqfp48", "vk2c22", "rtl" */
    const char *name;
    uint64_t hits;
    bool waivable;
    const char *waiver; /* the reason that it is not hit, or NULL */
    unsigned order;     /* of arrival */
} vk_point;

/* Start from {0}. It owns every text. */
typedef struct vk_ledger {
    vk_point **points; /* in order of arrival, until they are sorted */
    size_t count, capacity;
    void *index;
    char **reasons;
    size_t reason_count;
} vk_ledger;

/* Adds the hits to the point, which is made if it is new. */
void vk_ledger_count(vk_ledger *ledger, vk_point point);
/* Counts one run: each bin of its setup, hit or not. Rules cannot be waived. */
void vk_ledger_count_bins(vk_ledger *ledger, const vk_setup *setup, const vk_coverage *coverage);

/* Reads paragraphs of `#` lines, which give a reason, and then the patterns that it waives. A
 * pattern is matched against "KIND DESIGN NAME" as bash would with extglob.
 *
 * A waiver is stale if it matches nothing, or matches a point that is hit, or waived already, or
 * cannot be waived. Each of those is reported on `complaints`. Returns their number, or -1 on an
 * error. */
int vk_ledger_waive(vk_ledger *ledger, vk_lines *waivers, FILE *complaints, vk_error *error);

/* The points of one kind and design. */
typedef struct vk_tally {
    vk_point *const *points;
    size_t count, hit, waived;
} vk_tally;

/* Brings together the points of each kind, and within it of each design. */
void vk_ledger_sort(vk_ledger *ledger);
/* Steps through a sorted ledger. Start with `tally` at {0}. */
bool vk_ledger_next(const vk_ledger *ledger, vk_tally *tally);

void vk_ledger_free(vk_ledger *ledger);

#endif
