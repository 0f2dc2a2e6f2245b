#include "vector/reader.h"

#include <stdlib.h>
#include <string.h>

#include "vector/parse.h"

static int next_words(vk_reader *reader, vk_words *words, vk_error *error) {
    char *text;
    int status;
    while ((status = vk_lines_next(reader->lines, &text, error)) > 0) {
        vk_words_start(words, vk_lines_name(reader->lines), vk_lines_number(reader->lines), text,
                       error);
        if (words->word[0])
            break;
    }
    return status;
}

bool vk_reader_open(vk_reader *reader, vk_lines *lines, vk_error *error) {
    *reader = (vk_reader){.lines = lines};
    vk_words words;
    const int status = vk_lines_rewind(lines, error) ? next_words(reader, &words, error) : -1;
    if (status == 0)
        vk_fail_at(error, vk_lines_name(lines), 1, 1,
                   "the vector is empty; it starts with a statement such as 'chip vk2c21'");
    return status > 0 && vk_parse_setup(&words, &reader->setup);
}

int vk_reader_next(vk_reader *reader, vk_statement *statement, vk_error *error) {
    vk_words words;
    const int status = next_words(reader, &words, error);
    if (status <= 0)
        return status;
    const size_t length = strlen(words.text);
    if (length > reader->capacity) {
        reader->capacity = 2 * length;
        reader->bytes = vk_allocated(realloc(reader->bytes, reader->capacity));
    }
    return vk_parse_statement(&words, &reader->setup, reader->bytes, statement) ? 1 : -1;
}

void vk_reader_close(vk_reader *reader) {
    free(reader->bytes);
    *reader = (vk_reader){0};
}

/* About how long a statement takes. `bit` is the bus clock's period. */
static double seconds_of(const vk_statement *statement, const vk_chip *chip, double *bit) {
    switch (statement->op) {
    case VK_OP_SPEED: *bit = 1 / (double)statement->number; return 0;
    case VK_OP_WAIT: return (double)statement->time / VK_S;
    case VK_OP_WAIT_FRAMES: return (double)statement->number / chip->rates[0].nominal_hz;
    case VK_OP_TRANSFER: return 8 * *bit * (double)(statement->count + statement->number);
    case VK_OP_BITS: return *bit * (double)statement->count;
    default: return 0;
    }
}

bool vk_vector_check(vk_lines *lines, vk_setup *setup, vk_error *error) {
    vk_reader reader;
    vk_statement statement;
    int status = vk_reader_open(&reader, lines, error) ? 1 : -1;
    double seconds = 0, bit = status > 0 ? 1.0 / reader.setup.chip->bus->default_hz : 0;
    while (status > 0 && (status = vk_reader_next(&reader, &statement, error)) > 0) {
        seconds += seconds_of(&statement, reader.setup.chip, &bit);
        if (seconds > (double)VK_MAX_TIME / VK_S) {
            vk_fail_at(error, vk_lines_name(lines), statement.line, 1,
                       "the run goes past the limit of %s of simulated time",
                       vk_time_text(VK_MAX_TIME).text);
            status = -1;
        }
    }
    *setup = reader.setup;
    vk_reader_close(&reader);
    return status == 0;
}
