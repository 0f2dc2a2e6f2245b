#include "random/random.h"

#include "random/script.h"

typedef struct weighted {
    vk_move *move;
    unsigned weight;
} weighted;

struct vk_scenario {
    const char *name;
    vk_rule needs; /* it is for the chips that have this rule, or for all */
    unsigned episodes;
    unsigned most_moves; /* in an episode */
    unsigned wild;       /* percent of episodes */
    weighted moves[17];
};

static vk_move move_blink;

#define MOVE(name, weight)                                                                         \
    { vk_move_##name, weight }

/* clang-format off */
static const vk_scenario scenarios[] = {
    {"ram",        VK_NO_RULE,         8,  8,  20, {MOVE(write, 6), MOVE(read, 4), MOVE(setting, 1),
                                                    MOVE(pause, 1)}},
    {"modes",      VK_NO_RULE,         14, 5,  15, {MOVE(setting, 6), MOVE(pause, 3), MOVE(write, 1)}},
    {"undefined",  VK_NO_RULE,         7,  8,  35, {MOVE(undefined, 7), MOVE(noise, 2), MOVE(write, 1),
                                                    MOVE(read, 1)}},
    {"cuts",       VK_NO_RULE,         8,  8,  25, {MOVE(cut, 8), MOVE(read, 1), MOVE(pause, 1)}},
    {"habits",     VK_NO_RULE,         7,  16, 10, {MOVE(habit, 5), MOVE(foreign, 6), MOVE(write, 1),
                                                    MOVE(read, 1)}},
    {"spikes",     VK_RULE_SPIKE,      5,  14, 20, {MOVE(spike, 12), MOVE(speed, 1), MOVE(limits, 1)}},
    {"limits",     VK_NO_RULE,         7,  12, 20, {MOVE(limits, 5), MOVE(write, 4), MOVE(read, 4),
                                                    MOVE(setting, 1), MOVE(cut, 1), MOVE(habit, 1),
                                                    MOVE(violation, 1)}},
    {"collisions", VK_NO_RULE,         6,  14, 10, {MOVE(collide, 10), MOVE(key, 2)}},
    {"power",      VK_NO_RULE,         6,  4,  20, {MOVE(power, 3), MOVE(setting, 4), MOVE(write, 1),
                                                    MOVE(read, 1)}},
    {"keys",       VK_RULE_KEY_READ,   14, 8,  30, {MOVE(key, 6), MOVE(read, 3), MOVE(pause, 3),
                                                    MOVE(setting, 1)}},
    {"blink",      VK_RULE_BLINK_RATE, 1,  1,  25, {{move_blink, 1}}},
    {"mixed",      VK_NO_RULE,         10, 10, 35, {MOVE(write, 4), MOVE(read, 3), MOVE(setting, 4),
                                                    MOVE(undefined, 2), MOVE(pause, 2), MOVE(power, 1),
                                                    MOVE(key, 3), MOVE(speed, 1), MOVE(limits, 2),
                                                    MOVE(violation, 1), MOVE(cut, 3), MOVE(foreign, 2),
                                                    MOVE(habit, 2), MOVE(spike, 2), MOVE(collide, 3),
                                                    MOVE(noise, 2)}},
};
/* clang-format on */

const vk_scenario *vk_scenario_of(const vk_chip *chip, unsigned index) {
    for (size_t n = 0; n < sizeof scenarios / sizeof *scenarios; n++)
        if ((!scenarios[n].needs || vk_rule_applies(chip, scenarios[n].needs)) && index-- == 0)
            return &scenarios[n];
    return NULL;
}

const char *vk_scenario_name(const vk_scenario *scenario) {
    return scenario->name;
}

static vk_time whole_ms(vk_time time) {
    return (time / VK_MS + 1) * VK_MS;
}

/* The display is judged from three of its slowest frames after the last change. Then a frame has to
 * start and end, or two in frame inversion. Keys are judged 25 ms after they moved. */
static void look(vk_script *script) {
    const unsigned frames = 2u + script->shadow.set[VK_SET_FRAME_INVERSION];
    vk_wait(script, whole_ms(3 * script->slowest) + VK_MS);
    vk_read_back(script);
    script->slowest = vk_longest_frame(script);
    vk_wait(script, whole_ms(frames * script->slowest));
}

/* Long enough to time one period, whichever half it starts in; then a change in mid-blink. */
static void move_blink(vk_script *script) {
    const bool wild = script->wild && script->dialect->undefined_is_wild;
    script->wild = false;
    for (unsigned n = 0; n < 4; n++)
        vk_move_setting(script);
    vk_reveal(script);
    vk_repair(script);
    while (!script->shadow.set[VK_SET_BLINK]) {
        const vk_transfer transfer = vk_command_in(script, &script->dialect->blink, false);
        vk_send(script, &transfer);
    }
    /* Only so long a wait shows whether one of these is taken for the blink command. */
    for (unsigned n = 0; n < 12 && (wild || !script->dialect->undefined_is_wild); n++) {
        const vk_form *form = vk_any_form(script, script->dialect->undefined);
        vk_transfer transfer = vk_command_in(script, form, false);
        vk_append_noise(script, &transfer, !wild);
        vk_send(script, &transfer);
    }
    const vk_time period =
        vk_blink_ticks(script->shadow.set[VK_SET_BLINK]) * VK_S / script->chip->display->tick_hz;
    vk_wait(script, whole_ms(period * 7 / 4 + 4 * script->slowest));
    for (unsigned n = 0; n < 3; n++) {
        vk_move_collide(script);
        vk_wait(script, vk_between(script, 10, 150) * VK_MS);
    }
}

static bool suits(const vk_script *script, vk_move *move) {
    return move == vk_move_key     ? script->dialect->read_keys.bits != NULL
           : move == vk_move_spike ? script->chip->bus->spike_ps > 0
                                   : true;
}

static void any_move(vk_script *script, const weighted *moves) {
    vk_move *chosen = vk_move_write;
    for (unsigned total = 0; moves->move; moves++)
        if (suits(script, moves->move) && vk_below(script, total += moves->weight) < moves->weight)
            chosen = moves->move;
    chosen(script);
}

static void episode(vk_script *script, const vk_scenario *scenario) {
    if (vk_chance(script, 20))
        vk_move_speed(script);
    script->wild = vk_chance(script, scenario->wild);
    vk_line(script, "%s", script->wild ? "\n# wild" : "");
    for (unsigned moves = vk_between(script, 1, scenario->most_moves); moves--;)
        any_move(script, scenario->moves);
    /* What a wild episode did shows at once in an exact match, and as notes in any other. */
    if (script->wild && vk_chance(script, 30))
        look(script);
    else if (script->wild)
        vk_line(script, "wait 2 frames");
    script->wild = false;
    vk_repair(script);
    /* A display that is off or blinking is worth a look too, but it hides what else was done. */
    const bool as_it_is = vk_chance(script, 35);
    if (as_it_is)
        look(script);
    const long before = ftell(script->out);
    vk_reveal(script);
    if (!as_it_is || ftell(script->out) != before)
        look(script);
}

static void set_up(vk_script *script, const vk_package *package) {
    const vk_chip *chip = script->chip;
    fprintf(script->out, "chip %s", chip->name);
    if (package != chip->packages)
        fprintf(script->out, " package=%s", package->name);
    if (vk_chip_has(chip, VK_SET_EXTERNAL_CLOCK) && vk_chance(script, 25)) {
        script->oscin_hz = vk_between(script, 25000, vk_chance(script, 75) ? 50000 : 300000);
        fprintf(script->out, " oscin=%uHz", (unsigned)script->oscin_hz);
    }
    if (script->dialect->read_keys.bits && vk_chance(script, 30))
        fputs(" diodes=no", script->out);
    fputc('\n', script->out);
    vk_model_reset(&script->shadow, chip, package, chip->bus->lines);
    script->slowest = vk_longest_frame(script);
    /* Some tests start from the power-on settings. */
    script->lost = vk_chance(script, 75);
    vk_repair(script);
    vk_reveal(script);
}

char *vk_random_vector(const vk_chip *chip, const vk_package *package, const vk_scenario *scenario,
                       uint64_t seed) {
    char *text = NULL;
    size_t size;
    vk_script script = {.out = vk_allocated(open_memstream(&text, &size)),
                        .state = seed,
                        .chip = chip,
                        .dialect = vk_dialect_of(chip),
                        .i2c = chip->bus == &vk_i2c_bus};
    set_up(&script, package);
    for (unsigned n = 0; n < scenario->episodes; n++)
        episode(&script, scenario);
    fclose(script.out);
    return vk_allocated(text);
}
