/* The vector's own expectations. */
#include <string.h>

#include "run/parts.h"

static bool unmet(vk_bench *bench, vk_basis basis, bool met) {
    return vk_differs(&bench->verdict, (vk_claim){.check = VK_CHECK_EXPECT, .basis = basis}, met);
}

/* Where the model too is not as the vector expects, the vector is wrong; unless the DUT, within its
 * rights, has kept a part of it from being sent. The DUT is still held to the model. */
static vk_basis of_vector(const vk_bench *bench, vk_basis basis, bool model_agrees) {
    return model_agrees ? basis : vk_weaker(basis, bench->transcript.cut_short);
}

static void expect_ack(vk_bench *bench, bool ack) {
    const vk_transcript *last = &bench->transcript;
    if (!last->count) {
        if (unmet(bench, VK_SURE, false))
            vk_say(&bench->verdict, "expected %s, and no byte has been sent",
                   ack ? "an ACK" : "a NACK");
    } else if (unmet(bench, last->ack_basis, last->nacked != ack)) {
        vk_say(&bench->verdict, ack ? "expected an ACK of every byte, and one was NACKed"
                                    : "expected a NACK, and every byte was ACKed");
    }
}

static void expect_read(vk_bench *bench, const vk_statement *statement) {
    const vk_transcript *last = &bench->transcript;
    if (last->read_count != statement->count) {
        if (unmet(bench, last->ack_basis, false))
            vk_say(&bench->verdict, "expected a read of %zu bytes; the last read had %zu",
                   statement->count, last->read_count);
        return;
    }
    for (size_t n = 0; n < statement->count; n++) {
        /* A vector that names a value for RAM that it never wrote is taken at its word. */
        const bool unwritten = last->read_basis[n] == VK_UNWRITTEN && last->bus == &vk_i2c_bus;
        const bool met = last->read[n] == statement->bytes[n];
        const vk_basis basis = unwritten ? VK_RULE_RAM_UNKNOWN : last->read_basis[n];
        if (unmet(bench, of_vector(bench, basis, met), met))
            vk_say(&bench->verdict, "expected %02x as byte %zu of the read; it was %02x%s",
                   statement->bytes[n], n + 1, last->read[n],
                   unwritten ? ", from RAM that was never written" : "");
    }
}

static void expect_ram(vk_bench *bench, const vk_statement *statement) {
    const vk_lockstep *lockstep = &bench->lockstep;
    const vk_model *model = vk_lockstep_model(lockstep);
    vk_bench_wait_until(bench, lockstep->now + lockstep->latency);
    for (unsigned n = 0; n < statement->count; n++) {
        const unsigned cell = statement->address + n;
        const uint8_t expected = statement->bytes[n];
        const vk_basis basis = model->ram_basis[cell];
        const bool met = model->ram[cell] == expected;
        if (basis == VK_UNWRITTEN) {
            if (unmet(bench, of_vector(bench, VK_SURE, false), false))
                vk_say(&bench->verdict, "expected %02x in RAM[%02x], which has never been written",
                       expected, cell);
        } else if (unmet(bench, of_vector(bench, vk_known(basis) ? VK_SURE : basis, met), met)) {
            vk_say(&bench->verdict, "expected %02x in RAM[%02x]; the model has %02x", expected,
                   cell, model->ram[cell]);
        } else if (lockstep->dut->ports & VK_HAS_PROBE &&
                   unmet(bench, basis, vk_probe(lockstep, cell) == expected)) {
            vk_say(&bench->verdict, "expected %02x in RAM[%02x]; the DUT has %02x", expected, cell,
                   vk_probe(lockstep, cell));
        }
    }
}

static void say_pixels(vk_bench *bench, const char *what, const vk_picture *pixels) {
    const vk_chip *chip = bench->lockstep.setup.chip;
    char names[128] = "";
    unsigned count = 0;
    for (unsigned cursor = 0, row, seg; vk_picture_next(chip, pixels, &cursor, &row, &seg);)
        if (count++ < 8)
            snprintf(names + strlen(names), sizeof names - strlen(names), " %.14s",
                     vk_pixel_name(chip, row, seg).text);
    if (count > 8)
        vk_say(&bench->verdict, "%s:%s and %u more", what, names, count - 8);
    else if (count)
        vk_say(&bench->verdict, "%s:%s", what, names);
}

static void expect_lit(vk_bench *bench, const vk_statement *statement) {
    vk_lockstep *lockstep = &bench->lockstep;
    const vk_model *model = vk_lockstep_model(lockstep);
    vk_picture lit, missing, extra, sure_wrong;
    vk_bench_wait_until(bench, lockstep->now + 3 * vk_lockstep_frame_time(lockstep));
    vk_bench_look(bench, &lit);

    vk_forecast forecast = *vk_display_forecast(&bench->display);
    const vk_picture on_pins = forecast.on;
    vk_bench_join_segs(bench, &forecast.on);
    vk_bench_join_segs(bench, &forecast.unknown);
    vk_bench_join_segs(bench, &forecast.assumed);
    vk_claim claim = {.check = VK_CHECK_EXPECT};
    if (memcmp(&on_pins, &forecast.on, sizeof on_pins) != 0)
        claim.rule = VK_RULE_JOINED_SEGS;
    bool model_agrees = true;
    for (unsigned row = 0; row < VK_MAX_ROWS; row++) {
        const uint64_t judged = ~forecast.unknown.row[row];
        const uint64_t expected = statement->pixels.row[row] |
                                  (statement->all ? forecast.exists.row[row] : 0) |
                                  (row < model->set[VK_SET_ROWS] ? statement->columns : 0);
        missing.row[row] = expected & ~lit.row[row] & judged;
        extra.row[row] = ~expected & lit.row[row] & judged;
        sure_wrong.row[row] = (missing.row[row] | extra.row[row]) & ~forecast.assumed.row[row];
        model_agrees &= !((expected ^ forecast.on.row[row]) & judged);
        claim.count += (unsigned)__builtin_popcountll(forecast.exists.row[row] & judged);
    }
    const bool met = vk_picture_empty(&missing) && vk_picture_empty(&extra);
    /* Where the vector agrees with the model, a class A rule may be all that the DUT differs on. */
    if (!met && model_agrees && vk_picture_empty(&sure_wrong)) {
        unsigned cursor = 0, row = 0, seg = 0;
        vk_picture_next(model->chip, vk_picture_empty(&missing) ? &extra : &missing, &cursor, &row,
                        &seg);
        claim.basis = vk_model_pixel_info(model, row, seg).basis;
    }
    claim.basis = of_vector(bench, claim.basis, model_agrees);
    if (model->set[VK_SET_EXTERNAL_CLOCK] && !vk_tick_period(lockstep, true))
        claim.basis = VK_RULE_NO_OSCIN;
    if ((claim.count || !met) && vk_differs(&bench->verdict, claim, met)) {
        say_pixels(bench, "expected but not lit", &missing);
        say_pixels(bench, "lit but not expected", &extra);
        if (!model_agrees)
            vk_say(&bench->verdict, "the model does not light the expected pixels either");
    }
}

static void expect_warning(vk_bench *bench, vk_warning_id id) {
    const vk_lockstep *lockstep = &bench->lockstep;
    /* The last edge may still be in the spike filter. */
    vk_bench_wait_until(bench, lockstep->now + lockstep->setup.chip->bus->spike_ps + 1);
    const bool raised = vk_watch_has(&bench->watch, id);
    if (unmet(bench, of_vector(bench, VK_SURE, raised), raised))
        vk_say(&bench->verdict, "expected the warning %s, which has not been raised",
               vk_warning_names[id]);
}

void vk_bench_expect(vk_bench *bench, const vk_statement *statement) {
    switch (statement->op) {
    case VK_OP_EXPECT_ACK: expect_ack(bench, statement->levels); break;
    case VK_OP_EXPECT_READ: expect_read(bench, statement); break;
    case VK_OP_EXPECT_RAM: expect_ram(bench, statement); break;
    case VK_OP_EXPECT_LIT: expect_lit(bench, statement); break;
    default: expect_warning(bench, (vk_warning_id)statement->number);
    }
}
