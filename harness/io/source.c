#include "io/source.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { BLOCK = 1 << 16 };

struct vk_source {
    const char *memory; /* the content, or NULL when it is in `file` */
    uint64_t size;      /* of `memory`, or of what has been spooled */
    int file;           /* seekable: the input itself or its spool */
    int pipe;           /* what is still to be spooled, or -1 */
    char path[32];
    char name[];
};

static vk_source *create(const char *name) {
    size_t size = strlen(name) + 1;
    vk_source *source = vk_allocated(calloc(1, sizeof *source + size));
    source->file = source->pipe = -1;
    memcpy(source->name, name, size);
    return source;
}

static bool open_spool(vk_source *source, vk_error *error) {
    const char *folder = getenv("TMPDIR");
    if (!folder || !*folder)
        folder = "/tmp";
    char path[4096];
    (void)snprintf(path, sizeof path, "%s/vkcosim-XXXXXX", folder);
    source->file = mkstemp(path);
    if (source->file < 0)
        return vk_fail_at(error, source->name, 0, 0, "cannot keep a copy in %s: %s", folder,
                          strerror(errno));
    unlink(path);
    return true;
}

static bool append(vk_source *source, const char *data, size_t size, vk_error *error) {
    while (size > 0) {
        ssize_t count = write(source->file, data, size);
        if (count < 0 && errno == EINTR)
            continue;
        if (count < 0)
            return vk_fail_at(error, source->name, 0, 0, "cannot keep a temporary copy: %s",
                              strerror(errno));
        data += count;
        size -= (size_t)count;
    }
    return true;
}

static bool spool_up_to(vk_source *source, uint64_t end, vk_error *error) {
    while (source->pipe >= 0 && source->size < end) {
        char block[BLOCK];
        ssize_t count = read(source->pipe, block, sizeof block);
        if (count < 0 && errno == EINTR)
            continue;
        if (count < 0)
            return vk_fail_at(error, source->name, 0, 0, "cannot read: %s", strerror(errno));
        if (count == 0) {
            close(source->pipe);
            source->pipe = -1;
        }
        source->size += (uint64_t)count;
        if (source->size > (uint64_t)VK_MAX_PIPE_GIB << 30)
            return vk_fail_at(error, source->name, 0, 0,
                              "the limit for a pipe is %d GiB; save it to a file", VK_MAX_PIPE_GIB);
        if (!append(source, block, (size_t)count, error))
            return false;
    }
    return true;
}

static bool attach(vk_source *source, vk_error *error) {
    struct stat status;
    source->file = open(source->name, O_RDONLY | O_CLOEXEC);
    if (source->file < 0 || fstat(source->file, &status) != 0)
        return vk_fail_at(error, source->name, 0, 0, "cannot open: %s", strerror(errno));
    if (S_ISDIR(status.st_mode))
        return vk_fail_at(error, source->name, 0, 0, "is a directory, not a file");
    if (S_ISREG(status.st_mode))
        return true;
    source->pipe = source->file;
    return open_spool(source, error);
}

vk_source *vk_source_open(const char *path, vk_error *error) {
    vk_source *source = create(path);
    if (!attach(source, error)) {
        vk_source_close(source);
        return NULL;
    }
    return source;
}

vk_source *vk_source_open_memory(const char *name, const void *data, size_t size) {
    vk_source *source = create(name);
    source->memory = data ? data : "";
    source->size = size;
    return source;
}

const char *vk_source_name(const vk_source *source) {
    return source->name;
}

int64_t vk_source_read(vk_source *source, uint64_t offset, void *buffer, size_t size,
                       vk_error *error) {
    if (source->memory) {
        if (offset >= source->size)
            return 0;
        size_t count = source->size - offset < size ? source->size - offset : size;
        memcpy(buffer, source->memory + offset, count);
        return (int64_t)count;
    }
    if (!spool_up_to(source, offset + size, error))
        return -1;
    size_t done = 0;
    while (done < size) {
        ssize_t count =
            pread(source->file, (char *)buffer + done, size - done, (off_t)(offset + done));
        if (count == 0)
            break;
        if (count > 0) {
            done += (size_t)count;
        } else if (errno != EINTR) {
            vk_fail_at(error, source->name, 0, 0, "cannot read: %s", strerror(errno));
            return -1;
        }
    }
    return (int64_t)done;
}

const char *vk_source_path(vk_source *source, vk_error *error) {
    if (source->memory && source->file < 0 &&
        !(open_spool(source, error) && append(source, source->memory, source->size, error)))
        return NULL;
    if (!spool_up_to(source, UINT64_MAX, error))
        return NULL;
    (void)snprintf(source->path, sizeof source->path, "/proc/self/fd/%d", source->file);
    return source->path;
}

void vk_source_close(vk_source *source) {
    if (!source)
        return;
    if (source->file >= 0)
        close(source->file);
    if (source->pipe >= 0)
        close(source->pipe);
    free(source);
}
