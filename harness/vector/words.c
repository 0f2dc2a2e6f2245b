#include "vector/words.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

static const char digits[] = "0123456789";

/* The length of the separator at `text`, or 0. Braces and comments come with bytes pasted from C;
 * the wide ones come from web pages and Chinese keyboards. */
static size_t separator_at(const char *text) {
    static const char *const wide[] = {"\u00a0", "\u200b", "\u202f", "\u3000", "\uff0c"};
    switch (*text) {
    case ' ':
    case '\t':
    case '\f':
    case '\v':
    case ',':
    case '{':
    case '}': return 1;
    case '/': {
        const char *end = text[1] == '*' ? strstr(text + 2, "*/") : NULL;
        return end ? (size_t)(end + 2 - text) : 0;
    }
    default: break;
    }
    for (size_t n = 0; *text & 0x80 && n < sizeof wide / sizeof *wide; n++)
        if (strncmp(text, wide[n], strlen(wide[n])) == 0)
            return strlen(wide[n]);
    return 0;
}

static const char *skip_separators(const char *text) {
    for (size_t length; (length = separator_at(text));)
        text += length;
    return text;
}

/* A semicolon is taken only as C's, at the end: as an assembler's comment it could hide bytes. */
static bool ends_line(const char *text) {
    if (*text == ';')
        text = skip_separators(text + 1);
    return !*text || *text == '#' || (text[0] == '/' && text[1] == '/');
}

void vk_words_start(vk_words *words, const char *file, unsigned long line, const char *text,
                    vk_error *error) {
    *words = (vk_words){.file = file,
                        .line = line,
                        .text = text,
                        .next = text,
                        .brace = strchrnul(text, '{'),
                        .error = error};
    vk_words_advance(words);
}

/* Appends the next word of the line. What does not fit is cut to "...", which nothing accepts. */
static void append_word(vk_words *words) {
    size_t length = strlen(words->word);
    const char *c = words->next;
    for (; !ends_line(c) && !separator_at(c); c++) {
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
    words->next = skip_separators(words->next);
    words->column = (unsigned long)(words->next - words->text) + 1;
    words->word[0] = '\0';
    append_word(words);
    /* "scl = 0" is one word. */
    for (int part = 0; part < 2 && words->word[0]; part++) {
        const char *next = skip_separators(words->next);
        if (*next != '=' && words->word[strlen(words->word) - 1] != '=')
            break;
        words->next = next;
        append_word(words);
    }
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

bool vk_words_join_unit(vk_words *words) {
    const size_t length = strlen(words->word);
    if (!length || !isdigit((unsigned char)words->word[length - 1]))
        return true;
    if (words->next[0] == ',' && isdigit((unsigned char)words->next[1]))
        return vk_words_fail(
            words, "a comma in a number may mark decimals or thousands: write 1.5 or 1500");
    vk_words ahead = *words;
    vk_words_advance(&ahead);
    if (ahead.word[0] && !isdigit((unsigned char)ahead.word[0]) && !strchr(ahead.word, '=')) {
        words->next = skip_separators(words->next);
        append_word(words);
    }
    return true;
}

/* A whole word as a number in `base`, or as C spells one: 0x80, 0x80u, 0b10000000. Also 80h. */
static bool read_number(const char *word, int base, uint64_t *value, size_t *bare_digits) {
    const bool binary = strncmp(word, "0b", 2) == 0 && strspn(word + 2, "01") >= 7;
    const bool prefixed = binary || strncmp(word, "0x", 2) == 0;
    if (prefixed)
        base = binary ? 2 : 16;
    word += prefixed ? 2 : 0;
    const size_t length = strspn(word, base == 16 ? "0123456789abcdef" : base == 2 ? "01" : digits);
    const char *suffix = prefixed ? "u" : base == 16 ? "h" : "";
    *value = strtoull(word, NULL, base);
    *bare_digits = prefixed || word[length] ? 0 : length;
    return length > 0 && (!word[length] || strcmp(word + length, suffix) == 0);
}

bool vk_take_hex(vk_words *words, const char *what, unsigned max, uint8_t *value) {
    uint64_t number;
    size_t bare_digits;
    if (!read_number(words->word, 16, &number, &bare_digits))
        return vk_words_expected(words, what);
    if (bare_digits && number > 9 && words->next > words->brace)
        return vk_words_fail(words,
                             "'%s' is hex here, but not in C: inside braces, write 0x before it",
                             words->word);
    /* "0001" may be two bytes run together, and "064" decimal. */
    if (bare_digits > 2 || number > max)
        return vk_words_fail(words, "'%s' is too large for %s, 00 to %02x", words->word, what, max);
    *value = (uint8_t)number;
    return taken(words);
}

bool vk_take_count(vk_words *words, const char *what, uint64_t min, uint64_t max, uint64_t *value) {
    size_t bare_digits;
    if (!read_number(words->word, 10, value, &bare_digits))
        return vk_words_expected(words, what);
    if (*value < min || *value > max)
        return vk_words_fail(words, "%s is outside the limits for %s: %" PRIu64 " to %" PRIu64,
                             words->word, what, min, max);
    return taken(words);
}

bool vk_take_time(vk_words *words, vk_time *time) {
    if (!vk_words_join_unit(words))
        return false;
    if (!vk_parse_time(words->word, time))
        return vk_words_expected(words, "a time with its unit (ns, us, ms or s)");
    if (*time > VK_MAX_TIME)
        return vk_words_fail(words, "%s is past the limit of %s", words->word,
                             vk_time_text(VK_MAX_TIME).text);
    return taken(words);
}

bool vk_take_hz(vk_words *words, uint64_t min, uint64_t max, uint64_t *hz) {
    if (!vk_words_join_unit(words))
        return false;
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
