#include "targets.h"

#include "compile/ports.h"
#include "regress/store.h"
#include "replay/save.h"
#include "replay/translate.h"
#include "vector/print.h"
#include "vector/reader.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <zip.h>

static vk_error error;

static void require(bool holds, const char *property) {
    if (!holds) {
        fprintf(stderr, "broken: %s (last error: %s)\n", property, error.cause);
        abort();
    }
}

/* The vector as the printer writes it, or NULL if it is refused. */
static char *reprint(const char *data, size_t size) {
    vk_lines *lines = vk_lines_open_text("fuzz", data, size, &error);
    vk_setup setup;
    char *text = NULL;
    if (lines && vk_vector_check(lines, &setup, &error)) {
        size_t length;
        FILE *out = vk_allocated(open_memstream(&text, &length));
        vk_reader reader;
        vk_statement statement;
        require(vk_reader_open(&reader, lines, &error), "a checked vector opens");
        vk_print_setup(out, &setup);
        while (vk_reader_next(&reader, &statement, &error) > 0)
            vk_print_statement(out, setup.chip, &statement);
        vk_reader_close(&reader);
        fclose(out);
    } else {
        require(error.line > 0 && error.column > 0, "an error names its place");
    }
    vk_lines_close(lines);
    return text;
}

static bool fuzz_vector(const char *data, size_t size) {
    char *first = reprint(data, size);
    if (!first)
        return false;
    char *second = reprint(first, strlen(first));
    require(second && strcmp(first, second) == 0, "a printed vector reads back the same");
    free(first);
    free(second);
    return true;
}

static void play(void *saver, const vk_statement *statement) {
    require(statement->op != VK_OP_WAIT || statement->time > 0, "time moves forwards");
    vk_saver_play(saver, statement);
}

static void hear(void *saver, const vk_model *listener, vk_time time) {
    vk_saver_hear(saver, listener, time);
}

static bool translate(vk_capture *capture, const vk_chip *chip, const char *map) {
    const vk_setup setup = vk_setup_for(chip);
    vk_wiring wiring;
    if (!vk_find_wiring(capture, chip->bus == &vk_serial_bus, map, &wiring, &error))
        return false;
    vk_saver *saver = vk_saver_open("/dev/null", &setup, "fuzz", &error);
    vk_translation translation = {.play = play, .hear = hear, .context = saver};
    require(saver && vk_translate(capture, &wiring, &setup, &translation, &error),
            "a capture that was read once can be read again");
    return vk_saver_close(saver, true, &error);
}

/* From the bytes to the saved vector, on both buses. */
static bool read_capture(const void *data, size_t size, const char *map) {
    vk_source *source = vk_source_open_memory("fuzz", data, size);
    vk_capture *capture = vk_capture_open(source, 0, &error);
    bool taken = capture && translate(capture, vk_find_chip("vk2c21"), map);
    taken |= capture && translate(capture, vk_find_chip("vk1629"), map);
    vk_capture_close(capture);
    vk_source_close(source);
    return taken;
}

/* A first line that starts with "--map " is that flag. FST files are their library's to parse. */
static bool fuzz_text_capture(const char *data, size_t size) {
    static const char flag[] = "--map ";
    const size_t skip = sizeof flag - 1;
    const char *end = memchr(data, '\n', size);
    char *map = NULL;
    if (end && strncmp(data, flag, skip) == 0) {
        map = vk_allocated(strndup(data + skip, (size_t)(end - data) - skip));
        size -= (size_t)(end + 1 - data);
        data = end + 1;
    }
    const bool is_fst = size >= 4 && memcmp(data + 1, "\0\0\0", 3) == 0;
    const bool taken = !is_fst && read_capture(data, size, map);
    free(map);
    return taken;
}

/* The input is the entries of a zip, each a line with its name and then its content up to a '~'. */
static bool fuzz_sr(const char *data, size_t size) {
    zip_source_t *memory = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_source_keep(memory);
    zip_t *zip = zip_open_from_source(memory, ZIP_TRUNCATE, NULL);
    for (const char *end = data + size, *content;
         (content = memchr(data, '\n', (size_t)(end - data)));) {
        char name[32];
        snprintf(name, sizeof name, "%.*s", (int)(content - data), data);
        content++;
        data = memchr(content, '~', (size_t)(end - content));
        zip_source_t *entry =
            zip_source_buffer(zip, content, (size_t)((data ? data : end) - content), 0);
        const zip_int64_t index = zip_file_add(zip, name, entry, 0);
        if (index < 0)
            zip_source_free(entry);
        else
            zip_set_file_compression(zip, (zip_uint64_t)index, ZIP_CM_STORE, 0);
        data = data ? data + 1 : end;
    }
    if (zip_close(zip) != 0)
        zip_discard(zip);
    static char archive[1 << 20];
    const zip_int64_t packed =
        zip_source_open(memory) ? 0 : zip_source_read(memory, archive, sizeof archive);
    zip_source_free(memory);
    return packed > 0 && read_capture(archive, (size_t)packed, NULL);
}

static bool fuzz_ports(const char *data, size_t size) {
    bool taken = false;
    for (const vk_chip *const *chip = vk_chips; *chip; chip++) {
        vk_lines *lines = vk_lines_open_text("fuzz", data, size, &error);
        taken |= lines && vk_check_ports(lines, *chip, "top", &error);
        vk_lines_close(lines);
    }
    return taken;
}

static bool fuzz_results(const char *data, size_t size) {
    char folder[] = "/tmp/vkcosim-fuzz-XXXXXX";
    char path[sizeof folder + sizeof VK_RESULTS_FILE];
    require(mkdtemp(folder), "a temporary folder can be made");
    snprintf(path, sizeof path, "%s/%s", folder, VK_RESULTS_FILE);
    FILE *file = vk_allocated(fopen(path, "wb"));
    fwrite(data, 1, size, file);
    fclose(file);
    vk_results *results = vk_allocated(calloc(1, sizeof *results));
    const bool taken = vk_load_results(results, folder, &error);
    vk_results_free(results);
    free(results);
    unlink(path);
    rmdir(folder);
    return taken;
}

const fuzz_target fuzz_targets[] = {{"vector", fuzz_vector},
                                    {"vcd", fuzz_text_capture},
                                    {"csv", fuzz_text_capture},
                                    {"sr", fuzz_sr},
                                    {"ports", fuzz_ports},
                                    {"results", fuzz_results},
                                    {0}};
