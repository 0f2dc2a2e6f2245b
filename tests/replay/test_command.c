/* `vkcosim replay` as a user runs it. */
#include <sys/resource.h>

#include "support/shell.h"

/* Leaves a dump in "my board.vcd": a write, and a read of it. */
#define RECORD                                                                                     \
    "printf 'chip vk2c21\\ni2c 38 w 80 00 01\\ni2c 38 w 80 00 r 1\\n' >a.vec && "                  \
    "vkcosim run a.vec --waves 'my board.vcd' >/dev/null || exit 99\n"
#define REPLAY "vkcosim replay 'my board.vcd' "

Test(command, says_what_it_found_in_the_capture) {
    cr_assert_eq(shell(RECORD REPLAY "--chip VK2C21"), 0);
    assert_printed("capture: scl=pins.scl,sda=pins.sda\n");
    assert_printed("recorded vk2c21: 2 transfers, 16 of its bits compared with the model's, 0 unk");
    assert_printed("it never switches the display on or off");
    cr_assert_eq(shell(RECORD REPLAY "--chip vk2c22 --json"), 0);
    assert_printed("\"transactions\": 2,");
    assert_printed("\"own_transactions\": 0,");
}

Test(command, a_difference_exits_1_and_its_repeat_line_works) {
    /* This board has no chip at 3f, so nothing ACKs there. */
    cr_assert_eq(shell("printf 'chip vk2c21\\ni2c 3f w\\n' >a.vec\n"
                       "vkcosim run a.vec --waves 'my board.vcd' >/dev/null\n" REPLAY
                       "--chip vk2c22 --map scl=scl >out; [ $? = 1 ] || exit 99\n"
                       "eval \"$(sed -n 's/^  repeat: //p' out)\"; status=$?\n"
                       "[ -s replay.fst ] && exit $status"),
                 1);
    assert_printed("the recorded chip releases SDA; the model pulls it");
}

Test(command, reads_a_pipe_and_utf16) {
    cr_assert_eq(shell(RECORD "sed 's/$/\\r/' 'my board.vcd' | iconv -t UTF-16 | "
                              "vkcosim replay /dev/stdin --chip vk2c21"),
                 0);
    assert_printed("16 of its bits compared");
}

Test(command, bad_usage_exits_2_and_says_why) {
    static const char *const cases[][2] = {
        {"", "--chip vk2c21"},
        {"--chip vk2c21 other.vcd", "name one capture"},
        {"--chip vk2c21 --rate 24", "--rate takes a frequency"},
        {"--chip vk2c21 --package dip8", "no package"},
        {"--chip vk2c21 --map scl=D0", "channels: pins.scl, pins.sda"},
        {"--chip vk2c21 --save 'my board.vcd'", "would overwrite the capture"},
        {"--chip vk2c21 --waves './my board.vcd'", "would overwrite the capture"},
        {"--chip vk2c21 --save no/such.vec", "cannot write"},
        {"--chip vk2c21 --save /dev/full", "No space left"}};
    for (size_t n = 0; n < sizeof cases / sizeof *cases; n++) {
        char *script = vk_printed(RECORD REPLAY "%s 2>&1", cases[n][0]);
        cr_expect_eq(shell(script), 2, "%s", cases[n][0]);
        free(script);
        assert_printed(cases[n][1]);
    }
}

Test(command, a_full_disk_or_a_damaged_capture_spares_the_older_vector) {
    cr_assert_eq(shell(RECORD "echo old >b.vec\n"
                              "(ulimit -f 1; " REPLAY "--chip vk2c21 --save b.vec 2>&1; echo $?)\n"
                              "echo '#1' >>'my board.vcd'\n" REPLAY
                              "--chip vk2c21 --save b.vec 2>&1; echo $?; cat b.vec*"),
                 0);
    assert_printed("File too large\n2\n");
    assert_printed("time goes backwards");
    cr_assert_str_eq(printed + strlen(printed) - 7, "\n2\nold\n");
}

/* A sanitizer's own memory would count. */
#ifndef __SANITIZE_ADDRESS__
Test(command, memory_does_not_grow_with_the_capture) {
    enum { LIMIT_KIB = 64 << 10 };
    cr_assert_eq(shell("{ cat \"$source/tests/fuzz/corpus/csv/seed-sigrok\"\n"
                       "yes \"1,1,$(printf %096d 0)\" | head -n 1000000; } >100MB.csv\n"
                       "vkcosim replay 100MB.csv --chip vk2c21"),
                 0);
    struct rusage usage;
    getrusage(RUSAGE_CHILDREN, &usage);
    cr_assert_lt(usage.ru_maxrss, LIMIT_KIB);
}
#endif
