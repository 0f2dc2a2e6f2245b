/* Lists of pixel names. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "vector/parse.h"

/* Steps over a pin's name and number, if `*text` starts with them. */
static bool pin_number(const char **text, const char *name, long *number) {
    const size_t length = strlen(name);
    if (*number >= 0 || strncasecmp(*text, name, length) != 0 ||
        !isdigit((unsigned char)(*text)[length]))
        return false;
    char *end;
    *number = strtol(*text + length, &end, 10);
    *text = end + (*end == '/' && end[1]);
    return true;
}

static bool take_pixel(vk_words *words, const vk_setup *setup, vk_statement *statement) {
    const vk_chip *chip = setup->chip;
    const vk_display *display = chip->display;
    const long rows = vk_chip_has(chip, VK_SET_ROWS) ? VK_MAX_ROWS : chip->power_on[VK_SET_ROWS];
    const char *text = words->word;
    long seg = -1, row = -1;
    while (pin_number(&text, "SEG", &seg) || pin_number(&text, display->row_name, &row))
        continue;
    if (*text || (seg < 0 && (row < 0 || display != &vk_led_display)))
        return vk_words_fail(words, "expected none, all, or pixels such as %s, found %s%s%s",
                             vk_pixel_name(chip, 0, 4).text, *words->word ? "'" : "nothing",
                             words->word, *words->word ? "'" : "");
    if (seg >= 0 && (seg < chip->first_seg || seg >= chip->first_seg + setup->package->segs))
        return vk_words_fail(words, "%s in %s has SEG%d to SEG%d, and no SEG%ld", chip->name,
                             setup->package->name, chip->first_seg,
                             chip->first_seg + setup->package->segs - 1, seg);
    if (row >= 0 && (row < display->first_row || row >= display->first_row + rows))
        return vk_words_fail(words, "%s has no %s%ld", chip->name, display->row_name, row);

    const uint64_t segs = seg < 0 ? (UINT64_C(1) << setup->package->segs) - 1
                                  : UINT64_C(1) << (seg - chip->first_seg);
    if (row < 0)
        statement->columns |= segs;
    else
        statement->pixels.row[row - display->first_row] |= segs;
    vk_words_advance(words);
    return true;
}

bool vk_parse_pixels(vk_words *words, const vk_setup *setup, vk_statement *statement) {
    statement->all = vk_words_accept(words, "all");
    if (statement->all || vk_words_accept(words, "none"))
        return true;
    do {
        if (!take_pixel(words, setup, statement))
            return false;
    } while (words->word[0]);
    return true;
}
