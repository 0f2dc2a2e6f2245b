#include <signal.h>
#include <sys/resource.h>

#include "waves/dump.h"
#include "waves/fixture.h"

WAVES_SUITE(files);

/* The cause of the error, or NULL if the dump was written. */
static const char *try_dump(vk_waves_options waves) {
    static vk_error error;
    static vk_result result;
    vk_lines *lines = vk_lines_open_text("test.vec", lit_lcd, strlen(lit_lcd), &error);
    const bool ok = vk_run_vector(lines, &(vk_options){.waves = waves}, &result, &error);
    vk_lines_close(lines);
    return ok ? NULL : error.cause;
}

static void limit_files(rlim_t bytes) {
    struct rlimit limit;
    signal(SIGXFSZ, SIG_IGN);
    getrlimit(RLIMIT_FSIZE, &limit);
    limit.rlim_cur = bytes ? bytes : limit.rlim_max;
    cr_assert_eq(setrlimit(RLIMIT_FSIZE, &limit), 0);
}

Test(files, a_write_that_fails_leaves_the_older_files) {
    for (const char *const *dump = dumps; *dump; dump++) {
        shell("rm -f run.*; echo old >%s; echo old >run.gtkw", *dump);
        rlim_t bytes = 64;
        for (;; bytes = bytes * 3 / 2) {
            limit_files(bytes);
            const char *cause = try_dump((vk_waves_options){.path = *dump});
            limit_files(0);
            if (!cause)
                break;
            cr_assert(strstr(cause, "cannot write") && bytes < 1 << 20, "%s", cause);
            cr_assert_str_eq(shell("cat ./*"), "old\nold\n");
        }
        cr_expect_gt(bytes, 1000);
        cr_expect_gt(read_wave(*dump, "dut.com0")->end, 50 * VK_MS);
        cr_expect_str_eq(shell("ls | wc -l"), "2\n");
    }
}

/* Random bits, which do not pack. */
static int fill_noise(vk_dump *dump, void *count) {
    const vk_wave noise = vk_dump_declare_number(dump, "noise", 32);
    uint32_t state = 1;
    for (vk_time n = 0; n < *(vk_time *)count; n++) {
        state = state * 1664525 + 1013904223;
        vk_dump_at(dump, n * VK_US);
        vk_dump_number(dump, noise, state);
    }
    return 0;
}

static int write_noise(vk_time count) {
    vk_output output;
    vk_error error;
    cr_assert(vk_output_open(&output, "noise.fst", &error));
    const int failure = vk_dump_write(&output, VK_DUMP_FST, 1, fill_noise, &count);
    vk_output_discard(&output);
    return failure;
}

Test(files, the_fst_library_cannot_hide_a_failed_write) {
    /* The values alone take 8,000 bytes. */
    for (rlim_t bytes = 8; bytes < 8000; bytes = bytes * 5 / 4) {
        limit_files(bytes);
        const int failure = write_noise(2000);
        limit_files(0);
        cr_assert_neq(failure, 0, "at a limit of %lu bytes", (unsigned long)bytes);
    }
    cr_expect_eq(write_noise(2000), 0);
    cr_expect_str_eq(shell("ls"), "");
}

#ifndef __SANITIZE_ADDRESS__
Test(files, a_long_fst_is_written_in_bounded_memory) {
    /* Kept whole, these changes would take over 100 MB. */
    cr_assert_eq(write_noise(3000000), 0);
    struct rusage usage;
    getrusage(RUSAGE_CHILDREN, &usage);
    cr_expect_lt(usage.ru_maxrss, 48 * 1024);
}
#endif

Test(files, a_mismatch_before_the_window_is_still_reported) {
    const vk_result *result = dump_stuck_seg((vk_waves_options){.path = "run.fst", .from = VK_S});
    cr_expect_eq(number_at(read_wave("run.fst", "dut.seg2"), result->simulated), 1);
}

Test(files, bad_requests_name_their_cause) {
    cr_expect(strstr(try_dump((vk_waves_options){.path = "run.txt"}), ".fst or .vcd"));
    cr_expect(strstr(try_dump((vk_waves_options){.path = "no/run.fst"}), "No such file"));
    cr_expect(strstr(try_dump((vk_waves_options){.path = "run.fst", .from = VK_S}), "run ended"));
    cr_expect_str_eq(shell("ls"), "");
    static const char *const flags[][2] = {
        {"--window 1ms..2ms", "needs --waves"},
        {"--rtl-signals", "needs --waves"},
        {"--waves a.fst --window 2ms..1ms", "earlier and a later"},
        {"--waves a.fst --window 1..2", "units"},
        {"--waves a.fst run.vec", "holds one run"}};
    shell("printf 'chip vk2c21\\ni2c 38 w\\n' >run.vec");
    for (size_t n = 0; n < sizeof flags / sizeof *flags; n++)
        cr_expect(
            strstr(shell("'%s/vkcosim' run run.vec %s 2>&1; [ $? = 2 ]", VK_BUILD_DIR, flags[n][0]),
                   flags[n][1]),
            "%s", flags[n][0]);
}
