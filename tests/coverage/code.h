/* Code coverage of the RTL and of the model, into a ledger and as lcov data in the current folder.
 */
#ifndef VK_TESTS_COVERAGE_CODE_H
#define VK_TESTS_COVERAGE_CODE_H

#include "cover/ledger.h"
#include "dut/dut.h"

bool rtl_counts_open(vk_ledger *ledger, vk_error *error);
/* Our RTL with Verilator's counters, or NULL for a package that only differs by a parameter. It
 * lasts until the next call. Each of its instances adds its counts to the ledger. */
const vk_dut *counting_dut(const vk_chip *chip, const vk_package *package);
/* Writes rtl.info. */
bool rtl_counts_close(void);

/* Adds what gcov has counted in this process and in earlier ones, and writes model.info. */
bool count_model_lines(vk_ledger *ledger, vk_error *error);

/* Runs a command line, whose words have no blanks, with its output in tools.log. */
bool run_tool(const char *command, vk_error *error);

/* Writes the newest Verilated instance's counters to a file, and sets them to zero. */
void take_counts(const char *path);

#endif
