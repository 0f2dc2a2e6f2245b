/* plant FILE OUT: copies a source of the second design, with the bugs that belong in it. */
#include "own_rtl/bugs.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_BYTES = 1 << 16, MAX_BUGS = 256 };

static char text[MAX_BYTES];
static const char *opens[MAX_BUGS], *closes[MAX_BUGS];

/* Finds where in `text` a bug's expression opens and closes. */
static bool locate(size_t bug) {
    const char *place = planted_bugs[bug].place;
    int before = (int)strcspn(place, "`");
    int inside = (int)strcspn(place + before + 1, "`");
    char plain[256];
    (void)snprintf(plain, sizeof plain, "%.*s%.*s%s", before, place, inside, place + before + 1,
                   place + before + inside + 2);
    const char *found = strstr(text, plain);
    if (!found || strstr(found + 1, plain))
        return false;
    opens[bug] = found + before;
    closes[bug] = found + before + inside;
    return true;
}

static void write_planted(FILE *out) {
    const char *after_ports = strstr(text, "\n);\n");
    for (const char *at = text; *at; at++) {
        if (at == after_ports && strstr(text, "module my_vk"))
            (void)fputs(", input int mutant_i", out);
        for (size_t i = 0; i < planted_bug_count; i++) {
            if (opens[i] && planted_bugs[i].declares && at == after_ports + 3)
                (void)fprintf(out, " %s", planted_bugs[i].declares);
            if (at == closes[i])
                (void)fputs("))", out);
            if (at == opens[i])
                (void)fprintf(out, "(my_%s.mutant_i == %zu ? (%s) : (", planted_bugs[i].chip, i + 1,
                              planted_bugs[i].mistake);
        }
        (void)fputc(*at, out);
    }
}

int main(int argc, char **argv) {
    FILE *in = argc == 3 ? fopen(argv[1], "r") : NULL;
    if (!in)
        return EXIT_FAILURE;
    text[fread(text, 1, sizeof text - 1, in)] = '\0';
    (void)fclose(in);
    for (size_t i = 0; i < planted_bug_count; i++) {
        if (strcmp(planted_bugs[i].file, basename(argv[1])) == 0 && !locate(i)) {
            (void)fprintf(stderr, "%s: no single place for %s\n", argv[1], planted_bugs[i].name);
            return EXIT_FAILURE;
        }
    }
    FILE *out = fopen(argv[2], "w");
    if (!out)
        return EXIT_FAILURE;
    write_planted(out);
    return fclose(out) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
