#include "io/output.h"

#include <dirent.h>
#include <errno.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool cannot_write(vk_output *output, vk_error *error) {
    vk_fail_at(error, output->path, 0, 0, "cannot write: %s", strerror(errno ? errno : EIO));
    vk_output_discard(output);
    return false;
}

bool vk_output_open(vk_output *output, const char *path, vk_error *error) {
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    const bool direct = exists && !S_ISREG(old.st_mode);
    /* A link stays a link: its target is what gets replaced. */
    char *target = exists && !direct ? realpath(path, NULL) : NULL;
    *output = (vk_output){.path = target ? target : vk_allocated(strdup(path))};
    if (exists && access(path, W_OK) != 0)
        return cannot_write(output, error);
    if (!direct && asprintf(&output->temporary, "%s.%ld.tmp", output->path, (long)getpid()) < 0)
        vk_allocated(NULL);
    output->file = fopen(direct ? path : output->temporary, "wbe");
    return output->file ? true : cannot_write(output, error);
}

bool vk_output_commit(vk_output *output, vk_error *error) {
    const bool written = fflush(output->file) == 0 && !ferror(output->file);
    const bool closed = fclose(output->file) == 0;
    output->file = NULL;
    if (!written || !closed || (output->temporary && rename(output->temporary, output->path) != 0))
        return cannot_write(output, error);
    free(output->temporary);
    output->temporary = NULL;
    vk_output_discard(output);
    return true;
}

void vk_output_discard(vk_output *output) {
    if (output->file)
        fclose(output->file);
    if (output->temporary)
        unlink(output->temporary);
    free(output->temporary);
    free(output->path);
    *output = (vk_output){0};
}

bool vk_can_write(const char *path, vk_error *error) {
    struct stat found;
    /* Opening and closing a pipe would end it for its reader. */
    if (stat(path, &found) == 0 && S_ISFIFO(found.st_mode))
        return true;
    vk_output trial;
    const bool opened = vk_output_open(&trial, path, error);
    vk_output_discard(&trial);
    return opened;
}

void vk_output_sweep(const char *path, long process) {
    char *folder = vk_printed("%.*s.", (int)(basename(path) - path), path);
    char *pattern = vk_printed("*.%ld.tmp", process);
    DIR *listing = opendir(folder);
    for (const struct dirent *entry; listing && (entry = readdir(listing));)
        if (fnmatch(pattern, entry->d_name, 0) == 0)
            unlinkat(dirfd(listing), entry->d_name, 0);
    if (listing)
        closedir(listing);
    free(pattern);
    free(folder);
}

bool vk_write_file(const char *path, const char *text, vk_error *error) {
    vk_output output;
    if (!vk_output_open(&output, path, error))
        return false;
    fputs(text, output.file);
    return vk_output_commit(&output, error);
}

bool vk_make_folder(const char *path, vk_error *error) {
    char *parent = vk_allocated(strdup(path));
    for (char *slash = strchr(parent, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        mkdir(parent, 0777); /* a failure that matters shows on the whole path */
        *slash = '/';
    }
    free(parent);
    struct stat found;
    if (mkdir(path, 0777) == 0 ||
        (errno == EEXIST && !stat(path, &found) && S_ISDIR(found.st_mode)))
        return true;
    return vk_fail_at(error, path, 0, 0, "cannot make the folder: %s", strerror(errno));
}
