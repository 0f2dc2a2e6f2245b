/* Result folders. FOLDER/results.json holds one shard's results, with a format version; a whole
 * regression is shard 1 of 1. docs/ci.md describes it. */
#ifndef VK_REGRESS_STORE_H
#define VK_REGRESS_STORE_H

#include "regress/results.h"

#define VK_RESULTS_FORMAT "vkcosim-results"
#define VK_RESULTS_FILE "results.json"
enum { VK_RESULTS_VERSION = 1 };

/* Writes the file whole, or not at all. */
bool vk_store_results(const vk_results *results, const char *folder, vk_error *error);
/* Fills in zeroed results. Free them whatever comes back. */
bool vk_load_results(vk_results *results, const char *folder, vk_error *error);

/* Loads the shards of one regression as if it had run in one piece. Refuses shards that are
 * missing, unfinished, doubled or of another regression. Free the results whatever comes back. */
bool vk_merge_results(vk_results *results, char *const *folders, size_t count, vk_error *error);

#endif
