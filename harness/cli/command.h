/* What a command of the program is made of, and the flags that several share. */
#ifndef VK_CLI_COMMAND_H
#define VK_CLI_COMMAND_H

#include <jansson.h>

#include "run/bench.h"

enum { VK_EXIT_PASS, VK_EXIT_FAIL, VK_EXIT_ERROR };

/* A flag's text lands in `*value`; a flag without an argument puts its own name there. A
 * one-letter flag with no `value` may be repeated, and stays among the operands as it was typed. */
typedef struct vk_flag {
    const char *name;     /* without the dashes; NULL ends a table */
    const char *argument; /* its name in the help, or NULL */
    const char *help;
    const char **value;
} vk_flag;

typedef struct vk_command {
    const char *name, *operands, *summary;
    const vk_flag *flags[5]; /* tables; NULL ends them */
    /* Returns the exit status. With VK_EXIT_ERROR it has filled in `error`. */
    int (*run)(int count, char **operands, vk_error *error);
} vk_command;

extern const vk_command vk_run_command;
extern const vk_command vk_regress_command;
extern const vk_command vk_merge_command;
extern const vk_command vk_dut_command;
extern const vk_command vk_replay_command;
extern const vk_command vk_rules_command;

/* The flags of every command that runs a bench: --dut, --match, --seed and so on. */
extern const vk_flag vk_bench_flags[];
bool vk_bench_options(vk_options *options, vk_error *error);

/* The report of `run` or `replay`, and its flags: --json, --verbose and so on. */
typedef struct vk_report {
    bool json; /* nothing else may go to stdout */
    bool single;
    json_t *runs;
} vk_report;

extern const vk_flag vk_report_flags[];
/* Prepares for this many runs, and adds to their options. False on an error; else close it. */
bool vk_report_open(vk_report *report, vk_options *options, int runs, vk_error *error);
/* Reports a run. Returns its JSON object, borrowed, to which keys may be added; NULL on an error.
 */
json_t *vk_report_run(vk_report *report, const char *name, const vk_result *result,
                      const char *repeat, vk_error *error);
/* Ends the report, and returns the exit status. `ok` is false after an error. */
int vk_report_close(vk_report *report, bool ok);

/* Those of `flags` that were given, each after a blank. --seed is left out. */
void vk_print_flags(FILE *out, const vk_flag *flags);
/* The bench flags as they were given, each after a blank, but with this seed. The caller frees it.
 */
char *vk_bench_words(uint64_t seed);
/* The command that repeats a run of this vector with these flags, with waves. The caller frees it.
 */
char *vk_repeat_command(const char *vector, uint64_t seed);

/* Reads a flag's decimal argument. `*number` stays as it is if the flag was not given. */
bool vk_flag_number(const char *name, const char *text, uint64_t min, uint64_t max,
                    uint64_t *number, vk_error *error);

#endif
