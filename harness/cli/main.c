/* Finds the command, reads its flags, and turns its outcome into the exit status. */
#include <errno.h>
#include <signal.h>
#include <string.h>

#include "cli/command.h"

static const vk_command *const commands[] = {
    &vk_run_command,
    &vk_regress_command,
    &vk_merge_command,
    &vk_replay_command,
    &vk_dut_command,
    &vk_rules_command,
    NULL,
};

static void print_usage(FILE *out) {
    fputs(
        "Usage: vkcosim COMMAND [OPTIONS]\n\nCo-verification of the Vinka VK2C21, VK2C22, VK2C23, "
        "VKL076 and VK1629.\n\n",
        out);
    for (const vk_command *const *command = commands; *command; command++)
        fprintf(out, "  %-9s%s\n", (*command)->name, (*command)->summary);
    fputs("\n'vkcosim COMMAND --help' lists a command's options.\n"
          "Exit status: 0 pass; 1 mismatch or failed expectation; 2 bad usage, input or "
          "environment.\n",
          out);
}

static void print_help(const vk_command *command) {
    printf("Usage: vkcosim %s %s%s[OPTIONS]\n\n%s.\n\n", command->name, command->operands,
           *command->operands ? " " : "", command->summary);
    for (const vk_flag *const *table = command->flags; *table; table++) {
        for (const vk_flag *flag = *table; flag->name; flag++) {
            const int width = printf("  %s%s %s", flag->name[1] ? "--" : "-", flag->name,
                                     flag->argument ? flag->argument : "");
            printf("%*s%s\n", width < 23 ? 24 - width : 1, "", flag->help);
        }
    }
}

static const vk_flag *find_flag(const vk_command *command, const char *name, size_t length) {
    for (const vk_flag *const *table = command->flags; *table; table++)
        for (const vk_flag *flag = *table; flag->name; flag++)
            if (strlen(flag->name) == length && strncmp(flag->name, name, length) == 0)
                return flag;
    return NULL;
}

/* Moves the operands to the front of `args` and counts them. -1 on an error. Flags must be spelled
 * in full, so that a new one never changes what an old command line means. */
static int read_flags(const vk_command *command, char **args, vk_error *error) {
    int count = 0;
    bool flags_ended = false;
    for (char **arg = args; *arg; arg++) {
        if (flags_ended || (*arg)[0] != '-' || !(*arg)[1]) {
            args[count++] = *arg;
            continue;
        }
        flags_ended = strcmp(*arg, "--") == 0;
        if (flags_ended)
            continue;
        const char *name = *arg + 1 + ((*arg)[1] == '-');
        const vk_flag *letter = name == *arg + 1 ? find_flag(command, name, 1) : NULL;
        if (letter && !letter->value && (name[1] || arg[1])) {
            args[count++] = *arg;
            if (!name[1])
                args[count++] = *++arg;
            continue;
        }
        const size_t length = strcspn(name, "=");
        const vk_flag *flag = find_flag(command, name, length);
        const char *problem = NULL;
        if (!flag || !flag->value)
            problem = letter ? "a value is missing after" : "unknown option";
        else if (!flag->argument && name[length])
            problem = "no value is allowed after";
        else if (flag->argument && !name[length] && !arg[1])
            problem = "a value is missing after";
        if (problem) {
            vk_fail(error, "%s '%s'; see 'vkcosim %s --help'", problem, *arg, command->name);
            return -1;
        }
        *flag->value = !flag->argument ? flag->name : name[length] ? name + length + 1 : *++arg;
    }
    return count;
}

static bool is_help(const char *arg) {
    return strcmp(arg, "--help") == 0 || strcmp(arg, "-h") == 0;
}

static int dispatch(int argc, char **argv, vk_error *error) {
    if (is_help(argv[1]) || strcmp(argv[1], "help") == 0) {
        print_usage(stdout);
        return VK_EXIT_PASS;
    }
    if (strcmp(argv[1], "--version") == 0) {
        puts("vkcosim " VKCOSIM_VERSION);
        return VK_EXIT_PASS;
    }
    const vk_command *const *command = commands;
    while (*command && strcmp((*command)->name, argv[1]) != 0)
        command++;
    if (!*command) {
        vk_fail(error, "unknown command '%s'; see 'vkcosim --help'", argv[1]);
        return VK_EXIT_ERROR;
    }
    for (int n = 2; n < argc && strcmp(argv[n], "--") != 0; n++) {
        if (is_help(argv[n])) {
            print_help(*command);
            return VK_EXIT_PASS;
        }
    }
    const int count = read_flags(*command, argv + 2, error);
    return count < 0 ? VK_EXIT_ERROR : (*command)->run(count, argv + 2, error);
}

int main(int argc, char **argv) {
    if (argc < 2) {
        print_usage(stderr);
        return VK_EXIT_ERROR;
    }
    /* A file that outgrows its quota is then an error like a full disk. */
    signal(SIGXFSZ, SIG_IGN);
    static vk_error error;
    int status = dispatch(argc, argv, &error);
    if ((fflush(stdout) != 0 || ferror(stdout)) && status != VK_EXIT_ERROR) {
        vk_fail(&error, "cannot write the results: %s", strerror(errno));
        status = VK_EXIT_ERROR;
    }
    if (status == VK_EXIT_ERROR)
        vk_error_print(&error, stderr);
    return status;
}
