#include "capture/row.h"

#include <stdbool.h>
#include <string.h>

char vk_row_separator(const char *line) {
    static const char ranked[] = "\t;|, ";
    const char *best = &ranked[sizeof ranked - 2];
    bool quoted = false;
    for (line += strspn(line, " \t"); *line; line++) {
        quoted ^= *line == '"';
        const char *rank = quoted ? NULL : strchr(ranked, *line);
        /* A tab that only pads another separator, or ends the line, is a blank. */
        bool pads = *line == '\t' && (strchr(",;", line[-1]) || !line[strspn(line, " \t")]);
        if (rank && rank < best && !pads)
            best = rank;
    }
    return *best;
}

/* The length of the blank at `text`: spreadsheets also pad with no-break spaces. */
static size_t blank_at(const char *text, char separator) {
    if (*text == ' ' || (*text == '\t' && separator != '\t'))
        return 1;
    return text[0] == '\xc2' && text[1] == '\xa0' ? 2 : 0;
}

static char *skip_blanks(char *text, char separator) {
    for (size_t length; (length = blank_at(text, separator));)
        text += length;
    return text;
}

/* Copies a quoted cell down over its opening quote, and returns what follows the closing one. */
static char *unquote(char *cell, char **end) {
    char *from = cell + 1;
    for (*end = cell; *from; *(*end)++ = *from++)
        if (*from == '"' && *++from != '"')
            break;
    return from;
}

void vk_row_split(vk_row *row, char *line, char separator) {
    row->count = row->filled = 0;
    for (bool more = true; more && row->count <= VK_MAX_COLUMNS;) {
        char *cell = skip_blanks(line, separator);
        cell += cell[0] == '=' && cell[1] == '"'; /* Excel's way to keep digits as text */
        char *end = cell;
        if (*cell == '"') {
            line = strchrnul(unquote(cell, &end), separator);
        } else {
            for (line = cell; *line && *line != separator;)
                line++;
            end = line;
        }
        more = *line++ != '\0';
        *end = '\0';
        cell = skip_blanks(cell, separator);
        while (end > cell && blank_at(end - 1, separator))
            *--end = '\0';
        while (end - cell >= 2 && blank_at(end - 2, separator) == 2)
            *(end -= 2) = '\0';
        row->cells[row->count++] = cell;
        row->filled += *cell != '\0';
    }
}
