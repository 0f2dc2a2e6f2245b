/* GTKWave's FST dumps. Its library trusts the file: on a damaged one it exits, crashes or spins.
 * So it runs in a child process, which sends what it finds through a pipe. */
#include "capture/format.h"

#include <errno.h>
#include <fcntl.h>
#include <fstapi.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

typedef enum kind { WRITER, SCOPE, UPSCOPE, VARIABLE, VALUE, END } kind;

/* Followed by `length` bytes of text. */
typedef struct record {
    uint64_t number; /* a variable's width, or a time in ticks */
    uint32_t handle;
    uint16_t length;
    int8_t timescale;
    uint8_t kind;
} record;

typedef struct sender {
    FILE *pipe;
    int8_t timescale;
    unsigned long sent;
} sender;

/* The child dies if it computes for this long without progress. */
static void allow_more_time(void) {
    setitimer(ITIMER_PROF, &(struct itimerval){.it_value.tv_sec = 20}, NULL);
}

static void send_record(sender *out, kind what, uint64_t number, uint32_t handle,
                        const char *text) {
    size_t length = strnlen(text, UINT16_MAX);
    record head = {number, handle, (uint16_t)length, out->timescale, (uint8_t)what};
    if (!fwrite_unlocked(&head, sizeof head, 1, out->pipe) ||
        fwrite_unlocked(text, 1, length, out->pipe) != length)
        _exit(1);
    if (++out->sent % 4096 == 0)
        allow_more_time();
}

static bool holds_bits(unsigned type) {
    return type != FST_VT_VCD_REAL && type != FST_VT_VCD_REAL_PARAMETER &&
           type != FST_VT_VCD_REALTIME && type != FST_VT_SV_SHORTREAL && type != FST_VT_GEN_STRING;
}

static void send_signals(sender *out, void *fst) {
    send_record(out, WRITER, 0, 0, fstReaderGetVersionString(fst));
    for (const struct fstHier *item; (item = fstReaderIterateHier(fst));) {
        if (item->htyp == FST_HT_SCOPE)
            send_record(out, SCOPE, 0, 0, item->u.scope.name);
        else if (item->htyp == FST_HT_UPSCOPE)
            send_record(out, UPSCOPE, 0, 0, "");
        else if (item->htyp == FST_HT_VAR && holds_bits(item->u.var.typ) && item->u.var.length)
            send_record(out, VARIABLE, item->u.var.length, item->u.var.handle, item->u.var.name);
    }
}

static void send_value(void *out, uint64_t time, fstHandle handle, const unsigned char *value) {
    send_record(out, VALUE, time, handle, (const char *)value);
}

static void send_values(sender *out, void *fst, const vk_sampler *sampler) {
    fstReaderClrFacProcessMaskAll(fst);
    for (size_t slot = 0; slot < sampler->scan->count; slot++)
        fstReaderSetFacProcessMask(fst, (fstHandle)sampler->scan->channels[slot].signal->key);
    send_record(out, VALUE, fstReaderGetStartTime(fst), 0, "");
    if (!fstReaderIterBlocks(fst, send_value, out, NULL))
        _exit(1);
    send_record(out, VALUE, fstReaderGetEndTime(fst), 0, "");
}

/* Runs before the parent's exit handlers and buffers, which are not the child's to flush. */
static void leave_at_once(void) {
    _exit(1);
}

static _Noreturn void run_child(const char *path, int pipe_end, const vk_sampler *sampler) {
    atexit(leave_at_once);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
    allow_more_time();
    sender out = {.pipe = fdopen(pipe_end, "w")};
    void *fst = fstReaderOpen(path);
    if (!fst || !out.pipe)
        _exit(1);
    out.timescale = fstReaderGetTimescale(fst);
    if (sampler)
        send_values(&out, fst, sampler);
    else
        send_signals(&out, fst);
    send_record(&out, END, 0, 0, "");
    _exit(fflush(out.pipe) != 0);
}

static bool take_record(vk_capture *capture, vk_sampler *sampler, const record *head,
                        const char *text, vk_error *error) {
    if (sampler) {
        vk_stamp stamp = vk_stamp_scale(head->number, head->timescale + VK_SECOND_EXPONENT);
        if (!vk_sampler_at(sampler, stamp, error))
            return false;
        vk_sampler_value(sampler, head->handle, text, head->length);
        return true;
    }
    switch (head->kind) {
    case SCOPE: return vk_capture_enter(capture, text, error);
    case UPSCOPE: vk_capture_leave(capture); return true;
    case VARIABLE:
        return vk_capture_declare(capture, text, (unsigned)head->number, head->handle, error);
    default: vk_capture_written_by(capture, text); return true;
    }
}

static bool receive(vk_capture *capture, vk_sampler *sampler, FILE *in, vk_error *error) {
    record head;
    char text[UINT16_MAX + 1];
    while (fread_unlocked(&head, sizeof head, 1, in) &&
           (fread_unlocked)(text, 1, head.length, in) == head.length) {
        text[head.length] = '\0';
        if (head.kind == END)
            return true;
        if (!take_record(capture, sampler, &head, text, error))
            return false;
    }
    return VK_CAPTURE_FAIL(capture, 0, error, "the FST file is damaged or cut short");
}

/* Reads the values, or without a sampler the signals. */
static bool fst_scan(vk_capture *capture, vk_sampler *sampler, vk_error *error) {
    const char *path = vk_source_path(capture->source, error);
    if (!path)
        return false;
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return VK_CAPTURE_FAIL(capture, 0, error, "cannot start its reader: %s", strerror(errno));
    pid_t child = fork();
    if (child == 0) {
        close(ends[0]);
        run_child(path, ends[1], sampler);
    }
    bool ok = child > 0 ||
              VK_CAPTURE_FAIL(capture, 0, error, "cannot start its reader: %s", strerror(errno));
    close(ends[1]);
    FILE *in = vk_allocated(fdopen(ends[0], "r"));
    ok = ok && receive(capture, sampler, in, error);
    fclose(in);
    if (child > 0) {
        kill(child, SIGKILL);
        waitpid(child, NULL, 0);
    }
    return ok;
}

static bool fst_open(vk_capture *capture, vk_error *error) {
    return fst_scan(capture, NULL, error);
}

const vk_format vk_fst_format = {fst_open, fst_scan, NULL};
