/* What the random tests do, and how much of it is judged from the pins alone. */
#include <stddef.h>
#include <stdlib.h>

#include "random/random.h"
#include "run/parts.h"
#include "support/run.h"

enum { SEEDS = 2 };

typedef struct census {
    vk_observer observer;
    vk_time matched;
    uint64_t frames, judged_frames;         /* the latter with sure pixels lit */
    uint64_t bits, sure_bits, assumed_bits; /* read */
    uint64_t unjudged, races;
    bool exercised[VK_RULES];
} census;

static void hear(vk_observer *observer, vk_lockstep *lockstep, vk_news news) {
    census *self = (census *)observer;
    const vk_bench *bench = (vk_bench *)((char *)lockstep - offsetof(vk_bench, lockstep));
    const vk_model *model = vk_lockstep_model(lockstep);
    const vk_port *port = &model->port;
    self->judged_frames +=
        news != VK_NEWS_POWER_ON && bench->display.pixels_matched != self->matched;
    self->matched = bench->display.pixels_matched;
    if (news != VK_NEWS_EDGE)
        return;
    if (model->event.flags & VK_EVENT_RISE && port->owns &&
        (port->pull_rule == VK_RULE_READ || port->pull_rule == VK_RULE_KEY_READ)) {
        const vk_basis basis = vk_weaker(port->pull_basis, port->garbled);
        self->bits++;
        self->sure_bits += basis == VK_SURE;
        self->assumed_bits += basis != VK_SURE && vk_known(basis);
    }
    if (model->event.flags & VK_EVENT_STOP)
        for (vk_rule rule = 1; rule < VK_RULES; rule++)
            self->exercised[rule] |= lockstep->exercised_at[rule] > 0;
}

static census take_census(const vk_chip *chip, vk_match match) {
    census counts = {0};
    const vk_scenario *scenario;
    for (unsigned n = 0; (scenario = vk_scenario_of(chip, n / SEEDS)); n++) {
        counts.observer = (vk_observer){
            .hear = hear, .listens = VK_NEWS_POWER_ON | VK_NEWS_EDGE | VK_NEWS_DUT_LEVELS};
        char *text = vk_random_vector(chip, chip->packages, scenario, n);
        const vk_result *result =
            run_text(text, (vk_options){.match = match, .seed = n, .observer = &counts.observer});
        assert_passed(vk_scenario_name(scenario), result);
        counts.frames += result->findings.frames;
        counts.unjudged += result->unjudged;
        counts.races += result->races;
        free(text);
    }
    return counts;
}

static unsigned percent(uint64_t part, uint64_t whole) {
    return whole ? (unsigned)(100 * part / whole) : 0;
}

Test(stimulus, is_judged_from_the_pins_alone_and_holds_every_unusual_kind) {
    for (const vk_chip *const *each = vk_chips; *each; each++) {
        const vk_chip *chip = *each;
        const census counts = take_census(chip, VK_MATCH_DATASHEET);
        printf("%s: %u %% of frames judged on lit pixels; bits read: %u %% sure, %u %% assumed\n",
               chip->name, percent(counts.judged_frames, counts.frames),
               percent(counts.sure_bits, counts.bits), percent(counts.assumed_bits, counts.bits));
        /* A look lasts about five frames, of which three are for settling. */
        cr_expect_geq(percent(counts.judged_frames, counts.frames), 15, "%s", chip->name);
        /* No datasheet gives the bit order of reads from a RAM of nibbles. */
        const uint64_t held = counts.sure_bits + (chip->cell_bits == 4 ? counts.assumed_bits : 0);
        cr_expect_geq(percent(held, counts.bits), 75, "%s", chip->name);
        /* A rank marks unusual stimulus. Some class A kinds are too rare to count on here. */
        for (vk_rule rule = 1; rule < VK_RULES; rule++) {
            const vk_rule_info info = vk_rule_on(chip, rule);
            if (vk_rule_applies(chip, rule) && info.rank && info.evidence != 'A')
                cr_expect(counts.exercised[rule], "%s.%s", chip->name, info.id);
        }
    }
}

Test(stimulus, aims_commits_so_close_to_ticks_that_their_order_matters) {
    for (const vk_chip *const *chip = vk_chips; *chip; chip++) {
        const vk_scenario *scenario;
        for (unsigned n = 0;
             strcmp(vk_scenario_name(scenario = vk_scenario_of(*chip, n)), "collisions") != 0; n++)
            continue;
        char *text = vk_random_vector(*chip, (*chip)->packages, scenario, 1);
        const vk_result *result = run_text(text, (vk_options){0});
        assert_passed((*chip)->name, result);
        cr_expect_gt(result->races, 0, "%s", (*chip)->name);
        cr_expect_eq(result->unjudged, 0, "%s", (*chip)->name);
        free(text);
    }
}

/* Whether any of a chip's first tests has these words. */
static bool ever_says(const char *name, unsigned package, const char *words) {
    const vk_chip *chip = vk_find_chip(name);
    const vk_scenario *scenario;
    bool found = false;
    for (unsigned n = 0; !found && (scenario = vk_scenario_of(chip, n / 8)); n++) {
        char *text = vk_random_vector(chip, &chip->packages[package], scenario, n);
        found = strstr(text, words);
        free(text);
    }
    return found;
}

Test(stimulus, uses_the_boards_and_the_statements_that_no_rule_shows) {
    cr_expect(ever_says("vk2c22", 1, "package=lqfp48"));
    cr_expect(ever_says("vkl076", 0, " oscin="));
    cr_expect(ever_says("vk1629", 0, " diodes=no"));
    cr_expect(ever_says("vk1629", 0, " down\n"));
    cr_expect(ever_says("vk2c21", 0, "power cycle"));
    cr_expect(ever_says("vk2c21", 0, "i2c 38 r "));
    cr_expect_not(ever_says("vk2c21", 0, "expect"));
}

Test(stimulus, follows_from_its_seed) {
    const vk_chip *chip = vk_chips[0];
    char *texts[3];
    for (unsigned n = 0; n < 3; n++)
        texts[n] = vk_random_vector(chip, chip->packages, vk_scenario_of(chip, 0), n / 2);
    cr_expect_str_eq(texts[0], texts[1]);
    cr_expect_str_neq(texts[0], texts[2]);
    for (unsigned n = 0; n < 3; n++)
        free(texts[n]);
}
