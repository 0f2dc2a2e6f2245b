#include "report/json.h"

#include <stdlib.h>
#include <string.h>

#include "report/text.h"

json_t *vk_json_text(const char *text) {
    json_t *string = json_string(text);
    if (string)
        return string;
    char *mended = vk_allocated(malloc(3 * strlen(text) + 1)), *end = mended;
    while (*text) {
        /* jansson is the judge of what makes a character. */
        size_t length = 0;
        while (!string && ++length <= strnlen(text, 4))
            string = json_stringn(text, length);
        end = string ? mempcpy(end, text, length) : mempcpy(end, "\xef\xbf\xbd", 3);
        text += string ? length : 1;
        json_decref(string);
        string = NULL;
    }
    string = json_stringn(mended, (size_t)(end - mended));
    free(mended);
    return string;
}

static double seconds(vk_time time) {
    return (double)time / (double)VK_S;
}

json_t *vk_json_finding(const vk_chip *chip, const vk_finding *finding) {
    json_t *object =
        json_pack("{ss sI sI sf ss so ss}", "check", vk_check_names[finding->check], "line",
                  (json_int_t)finding->line, "frame", (json_int_t)finding->frame, "seconds",
                  seconds(finding->time), "where", finding->where, "detail",
                  vk_json_text(finding->detail), "last_transfer", finding->transfer);
    if (finding->rule != VK_NO_RULE) {
        const vk_rule_info rule = vk_rule_on(chip, finding->rule);
        json_object_set_new(object, "rule", json_string(vk_name_rule(chip, finding->rule).text));
        json_object_set_new(object, "class", json_stringn(&rule.evidence, 1));
    }
    return object;
}

json_t *vk_json_rules(const vk_chip *chip, const uint8_t states[VK_RULES]) {
    json_t *rules = json_object();
    for (vk_rule rule = 1; rule < VK_RULES; rule++)
        if (vk_rule_applies(chip, rule))
            json_object_set_new(rules, vk_name_rule(chip, rule).text,
                                json_string(vk_rule_state_names[states[rule]]));
    return rules;
}

static json_t *pixel_names(const vk_chip *chip, const vk_picture *picture) {
    json_t *names = json_array();
    for (unsigned cursor = 0, row, seg; vk_picture_next(chip, picture, &cursor, &row, &seg);)
        json_array_append_new(names, json_string(vk_pixel_name(chip, row, seg).text));
    return names;
}

static json_t *warning_list(const char *name, const vk_warnings *warnings) {
    json_t *list = json_array();
    for (const vk_warning *w = warnings->list; w < warnings->list + warnings->count; w++) {
        json_t *object =
            json_pack("{ss sI so sI sf sI ss ss ss}", "id", vk_warning_names[w->id], "count",
                      (json_int_t)w->count, "name", vk_json_text(name), "line", (json_int_t)w->line,
                      "seconds", seconds(w->time), "transaction", (json_int_t)w->transaction,
                      "transfer", w->transfer, "detail", w->detail, "cure", w->cure);
        if (w->id == VK_WARN_TIMING) {
            const vk_limit_info *limit = &vk_limits[w->limit];
            json_object_update_new(object, json_pack("{ss sf sf}", "limit", limit->symbol,
                                                     "limit_seconds", seconds(limit->least),
                                                     "measured_seconds", seconds(w->measured)));
        }
        json_array_append_new(list, object);
    }
    return list;
}

json_t *vk_json_result(const char *name, const vk_result *result, const char *repeat) {
    const vk_findings *findings = &result->findings;
    const vk_chip *chip = result->setup.chip;
    json_t *notes = json_array();
    for (unsigned n = 0; n < findings->note_count; n++)
        json_array_append_new(notes, vk_json_finding(chip, &findings->notes[n]));
    json_t *run = json_pack(
        "{ss so ss ss ss sI sI sI sI sf so so so so}", "result",
        vk_passed(result) ? "pass" : "fail", "name", vk_json_text(name), "chip", chip->name,
        "package", result->setup.package->name, "match", result->exact ? "exact" : "datasheet",
        "frames", (json_int_t)findings->frames, "comparisons", (json_int_t)findings->comparisons,
        "transactions", (json_int_t)result->transactions, "unjudged_transactions",
        (json_int_t)result->unjudged, "simulated_seconds", seconds(result->simulated), "warnings",
        warning_list(name, &result->warnings), "lit", pixel_names(chip, &result->lit), "notes",
        notes, "rules", vk_json_rules(chip, findings->rules));
    if (chip->display == &vk_lcd_display)
        json_object_set_new(run, "vlcd_volts", json_real(result->vlcd));
    if (!vk_passed(result)) {
        json_t *failure = vk_json_finding(chip, &findings->failure);
        if (repeat)
            json_object_set_new(failure, "repeat", vk_json_text(repeat));
        json_object_set_new(run, "failure", failure);
    }
    return run;
}

json_t *vk_json_totals(const json_t *runs) {
    static const char *const counts[] = {"frames", "comparisons", "transactions",
                                         "unjudged_transactions"};
    json_int_t sums[4] = {0}, failures = 0;
    double simulated = 0;
    json_t *warnings = json_array();
    for (size_t n = 0; n < json_array_size(runs); n++) {
        const json_t *run = json_array_get(runs, n);
        failures += json_object_get(run, "failure") != NULL;
        for (size_t k = 0; k < 4; k++)
            sums[k] += json_integer_value(json_object_get(run, counts[k]));
        simulated += json_number_value(json_object_get(run, "simulated_seconds"));
        json_array_extend(warnings, json_object_get(run, "warnings"));
    }
    json_t *totals = json_pack("{ss sI sI sf so}", "result", failures ? "fail" : "pass", "tests",
                               (json_int_t)json_array_size(runs), "failures", failures,
                               "simulated_seconds", simulated, "warnings", warnings);
    for (size_t k = 0; k < 4; k++)
        json_object_set_new(totals, counts[k], json_integer(sums[k]));
    return totals;
}

void vk_json_print(FILE *out, json_t *report) {
    json_dumpf(report, out, JSON_INDENT(2) | JSON_REAL_PRECISION(12));
    fputc('\n', out);
    json_decref(report);
}
