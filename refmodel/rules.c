#include "vkcosim/detail/chip.h"

enum {
    G_I2C = VK_GROUP_I2C,
    G_LCD = VK_GROUP_LCD,
    G_VK2C = VK_GROUP_VK2C,
    G_PAIR = VK_GROUP_PAIR,
    G_VK2C22 = VK_GROUP_VK2C22,
    G_VK2C23 = VK_GROUP_VK2C23,
    G_VKL = VK_GROUP_VKL,
    G_LED = VK_GROUP_LED,
    G_ALL = G_LCD | G_LED,

    S_LINE = VK_SHOWS_LINE,
    S_DATA = VK_SHOWS_DATA,
    S_KEYS = VK_SHOWS_KEYS,
    S_PIXEL = VK_SHOWS_PIXEL,
    S_WAVE = VK_SHOWS_WAVE,
    S_TICK = VK_SHOWS_TICK,
    S_RAM = S_DATA | S_PIXEL,
    S_SETTING = S_RAM | S_WAVE,
    S_BUS = S_SETTING | S_LINE | S_KEYS
};

_Static_assert(VK_RULES <= 8 * sizeof(vk_rule_set), "a vk_rule_set holds every rule");

static const vk_rule_info rules[VK_RULES] = {
    {"", "", "", 'D', 0, 0, 0},
#define RULE(constant, id, groups, evidence, shows, rank, source, statement)                       \
    {id, statement, source, evidence, groups, shows, rank},
#include "vkcosim/detail/rules.def"
};

vk_rule_info vk_rule_on(const vk_chip *chip, vk_rule rule) {
    vk_rule_info info = rules[rule];
    for (const vk_evidence *own = chip->evidence; own->rule; own++) {
        if (own->rule == rule) {
            info.evidence = own->evidence;
            info.source = own->source;
        }
    }
    return info;
}

bool vk_rule_applies(const vk_chip *chip, vk_rule rule) {
    return rules[rule].groups & chip->groups;
}
