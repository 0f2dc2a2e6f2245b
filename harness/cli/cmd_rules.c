/* vkcosim rules: the rule list as Markdown. docs/rules.md is its output. */
#include <string.h>

#include "cli/command.h"
#include "vector/reader.h"

static const char *chip_name;

static const vk_flag flags[] = {{"chip", "C", "only this chip's", &chip_name}, {0}};

static bool listed(const vk_chip *only, const vk_chip *chip, vk_rule rule) {
    return (!only || chip == only) && vk_rule_applies(chip, rule);
}

static void print_rule(const vk_chip *only, vk_rule rule) {
    const vk_rule_info info = vk_rule_on(vk_chips[0], rule);
    printf("| `%s` | %s |", info.id, info.statement);
    for (const vk_chip *const *chip = vk_chips; *chip; chip++)
        if (!only || *chip == only)
            printf(" %c |", listed(only, *chip, rule) ? vk_rule_on(*chip, rule).evidence : ' ');
    const char *first = NULL;
    for (const vk_chip *const *chip = vk_chips; *chip; chip++) {
        const char *source = vk_rule_on(*chip, rule).source;
        if (!listed(only, *chip, rule) || !*source)
            continue;
        if (!first)
            printf(" %s", first = source);
        else if (strcmp(source, first) != 0)
            printf("; %s: %s", (*chip)->name, source);
    }
    puts(" |");
}

static int run(int count, char **operands, vk_error *error) {
    vk_setup setup = {0};
    if (count)
        vk_fail(error, "unexpected '%s'; see 'vkcosim rules --help'", operands[0]);
    if (count || (chip_name && !vk_setup_named(chip_name, NULL, &setup, error)))
        return VK_EXIT_ERROR;
    puts("# Rules\n\nPrinted by `vkcosim rules`. D: the chip's own datasheet says so. R: a related "
         "part's "
         "datasheet,\na working driver or physics does. A: assumed; another design may differ.\n");
    for (int line = 0; line < 2; line++) {
        fputs(line ? "|---|---|" : "| Rule | Statement |", stdout);
        for (const vk_chip *const *chip = vk_chips; *chip; chip++)
            if (!setup.chip || *chip == setup.chip)
                printf(line ? "%.0s---|" : " %s |", (*chip)->name);
        puts(line ? "---|" : " Source |");
    }
    for (vk_rule rule = 1; rule < VK_RULES; rule++)
        if (!setup.chip || vk_rule_applies(setup.chip, rule))
            print_rule(setup.chip, rule);
    return VK_EXIT_PASS;
}

const vk_command vk_rules_command = {
    "rules", "", "List the rules with their evidence", {flags}, run};
