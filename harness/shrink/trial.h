/* The smallest failing vector so far, and the trying of changes to it. For this folder's files. */
#ifndef VK_SHRINK_TRIAL_H
#define VK_SHRINK_TRIAL_H

#include "shrink/shrink.h"

enum { VK_MAX_TRIALS = 1500 };

typedef struct vk_draft {
    vk_setup setup;
    vk_statement *statements; /* each owns its bytes */
    size_t count;
} vk_draft;

/* How the next trial has to fail. */
typedef enum vk_reason {
    VK_SAME_REASON,
    VK_SHARPER_REASON, /* on a rule of lower rank; for a change that makes a vector longer */
    VK_ANY_REASON
} vk_reason;

typedef struct vk_shrinker {
    vk_shrink_judge judge;
    vk_draft best;
    char *text; /* of `best`; NULL until a trial has failed in the right way */
    vk_finding finding;
    vk_reason reason;
    unsigned kept; /* trials so far */
    vk_time time_left;
    unsigned trials;
    uint64_t tried[VK_MAX_TRIALS]; /* digests */
} vk_shrinker;

/* Reads the statements up to this line, or with 0 all. Free the draft whatever comes back. */
bool vk_draft_read(vk_draft *draft, vk_lines *lines, unsigned long last_line);
void vk_draft_free(vk_draft *draft);

bool vk_is_expectation(const vk_statement *statement);
bool vk_shrinker_spent(const vk_shrinker *shrinker);

/* Both return true if the change was kept. Pointers into `best` are then stale. */
bool vk_try_draft(vk_shrinker *shrinker, const vk_draft *draft);
/* Puts `count` statements in the place of `drop` statements, which are at most one fewer. */
bool vk_try_splice(vk_shrinker *shrinker, size_t at, size_t drop, const vk_statement *with,
                   size_t count);

/* True if the DUT passes `best` with this statement put first. Nothing is kept. */
bool vk_passes_after(vk_shrinker *shrinker, const vk_statement *first);

/* A copy of `best` that shares its bytes, with room for one more statement. The caller frees its
 * `statements`. */
vk_draft vk_draft_sketch(const vk_shrinker *shrinker);

/* --- transfers.c: changes within the statement at this place, and to its neighbours. --- */

void vk_join_pieces(vk_shrinker *shrinker, size_t at);
void vk_shorten_traffic(vk_shrinker *shrinker, size_t at);
void vk_simplify_bytes(vk_shrinker *shrinker, size_t at);
/* Changes that simplify nothing, kept only if they clear the stimulus that was suspected. */
void vk_acquit_bytes(vk_shrinker *shrinker, size_t at);

/* --- standby.c --- */

/* Moves the blame for wrong RAM or keys to the display's being off, if a trial bears that out. */
void vk_suspect_standby(vk_shrinker *shrinker);

#endif
