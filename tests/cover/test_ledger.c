/* Waivers cover exactly the holes, each with a reason. */
#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cover/page.h"

static vk_ledger ledger;
static vk_error error;
static char said[4096];

static void set_up(void) {
    vk_ledger_count(&ledger, (vk_point){"toggle", "chip", "a:0", 0, true, NULL, 0});
    vk_ledger_count(&ledger, (vk_point){"line", "rtl", "a.sv:<7>", 0, false, NULL, 0});
    vk_ledger_count(&ledger, (vk_point){"toggle", "chip", "a:1", 0, true, NULL, 0});
    vk_ledger_count(&ledger, (vk_point){"toggle", "chip", "b", 0, true, NULL, 0});
    vk_ledger_count(&ledger, (vk_point){"toggle", "chip", "b", 3, true, NULL, 0});
    vk_ledger_sort(&ledger);
}

static void tear_down(void) {
    vk_ledger_free(&ledger);
}

TestSuite(ledger, .init = set_up, .fini = tear_down);

static int stale_after(const char *text) {
    vk_lines *lines = vk_lines_open_text("waivers", text, strlen(text), &error);
    FILE *complaints = fmemopen(said, sizeof said, "w");
    const int stale = vk_ledger_waive(&ledger, lines, complaints, &error);
    fclose(complaints);
    vk_lines_close(lines);
    return stale;
}

static size_t holes(void) {
    FILE *out = fmemopen(said, sizeof said, "w");
    const size_t count = vk_print_ledger(out, &ledger);
    fclose(out);
    return count;
}

Test(ledger, a_point_that_no_run_hit_is_a_hole_until_it_is_waived) {
    cr_expect_eq(holes(), 3);
    cr_expect_eq(stale_after("# Tied low.\ntoggle chip a:@(0|1)\n"), 0);
    cr_expect_eq(holes(), 1);
    cr_expect(strstr(said, "hole: line rtl a.sv:<7>\n"));
}

Test(ledger, a_waiver_that_matches_nothing_or_too_much_is_stale) {
    cr_expect_eq(stale_after("# Gone.\ntoggle chip c\n"), 1);
    cr_expect_str_eq(said, "waivers:2: stale waiver: it matches no point\n");
    cr_expect_eq(stale_after("# Everything.\ntoggle *\n"), 1);
    cr_expect(strstr(said, "a point that is hit: toggle chip b"));
    cr_expect_eq(stale_after("# Again.\ntoggle chip a:0\n"), 1);
    cr_expect(strstr(said, "waived already"));
}

Test(ledger, a_line_cannot_be_waived) {
    cr_expect_eq(stale_after("# Hard to reach.\nline *\n"), 1);
    cr_expect_eq(holes(), 3);
}

Test(ledger, a_waiver_without_a_reason_is_an_error) {
    cr_expect_eq(stale_after("# Tied low.\ntoggle chip a:0\n\ntoggle chip a:1\n"), -1);
    cr_expect_eq(error.line, 4);
}

Test(ledger, the_page_gives_each_reason_and_keeps_text_as_text) {
    char path[] = "/tmp/vkcosim-page-XXXXXX";
    close(mkstemp(path));
    cr_assert_eq(stale_after("# Tied\n# low & <unused>.\ntoggle chip a:*\n"), 0);
    cr_assert(vk_write_ledger_page(path, &ledger, "code/index.html", &error));
    FILE *page = fopen(path, "r");
    said[fread(said, 1, sizeof said - 1, page)] = '\0';
    fclose(page);
    unlink(path);
    cr_expect(strstr(said, "<td>Tied low &amp; &lt;unused&gt;.</td>"));
    cr_expect(strstr(said, "a.sv:&lt;7&gt;"));
    cr_expect(strstr(said, "chip: 1 of 3 hit, 2 waived, 0 holes"));
}
