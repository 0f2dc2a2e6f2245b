/* libFuzzer's entry point. VKCOSIM_FUZZ names the target. */
#include "targets.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const fuzz_target *target = fuzz_targets;

int LLVMFuzzerInitialize(int *argc, char ***argv) {
    (void)argc, (void)argv;
    const char *name = getenv("VKCOSIM_FUZZ");
    while (target->name && (!name || strcmp(target->name, name) != 0))
        target++;
    if (!target->name) {
        fputs("set VKCOSIM_FUZZ to the name of a folder in tests/fuzz/corpus\n", stderr);
        exit(2);
    }
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    target->run((const char *)data, size);
    return 0;
}
