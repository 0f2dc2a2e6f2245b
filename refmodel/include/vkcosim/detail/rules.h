/* The rule list as data. rules.def holds the rules and explains the columns. */
#ifndef VKCOSIM_DETAIL_RULES_H
#define VKCOSIM_DETAIL_RULES_H

#include <stdbool.h>
#include <stdint.h>

typedef enum vk_rule {
    VK_NO_RULE,
#define RULE(constant, ...) VK_RULE_##constant,
#include "vkcosim/detail/rules.def"
#undef RULE
    VK_RULES
} vk_rule;

/* Groups of chips that share rules. */
enum {
    VK_GROUP_I2C = 1,
    VK_GROUP_LCD = 2,
    VK_GROUP_VK2C = 4,
    VK_GROUP_PAIR = 8, /* commands are a pair of bytes: VK2C21 and VK2C23 */
    VK_GROUP_VK2C22 = 16,
    VK_GROUP_VK2C23 = 32,
    VK_GROUP_VKL = 64,
    VK_GROUP_LED = 128
};

/* Where a broken rule can be seen. */
enum {
    VK_SHOWS_LINE = 1,  /* ACKs, and when the data line moves */
    VK_SHOWS_DATA = 2,  /* RAM, read back or probed */
    VK_SHOWS_KEYS = 4,  /* key data */
    VK_SHOWS_PIXEL = 8, /* which pixels are lit */
    VK_SHOWS_WAVE = 16, /* shape, levels and rates */
    VK_SHOWS_TICK = 32  /* only beside a model that shares the oscillator */
};

typedef struct vk_rule_info {
    const char *id; /* without the chip's name */
    const char *statement;
    const char *source;
    char evidence; /* 'D', 'R' or 'A' */
    uint8_t groups, shows, rank;
} vk_rule_info;

typedef struct vk_rule_set {
    uint64_t word[2];
} vk_rule_set;

static inline void vk_rule_add(vk_rule_set *set, vk_rule rule) {
    set->word[rule / 64] |= UINT64_C(1) << rule % 64;
}

static inline bool vk_rule_in(const vk_rule_set *set, vk_rule rule) {
    return set->word[rule / 64] >> rule % 64 & 1;
}

/* What a value rests on: VK_SURE, or the class A rule that it assumes, or no knowledge at all.
 * The model holds its best value whatever the basis. A greater basis is a weaker one. */
typedef uint8_t vk_basis;

enum {
    VK_SURE = VK_NO_RULE,
    VK_UNWRITTEN = 0xfe, /* RAM that has not been written since power-on */
    VK_LOST = 0xff       /* traffic that broke an AC limit could have touched it */
};

static inline vk_basis vk_weaker(vk_basis a, vk_basis b) {
    return a > b ? a : b;
}

static inline bool vk_known(vk_basis basis) {
    return basis < VK_UNWRITTEN;
}

#endif
