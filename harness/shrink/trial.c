#include "shrink/trial.h"

#include <stdlib.h>
#include <string.h>

#include "random/random.h"
#include "vector/print.h"
#include "vector/reader.h"

enum { MAX_STATEMENTS = 20000 };

/* What the wait for a DUT that hangs is counted as. */
static const vk_time cost_of_hang = 2 * VK_S;

bool vk_draft_read(vk_draft *draft, vk_lines *lines, unsigned long last_line) {
    vk_reader reader;
    vk_statement statement;
    vk_error unused;
    int status = vk_reader_open(&reader, lines, &unused) ? 1 : -1;
    *draft = (vk_draft){.setup = reader.setup};
    while (status > 0 && (status = vk_reader_next(&reader, &statement, &unused)) > 0 &&
           (!last_line || statement.line <= last_line)) {
        if (!(draft->count & (draft->count + 1)))
            draft->statements =
                vk_allocated(realloc(draft->statements, 2 * (draft->count + 1) * sizeof statement));
        statement.bytes =
            memcpy(vk_allocated(malloc(statement.count + 1)), statement.bytes, statement.count);
        draft->statements[draft->count++] = statement;
        if (draft->count > MAX_STATEMENTS)
            status = -1;
    }
    vk_reader_close(&reader);
    return status >= 0;
}

void vk_draft_free(vk_draft *draft) {
    for (size_t n = 0; n < draft->count; n++)
        free((void *)draft->statements[n].bytes);
    free(draft->statements);
}

vk_draft vk_draft_sketch(const vk_shrinker *shrinker) {
    vk_draft sketch = shrinker->best;
    sketch.statements = vk_allocated(calloc(sketch.count + 1, sizeof(vk_statement)));
    for (size_t n = 0; n < sketch.count; n++)
        sketch.statements[n] = shrinker->best.statements[n];
    return sketch;
}

bool vk_is_expectation(const vk_statement *statement) {
    return statement->op >= VK_OP_RECORDED;
}

bool vk_shrinker_spent(const vk_shrinker *shrinker) {
    return shrinker->trials == VK_MAX_TRIALS || shrinker->time_left <= 0;
}

static char *text_of(const vk_draft *draft) {
    char *text = NULL;
    size_t size;
    FILE *out = vk_allocated(open_memstream(&text, &size));
    vk_print_setup(out, &draft->setup);
    for (size_t n = 0; n < draft->count; n++)
        vk_print_statement(out, draft->setup.chip, &draft->statements[n]);
    fclose(out);
    return vk_allocated(text);
}

static bool is_new(vk_shrinker *shrinker, const char *text) {
    const uint64_t digest = vk_hash_text(0, text);
    for (unsigned n = 0; n < shrinker->trials; n++)
        if (shrinker->tried[n] == digest)
            return false;
    shrinker->tried[shrinker->trials++] = digest;
    return true;
}

static bool run(vk_shrinker *shrinker, const char *text, bool correct_dut, vk_finding *failure) {
    static vk_result result;
    if (!shrinker->judge.run(shrinker->judge.context, text, correct_dut, &result))
        return false;
    *failure = result.findings.failure;
    shrinker->time_left -= result.simulated + (failure->check == VK_CHECK_HANG ? cost_of_hang : 0);
    return true;
}

static bool same_reason(const vk_shrinker *shrinker, const vk_finding *failure) {
    const vk_chip *chip = shrinker->best.setup.chip;
    const vk_finding *wanted = &shrinker->finding;
    if (shrinker->reason == VK_ANY_REASON)
        return failure->check != VK_CHECK_NONE && failure->check != VK_CHECK_EMPTY;
    const unsigned rank = vk_rule_on(chip, failure->rule).rank,
                   before = vk_rule_on(chip, wanted->rule).rank;
    /* Of two suspects of one rank, the innocent one may have been named. */
    const bool alike = failure->rule == wanted->rule || (rank && rank == before);
    return failure->check == wanted->check &&
           (rank < before || (alike && shrinker->reason == VK_SAME_REASON));
}

static bool is_fair(vk_shrinker *shrinker, const vk_draft *draft, const char *text) {
    size_t n = 0;
    while (n < draft->count && !vk_is_expectation(&draft->statements[n]))
        n++;
    /* The first trial is the vector as its author wrote it. */
    vk_finding failure;
    return n == draft->count || !shrinker->text ||
           (run(shrinker, text, true, &failure) && failure.check == VK_CHECK_NONE);
}

bool vk_try_draft(vk_shrinker *shrinker, const vk_draft *draft) {
    if (vk_shrinker_spent(shrinker))
        return false;
    char *text = text_of(draft);
    vk_finding failure;
    if (!is_new(shrinker, text) || !run(shrinker, text, false, &failure) ||
        !same_reason(shrinker, &failure) || !is_fair(shrinker, draft, text)) {
        free(text);
        return false;
    }
    vk_error unused;
    vk_lines *lines = vk_lines_open_text("", text, strlen(text), &unused);
    vk_draft_free(&shrinker->best);
    vk_draft_read(&shrinker->best, lines, 0);
    vk_lines_close(lines);
    free(shrinker->text);
    shrinker->text = text;
    shrinker->finding = failure;
    shrinker->kept++;
    return true;
}

bool vk_try_splice(vk_shrinker *shrinker, size_t at, size_t drop, const vk_statement *with,
                   size_t count) {
    if (vk_shrinker_spent(shrinker))
        return false;
    vk_draft draft = vk_draft_sketch(shrinker);
    vk_statement *place = draft.statements + at;
    memmove(place + count, place + drop, (draft.count - at - drop) * sizeof *place);
    for (size_t n = 0; n < count; n++)
        place[n] = with[n];
    draft.count = draft.count + count - drop;
    const bool kept = vk_try_draft(shrinker, &draft);
    free(draft.statements);
    return kept;
}

bool vk_passes_after(vk_shrinker *shrinker, const vk_statement *first) {
    vk_draft draft = vk_draft_sketch(shrinker);
    memmove(draft.statements + 1, draft.statements, draft.count++ * sizeof *first);
    draft.statements[0] = *first;
    char *text = text_of(&draft);
    vk_finding failure;
    const bool passes = run(shrinker, text, false, &failure) && failure.check == VK_CHECK_NONE;
    free(text);
    free(draft.statements);
    return passes;
}
