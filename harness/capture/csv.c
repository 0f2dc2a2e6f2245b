/* Tables with a column for each channel, and a row for each sample or each change. */
#include "capture/format.h"
#include "capture/row.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MOST_PREAMBLE_LINES = 1000, NO_COLUMN = VK_MAX_COLUMNS + 1 };

/* What places a row in time, from the least telling to the most. */
typedef enum clock_kind {
    ROW_NUMBER,
    SAMPLE_NUMBER,
    BARE_TIME, /* in seconds, unless it looks like a count */
    TIME,
} clock_kind;

typedef struct csv {
    char separator;
    unsigned long first_row; /* its line number */
    clock_kind clock;
    size_t clock_column, first_column;
    int exponent;  /* of the time column's unit */
    uint64_t step; /* of a SAMPLE_NUMBER from one sample to the next */

    char *header;       /* the line, if there is one */
    char *sigrok_names; /* from its "Channels" comment */
    bool by_sigrok, by_sigrok_0_5;
    vk_row row;
} csv;

/* 0, 1, or -1 for anything else. */
static int level_of(const char *cell) {
    if ((cell[0] == '0' || cell[0] == '1') && !cell[1])
        return cell[0] - '0';
    vk_stamp number;
    if (vk_parse_stamp(cell, VK_SECOND_EXPONENT, &number))
        return number == 0 || number == VK_S ? number != 0 : -1;
    static const char *const words[] = {"false", "true", "low", "high", "l", "h"};
    for (int i = 0; i < (int)(sizeof words / sizeof *words); i++)
        if (strcasecmp(cell, words[i]) == 0)
            return i % 2;
    return strcasecmp(cell, "x") == 0 || strcasecmp(cell, "z") == 0 ? 1 : -1;
}

static bool is_word_byte(char c) {
    return isalpha((unsigned char)c) || (unsigned char)c >= 0x80;
}

/* What a heading says about its column: "Time [s]", "t_us", "microseconds", "Sample". */
static clock_kind clock_of(const char *heading, int *exponent) {
    static const char *const names[] = {"time", "timestamp", "t", "zeit", "\u65f6\u95f4"};
    clock_kind kind = ROW_NUMBER;
    for (unsigned words = 0; *heading; heading++) {
        size_t length = 0;
        while (is_word_byte(heading[length]))
            length++;
        if (length == 0)
            continue;
        bool alone = words == 0 && length > 2 && !heading[length];
        if ((kind == BARE_TIME || alone) && vk_parse_time_unit(heading, length, exponent))
            return TIME;
        if (words++ == 0) {
            for (size_t i = 0; i < sizeof names / sizeof *names; i++)
                if (strlen(names[i]) == length && strncasecmp(heading, names[i], length) == 0 &&
                    !isdigit((unsigned char)heading[length]))
                    kind = BARE_TIME;
            if (length <= 7 && strncasecmp(heading, "sample", 6) == 0)
                kind = SAMPLE_NUMBER;
        }
        heading += length - 1;
    }
    return kind;
}

static void find_clock(csv *c) {
    c->clock = ROW_NUMBER;
    c->clock_column = NO_COLUMN;
    c->exponent = VK_SECOND_EXPONENT;
    for (size_t i = 0; i < c->row.count; i++) {
        int exponent = VK_SECOND_EXPONENT;
        clock_kind kind = clock_of(c->row.cells[i], &exponent);
        if (kind > c->clock) {
            c->clock = kind;
            c->clock_column = i;
            c->exponent = exponent;
        }
    }
}

/* Not a spreadsheet's "#DIV/0!" or "#N/A", nor a row that starts with an empty cell. */
static bool is_comment(const char *line) {
    while (*line == '"' || *line == ' ')
        line++;
    if (line[0] == '#')
        return !isupper((unsigned char)line[1]) || islower((unsigned char)line[2]);
    return line[0] == ';' && line[1] == ' ' && isalpha((unsigned char)line[2]);
}

static void read_comment(vk_capture *capture, const char *line) {
    csv *c = capture->reader;
    const char *colon = strchr(line, ':');
    c->by_sigrok |= strstr(line, "libsigrok") != NULL;
    c->by_sigrok_0_5 |= strstr(line, "libsigrok 0.5") != NULL;
    if (colon && (strcasestr(line, "samplerate:") || strcasestr(line, "sample rate:")))
        vk_capture_state_rate(capture, colon + 1);
    if (colon && !c->sigrok_names && strstr(line, "Channels ("))
        c->sigrok_names = vk_allocated(strdup(colon + 1));
}

/* Samples are mostly numbers, and some are levels. Under a plain header any level will do, so that
 * a damaged first row is reported, not taken for a title. */
static bool holds_samples(const vk_row *row, bool under_header) {
    size_t levels = 0;
    size_t numbers = 0;
    for (size_t i = 0; i < row->count; i++) {
        vk_stamp ignored;
        if (level_of(row->cells[i]) >= 0)
            levels++;
        else if (vk_parse_stamp(row->cells[i], 0, &ignored))
            numbers++;
        else if (*row->cells[i] && levels + numbers == 0 && !under_header)
            return false;
    }
    return levels > 0 &&
           (under_header || (row->filled > 1 && 2 * (levels + numbers) > row->filled));
}

/* Reads up to the first row of samples, and returns its number of cells, or 0 on error. The header
 * is the last line before it that names a time column, or else the last with several cells. */
static size_t read_preamble(vk_capture *capture, vk_error *error) {
    csv *c = capture->reader;
    bool header_has_clock = false;
    char *line;
    int status;
    while ((status = vk_lines_next(capture->lines, &line, error)) > 0 &&
           vk_lines_number(capture->lines) <= MOST_PREAMBLE_LINES) {
        bool comment = is_comment(line) || strncmp(line, "META ", 5) == 0;
        if (comment) {
            read_comment(capture, line);
            line += strspn(line, "# "); /* NumPy writes its header as a comment */
        }
        char *copy = vk_allocated(strdup(line));
        c->separator = vk_row_separator(line);
        vk_row_split(&c->row, line, c->separator);
        find_clock(c);
        if (!comment && c->clock == ROW_NUMBER && holds_samples(&c->row, header_has_clock)) {
            free(copy);
            c->first_row = vk_lines_number(capture->lines);
            return c->row.count;
        }
        bool has_clock = c->clock != ROW_NUMBER && c->separator != ' ';
        if (c->row.filled > 1 && (has_clock || !(header_has_clock || comment))) {
            header_has_clock = has_clock;
            free(c->header);
            c->header = copy;
        } else {
            free(copy);
        }
    }
    if (status >= 0)
        vk_fail_at(
            error, vk_capture_name(capture), 0, 0,
            "found no samples: expected a sigrok .sr, VCD or FST file, or a CSV table of a "
            "time and a 0 or 1 for each channel (raw data, not an analyser's decoded bytes)");
    return 0;
}

/* sigrok's time column is in the largest of s, ms, us... that is no longer than a sample, whether
 * or not the heading says so. Version 0.5 adds a period cut to whole units, so its times drift. */
static void adopt_sigrok_clock(csv *c, uint64_t rate) {
    uint64_t units = 1;
    for (c->exponent = VK_SECOND_EXPONENT; units < rate; c->exponent -= 3)
        units *= 1000;
    c->clock = c->by_sigrok_0_5 ? SAMPLE_NUMBER : TIME;
    c->step = units / rate;
}

static bool declare_columns(vk_capture *capture, size_t columns, vk_error *error) {
    csv *c = capture->reader;
    char *names = c->sigrok_names;
    for (size_t i = 0; i < columns || i < c->row.count; i++) {
        if (i == c->clock_column)
            continue;
        const char *heading = i < c->row.count ? c->row.cells[i] : "";
        const char *listed = names ? strsep(&names, ",") : NULL;
        char numbered[32];
        snprintf(numbered, sizeof numbered, "column%zu", i + 1);
        if (!*heading || strcmp(heading, "logic") == 0)
            heading = listed ? listed + strspn(listed, " ") : numbered;
        if (!vk_capture_declare(capture, heading, 1, i, error))
            return false;
    }
    return true;
}

static bool csv_open(vk_capture *capture, vk_error *error) {
    csv *c = capture->reader = vk_allocated(calloc(1, sizeof *c));
    c->step = 1;
    size_t columns = read_preamble(capture, error);
    if (columns == 0)
        return false;
    size_t first = 0;
    while (!*c->row.cells[first])
        first++;
    c->first_column = first;
    bool starts_with_level = level_of(c->row.cells[first]) >= 0 && !c->row.cells[first][1];

    c->row.count = 0;
    if (c->header)
        vk_row_split(&c->row, c->header, c->separator);
    if (columns > VK_MAX_COLUMNS || c->row.count > VK_MAX_COLUMNS)
        return VK_CAPTURE_FAIL(capture, 0, error, "more columns than the limit of %d",
                               VK_MAX_COLUMNS);
    find_clock(c);
    if (c->clock == ROW_NUMBER && !(capture->rate && starts_with_level)) {
        c->clock = BARE_TIME;
        c->clock_column = first;
    }
    if (c->clock >= BARE_TIME && c->by_sigrok && capture->rate)
        adopt_sigrok_clock(c, capture->rate);
    if (c->clock == SAMPLE_NUMBER && !capture->rate)
        return VK_CAPTURE_FAIL(capture, 0, error,
                               "the table counts samples but states no rate: give it with --rate");
    return declare_columns(capture, columns, error);
}

static bool bad_cell(vk_capture *capture, const char *line, size_t column, const char *expected,
                     const char *name, vk_error *error) {
    const vk_row *row = &((const csv *)capture->reader)->row;
    if (column >= row->count)
        return VK_CAPTURE_FAIL(capture, 0, error, "the row ends before its cell for %.80s", name);
    return VK_CAPTURE_FAIL(capture, (unsigned long)(row->cells[column] - line) + 1, error,
                           "expected %s for %.80s, found '%.40s'", expected, name,
                           row->cells[column]);
}

static bool read_time(vk_capture *capture, const char *line, uint64_t index, vk_stamp *stamp,
                      vk_error *error) {
    const csv *c = capture->reader;
    *stamp = index;
    /* A time column under a heading that is not known must not pass for a channel. */
    if (c->clock == ROW_NUMBER && c->first_column < c->row.count &&
        isdigit((unsigned char)*c->row.cells[c->first_column]) &&
        level_of(c->row.cells[c->first_column]) < 0)
        return bad_cell(capture, line, c->first_column, "0 or 1", "a table with no 'Time' column",
                        error);
    if (c->clock != ROW_NUMBER &&
        (c->clock_column >= c->row.count ||
         !vk_parse_stamp(c->row.cells[c->clock_column], c->clock == SAMPLE_NUMBER ? 0 : c->exponent,
                         stamp)))
        return bad_cell(capture, line, c->clock_column, "a number or an ISO 8601 stamp", "the time",
                        error);
    if (c->clock > SAMPLE_NUMBER)
        return true;
    if (*stamp > INT64_MAX || *stamp < -INT64_MAX)
        return bad_cell(capture, line, c->clock_column, "a smaller number", "the sample", error);
    *stamp = *stamp * VK_S / (capture->rate * c->step);
    return true;
}

static bool read_levels(vk_capture *capture, const char *line, vk_sampler *sampler,
                        vk_error *error) {
    const vk_row *row = &((const csv *)capture->reader)->row;
    for (size_t slot = 0; slot < sampler->scan->count; slot++) {
        const vk_signal *signal = sampler->scan->channels[slot].signal;
        int level = signal->key < row->count ? level_of(row->cells[signal->key]) : -1;
        if (level < 0 && !sampler->scan->lenient)
            return bad_cell(capture, line, signal->key, "0 or 1", signal->name, error);
        sampler->levels = (sampler->levels & ~(UINT64_C(1) << slot)) | (uint64_t)(level != 0)
                                                                           << slot;
    }
    return true;
}

static bool csv_scan(vk_capture *capture, vk_sampler *sampler, vk_error *error) {
    /* No bus moves only on whole seconds, so this many in a row are counts of something else. */
    enum { TELLING_ROWS = 3 };
    csv *c = capture->reader;
    if (!vk_lines_rewind(capture->lines, error))
        return false;
    uint64_t index = 0;
    unsigned whole = 0;
    char *line;
    int status;
    while ((status = vk_lines_next(capture->lines, &line, error)) > 0) {
        if (vk_lines_number(capture->lines) < c->first_row || is_comment(line))
            continue;
        vk_row_split(&c->row, line, c->separator);
        if (c->row.filled == 0)
            continue;
        vk_stamp stamp;
        if (!read_time(capture, line, index, &stamp, error))
            return false;
        if (c->clock == BARE_TIME && index < TELLING_ROWS) {
            const char *cell = c->row.cells[c->clock_column];
            whole += !cell[strspn(cell, "-0123456789")];
        }
        if (whole == TELLING_ROWS ||
            (whole == 2 && index == 1 && stamp - sampler->origin > VK_MAX_TIME))
            return VK_CAPTURE_FAIL(capture, 0, error,
                                   "the times have no unit: head their column like 'Time [us]', or "
                                   "if there is no such column, give the sample rate with --rate");
        if (!vk_sampler_at(sampler, stamp, error) || !read_levels(capture, line, sampler, error))
            return false;
        index++;
    }
    return status == 0;
}

static void csv_close(vk_capture *capture) {
    csv *c = capture->reader;
    free(c->header);
    free(c->sigrok_names);
}

const vk_format vk_csv_format = {csv_open, csv_scan, csv_close};
