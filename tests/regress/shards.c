/* Shards, result folders and vkcosim merge. */
#include "regress/planted.h"
#include "support/shell.h"

#define TOURS "vkcosim regress --only vk2c21/tour,vk2c22/tour,vkl076/tour"
#define STORED "cp -r \"$source\"/tests/regress/version-1/* .; "

Test(shards, merge_into_the_report_of_one_run_whatever_the_jobs) {
    /* The paths of shrunk vectors are all that may differ, so each run has its own folder `o`. */
    cr_assert_eq(
        shell("r() { mkdir $1; cd $1; shift; vkcosim regress --only random-habits,random-cuts,tour "
              "--seeds 4 --out o" WITH_BUG "1 \"$@\" >report; cd ..; }\n"
              "r whole --jobs 1 --json; r text --jobs 3; for i in 1 2 3; do r s$i --shard $i/3; "
              "done\n"
              "vkcosim merge s3/o s1/o s2/o --json | diff - whole/report || exit 9\n"
              "vkcosim merge s?/o | diff - text/report || exit 9\n"
              "vkcosim merge s?/o"),
        1, "%s", printed);
    assert_printed(" of 9 tests, 1 cause");
    assert_printed("rule vkl076.foreign-address");
}

Test(shards, hold_each_test_once_and_may_be_empty) {
    cr_assert_eq(shell("vkcosim regress --list | sort >all; for i in 1 2 3 4 5 6 7; do "
                       "vkcosim regress --list --shard $i/7; done | sort | cmp - all"),
                 0);
    cr_assert_eq(shell("for i in 1 2 3 4; do " TOURS " --shard $i/4 --out s$i >/dev/null || exit; "
                       "done; vkcosim merge s?"),
                 0);
    assert_printed("PASS 3 tests");
}

Test(shards, that_are_missing_doubled_or_mismatched_are_refused) {
    static const char *const cases[][2] = {
        {"vkcosim merge a", "shard 2 of 2 is missing"},
        {"vkcosim merge a a", "shard 1/2 is doubled"},
        {"vkcosim merge", "name the result folders"},
        {"vkcosim merge a .", "./results.json: error: cannot open"},
        {"b --shard 2/3", "another number of shards"},
        {"b --shard 2/2 --seed 2", "another --seed"},
        {"b --shard 2/2 --match datasheet", "another --match"},
        {"b --shard 2/2 --strict", "another --strict"},
        {"b --shard 2/2" WITH_BUG "0", "another DUT"},
        {"b --shard 2/2 --chip vk2c21", "another set of tests"},
        {"echo wait 1ms >>my.vec; b --shard 2/2", "another set of tests"}};
    for (size_t n = 0; n < sizeof cases / sizeof *cases; n++) {
        char *script =
            vk_printed("exec 2>&1; printf 'chip vkl076\\ni2c 3e w\\n' >my.vec; "
                       "r() { " TOURS ",my my.vec \"$@\" >/dev/null; }; r --shard 1/2 --out a; "
                       "b() { r --out b \"$@\"; vkcosim merge a b; }; %s",
                       cases[n][0]);
        cr_expect_eq(shell(script), 2, "%s", cases[n][0]);
        assert_printed(cases[n][1]);
        free(script);
    }
}

Test(shards, of_format_version_1_can_still_be_merged) {
    cr_assert_eq(shell(STORED "vkcosim merge shard-1 shard-2"), 1);
    assert_printed("FAIL 2 of 3 tests, 1 cause (--match datasheet --seed 7)");
    assert_printed("rule vkl076.foreign-address");
    assert_printed("     2 i2c 7e w\n");
}

Test(shards, that_are_damaged_or_of_a_later_format_are_refused) {
    static const char *const cases[][2] = {{"s/\"version\": 1/\"version\": 2/", "format version 2"},
                                           {"s/vkcosim-results/other/", "not the results"},
                                           {"$d", "the results are damaged"},
                                           {"s/\"frames\": /&-/", "'frames' is missing or wrong"},
                                           {"s/\"index\": /&9/", "'index' is missing or wrong"},
                                           {"s/\"chip\": \"/&x/", "'chip' is missing or wrong"},
                                           {"s/\"shard\": /&9/", "'shard' is missing or wrong"}};
    for (size_t n = 0; n < sizeof cases / sizeof *cases; n++) {
        char *script = vk_printed(STORED "sed -i '%s' */results.json; vkcosim merge shard-? 2>&1",
                                  cases[n][0]);
        cr_expect_eq(shell(script), 2, "%s", cases[n][0]);
        assert_printed(cases[n][1]);
        free(script);
    }
}
