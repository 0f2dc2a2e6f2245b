#include "check/verdict.h"

#include <stdarg.h>
#include <string.h>

#include "check/transcript.h"

const char *const vk_check_names[VK_CHECKS] = {
    "none",   "data-line",        "read",  "keys", "ram", "level", "pixel", "waveform",
    "expect", "nothing-compared", "crash", "hang"};

const char *const vk_rule_state_names[] = {"not exercised", "met", "differing", "broken"};

static const uint8_t shows[VK_CHECKS] = {[VK_CHECK_LINE] = VK_SHOWS_LINE,
                                         [VK_CHECK_READ] = VK_SHOWS_DATA,
                                         [VK_CHECK_KEYS] = VK_SHOWS_KEYS,
                                         [VK_CHECK_RAM] = VK_SHOWS_DATA,
                                         [VK_CHECK_PIXEL] = VK_SHOWS_PIXEL,
                                         [VK_CHECK_WAVE] = VK_SHOWS_WAVE,
                                         [VK_CHECK_LEVEL] =
                                             VK_SHOWS_PIXEL | VK_SHOWS_WAVE | VK_SHOWS_TICK};

static vk_rule_info info(const vk_verdict *verdict, vk_rule rule) {
    return vk_rule_on(verdict->lockstep->setup.chip, rule);
}

void vk_verdict_init(vk_verdict *verdict, vk_lockstep *lockstep, bool strict,
                     const struct vk_transcript *transcript) {
    memset(verdict, 0, sizeof *verdict);
    verdict->lockstep = lockstep;
    verdict->strict = strict || lockstep->exact;
    verdict->transcript = transcript;
    /* From the pins alone, a class A rule is met only by a comparison that rests on it. */
    for (vk_rule rule = 1; rule < VK_RULES; rule++)
        for (vk_check check = 0; check < VK_CHECKS; check++)
            if (info(verdict, rule).shows & shows[check] &&
                (lockstep->exact || info(verdict, rule).evidence != 'A'))
                vk_rule_add(&verdict->seen_by[check], rule);
}

static void mark(vk_verdict *verdict, vk_rule rule, vk_rule_state state) {
    if (rule != VK_NO_RULE && verdict->findings.rules[rule] < state)
        verdict->findings.rules[rule] = (uint8_t)state;
}

/* A passing check vouches for the exercised rules that would have shown in it. */
static void vouch(vk_verdict *verdict, vk_check check) {
    for (unsigned word = 0; word < 2; word++) {
        uint64_t *exercised = &verdict->lockstep->exercised.word[word];
        uint64_t rules = *exercised & verdict->seen_by[check].word[word];
        for (*exercised &= ~rules; rules; rules &= rules - 1)
            mark(verdict, (vk_rule)(64 * word + (unsigned)__builtin_ctzll(rules)), VK_MET);
    }
}

static vk_rule blame(const vk_verdict *verdict, const vk_claim *claim, vk_rule rule) {
    for (vk_rule suspect = 1; suspect < VK_RULES; suspect++)
        if (verdict->lockstep->exercised_at[suspect] > (claim->since > 0 ? claim->since : 0) &&
            vk_rule_in(&verdict->seen_by[claim->check], suspect) &&
            info(verdict, suspect).rank > info(verdict, rule).rank)
            rule = suspect;
    return rule;
}

bool vk_differs(vk_verdict *verdict, vk_claim claim, bool equal) {
    vk_findings *findings = &verdict->findings;
    if (!vk_known(claim.basis) || vk_failed(verdict) || verdict->closed)
        return false;
    findings->comparisons += claim.count ? claim.count : 1;
    /* Beside a shared oscillator every rule counts, so an assumption excuses nothing. */
    const bool assumes = claim.basis != VK_SURE && !verdict->lockstep->exact;
    const vk_rule rule = assumes ? claim.basis : claim.rule;
    if (equal) {
        verdict->passed[claim.check]++;
        mark(verdict, rule, VK_MET);
        mark(verdict, claim.basis, VK_MET);
        if (!assumes)
            vouch(verdict, claim.check);
        return false;
    }

    vk_finding finding = {
        claim.check, rule, verdict->lockstep->now, findings->frames, verdict->line, "", "", ""};
    vk_transcript_text(verdict->transcript, finding.transfer, sizeof finding.transfer);
    if (!verdict->strict && info(verdict, rule).evidence == 'A') {
        const bool first = findings->rules[rule] < VK_DIFFERING;
        mark(verdict, rule, VK_DIFFERING);
        if (!first || findings->note_count == VK_MAX_NOTES)
            return false;
        verdict->writing = &findings->notes[findings->note_count++];
    } else {
        finding.rule = assumes ? rule : blame(verdict, &claim, rule);
        mark(verdict, finding.rule, VK_BROKEN);
        verdict->writing = &findings->failure;
    }
    *verdict->writing = finding;
    return true;
}

void vk_say(vk_verdict *verdict, const char *format, ...) {
    char *detail = verdict->writing->detail;
    const size_t size = sizeof verdict->writing->detail, length = strlen(detail);
    if (length + 2 >= size)
        return;
    va_list args;
    va_start(args, format);
    vsnprintf(detail + length, size - length - 1, format, args);
    va_end(args);
    memcpy(detail + strlen(detail), "\n", 2);
}

void vk_say_where(vk_verdict *verdict, const char *format, ...) {
    va_list args;
    va_start(args, format);
    vsnprintf(verdict->writing->where, sizeof verdict->writing->where, format, args);
    va_end(args);
}
