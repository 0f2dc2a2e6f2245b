#include "targets.h"

#include <criterion/criterion.h>
#include <glob.h>
#include <stdio.h>
#include <string.h>

static bool run_file(const fuzz_target *target, const char *path) {
    static char data[1 << 20];
    FILE *file = fopen(path, "rb");
    cr_assert_not_null(file);
    const size_t size = fread(data, 1, sizeof data, file);
    fclose(file);
    return target->run(data, size);
}

/* A seed must be taken, or fuzzing would never get past the parser's first check. */
Test(fuzz, seeds_are_taken_and_findings_stay_mended) {
    for (const fuzz_target *target = fuzz_targets; target->name; target++) {
        char pattern[4096];
        glob_t found;
        snprintf(pattern, sizeof pattern, VK_SOURCE_DIR "/tests/fuzz/corpus/%s/*", target->name);
        cr_assert_eq(glob(pattern, 0, NULL, &found), 0, "%s has no corpus", target->name);
        for (char **path = found.gl_pathv; *path; path++)
            cr_expect(run_file(target, *path) || strncmp(basename(*path), "seed", 4) != 0,
                      "%s is refused", *path);
        globfree(&found);
    }
}

Test(fuzz, every_stock_vector_reads_back_the_same) {
    glob_t found;
    cr_assert_eq(glob(VK_SOURCE_DIR "/vectors/*/*.vec", 0, NULL, &found), 0);
    for (char **path = found.gl_pathv; *path; path++)
        cr_expect(run_file(&fuzz_targets[0], *path), "%s is refused", *path);
    globfree(&found);
}
