/* The words of one vector line. Blanks and commas separate them, `#` or `//` ends them, and letter
 * case does not matter. A function that returns false after a "take" has filled in the error. */
#ifndef VK_VECTOR_WORDS_H
#define VK_VECTOR_WORDS_H

#include "io/error.h"
#include "io/units.h"

typedef struct vk_words {
    const char *file;
    unsigned long line;
    const char *text, *next;
    const char *brace;    /* the first '{', or the end of the line */
    char word[64];        /* the current word, in lower case; empty at the end of the line */
    unsigned long column; /* where it starts */
    vk_error *error;
} vk_words;

/* Makes the line's first word the current one. */
void vk_words_start(vk_words *words, const char *file, unsigned long line, const char *text,
                    vk_error *error);
void vk_words_advance(vk_words *words);

/* Fails at the current word. */
bool vk_words_fail(vk_words *words, const char *format, ...) VK_PRINTF(2, 3);
/* Fails with "expected <what>, found <the current word>". */
bool vk_words_expected(vk_words *words, const char *what);

/* Steps over the current word if it is `word`. */
bool vk_words_accept(vk_words *words, const char *word);
/* Steps over "name=" at the start of the current word, which then holds the value. */
bool vk_words_accept_name(vk_words *words, const char *name);
/* Joins a unit to the current word, if it is a number and the unit stands apart: "20 ms".
 * Fails on "1,5". */
bool vk_words_join_unit(vk_words *words);

bool vk_take_hex(vk_words *words, const char *what, unsigned max, uint8_t *value);
bool vk_take_count(vk_words *words, const char *what, uint64_t min, uint64_t max, uint64_t *value);
bool vk_take_time(vk_words *words, vk_time *time);
bool vk_take_hz(vk_words *words, uint64_t min, uint64_t max, uint64_t *hz);
/* One of two words; `is_first` says which. */
bool vk_take_either(vk_words *words, const char *first, const char *second, bool *is_first);

#endif
