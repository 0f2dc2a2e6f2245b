#include <inttypes.h>
#include <string.h>

#include "regress/summary.h"
#include "report/text.h"

enum { SHOWN_LINES = 24, SHOWN_NAMES = 3 };

static void print_vector(FILE *out, const char *text) {
    for (unsigned number = 1; *text; number++) {
        if (number > SHOWN_LINES) {
            fputs("       ...\n", out);
            return;
        }
        const size_t length = strcspn(text, "\n");
        fprintf(out, "    %2u %.*s\n", number, (int)length, text);
        text += length + (text[length] != '\0');
    }
}

void vk_print_shrunk(FILE *out, const vk_outcome *outcome) {
    const vk_shrunk *shrunk = outcome->failure->shrunk;
    vk_print_finding(out, "FAIL", shrunk->path ? shrunk->path : "shrunk", outcome->chip,
                     &shrunk->finding);
    fprintf(out, "  shrunk from %s:\n", outcome->name);
    print_vector(out, shrunk->text);
    if (shrunk->waves)
        fprintf(out, "  waves: %s\n", shrunk->waves);
    fprintf(out, "  repeat: %s\n", shrunk->repeat ? shrunk->repeat : outcome->failure->repeat);
}

void vk_print_failure(FILE *out, const vk_outcome *outcome) {
    const vk_failure *failure = outcome->failure;
    vk_print_finding(out, "FAIL", failure->path ? failure->path : outcome->name, outcome->chip,
                     &failure->finding);
    fprintf(out, "  repeat: %s\n", failure->repeat);
}

static void print_cause(FILE *out, const vk_cause *cause) {
    if (cause->example->failure->shrunk)
        vk_print_shrunk(out, cause->example);
    else
        vk_print_failure(out, cause->example);
    fprintf(out, "  %zu test%s this way:", cause->count, cause->count == 1 ? " fails" : "s fail");
    for (size_t n = 0; n < cause->count && n < SHOWN_NAMES; n++)
        fprintf(out, "%s %s", n ? "," : "", cause->members[n]->name);
    fputs(cause->count > SHOWN_NAMES ? ", ...\n\n" : "\n\n", out);
}

static void print_rules(FILE *out, const vk_results *results, const vk_causes *causes,
                        const vk_chip *chip) {
    uint8_t states[VK_RULES];
    vk_rule_states(results, causes, chip, states);
    for (vk_rule rule = 1; rule < VK_RULES; rule++) {
        const vk_note *note = results->notes[vk_chip_place(chip)][rule];
        if (note)
            vk_print_finding(out, "NOTE", note->name, chip, &note->finding);
    }
    vk_print_rules(out, chip, states);
    fputc('\n', out);
}

static void print_row(FILE *out, const char *name, const vk_totals *totals) {
    const uint64_t *counts = totals->counts;
    fprintf(out,
            "%-8s %7" PRIu64 " %7" PRIu64 " %10" PRIu64 " %14" PRIu64 " %10" PRIu64 " %9.1f s\n",
            name, totals->tests, totals->failures, counts[VK_COUNT_FRAMES],
            counts[VK_COUNT_COMPARISONS], counts[VK_COUNT_TRANSACTIONS],
            (double)counts[VK_COUNT_NANOSECONDS] * 1e-9);
}

static void print_verdict(FILE *out, const vk_results *results, const vk_totals *all,
                          size_t causes) {
    if (all->counts[VK_COUNT_UNJUDGED])
        fprintf(out, "not judged: %" PRIu64 " of the transfers, which break an AC limit\n",
                all->counts[VK_COUNT_UNJUDGED]);
    if (all->failures)
        fprintf(out, "FAIL %" PRIu64 " of ", all->failures);
    else
        fputs(vk_results_passed(results) ? "PASS " : "INCOMPLETE ", out);
    fprintf(out, "%" PRIu64 " test%s", all->tests, all->tests == 1 ? "" : "s");
    if (causes)
        fprintf(out, ", %zu cause%s", causes, causes == 1 ? "" : "s");
    if (all->tests < results->planned)
        fprintf(out, "; %" PRIu64 " more were not run", results->planned - all->tests);
    fprintf(out, "%s (--match %s --seed %" PRIu64, results->interrupted ? "; interrupted" : "",
            results->identity.exact ? "exact" : "datasheet", results->identity.seed);
    if (results->identity.shards > 1)
        fprintf(out, " --shard %" PRIu64 "/%" PRIu64, results->shard, results->identity.shards);
    fputs(")\n", out);
}

void vk_print_summary(FILE *out, const vk_results *results) {
    const bool lists_rules =
        !results->identity.exact || strncmp(results->identity.dut, "rtl", 3) != 0;
    vk_causes causes = vk_find_causes(results);
    for (const vk_chip *const *chip = vk_chips; *chip; chip++)
        if (lists_rules && vk_results_totals(results, *chip).tests)
            print_rules(out, results, &causes, *chip);
    for (size_t n = 0; n < causes.count; n++)
        print_cause(out, &causes.each[n]);

    fprintf(out, "%-8s %7s %7s %10s %14s %10s %11s\n", "chip", "tests", "failed", "frames",
            "comparisons", "transfers", "simulated");
    unsigned rows = 0;
    for (const vk_chip *const *chip = vk_chips; *chip; chip++) {
        const vk_totals totals = vk_results_totals(results, *chip);
        if (totals.tests)
            print_row(out, (*chip)->name, &totals);
        rows += totals.tests > 0;
    }
    const vk_totals all = vk_results_totals(results, NULL);
    if (rows > 1)
        print_row(out, "total", &all);
    print_verdict(out, results, &all, causes.count);
    vk_causes_free(&causes);
}
