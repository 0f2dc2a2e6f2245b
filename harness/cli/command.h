/* What a command of the program is made of, and the flags that several share. */
#ifndef VK_CLI_COMMAND_H
#define VK_CLI_COMMAND_H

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
    const vk_flag *flags[4]; /* tables; NULL ends them */
    /* Returns the exit status. With VK_EXIT_ERROR it has filled in `error`. */
    int (*run)(int count, char **operands, vk_error *error);
    /* It parses its own arguments: `operands` is everything after its name, --help apart. */
    bool raw;
} vk_command;

extern const vk_command vk_run_command;
extern const vk_command vk_dut_command;
extern const vk_command vk_rules_command;

/* The flags of every command that runs a bench: --dut, --match, --seed and so on. */
extern const vk_flag vk_bench_flags[];
bool vk_bench_options(vk_options *options, vk_error *error);

/* The command that repeats a run of this vector with these flags, with waves. The caller frees it.
 */
char *vk_repeat_command(const char *vector, uint64_t seed);

/* Reads a flag's decimal argument. `*number` stays as it is if the flag was not given. */
bool vk_flag_number(const char *name, const char *text, uint64_t min, uint64_t max,
                    uint64_t *number, vk_error *error);

#endif
