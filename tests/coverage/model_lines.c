/* gcov's line counts of the model, through lcov. */
#include <inttypes.h>
#include <string.h>

#include "code.h"
#include "compile/process.h"

void __gcov_dump(void); /* NOLINT(bugprone-reserved-identifier): libgcov's name */

bool run_tool(const char *command, vk_error *error) {
    vk_process tool = {0};
    vk_process_add_words(&tool, command);
    const bool started = vk_process_start(&tool, "tools.log", error);
    return vk_process_finish(&tool) || (started && vk_fail(error, "'%s' failed", command));
}

bool count_model_lines(vk_ledger *ledger, vk_error *error) {
    __gcov_dump();
    if (!run_tool("lcov --capture --directory ../refmodel --no-markers -o model.info", error))
        return false;
    vk_lines *lines = vk_lines_open("model.info", error);
    int status = lines ? 1 : -1;
    char file[128] = "", name[160];
    for (char *line; status > 0 && (status = vk_lines_next(lines, &line, error)) > 0;) {
        unsigned number;
        uint64_t hits;
        if (strncmp(line, "SF:", 3) == 0) {
            snprintf(file, sizeof file, "%s", basename(line));
        } else if (sscanf(line, "DA:%u,%" SCNu64, &number, &hits) == 2) {
            snprintf(name, sizeof name, "%s:%u", file, number);
            vk_ledger_count(ledger, (vk_point){"line", "refmodel", name, .hits = hits});
        }
    }
    vk_lines_close(lines);
    return status == 0 && (*file || vk_fail(error, "gcov has counted nothing"));
}
