/* GTKWave's FST. When a write fails, its library goes on in silence, exits or crashes. So it runs
 * in a child process, on a scratch file that must read back before it is copied to the output. */
#include <errno.h>
#include <fcntl.h>
#include <fstapi.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "waves/spool.h"
#include "waves/writer.h"

/* Left alone, the library would gather 128 MiB before it wrote a block. */
enum { BLOCK_BYTES = 4 << 20, BYTES_PER_CHANGE = 6 };

typedef struct fst {
    vk_writer writer;
    void *library;
    size_t gathered;
    uint64_t variables, end;
} fst;

/* The child's exit status is an errno. */
static _Noreturn void give_up(void) {
    _exit(errno ? errno : EIO);
}

static void check_writes(void) {
    if (errno == ENOSPC || errno == EDQUOT || errno == EFBIG || errno == EIO)
        give_up();
}

/* The library clears errno after it flushes its own temporary files. */
static void flush_streams(void) {
    if (fflush(NULL) != 0)
        give_up();
    check_writes();
}

static void scope(vk_writer *writer, const char *name) {
    if (name)
        fstWriterSetScope(((fst *)writer)->library, FST_ST_VCD_MODULE, name, NULL);
    else
        fstWriterSetUpscope(((fst *)writer)->library);
}

/* The library counts its handles as we count waves. */
static void declare(vk_writer *writer, const char *name, vk_wave_kind kind, unsigned width,
                    vk_wave wave, bool again) {
    static const enum fstVarType types[] = {FST_VT_VCD_WIRE, FST_VT_VCD_REAL, FST_VT_GEN_STRING};
    fst *self = (fst *)writer;
    fstWriterCreateVar(self->library, types[kind], FST_VD_IMPLICIT, width, name, again ? wave : 0);
    self->variables++;
}

static void put_time(vk_writer *writer, uint64_t units) {
    fst *self = (fst *)writer;
    if (self->gathered == 0 || self->gathered > BLOCK_BYTES) {
        flush_streams();
        fstWriterFlushContext(self->library);
        self->gathered = 1;
    }
    fstWriterEmitTimeChange(self->library, units);
    check_writes();
    self->end = units;
}

static void put_value(vk_writer *writer, vk_wave wave, vk_wave_kind kind, const char *data,
                      size_t size) {
    fst *self = (fst *)writer;
    if (kind == VK_WAVE_TEXT)
        fstWriterEmitVariableLengthValueChange(self->library, wave, data, (uint32_t)size);
    else
        fstWriterEmitValueChange(self->library, wave, data);
    self->gathered += size + BYTES_PER_CHANGE;
}

static _Noreturn void run_child(const char *path, unsigned unit_ns, vk_writer_job *job,
                                void *context) {
    atexit(give_up); /* ahead of the parent's handlers, which are not the child's to run */
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    errno = 0;
    fst self = {{scope, declare, put_time, put_value}, fstWriterCreate(path, 1), 0, 0, 0};
    if (!self.library)
        give_up();
    fstWriterSetPackType(self.library, FST_WR_PT_LZ4);
    fstWriterSetTimescale(self.library, unit_ns == 1 ? -9 : -8);
    fstWriterSetVersion(self.library, "vkcosim " VKCOSIM_VERSION);
    const int failure = job(&self.writer, context);
    flush_streams();
    fstWriterClose(self.library);
    check_writes();

    void *reader = fstReaderOpen(path);
    if (!reader || fstReaderGetVarCount(reader) != self.variables ||
        fstReaderGetEndTime(reader) != self.end || !fstReaderIterateHierRewind(reader))
        give_up();
    _exit(failure);
}

static int copy(const char *path, FILE *out) {
    FILE *in = fopen(path, "rbe");
    if (!in)
        return errno;
    char block[1 << 16];
    size_t size = sizeof block;
    bool ok = true;
    while (ok && size == sizeof block) {
        size = fread(block, 1, sizeof block, in);
        ok = !ferror(in) && fwrite(block, 1, size, out) == size;
    }
    const int failure = ok && fflush(out) == 0 ? 0 : errno;
    fclose(in);
    return failure;
}

static int write_scratch(const char *path, unsigned unit_ns, vk_writer_job *job, void *context) {
    fflush(NULL);
    const pid_t child = fork();
    if (child == 0)
        run_child(path, unit_ns, job, context);
    int status = 0;
    while (child < 0 || waitpid(child, &status, 0) < 0)
        if (child < 0 || errno != EINTR)
            return errno;
    return WIFEXITED(status) ? WEXITSTATUS(status) : EIO;
}

int vk_write_fst(vk_output *output, unsigned unit_ns, vk_writer_job *job, void *context) {
    char *path, *names;
    const int descriptor = vk_scratch_file(output->temporary, &path);
    int failure = descriptor < 0 ? errno : 0;
    if (descriptor >= 0) {
        close(descriptor);
        failure = write_scratch(path, unit_ns, job, context);
        if (!failure)
            failure = copy(path, output->file);
        unlink(path);
        /* The library keeps the signals' names beside the file until it closes it. */
        if (asprintf(&names, "%s.hier", path) < 0)
            vk_allocated(NULL);
        unlink(names);
        free(names);
    }
    free(path);
    return failure;
}
