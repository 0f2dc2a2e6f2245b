#include "regress/store.h"

#include <stdlib.h>

#include "io/output.h"
#include "report/json.h"

static json_t *text_or_null(const char *text) {
    return text ? vk_json_text(text) : NULL;
}

static json_t *failure_of(const vk_chip *chip, const vk_failure *failure) {
    const vk_shrunk *shrunk = failure->shrunk;
    json_t *small =
        shrunk ? json_pack("{so so so* so* so*}", "text", vk_json_text(shrunk->text), "finding",
                           vk_json_finding(chip, &shrunk->finding), "vector",
                           text_or_null(shrunk->path), "waves", text_or_null(shrunk->waves),
                           "repeat", text_or_null(shrunk->repeat))
               : NULL;
    return json_pack("{so so* so so*}", "finding", vk_json_finding(chip, &failure->finding),
                     "vector", text_or_null(failure->path), "repeat", vk_json_text(failure->repeat),
                     "shrunk", small);
}

static json_t *outcome_of(const vk_outcome *outcome) {
    json_t *warnings = json_array();
    for (vk_warning_id id = 0; id < VK_WARNING_IDS; id++)
        if (outcome->warnings >> id & 1)
            json_array_append_new(warnings, json_string(vk_warning_names[id]));
    json_t *object =
        json_pack("{sI so ss sI so so*}", "index", (json_int_t)outcome->index, "name",
                  vk_json_text(outcome->name), "chip", outcome->chip->name, "milliseconds",
                  (json_int_t)outcome->milliseconds, "warnings", warnings, "failure",
                  outcome->failure ? failure_of(outcome->chip, outcome->failure) : NULL);
    for (vk_count count = 0; count < VK_COUNTS; count++)
        json_object_set_new(object, vk_count_names[count],
                            json_integer((json_int_t)outcome->counts[count]));
    return object;
}

static json_t *head_of(const vk_results *results) {
    json_t *rules = json_object(), *notes = json_array();
    for (size_t place = 0; vk_chips[place]; place++) {
        const vk_chip *chip = vk_chips[place];
        if (vk_results_totals(results, chip).tests)
            json_object_update_new(rules, vk_json_rules(chip, results->rules[place]));
        for (vk_rule rule = 1; rule < VK_RULES; rule++) {
            const vk_note *note = results->notes[place][rule];
            if (note)
                json_array_append_new(
                    notes, json_pack("{sI so ss so}", "index", (json_int_t)note->index, "name",
                                     vk_json_text(note->name), "chip", chip->name, "finding",
                                     vk_json_finding(chip, &note->finding)));
        }
    }
    const vk_identity *id = &results->identity;
    return json_pack("{ss si ss ss sb sb sI sI ss sI sI sI sI sb so so}", "format",
                     VK_RESULTS_FORMAT, "version", VK_RESULTS_VERSION, "program", id->program,
                     "dut", id->dut, "exact", id->exact, "strict", id->strict, "mutant",
                     (json_int_t)id->mutant, "seed", (json_int_t)id->seed, "plan", id->plan,
                     "plan_tests", (json_int_t)id->tests, "shards", (json_int_t)id->shards, "shard",
                     (json_int_t)results->shard, "shard_tests", (json_int_t)results->planned,
                     "interrupted", results->interrupted, "rules", rules, "notes", notes);
}

bool vk_store_results(const vk_results *results, const char *folder, vk_error *error) {
    char *path = vk_printed("%s/" VK_RESULTS_FILE, folder);
    vk_output output;
    const bool opened = vk_output_open(&output, path, error);
    free(path);
    if (!opened)
        return false;
    /* A test at a time, so that a long regression is never in memory as JSON. */
    json_t *head = head_of(results);
    fputc('{', output.file);
    json_dumpf(head, output.file, JSON_EMBED);
    json_decref(head);
    fputs(",\n\"tests\": [", output.file);
    for (size_t n = 0; n < results->count; n++) {
        json_t *outcome = outcome_of(&results->outcomes[n]);
        fputs(n ? ",\n" : "\n", output.file);
        json_dumpf(outcome, output.file, 0);
        json_decref(outcome);
    }
    fputs("\n]}\n", output.file);
    return vk_output_commit(&output, error);
}
