#include "fixture.h"

#include <fstapi.h>
#include <stdlib.h>
#include <unistd.h>

static char dump[4096];

static size_t write_dump(bool packed) {
    char path[] = "/tmp/vkcosim-test-XXXXXX";
    close(mkstemp(path));
    void *fst = fstWriterCreate(path, 1);
    fstWriterSetRepackOnClose(fst, packed);
    fstWriterSetTimescale(fst, -8);
    fstWriterSetScope(fst, FST_ST_VCD_MODULE, "tb", NULL);
    fstHandle line = fstWriterCreateVar(fst, FST_VT_VCD_WIRE, FST_VD_IMPLICIT, 1, "a", 0);
    fstHandle wide = fstWriterCreateVar(fst, FST_VT_VCD_REG, FST_VD_IMPLICIT, 2, "b [1:0]", 0);
    fstWriterCreateVar(fst, FST_VT_GEN_STRING, FST_VD_IMPLICIT, 0, "text", 0);
    fstWriterSetUpscope(fst);
    fstWriterEmitTimeChange(fst, 0);
    fstWriterEmitValueChange(fst, line, "0");
    fstWriterEmitValueChange(fst, wide, "10");
    fstWriterEmitTimeChange(fst, 3);
    fstWriterEmitValueChange(fst, line, "z");
    fstWriterEmitValueChange(fst, wide, "01");
    fstWriterEmitTimeChange(fst, 10);
    fstWriterClose(fst);

    FILE *file = fopen(path, "rb");
    size_t size = fread(dump, 1, sizeof dump, file);
    fclose(file);
    unlink(path);
    return size;
}

static const char *trace(size_t size) {
    return fixture_trace_source(vk_source_open_memory("t", dump, size), 0, "tb.a,b[1]");
}

Test(fst, plain_and_packed_dumps_are_read) {
    for (int packed = 0; packed < 2; packed++) {
        EXPECT_TEXT(trace(write_dump(packed)), "0:01 30ns:10");
        cr_expect_eq(fixture_scan.length, 100 * VK_NS);
    }
}

Test(fst, a_dump_cut_short_is_an_error) {
    EXPECT_PART(trace(write_dump(false) / 2), "damaged or cut short");
}

Test(fst, damage_that_ends_the_library_does_not_end_the_program) {
    size_t size = write_dump(false);
    size_t at = 0;
    while (dump[at] != FST_BL_GEOM)
        at += 1 + ((size_t)(uint8_t)dump[at + 7] << 8 | (uint8_t)dump[at + 8]);
    dump[at + 16]++; /* its unpacked length */
    EXPECT_PART(trace(size), "damaged or cut short");
}
