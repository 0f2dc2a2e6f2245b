/* The verdict of one run. Every comparison goes through vk_differs(), which counts it, decides
 * whether a difference fails the run or is only a note, and finds the rule to blame. */
#ifndef VK_CHECK_VERDICT_H
#define VK_CHECK_VERDICT_H

#include "io/error.h"
#include "lockstep/lockstep.h"

/* The kind of symptom. */
typedef enum vk_check {
    VK_CHECK_NONE,
    VK_CHECK_LINE,   /* an ACK, or when the data line moves */
    VK_CHECK_READ,   /* RAM read over the bus */
    VK_CHECK_KEYS,   /* key data read over the bus */
    VK_CHECK_RAM,    /* RAM through the probe */
    VK_CHECK_LEVEL,  /* an output beside the model's, tick for tick */
    VK_CHECK_PIXEL,  /* what the glass shows */
    VK_CHECK_WAVE,   /* the waveform's shape, physics and rates */
    VK_CHECK_EXPECT, /* the vector's own `expect` */
    VK_CHECK_EMPTY,  /* nothing was compared */
    VK_CHECK_CRASH,  /* the DUT crashed */
    VK_CHECK_HANG,   /* the DUT hung */
    VK_CHECKS
} vk_check;

extern const char *const vk_check_names[VK_CHECKS];

typedef struct vk_finding {
    vk_check check;
    vk_rule rule; /* VK_NO_RULE if none is to blame */
    vk_time time;
    uint64_t frame;     /* frames seen before it */
    unsigned long line; /* of the statement being run */
    char where[48];     /* in the frame or transfer; may be empty */
    char detail[464];   /* lines, each ending in a newline */
    char transfer[160]; /* the last one, as a statement */
} vk_finding;

typedef enum vk_rule_state { VK_NOT_EXERCISED, VK_MET, VK_DIFFERING, VK_BROKEN } vk_rule_state;

extern const char *const vk_rule_state_names[VK_BROKEN + 1];

enum { VK_MAX_NOTES = 16 };

/* Plain data: it may be copied, or sent down a pipe. */
typedef struct vk_findings {
    uint64_t frames, comparisons;
    vk_finding failure;      /* the first; its check is VK_CHECK_NONE while the run passes */
    uint8_t rules[VK_RULES]; /* vk_rule_state */
    unsigned note_count;
    vk_finding notes[VK_MAX_NOTES]; /* the first difference on each class A rule */
} vk_findings;

typedef struct vk_verdict {
    vk_lockstep *lockstep;
    bool strict; /* class A rules fail too */
    bool closed; /* the run is over, and nothing more is judged */
    unsigned long line;
    const struct vk_transcript *transcript;
    vk_finding *writing;
    vk_rule_set seen_by[VK_CHECKS]; /* the rules that a passing check vouches for */
    uint64_t passed[VK_CHECKS];     /* claims that have held */
    vk_findings findings;
} vk_verdict;

/* One comparison, or `count` of the same kind. */
typedef struct vk_claim {
    vk_check check;
    vk_rule rule;   /* that the expected value follows from */
    vk_basis basis; /* of the expected value; if it is unknown, nothing is judged */
    vk_time since;  /* unusual stimulus from this time on is suspected before `rule` */
    unsigned count; /* 0 counts as 1 */
} vk_claim;

void vk_verdict_init(vk_verdict *verdict, vk_lockstep *lockstep, bool strict,
                     const struct vk_transcript *transcript);

/* Records a comparison. True if it differs and needs words: then call vk_say(). */
bool vk_differs(vk_verdict *verdict, vk_claim claim, bool equal);
/* Adds a line to the finding, or sets its place. */
void vk_say(vk_verdict *verdict, const char *format, ...) VK_PRINTF(2, 3);
void vk_say_where(vk_verdict *verdict, const char *format, ...) VK_PRINTF(2, 3);

static inline bool vk_failed(const vk_verdict *verdict) {
    return verdict->findings.failure.check != VK_CHECK_NONE;
}

#endif
