/* The stock vectors pass on our RTL, and between them meet every rule of every package. */
#include <glob.h>
#include <stdlib.h>

#include "support/run.h"

/* From the pins alone, a class A rule or one about ticks may never be seen. */
static bool must_be_met(const vk_chip *chip, vk_rule rule, vk_match match) {
    const vk_rule_info info = vk_rule_on(chip, rule);
    return match == VK_MATCH_EXACT || (info.evidence != 'A' && info.shows != VK_SHOWS_TICK);
}

static void run_chip(const vk_chip *chip, vk_match match) {
    enum { PACKAGES = sizeof chip->packages / sizeof *chip->packages };
    bool met[PACKAGES][VK_RULES] = {0};
    char *pattern;
    glob_t found;
    cr_assert(asprintf(&pattern, "%s/vectors/%s/*.vec", VK_SOURCE_DIR, chip->name) > 0);
    cr_assert(glob(pattern, 0, NULL, &found) == 0, "nothing matches %s", pattern);
    for (size_t n = 0; n < found.gl_pathc; n++) {
        const char *path = found.gl_pathv[n];
        const vk_result *result =
            run_file(path, (vk_options){.match = match, .strict = true, .seed = n});
        assert_passed(path, result);
        cr_assert_eq(result->setup.chip, chip, "%s is in another chip's folder", path);
        for (vk_rule rule = 1; rule < VK_RULES; rule++)
            met[result->setup.package - chip->packages][rule] |=
                result->findings.rules[rule] == VK_MET;
    }
    globfree(&found);
    free(pattern);

    vk_bin_name name;
    for (vk_setup setup = vk_setup_for(chip); setup.package->name; setup.package++)
        for (vk_rule rule = 1; rule < VK_RULES; rule++)
            if (vk_name_bin(&setup, VK_CROSS_RULE, rule, &name) && must_be_met(chip, rule, match))
                cr_expect(met[setup.package - chip->packages][rule],
                          "no vector meets %s on %s in %s", name.text, chip->name,
                          setup.package->name);
}

Test(directed, vectors_pass_and_meet_every_rule_beside_the_model) {
    for (const vk_chip *const *chip = vk_chips; *chip; chip++)
        run_chip(*chip, VK_MATCH_EXACT);
}

Test(directed, vectors_pass_and_meet_every_sourced_rule_from_the_pins_alone) {
    for (const vk_chip *const *chip = vk_chips; *chip; chip++)
        run_chip(*chip, VK_MATCH_DATASHEET);
}
