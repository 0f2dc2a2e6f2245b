#include "io/lines.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum {
    BLOCK = 1 << 16,
    SNIFF = 4096,
    /* A longest line, then one block grown by decoding, then the sentinel. */
    CAPACITY = VK_MAX_LINE_BYTES + 2 * BLOCK + 1,
    DOS_END_OF_FILE = 0x1a,
    REPLACEMENT = 0xfffd,
};

struct vk_lines {
    vk_source *source;
    bool owns_source;
    unsigned unit; /* bytes in a code unit: 1, 2 or 4 */
    bool big_endian;
    uint64_t offset; /* of the next block in the source */
    bool drained;
    bool after_cr; /* the last line ended in CR, so an LF belongs to it */
    unsigned long number;
    char *text;       /* decoded, with a NUL at `end` */
    char *next, *end; /* what has not been returned yet */
};

/* Without a mark, UTF-16 shows in its ASCII characters: their zero byte is always on one side. */
static void detect_encoding(vk_lines *lines, const uint8_t *head, size_t size) {
    static const struct {
        const char *bytes;
        unsigned unit;
        bool big_endian;
    } marks[] = {{"\xff\xfe\0\0", 4, false},
                 {"\0\0\xfe\xff", 4, true},
                 {"\xff\xfe", 2, false},
                 {"\xfe\xff", 2, true}};
    for (size_t i = 0; i < sizeof marks / sizeof *marks; i++) {
        if (size >= marks[i].unit && memcmp(head, marks[i].bytes, marks[i].unit) == 0) {
            lines->unit = marks[i].unit;
            lines->big_endian = marks[i].big_endian;
            return;
        }
    }
    size_t little = 0;
    size_t big = 0;
    lines->unit = 1;
    for (size_t i = 0; i + 1 < size; i += 2) {
        if (!head[i] && !head[i + 1])
            return;
        little += !head[i + 1];
        big += !head[i];
    }
    lines->big_endian = big > little;
    size_t most = lines->big_endian ? big : little;
    size_t fewest = lines->big_endian ? little : big;
    if (most >= 2 && most > 2 * fewest && most * 64 >= size)
        lines->unit = 2;
}

static uint32_t code_unit(const vk_lines *lines, const uint8_t *bytes) {
    uint32_t value = 0;
    for (unsigned i = 0; i < lines->unit; i++)
        value = value << 8 | bytes[lines->big_endian ? i : lines->unit - 1 - i];
    return value;
}

static char *put_utf8(char *out, uint32_t code) {
    if (code > 0x10ffff || (code >= 0xd800 && code < 0xe000))
        code = REPLACEMENT;
    if (code < 0x80) {
        *out++ = (char)code;
        return out;
    }
    unsigned tail = 1U + (code >= 0x800) + (code >= 0x10000);
    *out++ = (char)(0xff80U >> tail | code >> 6 * tail);
    while (tail-- > 0)
        *out++ = (char)(0x80 | (code >> 6 * tail & 0x3f));
    return out;
}

/* Append `raw` as UTF-8 and return how much of it was used: a split pair waits for its block. */
static size_t decode(vk_lines *lines, const uint8_t *raw, size_t size) {
    size_t used = 0;
    while (used + lines->unit <= size) {
        uint32_t code = code_unit(lines, raw + used);
        if (lines->unit == 2 && (code & 0xfc00) == 0xd800) {
            if (used + 4 > size && !lines->drained)
                break;
            uint32_t low = used + 4 <= size ? code_unit(lines, raw + used + 2) : 0;
            if ((low & 0xfc00) == 0xdc00) {
                code = 0x10000 + ((code & 0x3ff) << 10) + (low & 0x3ff);
                used += 2;
            }
        }
        lines->end = put_utf8(lines->end, code);
        used += lines->unit;
    }
    return used;
}

static bool refill(vk_lines *lines, vk_error *error) {
    size_t kept = (size_t)(lines->end - lines->next);
    memmove(lines->text, lines->next, kept);
    lines->next = lines->text;
    lines->end = lines->text + kept;

    uint8_t raw[BLOCK];
    void *target = lines->unit == 1 ? (void *)lines->end : raw;
    int64_t count = vk_source_read(lines->source, lines->offset, target, BLOCK, error);
    if (count < 0)
        return false;
    lines->drained = count < BLOCK;
    if (lines->unit == 1) {
        lines->end += count;
        lines->offset += (uint64_t)count;
    } else {
        lines->offset += decode(lines, raw, (size_t)count);
    }
    if (lines->drained && lines->end > lines->next && lines->end[-1] == DOS_END_OF_FILE)
        lines->end--;
    *lines->end = '\0';
    return true;
}

static char *find_line_end(char *at) {
    for (;; at++) {
        while ((unsigned char)*at > '\r')
            at++;
        if (*at == '\n' || *at == '\r' || *at == '\0')
            return at;
    }
}

/* Files joined with `cat` have marks in the middle too. The second is GB18030's. */
static char *skip_marks(char *line) {
    while ((unsigned char)*line >= 0x80) {
        if (strncmp(line, "\xef\xbb\xbf", 3) == 0)
            line += 3;
        else if (strncmp(line, "\x84\x31\x95\x33", 4) == 0)
            line += 4;
        else
            break;
    }
    return line;
}

int vk_lines_next(vk_lines *lines, char **line, vk_error *error) {
    for (;;) {
        if (lines->after_cr && lines->next < lines->end) {
            lines->next += *lines->next == '\n';
            lines->after_cr = false;
        }
        char *stop = find_line_end(lines->next);
        if (stop - lines->next > VK_MAX_LINE_BYTES) {
            vk_fail_at(error, vk_lines_name(lines), lines->number + 1, 1,
                       "the line is longer than the limit of %d bytes", VK_MAX_LINE_BYTES);
            return -1;
        }
        if (stop < lines->end && *stop == '\0') {
            vk_fail_at(error, vk_lines_name(lines), lines->number + 1,
                       (unsigned long)(stop - lines->next) + 1,
                       "binary data (a zero byte) where text is expected");
            return -1;
        }
        if (stop < lines->end || (lines->drained && stop > lines->next)) {
            lines->after_cr = *stop == '\r';
            *stop = '\0';
            *line = skip_marks(lines->next);
            lines->next = stop + (stop < lines->end);
            lines->number++;
            return 1;
        }
        if (lines->drained)
            return 0;
        if (!refill(lines, error))
            return -1;
    }
}

bool vk_lines_rewind(vk_lines *lines, vk_error *error) {
    lines->offset = lines->number = 0;
    lines->after_cr = false;
    lines->next = lines->end = lines->text;
    return refill(lines, error);
}

vk_lines *vk_lines_open_source(vk_source *source, vk_error *error) {
    uint8_t head[SNIFF];
    int64_t count = vk_source_read(source, 0, head, sizeof head, error);
    if (count < 0)
        return NULL;
    vk_lines *lines = vk_allocated(malloc(sizeof *lines + CAPACITY));
    *lines = (vk_lines){.source = source, .text = (char *)(lines + 1)};
    detect_encoding(lines, head, (size_t)count);
    if (!vk_lines_rewind(lines, error)) {
        free(lines);
        return NULL;
    }
    return lines;
}

static vk_lines *adopt(vk_source *source, vk_error *error) {
    vk_lines *lines = source ? vk_lines_open_source(source, error) : NULL;
    if (lines)
        lines->owns_source = true;
    else
        vk_source_close(source);
    return lines;
}

vk_lines *vk_lines_open(const char *path, vk_error *error) {
    return adopt(vk_source_open(path, error), error);
}

vk_lines *vk_lines_open_text(const char *name, const char *text, size_t size, vk_error *error) {
    return adopt(vk_source_open_memory(name, text, size), error);
}

unsigned long vk_lines_number(const vk_lines *lines) {
    return lines->number;
}

const char *vk_lines_name(const vk_lines *lines) {
    return vk_source_name(lines->source);
}

void vk_lines_close(vk_lines *lines) {
    if (lines && lines->owns_source)
        vk_source_close(lines->source);
    free(lines);
}
