#include "fixture.h"

#include "capture/naming.h"

vk_pass fixture_scan;
static char text[4096];
static size_t used;

const char *fixture_error_text(const vk_error *error) {
    snprintf(text, sizeof text, "%lu:%lu: %s", error->line, error->column, error->cause);
    return text;
}

static bool print_sample(void *context, vk_sample sample, vk_error *error) {
    (void)context;
    (void)error;
    if (used > sizeof text / 2)
        return true;
    used += (size_t)sprintf(text + used, "%s%s:", used ? " " : "",
                            sample.time ? vk_time_word(sample.time).text : "0");
    for (size_t i = 0; i < fixture_scan.count; i++)
        text[used++] = sample.levels >> i & 1 ? '1' : '0';
    text[used] = '\0';
    return true;
}

const char *fixture_trace_source(vk_source *source, uint64_t rate, const char *names) {
    static vk_channel channels[4];
    vk_error error;
    vk_capture *capture = vk_capture_open(source, rate, &error);
    fixture_scan = (vk_pass){.channels = channels, .sink = print_sample};
    char list[100];
    snprintf(list, sizeof list, "%s", names);
    for (char *rest = list; capture && rest;) {
        const char *name = strsep(&rest, ",");
        cr_assert_eq(vk_find_channel(capture, name, &channels[fixture_scan.count++]), 1,
                     "no channel %s", name);
    }
    bool ok = capture;
    for (int pass = 0; ok && pass < 2; pass++) {
        used = 0;
        ok = vk_capture_scan(capture, &fixture_scan, &error);
    }
    vk_capture_close(capture);
    vk_source_close(source);
    return ok ? text : fixture_error_text(&error);
}

const char *fixture_trace(const char *content, const char *names) {
    return fixture_trace_source(vk_source_open_memory("t", content, strlen(content)), 0, names);
}
