/* vkcosim regress: choosing tests, and reporting them. */
#include <jansson.h>
#include <libxml/parser.h>
#include <libxml/xpath.h>

#include "regress/planted.h"
#include "support/shell.h"

#define FEW " --chip vk2c21 --only random-ram,random-cuts --seeds 2"
#define WRONG "printf 'chip vk2c21\\ni2c 39 w\\nexpect ack\\n' >"

static json_int_t count_in(const json_t *report, const char *key) {
    cr_assert(json_is_integer(json_object_get(report, key)), "no %s in %s", key, printed);
    return json_integer_value(json_object_get(report, key));
}

Test(command, sums_its_tests_and_names_the_state_of_each_rule) {
    cr_assert_eq(shell("vkcosim regress --json" FEW), 0);
    json_t *report = json_loads(printed, 0, NULL);
    const char *result, *wrap;
    double seconds;
    json_t *warnings;
    cr_assert_eq(json_unpack(report, "{ss sf so s{ss}}", "result", &result, "simulated_seconds",
                             &seconds, "warnings", &warnings, "rules", "vk2c21.ram-write", &wrap),
                 0);
    cr_expect_str_eq(result, "pass");
    cr_expect_str_eq(wrap, "met");
    cr_expect_eq(count_in(report, "tests"), 4);
    cr_expect_eq(count_in(report, "failures"), 0);
    cr_expect(json_array_size(warnings) > 0 && json_array_size(warnings) <= VK_WARNING_IDS);

    /* Each test again, from its saved vector and the seed that this names. */
    cr_assert_eq(
        shell("vkcosim regress --save v" FEW " >/dev/null; s='['; for f in v/*; do "
              "echo $s; s=,; vkcosim run $f --json $(grep -o -- '--seed.*' $f); done; echo ]"),
        0);
    json_t *runs = json_loads(printed, 0, NULL);
    cr_assert_eq(json_array_size(runs), 4);
    static const char *const keys[] = {"frames", "comparisons", "transactions"};
    for (size_t key = 0; key < 3; key++) {
        json_int_t sum = 0;
        for (size_t n = 0; n < 4; n++)
            sum += count_in(json_array_get(runs, n), keys[key]);
        cr_expect(sum > 0 && sum == count_in(report, keys[key]), "%s", keys[key]);
    }
    json_decref(runs);
    json_decref(report);
}

Test(command, a_test_depends_only_on_its_name_and_the_seed) {
    cr_assert_eq(shell("f=vk2c21-random-ram-2.vec; vkcosim regress --save a --seeds 3 && "
                       "vkcosim regress --save b --only vk2c21/random-ram-2 --seeds 25 && "
                       "vkcosim regress --save c --only vk2c21/random-ram-2 --seed 2 && "
                       "[ $(ls b) = $f ] && cmp a/$f b/$f && ! cmp a/$f c/$f"),
                 0);
}

Test(command, lists_the_rules_where_the_dut_is_judged_by_the_datasheet) {
    cr_assert_eq(shell("vkcosim regress --chip vkl076 --only random-ram --seeds 1"), 0);
    cr_assert_null(strstr(printed, "not exercised"));
    cr_assert_eq(shell("vkcosim regress --only random-modes --fail-fast" WITH_BUG "8"), 1);
    assert_printed("vkl076 rules\n  broken         dont-care-bits(D)\n  met ");
    assert_printed("\n  not exercised ");
}

Test(command, runs_only_the_chip_and_package_of_a_plug_in) {
    cr_assert_eq(shell("vkcosim regress --list" WITH_BUG "0 | cut -d/ -f1 | uniq"), 0);
    cr_assert_str_eq(printed, "vkl076\n");
    cr_assert_eq(shell("vkcosim regress --chip vk2c21" WITH_BUG "0 2>&1"), 2);
    assert_printed("the plug-in is a vkl076");
}

Test(command, finds_the_stock_vectors_in_a_checkout_and_beside_a_moved_program) {
    cr_assert_eq(shell("vkcosim regress --list --seeds 0"), 0);
    assert_printed("\nvk2c23/tour\n");
    cr_assert_eq(
        shell("mkdir -p p/bin p/share/vkcosim/vectors/vk2c21; cp \"$build/vkcosim\" p/bin; "
              "ln -s p/bin/vkcosim link; echo chip vk2c21 >p/share/vkcosim/vectors/vk2c21/a.vec; "
              "./link regress --list --seeds 0"),
        0);
    cr_assert_str_eq(printed, "vk2c21/a\n");
}

Test(command, refuses_bad_selections_and_paths_before_it_runs) {
    static const char *const cases[][2] = {
        {"--only nothing-like-it", "no test matches"},
        {"--chip vk9", "unknown chip 'vk9'"},
        {"--shard 0/2", "--shard takes I/N"},
        {"--shard 3/2", "--shard takes I/N"},
        {"--shard 2", "--shard takes I/N"},
        {"--jobs 0", "--jobs takes"},
        {"missing", "missing: error: cannot open"},
        {"empty", "empty: error: there is no .vec file"},
        {"bad.vec", "bad.vec:2:1: error: unknown statement"},
        {"--junit no/such.xml", "no/such.xml: error: cannot write"},
        {"--out bad.vec", "bad.vec: error: cannot make the folder"},
        {"--list --json", "run nothing"}};
    for (size_t n = 0; n < sizeof cases / sizeof *cases; n++) {
        char *script = vk_printed("mkdir empty; printf 'chip vk2c21\\nfoo\\n' >bad.vec; "
                                  "vkcosim regress %s 2>&1",
                                  cases[n][0]);
        cr_expect_eq(shell(script), 2, "%s", cases[n][0]);
        assert_printed(cases[n][1]);
        cr_expect_null(strstr(printed, "comparisons"));
        free(script);
    }
}

Test(command, fail_fast_stops_at_the_same_test_with_any_number_of_jobs) {
    cr_assert_eq(
        shell("mkdir v; printf 'chip vk2c21\\ni2c 38 w 84 03\\nwait 3s\\n' >v/1.vec; " WRONG
              "v/2.vec; cp v/2.vec v/3.vec; for j in 1 3; do "
              "vkcosim regress v --only v/ --fail-fast --jobs $j >$j; done; cmp 1 3 && cat 1"),
        0);
    assert_printed("FAIL 1 of 2 tests, 1 cause; 1 more were not run");
}

static void assert_xpath(xmlDoc *document, const char *path) {
    xmlXPathContext *context = xmlXPathNewContext(document);
    xmlXPathObject *found = xmlXPathEvalExpression(BAD_CAST path, context);
    cr_expect(xmlXPathCastToBoolean(found), "%s in %s", path, printed);
    xmlXPathFreeObject(found);
    xmlXPathFreeContext(context);
}

Test(command, writes_junit_in_which_any_name_stays_text) {
    cr_assert_eq(
        shell("mkdir v; " WRONG "\"$(printf 'v/<a&\"b\\001\\377>.vec')\"; "
              "vkcosim regress v --only v/,vk1629/tour --junit j.xml >/dev/null; cat j.xml"),
        0);
    xmlDoc *document = xmlReadDoc(BAD_CAST printed, NULL, NULL, 0);
    cr_assert_not_null(document, "%s", printed);
    assert_xpath(document, "/testsuites[@tests=2 and @failures=1]");
    assert_xpath(document, "//testsuite[@name='vk1629']/testcase[@name='vk1629/tour' and not(*)]");
    assert_xpath(document, "//testcase[starts-with(@name, 'v/<a&\"b')]/failure[@type='expect']");
    assert_xpath(document, "//failure[contains(., 'repeat: vkcosim run')]");
    xmlFreeDoc(document);
}

Test(command, a_full_disk_is_an_error_that_does_not_cost_the_verdict) {
    cr_assert_eq(shell("vkcosim regress --only vk2c21/tour --junit /dev/full 2>&1"), 2);
    assert_printed("/dev/full: error: cannot write");
    assert_printed("PASS 1 test");
}
