#include "vector/words.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

static const char separators[] = " \t,\f\v", digits[] = "0123456789";

void vk_words_start(vk_words *words, const char *file, unsigned long line, const char *text,
                    vk_error *error) {
    *words = (vk_words){.file = file, .line = line, .text = text, .next = text, .error = error};
    vk_words_advance(words);
}

/* Appends the next word of the line. What does not fit is cut to "...", which nothing accepts. */
static void append_word(vk_words *words) {
    size_t length = strlen(words->word);
    const char *c = words->next;
    for (; *c && *c != '#' && !strchr(separators, *c); c++) {
        if (length + 1 < sizeof words->word)
            words->word[length++] =
                iscntrl((unsigned char)*c) ? '?' : (char)tolower((unsigned char)*c);
        else
            memset(words->word + length - 3, '.', 3);
    }
    words->word[length] = '\0';
    words->next = c;
}

void vk_words_advance(vk_words *words) {
    words->next += strspn(words->next, separators);
    words->column = (unsigned long)(words->next - words->text) + 1;
    words->word[0] = '\0';
    append_word(words);
}

bool vk_words_fail(vk_words *words, const char *format, ...) {
    char cause[sizeof words->error->cause];
    va_list args;
    va_start(args, format);
    vsnprintf(cause, sizeof cause, format, args);
    va_end(args);
    return vk_fail_at(words->error, words->file, words->line, words->column, "%s", cause);
}

bool vk_words_expected(vk_words *words, const char *what) {
    if (!words->word[0])
        return vk_words_fail(words, "expected %s before the end of the line", what);
    return vk_words_fail(words, "expected %s, found '%s'", what, words->word);
}

static bool taken(vk_words *words) {
    vk_words_advance(words);
    return true;
}

bool vk_words_accept(vk_words *words, const char *word) {
    return strcmp(words->word, word) == 0 && taken(words);
}

bool vk_words_accept_name(vk_words *words, const char *name) {
    const size_t length = strlen(name);
    if (strncmp(words->word, name, length) != 0 || words->word[length] != '=')
        return false;
    memmove(words->word, words->word + length + 1, strlen(words->word + length));
    words->column += length + 1;
    return true;
}

void vk_words_join_unit(vk_words *words) {
    const size_t length = strlen(words->word);
    const char *next = words->next + strspn(words->next, " \t");
    const bool is_unit =
        *next && !strchr("0123456789,#", *next) && next[strcspn(next, " \t#=")] != '=';
    if (length && isdigit((unsigned char)words->word[length - 1]) && is_unit) {
        words->next = next;
        append_word(words);
    }
}

bool vk_take_hex(vk_words *words, const char *what, unsigned max, uint8_t *value) {
    const char *hex = words->word + (strncmp(words->word, "0x", 2) == 0 ? 2 : 0);
    const size_t length = strspn(hex, "0123456789abcdef");
    if (length == 0 || hex[length])
        return vk_words_expected(words, what);
    const unsigned long number = strtoul(hex, NULL, 16);
    if (length > 2 || number > max)
        return vk_words_fail(words, "'%s' is too large for %s, 00 to %02x", words->word, what, max);
    *value = (uint8_t)number;
    return taken(words);
}

bool vk_take_count(vk_words *words, const char *what, uint64_t min, uint64_t max, uint64_t *value) {
    if (!words->word[0] || words->word[strspn(words->word, digits)])
        return vk_words_expected(words, what);
    *value = strtoull(words->word, NULL, 10);
    if (*value < min || *value > max)
        return vk_words_fail(words, "%s is outside the limits for %s: %" PRIu64 " to %" PRIu64,
                             words->word, what, min, max);
    return taken(words);
}

bool vk_take_time(vk_words *words, vk_time *time) {
    vk_words_join_unit(words);
    if (!vk_parse_time(words->word, time))
        return vk_words_expected(words, "a time with its unit (ns, us, ms or s)");
    if (*time > VK_MAX_TIME)
        return vk_words_fail(words, "%s is past the limit of %s", words->word,
                             vk_time_text(VK_MAX_TIME).text);
    return taken(words);
}

bool vk_take_hz(vk_words *words, uint64_t min, uint64_t max, uint64_t *hz) {
    vk_words_join_unit(words);
    if (!vk_parse_hz(words->word, hz))
        return vk_words_expected(words, "a frequency with its unit (Hz, kHz or MHz)");
    if (*hz < min || *hz > max)
        return vk_words_fail(words, "%s is outside the limits: %" PRIu64 " to %" PRIu64 " Hz",
                             words->word, min, max);
    return taken(words);
}

bool vk_take_either(vk_words *words, const char *first, const char *second, bool *is_first) {
    *is_first = vk_words_accept(words, first);
    if (*is_first || vk_words_accept(words, second))
        return true;
    char what[64];
    snprintf(what, sizeof what, "'%s' or '%s'", first, second);
    return vk_words_expected(words, what);
}
