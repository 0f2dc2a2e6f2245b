#include "report/text.h"

#include <inttypes.h>
#include <string.h>

vk_rule_name vk_name_rule(const vk_chip *chip, vk_rule rule) {
    vk_rule_name name;
    snprintf(name.text, sizeof name.text, "%s.%s", chip->name, vk_rule_on(chip, rule).id);
    return name;
}

void vk_print_finding(FILE *out, const char *heading, const char *name, const vk_chip *chip,
                      const vk_finding *finding) {
    fprintf(out, "%s %s", heading, name);
    if (finding->line)
        fprintf(out, ":%lu", finding->line);
    fprintf(out, "  frame %" PRIu64 ", %s%sat %s\n", finding->frame, finding->where,
            finding->where[0] ? ", " : "", vk_time_text(finding->time).text);
    for (const char *line = finding->detail; *line;) {
        const size_t length = strcspn(line, "\n");
        fprintf(out, "  %.*s\n", (int)length, line);
        line += length + (line[length] != '\0');
    }
    if (finding->rule != VK_NO_RULE) {
        const vk_rule_info rule = vk_rule_on(chip, finding->rule);
        const char *class = rule.evidence == 'D'   ? "datasheet: "
                            : rule.evidence == 'R' ? "related: "
                                                   : "assumed";
        fprintf(out, "  rule %s [%s%s]\n    %s\n", vk_name_rule(chip, finding->rule).text, class,
                rule.source, rule.statement);
    }
    if (finding->transfer[0])
        fprintf(out, "  last transfer: %s\n", finding->transfer);
}

static void print_warning(FILE *out, const char *name, const vk_warning *warning) {
    fprintf(out, "WARN %s", name);
    if (warning->line)
        fprintf(out, ":%lu", warning->line);
    fprintf(out, "  %s at %s", vk_warning_names[warning->id], vk_time_text(warning->time).text);
    if (warning->count > 1)
        fprintf(out, ", %" PRIu64 " times in all", warning->count);
    fprintf(out, "\n  %s\n", warning->detail);
    if (warning->transaction)
        fprintf(out, "  transfer %" PRIu64 ": %s\n", warning->transaction,
                warning->transfer[0] ? warning->transfer : "no whole byte");
    fprintf(out, "  cure: %s\n", warning->cure);
}

void vk_print_result(FILE *out, const char *name, const vk_result *result, const char *repeat) {
    const vk_findings *findings = &result->findings;
    const vk_chip *chip = result->setup.chip;
    for (unsigned n = 0; n < result->warnings.count; n++)
        print_warning(out, name, &result->warnings.list[n]);
    for (unsigned n = 0; n < findings->note_count; n++)
        vk_print_finding(out, "NOTE", name, chip, &findings->notes[n]);
    if (vk_passed(result)) {
        fprintf(out, "PASS %s", name);
    } else {
        vk_print_finding(out, "FAIL", name, chip, &findings->failure);
        if (repeat)
            fprintf(out, "  repeat: %s\n", repeat);
    }
    fprintf(out, "  %" PRIu64 " frames, %" PRIu64 " comparisons, %" PRIu64 " transfers in %s\n",
            findings->frames, findings->comparisons, result->transactions,
            vk_time_text(result->simulated).text);
    if (result->unjudged)
        fprintf(out,
                "  not judged: %" PRIu64
                " transfer%s that broke an AC limit, and whatever %s could touch\n",
                result->unjudged, result->unjudged == 1 ? "" : "s",
                result->unjudged == 1 ? "it" : "they");
}

void vk_print_rules(FILE *out, const vk_chip *chip, const uint8_t states[VK_RULES]) {
    fprintf(out, "%s rules\n", chip->name);
    for (int state = VK_BROKEN; state >= 0; state--) {
        int column = 0;
        for (vk_rule rule = 1; rule < VK_RULES; rule++) {
            if (!vk_rule_applies(chip, rule) || states[rule] != state)
                continue;
            const vk_rule_info info = vk_rule_on(chip, rule);
            if (column == 0)
                column = fprintf(out, "  %-14s", vk_rule_state_names[state]);
            else if (column + (int)strlen(info.id) > 94)
                column = fprintf(out, "\n  %-14s", "") - 1;
            column += fprintf(out, " %s(%c)", info.id, info.evidence);
        }
        if (column)
            fputc('\n', out);
    }
}

void vk_print_shell_word(FILE *out, const char *word) {
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=/.,:@%";
    if (*word && !word[strspn(word, plain)]) {
        fputs(word, out);
        return;
    }
    fputc('\'', out);
    for (; *word; word++) {
        if (*word == '\'')
            fputs("'\\''", out);
        else
            fputc(*word, out);
    }
    fputc('\'', out);
}
