/* Every statement after `chip`. */
#include <string.h>

#include "vector/parse.h"

typedef struct parser {
    vk_words *words;
    const vk_setup *setup;
    const vk_chip *chip;
    uint8_t *bytes;
    vk_statement *out;
} parser;

static bool at_end(const parser *p) {
    return !p->words->word[0];
}

/* Hex values up to the end of the line, or up to an `r`. */
static bool take_bytes(parser *p, const char *what, unsigned max, bool at_least_one) {
    for (; at_least_one || (!at_end(p) && strcmp(p->words->word, "r") != 0); at_least_one = false)
        if (!vk_take_hex(p->words, what, max, &p->bytes[p->out->count++]))
            return false;
    return true;
}

static bool take_read(parser *p) {
    return !vk_words_accept(p->words, "r") ||
           vk_take_count(p->words, "a decimal count of bytes", 1, VK_MAX_READ, &p->out->number);
}

static bool i2c(parser *p) {
    if (!vk_take_hex(p->words, "a 7-bit address in hex", 0x7f, &p->out->address))
        return false;
    p->out->writes = vk_words_accept(p->words, "w");
    if (!p->out->writes && strcmp(p->words->word, "r") != 0)
        return vk_words_expected(p->words, "'w' or 'r'");
    return take_bytes(p, "a hex byte", 0xff, false) && take_read(p);
}

static bool ser(parser *p) {
    p->out->writes = true;
    return take_bytes(p, "a hex byte", 0xff, true) && take_read(p);
}

static bool speed(parser *p) {
    return vk_take_hz(p->words, 10, 100000000, &p->out->number);
}

static bool timing(parser *p) {
    for (vk_interval n = 0; n < VK_INTERVALS; n++)
        p->out->intervals[n] = -1;
    do {
        vk_interval n = 0;
        while (n < VK_INTERVALS && !vk_words_accept_name(p->words, vk_interval_names[n]))
            n++;
        if (n == VK_INTERVALS)
            return vk_words_expected(p->words, "low=, high=, hold=, start-setup=, start-hold=, "
                                               "stop-setup=, free= or turn= with a time");
        if (!vk_take_time(p->words, &p->out->intervals[n]))
            return false;
    } while (!at_end(p));
    return true;
}

static bool bits(parser *p) {
    /* From the line itself, since a group of bits may be longer than a word. */
    vk_words *words = p->words;
    do {
        const char *c = words->text + words->column - 1;
        for (; *c == '0' || *c == '1'; c++)
            p->bytes[p->out->count++] = *c == '1';
        words->next = c;
        vk_words_advance(words);
    } while (words->word[0] == '0' || words->word[0] == '1');
    return (p->out->count && at_end(p)) || vk_words_expected(words, "bits, each 0 or 1");
}

/* A line that the controller drives: by itself, or as the name in "name=". */
static bool take_line(parser *p, bool (*accept)(vk_words *, const char *), unsigned *line) {
    const vk_bus *bus = p->chip->bus;
    for (unsigned n = 0; n < 3 && bus->line_names[n]; n++) {
        *line = 1u << n;
        if (accept(p->words, bus->line_names[n]))
            return true;
    }
    char what[64];
    const char *level = accept == vk_words_accept ? "" : "=";
    snprintf(what, sizeof what, "%s%s%s%s%s or %s%s", bus->line_names[2] ? bus->line_names[2] : "",
             bus->line_names[2] ? level : "", bus->line_names[2] ? ", " : "", bus->line_names[0],
             level, bus->line_names[1], level);
    return vk_words_expected(p->words, what);
}

static bool pins(parser *p) {
    do {
        unsigned line = 0;
        bool high;
        if (!take_line(p, vk_words_accept_name, &line))
            return false;
        if (p->out->lines & line)
            return vk_words_fail(p->words,
                                 "this line is set twice; use two statements for a pulse");
        if (!vk_take_either(p->words, "1", "0", &high))
            return false;
        p->out->lines |= line;
        p->out->levels |= high ? line : 0;
    } while (!at_end(p));
    return true;
}

static bool take_level(parser *p, const char *high, const char *low) {
    bool is_high;
    const bool taken = vk_take_either(p->words, high, low, &is_high);
    p->out->levels = is_high;
    return taken;
}

static bool key(parser *p) {
    const char *name = p->words->word;
    if (!vk_chip_has(p->chip, VK_SET_READ_KEYS))
        return vk_words_fail(p->words, "%s has no keys", p->chip->name);
    if (strlen(name) != 6 || strncmp(name, "ks", 2) != 0 || !strchr("12345678", name[2]) ||
        strncmp(name + 3, "/k", 2) != 0 || !strchr("0123", name[5]))
        return vk_words_expected(p->words, "a key from KS1/K0 to KS8/K3");
    p->out->number = 4 * (uint64_t)(name[2] - '1') + (uint64_t)(name[5] - '0');
    vk_words_advance(p->words);
    return take_level(p, "down", "up");
}

static bool wait(parser *p) {
    vk_words ahead = *p->words;
    vk_words_advance(&ahead);
    if (!vk_words_accept(&ahead, "frames") && !vk_words_accept(&ahead, "frame"))
        return vk_take_time(p->words, &p->out->time);
    p->out->op = VK_OP_WAIT_FRAMES;
    if (!vk_take_count(p->words, "a whole number of frames", 0, 100000000, &p->out->number))
        return false;
    *p->words = ahead;
    return true;
}

static bool power(parser *p) {
    return vk_words_accept(p->words, "cycle") || vk_words_expected(p->words, "'cycle'");
}

static bool take_edge(parser *p) {
    return !vk_words_accept(p->words, "at") ||
           vk_take_count(p->words, "the number of a clock edge", 1, 100000000, &p->out->number);
}

static bool spike(parser *p) {
    return take_line(p, vk_words_accept, &p->out->lines) && vk_take_time(p->words, &p->out->time) &&
           take_edge(p);
}

static bool align(parser *p) {
    char *word = p->words->word;
    const bool early = word[0] == '-';
    if (early)
        memmove(word, word + 1, strlen(word));
    if (!vk_take_time(p->words, &p->out->time))
        return false;
    p->out->time *= early ? -1 : 1;
    return take_edge(p);
}

static bool recorded(parser *p) {
    return take_level(p, "1", "0");
}

static bool expect_ram(parser *p) {
    const vk_chip *chip = p->chip;
    const bool nibbles = chip->cell_bits == 4;
    if (!vk_take_hex(p->words, "a RAM address in hex", chip->cells - 1u, &p->out->address))
        return false;
    do {
        if (p->out->address + p->out->count == chip->cells)
            return vk_words_fail(p->words, "this is past the last RAM address, %02x",
                                 chip->cells - 1);
        if (!vk_take_hex(p->words, nibbles ? "a hex nibble" : "a hex byte", nibbles ? 0xf : 0xff,
                         &p->bytes[p->out->count++]))
            return false;
    } while (!at_end(p));
    return true;
}

static bool expect_warning(parser *p) {
    char what[512] = "one of";
    for (vk_warning_id id = 0; id < VK_WARNING_IDS; id++) {
        p->out->number = id;
        if (vk_words_accept(p->words, vk_warning_names[id]))
            return true;
        const size_t length = strlen(what);
        snprintf(what + length, sizeof what - length, "%s %s", id ? "," : "", vk_warning_names[id]);
    }
    return vk_words_expected(p->words, what);
}

static bool accept_op(parser *p, const char *word, vk_op op) {
    p->out->op = op;
    return vk_words_accept(p->words, word);
}

static bool expect(parser *p) {
    if (accept_op(p, "read", VK_OP_EXPECT_READ))
        return take_bytes(p, "a hex byte", 0xff, true);
    if (accept_op(p, "ram", VK_OP_EXPECT_RAM))
        return expect_ram(p);
    if (accept_op(p, "lit", VK_OP_EXPECT_LIT))
        return vk_parse_pixels(p->words, p->setup, p->out);
    if (accept_op(p, "warning", VK_OP_EXPECT_WARNING))
        return expect_warning(p);
    if (p->chip->bus != &vk_i2c_bus)
        return vk_words_expected(p->words, "read, ram, lit or warning (this bus has no ACK)");
    p->out->levels = accept_op(p, "ack", VK_OP_EXPECT_ACK);
    return p->out->levels || vk_words_accept(p->words, "nack") ||
           vk_words_expected(p->words, "ack, nack, read, ram, lit or warning");
}

static const struct {
    const char *word;
    vk_op op;
    bool (*rest)(parser *);
} grammar[] = {
    {"i2c", VK_OP_TRANSFER, i2c},
    {"ser", VK_OP_TRANSFER, ser},
    {"wait", VK_OP_WAIT, wait},
    {"pins", VK_OP_PINS, pins},
    {"expect", VK_OP_EXPECT_ACK, expect},
    {"start", VK_OP_START, NULL},
    {"stop", VK_OP_STOP, NULL},
    {"bits", VK_OP_BITS, bits},
    {"speed", VK_OP_SPEED, speed},
    {"timing", VK_OP_TIMING, timing},
    {"key", VK_OP_KEY, key},
    {"power", VK_OP_POWER_CYCLE, power},
    {"spike", VK_OP_SPIKE, spike},
    {"align", VK_OP_ALIGN, align},
    {"recorded", VK_OP_RECORDED, recorded},
};

bool vk_parse_statement(vk_words *words, const vk_setup *setup, uint8_t *bytes,
                        vk_statement *statement) {
    parser p = {words, setup, setup->chip, bytes, statement};
    *statement = (vk_statement){.line = words->line, .bytes = bytes};
    for (size_t n = 0; n < sizeof grammar / sizeof *grammar; n++) {
        if (strcmp(words->word, grammar[n].word) != 0)
            continue;
        if (grammar[n].op == VK_OP_TRANSFER && strcmp(words->word, p.chip->bus->name) != 0)
            return vk_words_fail(words, "%s takes '%s' transfers, not '%s'", p.chip->name,
                                 p.chip->bus->name, words->word);
        statement->op = grammar[n].op;
        vk_words_advance(words);
        return (!grammar[n].rest || grammar[n].rest(&p)) &&
               (at_end(&p) || vk_words_expected(words, "the end of the line"));
    }
    if (strcmp(words->word, "chip") == 0)
        return vk_words_fail(words, "a vector has only one 'chip' statement");
    return vk_words_fail(words, "unknown statement '%s'", words->word);
}
