#include "compile/process.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

void vk_process_add(vk_process *process, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *word = NULL;
    int length = vasprintf(&word, format, arguments);
    va_end(arguments);
    process->words = vk_allocated(realloc(process->words, (process->count + 2) * sizeof word));
    process->words[process->count++] = vk_allocated(length < 0 ? NULL : word);
    process->words[process->count] = NULL;
}

void vk_process_add_words(vk_process *process, const char *text) {
    for (text += strspn(text, " \t"); *text; text += strspn(text, " \t")) {
        size_t length = strcspn(text, " \t");
        vk_process_add(process, "%.*s", (int)length, text);
        text += length;
    }
}

bool vk_process_start(vk_process *process, const char *log, vk_error *error) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    if (log)
        posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, log, O_WRONLY | O_CREAT | O_TRUNC,
                                         S_IRUSR | S_IWUSR);
    else
        posix_spawn_file_actions_adddup2(&actions, STDERR_FILENO, STDOUT_FILENO);
    pid_t pid;
    int problem = posix_spawnp(&pid, process->words[0], &actions, NULL, process->words, environ);
    posix_spawn_file_actions_destroy(&actions);
    if (problem)
        return vk_fail(error, "cannot run '%s': %s", process->words[0], strerror(problem));
    process->pid = pid;
    return true;
}

bool vk_process_finish(vk_process *process) {
    int status = -1;
    while (process->pid && waitpid(process->pid, &status, 0) < 0 && errno == EINTR)
        continue;
    for (size_t i = 0; i < process->count; i++)
        free(process->words[i]);
    free(process->words);
    *process = (vk_process){0};
    return status == 0;
}
