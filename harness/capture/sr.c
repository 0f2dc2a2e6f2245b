/* sigrok sessions: a zip of an INI file and raw samples, in one entry (version 1) or many (2). */
#include "capture/format.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <zip.h>

enum { MOST_METADATA = 1 << 20, WIDEST_SAMPLE = 128, BLOCK = 1 << 16, WORD = sizeof(uint64_t) };

typedef struct sr {
    zip_t *zip;
    char stem[64];   /* of the entries that hold samples */
    bool numbered;   /* they are stem-1, stem-2...; else there is one, named stem */
    unsigned chunks; /* how many */
    size_t unit;     /* bytes in a sample */
} sr;

static bool damaged(vk_capture *capture, const char *entry, const char *cause, vk_error *error) {
    return VK_CAPTURE_FAIL(capture, 0, error, "cannot unpack '%s': %s", entry, cause);
}

static char *trimmed(char *text) {
    text += strspn(text, " \t");
    for (size_t end = strlen(text); end > 0 && isspace((unsigned char)text[end - 1]);)
        text[--end] = '\0';
    return text;
}

static bool read_setting(vk_capture *capture, char *line, vk_error *error) {
    sr *s = capture->reader;
    char *equals = strchr(line, '=');
    if (!equals)
        return true;
    *equals = '\0';
    const char *key = trimmed(line);
    const char *value = trimmed(equals + 1);
    if (strcmp(key, "capturefile") == 0)
        snprintf(s->stem, sizeof s->stem, "%s", value);
    else if (strcmp(key, "unitsize") == 0)
        s->unit = strtoul(value, NULL, 10);
    else if (strcmp(key, "samplerate") == 0)
        vk_capture_state_rate(capture, value);
    else if (strncmp(key, "probe", 5) == 0 && isdigit((unsigned char)key[5]))
        return vk_capture_declare(capture, value, 1, strtoull(key + 5, NULL, 10) - 1, error);
    return true;
}

/* Takes the settings of the first device that has logic samples. */
static bool read_settings(vk_capture *capture, const char *text, size_t size, vk_error *error) {
    const sr *s = capture->reader;
    vk_lines *lines = vk_lines_open_text(vk_capture_name(capture), text, size, error);
    int status = lines ? 1 : -1;
    char *line;
    while (status > 0 && (status = vk_lines_next(lines, &line, error)) > 0) {
        if (line[0] == '[' && s->stem[0])
            break;
        if (!read_setting(capture, line, error))
            status = -1;
    }
    vk_lines_close(lines);
    return status >= 0;
}

static bool read_metadata(vk_capture *capture, vk_error *error) {
    const sr *s = capture->reader;
    zip_file_t *file = zip_fopen(s->zip, "metadata", 0);
    if (!file)
        return VK_CAPTURE_FAIL(capture, 0, error,
                               "a zip file, but not a sigrok session (no 'metadata' in it); from "
                               "Saleae Logic or a spreadsheet, export CSV");
    char *text = vk_allocated(malloc(MOST_METADATA));
    zip_int64_t size = zip_fread(file, text, MOST_METADATA);
    char more;
    zip_int64_t rest = size < 0 ? size : zip_fread(file, &more, 1);
    bool ok = rest == 0
                  ? read_settings(capture, text, (size_t)size, error)
                  : damaged(capture, "metadata",
                            rest < 0 ? zip_file_strerror(file) : "past the limit of 1 MiB", error);
    free(text);
    zip_fclose(file);
    return ok;
}

static bool find_chunk(vk_capture *capture, unsigned index, zip_stat_t *entry, vk_error *error) {
    const sr *s = capture->reader;
    char name[sizeof s->stem + 16];
    if (s->numbered)
        snprintf(name, sizeof name, "%s-%u", s->stem, index + 1);
    else
        snprintf(name, sizeof name, "%s", s->stem);
    return zip_stat(s->zip, name, 0, entry) == 0 ||
           damaged(capture, name, "these samples are missing", error);
}

/* From the zip's directory alone, so that nothing is unpacked before a refusal. */
static bool check_size(vk_capture *capture, vk_error *error) {
    sr *s = capture->reader;
    size_t stem = strlen(s->stem);
    for (zip_int64_t i = zip_get_num_entries(s->zip, 0); i-- > 0;) {
        const char *name = zip_get_name(s->zip, (zip_uint64_t)i, 0);
        s->chunks += name && strncmp(name, s->stem, stem) == 0 && name[stem] == '-';
    }
    s->numbered = s->chunks > 0;
    s->chunks += !s->numbered;

    vk_stamp bytes = 0;
    for (unsigned i = 0; i < s->chunks; i++) {
        zip_stat_t entry;
        if (!find_chunk(capture, i, &entry, error))
            return false;
        bytes += entry.size;
    }
    if (bytes > (vk_stamp)VK_MAX_SR_GIB << 30)
        return VK_CAPTURE_FAIL(capture, 0, error, "it unpacks to more than the limit of %d GiB",
                               VK_MAX_SR_GIB);
    if (bytes / s->unit * VK_S / capture->rate > VK_MAX_TIME)
        return VK_CAPTURE_FAIL(capture, 0, error, "the capture is longer than the limit of %s",
                               vk_time_text(VK_MAX_TIME).text);
    return true;
}

static bool sr_open(vk_capture *capture, vk_error *error) {
    sr *s = capture->reader = vk_allocated(calloc(1, sizeof *s));
    const char *path = vk_source_path(capture->source, error);
    if (!path)
        return false;
    int code;
    s->zip = zip_open(path, ZIP_RDONLY, &code);
    if (!s->zip)
        return VK_CAPTURE_FAIL(capture, 0, error, "the zip archive is damaged or cut short");
    if (!read_metadata(capture, error))
        return false;
    if (!s->stem[0])
        return VK_CAPTURE_FAIL(capture, 0, error, "the session has no logic channels");
    if (s->unit < 1 || s->unit > WIDEST_SAMPLE)
        return VK_CAPTURE_FAIL(capture, 0, error, "its unitsize must be from 1 to %d",
                               WIDEST_SAMPLE);
    if (!capture->rate)
        return VK_CAPTURE_FAIL(capture, 0, error, "it states no sample rate: give one with --rate");
    /* Version 1 may name probes that its samples have no room for. */
    size_t kept = 0;
    for (size_t i = 0; i < capture->count; i++) {
        if (capture->signals[i].key < 8 * s->unit)
            capture->signals[kept++] = capture->signals[i];
        else
            free(capture->signals[i].name);
    }
    capture->count = kept;
    return check_size(capture, error);
}

/* Samples as they are unpacked. The one before `data` is kept, to compare with. */
typedef struct stream {
    vk_sampler *sampler;
    size_t unit;
    uint64_t watched; /* the bits of any whole word of samples that may matter */
    uint64_t index;   /* of the sample at `data` */
    size_t size;
    uint8_t buffer[WIDEST_SAMPLE + BLOCK];
} stream;

static uint64_t word_at(const uint8_t *bytes) {
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
    return word;
}

static uint64_t watched_bits(const vk_sampler *sampler, size_t unit) {
    if (WORD % unit != 0)
        return UINT64_MAX;
    uint8_t mask[WORD] = {0};
    for (size_t slot = 0; slot < sampler->scan->count; slot++) {
        uint64_t probe = sampler->scan->channels[slot].signal->key;
        for (size_t byte = probe / 8; byte < WORD; byte += unit)
            mask[byte] |= (uint8_t)(1U << probe % 8);
    }
    return word_at(mask);
}

static bool move_to(stream *in, uint64_t index, vk_error *error) {
    return vk_sampler_at(in->sampler, (vk_stamp)index * VK_S / in->sampler->capture->rate, error);
}

/* Takes the whole samples in the buffer, passing over unchanged ones a word at a time. */
static bool take_samples(stream *in, vk_error *error) {
    vk_sampler *sampler = in->sampler;
    uint8_t *data = in->buffer + WIDEST_SAMPLE;
    size_t count = in->size / in->unit;
    size_t end = count * in->unit;
    for (size_t i = 0; i < count; i++) {
        if (in->index + i > 0) {
            size_t at = i * in->unit;
            while (at + WORD <= end &&
                   !((word_at(data + at) ^ word_at(data + at - in->unit)) & in->watched))
                at += WORD;
            i = at == i * in->unit ? i : at / in->unit;
            if (i == count)
                break;
        }
        uint64_t levels = 0;
        for (size_t slot = 0; slot < sampler->scan->count; slot++) {
            uint64_t probe = sampler->scan->channels[slot].signal->key;
            levels |= (uint64_t)(data[i * in->unit + probe / 8] >> probe % 8 & 1) << slot;
        }
        if (levels != sampler->levels && !move_to(in, in->index + i, error))
            return false;
        sampler->levels = levels;
    }
    in->index += count;
    in->size -= end;
    memmove(data - in->unit, data + end - in->unit, in->unit + in->size);
    return true;
}

static bool read_chunk(vk_capture *capture, unsigned index, stream *in, vk_error *error) {
    const sr *s = capture->reader;
    zip_stat_t entry;
    if (!find_chunk(capture, index, &entry, error))
        return false;
    zip_file_t *file = zip_fopen_index(s->zip, entry.index, 0);
    if (!file)
        return damaged(capture, entry.name, zip_strerror(s->zip), error);
    bool ok = true;
    for (uint64_t total = 0; ok;) {
        zip_int64_t size = zip_fread(file, in->buffer + WIDEST_SAMPLE + in->size, BLOCK - in->size);
        if (size == 0)
            break;
        if (size < 0) {
            ok = damaged(capture, entry.name, zip_file_strerror(file), error);
        } else if ((total += (uint64_t)size) > entry.size) {
            ok = damaged(capture, entry.name, "it is larger than the archive says", error);
        } else {
            in->size += (size_t)size;
            ok = take_samples(in, error);
        }
    }
    zip_fclose(file);
    return ok;
}

static bool sr_scan(vk_capture *capture, vk_sampler *sampler, vk_error *error) {
    const sr *s = capture->reader;
    stream in = {.sampler = sampler, .unit = s->unit, .watched = watched_bits(sampler, s->unit)};
    bool ok = move_to(&in, 0, error);
    for (unsigned i = 0; ok && i < s->chunks; i++)
        ok = read_chunk(capture, i, &in, error);
    return ok && move_to(&in, in.index, error);
}

static void sr_close(vk_capture *capture) {
    const sr *s = capture->reader;
    if (s->zip)
        zip_discard(s->zip);
}

const vk_format vk_sr_format = {sr_open, sr_scan, sr_close};
