#include "fixture.h"

#include <stdlib.h>
#include <zip.h>

typedef struct entry {
    const char *name;
    const void *data;
    size_t size; /* 0 for text */
} entry;

static uint8_t archive[1 << 14];
static size_t archive_size;

static void pack(const entry *entries) {
    zip_source_t *memory = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_source_keep(memory);
    zip_t *zip = zip_open_from_source(memory, ZIP_TRUNCATE, NULL);
    for (const entry *e = entries; e->name; e++)
        zip_file_add(zip, e->name,
                     zip_source_buffer(zip, e->data, e->size ? e->size : strlen(e->data), 0), 0);
    cr_assert_eq(zip_close(zip), 0);
    zip_source_open(memory);
    archive_size = (size_t)zip_source_read(memory, archive, sizeof archive);
    zip_source_free(memory);
}

static const char *trace(const char *names) {
    return fixture_trace_source(vk_source_open_memory("t", archive, archive_size), 0, names);
}

#define METADATA(more) "[device 1]\ncapturefile=logic-1\nprobe1=a\n" more
#define PLAIN METADATA("unitsize=1\nsamplerate=1 MHz\n")

Test(sr, version_1_has_one_entry_and_spaces_in_its_settings) {
    pack((entry[]){{"metadata",
                    "[device 1]\ncapturefile = logic-1\nunitsize = 1\nsamplerate = 200 kHz\n"
                    "probe1 = a\nprobe8 = b\n trigger8 = 0\nprobe9 = absent\n",
                    0},
                   {"logic-1", "\x81\x81\x03\x80", 4},
                   {0}});
    EXPECT_TEXT(trace("a,b"), "0:11 10us:10 15us:01");
    cr_expect_eq(fixture_scan.length, 20 * VK_US);
    cr_expect_eq(fixture_scan.resolution, 5 * VK_US);
}

Test(sr, version_2_chunks_go_by_number_and_may_split_a_sample) {
    pack((entry[]){{"logic-1-2", "\x02\x01\x02", 3},
                   {"logic-1-1", "\x01\x00\x00", 3},
                   {"metadata", METADATA("probe10=b\nunitsize=2\nsamplerate=2.5 MHz\n"), 0},
                   {0}});
    EXPECT_TEXT(trace("a,b"), "0:10 400ns:01 800ns:11");
}

Test(sr, no_lone_change_is_skipped_at_any_width_or_place) {
    enum { SAMPLES = 70000 };
    static uint8_t samples[SAMPLES * 9];
    static const size_t places[] = {1, 7, 8, 9, 21845, 32768, 65535, 65536, SAMPLES - 2};
    for (size_t unit = 1; unit <= 9; unit++) {
        for (size_t i = 0; i < sizeof places / sizeof *places; i++) {
            char metadata[200];
            char expected[64];
            sprintf(metadata, METADATA("unitsize=%zu\nprobe%zu=b\nsamplerate=1 MHz\n"), unit,
                    8 * unit);
            sprintf(expected, "0:0 %zuus:1 %zuus:0", places[i], places[i] + 1);
            samples[places[i] * unit + unit - 1] = 0x80;
            pack((entry[]){{"metadata", metadata, 0}, {"logic-1", samples, SAMPLES * unit}, {0}});
            samples[places[i] * unit + unit - 1] = 0;
            EXPECT_TEXT(trace("b"), expected);
        }
    }
}

Test(sr, damage_is_refused) {
    pack((entry[]){{"metadata", PLAIN, 0}, {"logic-1-1", "a", 1}, {"logic-1-3", "a", 1}, {0}});
    EXPECT_PART(trace("a"), "'logic-1-2': these samples are missing");
    archive_size -= 30;
    EXPECT_PART(trace("a"), "damaged or cut short");
    pack((entry[]){{"logic-1", "abc", 3}, {"metadata", PLAIN, 0}, {0}});
    *(char *)memmem(archive, archive_size, "abc", 3) = 'x';
    EXPECT_PART(trace("a"), "cannot unpack 'logic-1'");
    pack((entry[]){{"metadata", METADATA("unitsize=0\n"), 0}, {0}});
    EXPECT_PART(trace("a"), "unitsize");
    pack((entry[]){{"metadata", METADATA("unitsize=1\n"), 0}, {0}});
    EXPECT_PART(trace("a"), "--rate");
    pack((entry[]){{"sheet.xml", "a", 1}, {0}});
    EXPECT_PART(trace("a"), "not a sigrok session");
}

Test(sr, the_unpacked_size_is_refused_from_the_directory) {
    enum { SIZE_FIELD = 24 };
    pack((entry[]){{"logic-1-1", "a", 1},
                   {"logic-1-2", "a", 1},
                   {"logic-1-3", "a", 1},
                   {"logic-1-4", "a", 1},
                   {"logic-1-5", "a", 1},
                   {"metadata", PLAIN, 0},
                   {0}});
    uint8_t *at = archive;
    for (int i = 0; i < 5; i++) {
        at = memmem(at + 1, archive_size - (size_t)(at + 1 - archive), "PK\1\2", 4);
        at[SIZE_FIELD + 3] = 0xf0;
    }
    EXPECT_PART(trace("a"), "more than the limit of 16 GiB");
}
