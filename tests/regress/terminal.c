/* The progress bar, and Ctrl-C. */
#include <poll.h>
#include <pty.h>
#include <signal.h>
#include <unistd.h>

#include "regress/store.h"
#include "support/shell.h"

/* Reads from the terminal until these words have come, or with NULL until it closes. */
static void read_until(int terminal, const char *words) {
    size_t length = strlen(printed);
    while (!(words && strstr(printed, words))) {
        cr_assert_eq(poll(&(struct pollfd){terminal, POLLIN, 0}, 1, 120000), 1);
        const ssize_t got = read(terminal, printed + length, sizeof printed - 1 - length);
        if (got <= 0)
            break;
        printed[length += (size_t)got] = '\0';
    }
}

Test(terminal, shows_progress_and_keeps_the_finished_tests_after_ctrl_c) {
    char folder[] = "/tmp/vkcosim-test-XXXXXX";
    cr_assert(mkdtemp(folder) && chdir(folder) == 0);
    int terminal, status;
    const pid_t child = forkpty(&terminal, NULL, NULL, NULL);
    if (child == 0) {
        signal(SIGINT, SIG_DFL);
        execl(VK_BUILD_DIR "/vkcosim", "vkcosim", "regress", "--only", "vk2c21/random-ram",
              "--seeds", "999", "--out", ".", "--junit", "j.xml", NULL);
        _exit(99);
    }
    read_until(terminal, "] 2/999 tests");
    cr_assert_eq(write(terminal, "\003", 1), 1);
    read_until(terminal, NULL);
    waitpid(child, &status, 0);
    cr_expect(WIFSIGNALED(status) && WTERMSIG(status) == SIGINT);
    assert_printed("INCOMPLETE ");

    static vk_results results;
    vk_error error;
    cr_assert(vk_load_results(&results, ".", &error), "%s", error.cause);
    cr_expect(results.interrupted && results.count >= 2 && results.count < 999);
    cr_expect_eq(vk_results_totals(&results, NULL).failures, 0);
    vk_results_free(&results);
    char *script =
        vk_printed("grep 'failure type' %1$s/j.xml; vkcosim merge %1$s 2>&1; rm -r %1$s", folder);
    shell(script);
    free(script);
    assert_printed("type=\"interrupted\"");
    assert_printed("shard 1/1 was interrupted");
}

Test(terminal, draws_nothing_where_there_is_none) {
    cr_assert_eq(shell("vkcosim regress --only vk2c21/tour 2>&1 >/dev/null"), 0);
    cr_assert_str_empty(printed);
}
