#include "shrink/shrink.h"

#include <stdlib.h>

#include "shrink/trial.h"

/* Simulated time for all trials together. A bug that takes seconds to show gets some more. */
static const vk_time allowance = 40 * VK_S;
enum { RUNS_ALLOWED_FOR = 12, FEW = 40 };

/* The first line is the `chip` statement. */
static void drop_after_failure(vk_shrinker *shrinker) {
    const size_t needed = shrinker->finding.line - 1, count = shrinker->best.count;
    if (shrinker->finding.line && needed < count)
        vk_try_splice(shrinker, needed, count - needed, NULL, 0);
}

/* The model sees nearly all that an `expect` does, and needs no upkeep as statements go. */
static void drop_expectations(vk_shrinker *shrinker) {
    vk_draft draft = vk_draft_sketch(shrinker);
    draft.count = 0;
    for (size_t n = 0; n < shrinker->best.count; n++) {
        vk_statement statement = shrinker->best.statements[n];
        if (statement.op == VK_OP_EXPECT_LIT)
            statement = (vk_statement){.op = VK_OP_WAIT_FRAMES, .number = 8};
        if (statement.op == VK_OP_WAIT_FRAMES && draft.count &&
            draft.statements[draft.count - 1].op == VK_OP_WAIT_FRAMES)
            draft.statements[draft.count - 1].number += statement.number;
        else if (!vk_is_expectation(&statement))
            draft.statements[draft.count++] = statement;
    }
    shrinker->reason = shrinker->finding.check == VK_CHECK_EXPECT ? VK_ANY_REASON : VK_SAME_REASON;
    vk_try_draft(shrinker, &draft);
    shrinker->reason = VK_SAME_REASON;
    free(draft.statements);
}

/* Waits are nearly all of the cost, and a run waits by itself for its last picture. */
static void drop_early_waits(vk_shrinker *shrinker) {
    vk_draft draft = vk_draft_sketch(shrinker);
    size_t last_traffic = 0;
    for (size_t n = 0; n < draft.count; n++)
        if (draft.statements[n].count > 1 && !draft.statements[n].number)
            last_traffic = n;
    draft.count = 0;
    for (size_t n = 0; n < shrinker->best.count; n++) {
        const vk_statement *statement = &shrinker->best.statements[n];
        if (n > last_traffic || (statement->op != VK_OP_WAIT && statement->op != VK_OP_WAIT_FRAMES))
            draft.statements[draft.count++] = *statement;
    }
    vk_try_draft(shrinker, &draft);
    free(draft.statements);
}

static void drop_runs(vk_shrinker *shrinker, size_t size, size_t step) {
    for (size_t at = 0; at + size <= shrinker->best.count && !vk_shrinker_spent(shrinker);) {
        if (vk_try_splice(shrinker, at, size, NULL, 0))
            drop_after_failure(shrinker);
        else
            at += step;
    }
}

static void drop_statements(vk_shrinker *shrinker) {
    for (size_t size = shrinker->best.count / 2; size > 1; size /= 2)
        drop_runs(shrinker, size, size);
    drop_runs(shrinker, 1, 1);
    /* Some go only together: `start`, `bits` and `stop`, or a setting and what undoes it. */
    for (size_t size = 2; size <= 4 && shrinker->best.count <= FEW; size++)
        drop_runs(shrinker, size, 1);
}

static void drop_options(vk_shrinker *shrinker) {
    const vk_setup plain = vk_setup_for(shrinker->best.setup.chip);
    for (unsigned option = 0; option < 4; option++) {
        vk_draft draft = shrinker->best;
        switch (option) {
        case 0: draft.setup.oscin_hz = 0; break;
        case 1: draft.setup.no_diodes = false; break;
        case 2: draft.setup.supply = plain.supply; break;
        default: draft.setup.package = plain.package;
        }
        vk_try_draft(shrinker, &draft);
    }
}

/* The next lower of 1, 2, 5, 10, 20 and so on. */
static vk_time rounder(vk_time value) {
    vk_time power = 1;
    while (power * 10 < value)
        power *= 10;
    return value > 5 * power ? 5 * power : value > 2 * power ? 2 * power : value > 1 ? power : 0;
}

static bool shorten_wait(vk_shrinker *shrinker, size_t at) {
    vk_statement wait = shrinker->best.statements[at];
    const vk_statement *next = &shrinker->best.statements[at + 1];
    if (at + 1 < shrinker->best.count && next->op == wait.op) {
        vk_statement both = {
            .op = wait.op, .time = wait.time + next->time, .number = wait.number + next->number};
        if (vk_try_splice(shrinker, at, 2, &both, 1))
            return true;
    }
    wait.time = rounder(wait.time);
    wait.number = (uint64_t)rounder((vk_time)wait.number);
    return (wait.time >= VK_US || wait.number) && vk_try_splice(shrinker, at, 1, &wait, 1);
}

static void simplify_timing(vk_shrinker *shrinker, size_t at) {
    for (vk_interval n = VK_INTERVALS; n-- > 0;) {
        vk_statement timing = shrinker->best.statements[at];
        timing.intervals[n] = -1;
        vk_try_splice(shrinker, at, 1, &timing, 1);
    }
}

static void simplify_times(vk_shrinker *shrinker, size_t at) {
    vk_statement statement = shrinker->best.statements[at];
    if (statement.op == VK_OP_WAIT || statement.op == VK_OP_WAIT_FRAMES) {
        while (shorten_wait(shrinker, at))
            continue;
    } else if (statement.op == VK_OP_TIMING) {
        simplify_timing(shrinker, at);
    } else if (statement.op == VK_OP_ALIGN) {
        statement.time = 0;
        vk_try_splice(shrinker, at, 1, &statement, 1);
    }
}

/* A suspect transfer may do no more than keep the run going until the fault shows. */
static void wait_instead(vk_shrinker *shrinker, size_t at) {
    if (shrinker->best.statements[at].op != VK_OP_TRANSFER)
        return;
    shrinker->reason = VK_SHARPER_REASON;
    vk_try_splice(shrinker, at, 1, &(vk_statement){.op = VK_OP_WAIT_FRAMES, .number = 8}, 1);
    shrinker->reason = VK_SAME_REASON;
}

static void for_each(vk_shrinker *shrinker, void (*change)(vk_shrinker *, size_t)) {
    for (size_t at = 0; at < shrinker->best.count && !vk_shrinker_spent(shrinker); at++)
        change(shrinker, at);
}

static void reduce(vk_shrinker *shrinker) {
    drop_expectations(shrinker);
    drop_after_failure(shrinker);
    drop_early_waits(shrinker);
    /* What shortens a vector comes before what only tidies it. */
    for (unsigned before = 0; before != shrinker->kept;) {
        before = shrinker->kept;
        drop_after_failure(shrinker);
        drop_statements(shrinker);
        drop_options(shrinker);
        for_each(shrinker, vk_join_pieces);
        for_each(shrinker, vk_shorten_traffic);
        for_each(shrinker, simplify_times);
        if (before == shrinker->kept)
            for_each(shrinker, vk_simplify_bytes);
        if (before == shrinker->kept && shrinker->best.count <= FEW)
            for_each(shrinker, vk_acquit_bytes);
        if (before == shrinker->kept && shrinker->best.count == 1)
            wait_instead(shrinker, 0);
    }
    vk_suspect_standby(shrinker);
}

char *vk_shrink(vk_lines *lines, vk_shrink_judge judge, vk_finding *finding) {
    vk_shrinker *shrinker = vk_allocated(calloc(1, sizeof *shrinker));
    shrinker->judge = judge;
    shrinker->finding = *finding;
    shrinker->time_left =
        allowance + RUNS_ALLOWED_FOR * (finding->time < allowance ? finding->time : allowance);
    /* Without what follows the failure, or if that changes anything, whole. */
    for (int whole = 0; whole < 2 && !shrinker->text; whole++) {
        vk_draft_free(&shrinker->best);
        if (vk_draft_read(&shrinker->best, lines, whole ? 0 : finding->line))
            vk_try_draft(shrinker, &shrinker->best);
    }
    if (shrinker->text)
        reduce(shrinker);
    char *text = shrinker->text;
    *finding = shrinker->finding;
    vk_draft_free(&shrinker->best);
    free(shrinker);
    return text;
}
