/* What the program says of the plug-ins that this folder builds. */
#ifndef VK_TESTS_OWN_RTL_VERDICTS_H
#define VK_TESTS_OWN_RTL_VERDICTS_H

#include "io/error.h"

#include <jansson.h>

/* Runs `vkcosim ARGUMENTS --json` beside the plug-ins, and expects this exit status. The report
 * lasts until the next call. */
const json_t *expect_status(int status, const char *arguments, ...) VK_PRINTF(2, 3);

/* Expects the default regression to stop at this mutant of the plug-in, and to blame `rule` with a
 * vector of a few lines, which fails by itself and passes without the bug. Where one symptom has
 * two explanations, `rule` is "@(one|other)". */
void expect_caught(const char *plugin, size_t mutant, const char *name, const char *rule);

#endif
