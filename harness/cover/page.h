/* A sorted ledger for people to read. */
#ifndef VK_COVER_PAGE_H
#define VK_COVER_PAGE_H

#include "cover/ledger.h"

/* Prints a table, and then each point that is neither hit nor waived. Returns their number. */
size_t vk_print_ledger(FILE *out, const vk_ledger *ledger);

/* One HTML page with every point. `sources` is the address of the annotated source code. */
bool vk_write_ledger_page(const char *path, const vk_ledger *ledger, const char *sources,
                          vk_error *error);

#endif
