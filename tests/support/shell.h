/* Runs the program from tests, as a user would. */
#ifndef VK_TESTS_SUPPORT_SHELL_H
#define VK_TESTS_SUPPORT_SHELL_H

#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

#include "io/error.h"

/* What the last shell() wrote to stdout. */
static char printed[1 << 18];

/* Runs a script in a new, empty folder, with vkcosim on the path and the trees in $source and
 * $build. Returns its exit status. */
static inline int shell(const char *script) {
    char *command = vk_printed("source='%s' build='%s'; PATH=$build:$PATH; here=$(mktemp -d); "
                               "trap 'rm -rf \"$here\"' EXIT; cd \"$here\" || exit 99\n%s",
                               VK_SOURCE_DIR, VK_BUILD_DIR, script);
    FILE *out = popen(command, "r");
    free(command);
    cr_assert_not_null(out);
    printed[fread(printed, 1, sizeof printed - 1, out)] = '\0';
    const int status = pclose(out);
    return WEXITSTATUS(status);
}

#define assert_printed(words) cr_assert(strstr(printed, words), "no '%s' in:\n%s", words, printed)

#endif
