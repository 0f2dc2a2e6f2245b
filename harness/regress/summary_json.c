#include "regress/summary.h"
#include "report/json.h"

static void set_text(json_t *object, const char *key, const char *text) {
    if (text)
        json_object_set_new(object, key, vk_json_text(text));
}

static void set_totals(json_t *object, const vk_totals *totals) {
    json_object_set_new(object, "tests", json_integer((json_int_t)totals->tests));
    json_object_set_new(object, "failures", json_integer((json_int_t)totals->failures));
    for (vk_count count = 0; count < VK_COUNT_NANOSECONDS; count++)
        json_object_set_new(object, vk_count_names[count],
                            json_integer((json_int_t)totals->counts[count]));
    json_object_set_new(object, "simulated_seconds",
                        json_real((double)totals->counts[VK_COUNT_NANOSECONDS] / 1e9));
}

static json_t *warnings_of(const vk_totals *totals) {
    json_t *warnings = json_array();
    for (vk_warning_id id = 0; id < VK_WARNING_IDS; id++)
        if (totals->warnings[id].tests)
            json_array_append_new(warnings,
                                  json_pack("{ss sI so}", "id", vk_warning_names[id], "tests",
                                            (json_int_t)totals->warnings[id].tests, "name",
                                            vk_json_text(totals->warnings[id].first->name)));
    return warnings;
}

static json_t *cause_of(const vk_cause *cause) {
    const vk_failure *failure = cause->example->failure;
    const vk_shrunk *shrunk = failure->shrunk;
    json_t *object = vk_json_finding(cause->chip, cause->finding), *names = json_array();
    set_text(object, "chip", cause->chip->name);
    set_text(object, "name", cause->example->name);
    set_text(object, "shrunk", shrunk ? shrunk->text : NULL);
    set_text(object, "vector", shrunk ? shrunk->path : failure->path);
    set_text(object, "waves", shrunk ? shrunk->waves : NULL);
    set_text(object, "repeat", shrunk && shrunk->repeat ? shrunk->repeat : failure->repeat);
    for (size_t n = 0; n < cause->count; n++)
        json_array_append_new(names, vk_json_text(cause->members[n]->name));
    json_object_set_new(object, "failed", names);
    return object;
}

json_t *vk_json_summary(const vk_results *results) {
    vk_causes causes = vk_find_causes(results);
    json_t *chips = json_object(), *rules = json_object(), *notes = json_array();
    for (const vk_chip *const *chip = vk_chips; *chip; chip++) {
        const vk_totals totals = vk_results_totals(results, *chip);
        if (!totals.tests)
            continue;
        json_t *row = json_object();
        set_totals(row, &totals);
        json_object_set_new(chips, (*chip)->name, row);
        uint8_t states[VK_RULES];
        vk_rule_states(results, &causes, *chip, states);
        json_object_update_new(rules, vk_json_rules(*chip, states));
        for (vk_rule rule = 1; rule < VK_RULES; rule++) {
            const vk_note *note = results->notes[vk_chip_place(*chip)][rule];
            if (!note)
                continue;
            json_t *object = vk_json_finding(*chip, &note->finding);
            set_text(object, "name", note->name);
            json_array_append_new(notes, object);
        }
    }
    json_t *list = json_array();
    for (size_t n = 0; n < causes.count; n++)
        json_array_append_new(list, cause_of(&causes.each[n]));
    vk_causes_free(&causes);

    const vk_totals all = vk_results_totals(results, NULL);
    json_t *report = json_pack("{ss}", "result", vk_results_passed(results) ? "pass" : "fail");
    set_totals(report, &all);
    json_object_update_new(report, json_pack("{sI sb ss sI so so so so so}", "not_run",
                                             (json_int_t)(results->planned - all.tests),
                                             "interrupted", results->interrupted, "match",
                                             results->identity.exact ? "exact" : "datasheet",
                                             "seed", (json_int_t)results->identity.seed, "chips",
                                             chips, "causes", list, "warnings", warnings_of(&all),
                                             "notes", notes, "rules", rules));
    return report;
}
