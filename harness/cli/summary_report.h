/* What `regress` and `merge` share: the flags that choose a report, and the reporting. */
#ifndef VK_CLI_SUMMARY_REPORT_H
#define VK_CLI_SUMMARY_REPORT_H

#include "cli/command.h"
#include "regress/results.h"

extern const vk_flag vk_summary_flags[];

/* Fails now if the report could not be written later, or if one is asked of a run without tests. */
bool vk_summary_possible(bool runs_tests, vk_error *error);

/* Reports, and returns the exit status. With `ok` false, `error` is already set: the results are
 * still printed as text, so that a long run is not lost to a full disk. */
int vk_report_summary(const vk_results *results, bool ok, vk_error *error);

#endif
