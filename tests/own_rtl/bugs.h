/* Mistakes that people make, as edits to the designs in examples/own-rtl.
 *
 * All of a chip's bugs go into one plug-in. Its port mutant_i picks one, counting from 1. */
#ifndef VK_TESTS_OWN_RTL_BUGS_H
#define VK_TESTS_OWN_RTL_BUGS_H

#include <stdbool.h>
#include <stddef.h>

typedef struct planted_bug {
    const char *name;
    const char *chip;
    const char *rule; /* the one that it breaks */
    const char *file;
    /* Text that occurs once in the file, with an expression in it between two '`'... */
    const char *place;
    /* ...and the expression that replaces it. */
    const char *mistake;
    const char *declares; /* logic that the mistake needs, or NULL */
    bool slow;            /* the regression takes seconds to get to it */
} planted_bug;

extern const planted_bug planted_bugs[];
extern const size_t planted_bug_count;

#endif
