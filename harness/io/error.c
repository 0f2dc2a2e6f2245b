#include "io/error.h"

#include <stdarg.h>
#include <stdlib.h>

bool vk_fail(vk_error *error, const char *format, ...) {
    error->file[0] = '\0';
    error->line = error->column = 0;
    va_list args;
    va_start(args, format);
    vsnprintf(error->cause, sizeof error->cause, format, args);
    va_end(args);
    return false;
}

bool vk_fail_at(vk_error *error, const char *file, unsigned long line, unsigned long column,
                const char *format, ...) {
    snprintf(error->file, sizeof error->file, "%s", file);
    error->line = line;
    error->column = column;
    va_list args;
    va_start(args, format);
    vsnprintf(error->cause, sizeof error->cause, format, args);
    va_end(args);
    return false;
}

void vk_error_print(const vk_error *error, FILE *out) {
    fputs(error->file[0] ? error->file : "vkcosim", out);
    if (error->line)
        fprintf(out, ":%lu", error->line);
    if (error->line && error->column)
        fprintf(out, ":%lu", error->column);
    fprintf(out, ": error: %s\n", error->cause);
}

void *vk_allocated(void *memory) {
    if (!memory) {
        fputs("vkcosim: error: out of memory\n", stderr);
        exit(2);
    }
    return memory;
}

char *vk_printed(const char *format, ...) {
    char *text;
    va_list args;
    va_start(args, format);
    const int length = vasprintf(&text, format, args);
    va_end(args);
    return vk_allocated(length < 0 ? NULL : text);
}
