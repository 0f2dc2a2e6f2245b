/* Takes the place of capture/fst.c and waves/fst.c in a build that found no FST library. */
#include <errno.h>

#include "capture/format.h"
#include "waves/writer.h"

static bool refuse(vk_capture *capture, vk_error *error) {
    return VK_CAPTURE_FAIL(capture, 0, error,
                           "this vkcosim was built without FST; convert the file with fst2vcd");
}

const vk_format vk_fst_format = {.open = refuse};

int vk_write_fst(vk_output *output, unsigned unit_ns, vk_writer_job *job, void *context) {
    (void)output, (void)unit_ns, (void)job, (void)context;
    return ENOTSUP;
}
