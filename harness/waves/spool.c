#include "waves/spool.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

typedef struct __attribute__((packed)) header {
    vk_time time;
    uint32_t size;
} header;

int vk_scratch_file(const char *neighbour, char **path) {
    const char *folder = getenv("TMPDIR");
    if ((neighbour ? asprintf(path, "%s.XXXXXX", neighbour)
                   : asprintf(path, "%s/vkcosim.XXXXXX", folder && *folder ? folder : "/tmp")) < 0)
        vk_allocated(NULL);
    return mkostemp(*path, O_CLOEXEC);
}

void vk_spool_open(vk_spool *spool, const char *neighbour) {
    char *path;
    const int descriptor = vk_scratch_file(neighbour, &path);
    *spool = (vk_spool){.failure = descriptor < 0 ? errno : 0};
    if (descriptor >= 0) {
        unlink(path);
        spool->file = vk_allocated(fdopen(descriptor, "w+"));
    }
    free(path);
}

void vk_spool_put(vk_spool *spool, vk_time time, const void *data, size_t size) {
    const header head = {time, (uint32_t)size};
    if (!spool->failure && (!fwrite_unlocked(&head, sizeof head, 1, spool->file) ||
                            (fwrite_unlocked)(data, 1, size, spool->file) != size))
        spool->failure = errno;
}

void vk_spool_rewind(vk_spool *spool) {
    if (!spool->failure && (fflush(spool->file) != 0 || fseek(spool->file, 0, SEEK_SET) != 0))
        spool->failure = errno;
    vk_spool_next(spool);
}

void vk_spool_next(vk_spool *spool) {
    header head;
    spool->time = VK_NEVER;
    if (spool->failure)
        return;
    if (fread_unlocked(&head, sizeof head, 1, spool->file)) {
        if (head.size >= spool->capacity) {
            spool->capacity = 2 * (size_t)head.size + 1;
            spool->data = vk_allocated(realloc(spool->data, spool->capacity));
        }
        spool->size = head.size;
        spool->data[head.size] = '\0';
        if ((fread_unlocked)(spool->data, 1, head.size, spool->file) == head.size)
            spool->time = head.time;
    }
    if (ferror_unlocked(spool->file))
        spool->failure = errno;
}

void vk_spool_close(vk_spool *spool) {
    if (spool->file)
        fclose(spool->file);
    free(spool->data);
}
