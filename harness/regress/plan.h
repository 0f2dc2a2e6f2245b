/* Which tests a regression runs, and in what order: the stock vectors, the user's, and then the
 * random tests, seed by seed. */
#ifndef VK_REGRESS_PLAN_H
#define VK_REGRESS_PLAN_H

#include "dut/dut.h"
#include "io/lines.h"
#include "random/random.h"

enum { VK_MAX_SEEDS = 1000000 };

typedef struct vk_selection {
    const char *stock;  /* the folder of stock vectors, or NULL for none */
    char *const *paths; /* more vectors, and folders of them */
    size_t path_count;
    const vk_chip *chip; /* or NULL for all */
    const vk_dut *dut;   /* tests of another chip or package are left out; may be NULL */
    const char *only;    /* names or patterns with commas between, or NULL */
    uint64_t seeds;      /* tests of each scenario, up to VK_MAX_SEEDS */
    uint64_t seed;
} vk_selection;

typedef struct vk_test {
    char name[1024];
    const vk_chip *chip;
    const vk_package *package;
    const char *path;            /* of a directed test */
    const vk_scenario *scenario; /* of a random one */
    uint64_t number;             /* of a random one, from 1 */
    uint64_t seed;               /* from the run's seed and the name alone */
} vk_test;

/* Random tests are made when they are asked for, so a plan of millions is small. */
typedef struct vk_plan {
    size_t count;
    uint64_t seed;
    uint64_t digest; /* of the tests and their files */

    vk_test *entries; /* the directed tests, and then one for each kind of random test */
    size_t directed, kinds;
    uint32_t *chosen; /* the places of the random tests that `only` has left; NULL for all */
} vk_plan;

/* The folder of stock vectors, installed or in the source tree. The caller frees it. */
char *vk_find_stock(vk_error *error);

/* Reads every vector through, so that a malformed one is an error now. So is an empty plan. Free
 * the plan whatever comes back. */
bool vk_make_plan(vk_plan *plan, const vk_selection *selection, vk_error *error);
void vk_plan_free(vk_plan *plan);
vk_test vk_plan_test(const vk_plan *plan, size_t index);

/* A test's vector. Free `*text`, which a random test is read from, after closing it. */
vk_lines *vk_test_open(const vk_test *test, char **text, vk_error *error);

/* "FOLDER/NAME.SUFFIX", with the name made fit for a file. The caller frees it. */
char *vk_test_file(const vk_test *test, const char *folder, const char *suffix);

#endif
