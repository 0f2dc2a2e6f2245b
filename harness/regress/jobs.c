#include "regress/jobs.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

/* How far later jobs may run ahead of a slow one, for each process. */
enum { LOOK_AHEAD = 128, POLL_MS = 100 };

static volatile sig_atomic_t caught;

typedef struct job {
    pid_t pid;    /* 0 once it has ended */
    int pipe;     /* its output, or just the sign that it lives; -1 once closed */
    char *shared; /* the answer, and then a byte that says that the work returned */
    uint64_t started_ms;
    vk_ending ending;
} job;

typedef struct pool {
    const vk_jobs *jobs;
    job *ring;
    size_t size, started, handed_back;
    unsigned running;
    struct pollfd *polls;
} pool;

static void on_interrupt(int number) {
    caught = number;
}

void vk_catch_interrupts(void) {
    const struct sigaction action = {.sa_handler = on_interrupt, .sa_flags = SA_RESTART};
    struct sigaction before;
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    /* Not under nohup. */
    if (sigaction(SIGHUP, NULL, &before) == 0 && before.sa_handler != SIG_IGN)
        sigaction(SIGHUP, &action, NULL);
}

int vk_interrupted(void) {
    return caught;
}

unsigned vk_processors(void) {
    cpu_set_t set;
    return sched_getaffinity(0, sizeof set, &set) == 0 ? (unsigned)CPU_COUNT(&set) : 1;
}

static uint64_t now_ms(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (uint64_t)(time.tv_sec * 1000 + time.tv_nsec / 1000000);
}

static _Noreturn void be_child(const pool *self, job *child, int pipe, pid_t parent) {
    const vk_jobs *jobs = self->jobs;
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != parent)
        _exit(1);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    if (jobs->output == VK_OUTPUT_CAPTURED) {
        dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
        dup2(pipe, STDERR_FILENO);
    }
    if (jobs->output != VK_OUTPUT_AS_IT_IS)
        dup2(STDERR_FILENO, STDOUT_FILENO);
    jobs->work(jobs->context, self->started, child->shared);
    fflush(stdout);
    /* Work that saw an interrupt may have been cut short. */
    child->shared[jobs->answer_size] = (char)!caught;
    _exit(0);
}

static bool start(pool *self, vk_error *error) {
    const size_t size = self->jobs->answer_size + 1;
    job *child = &self->ring[self->started % self->size];
    *child = (job){.started_ms = now_ms()};
    int ends[2] = {-1, -1};
    const pid_t parent = getpid();
    fflush(NULL);
    child->shared = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (child->shared == MAP_FAILED || pipe2(ends, O_CLOEXEC) != 0 || (child->pid = fork()) < 0) {
        vk_fail(error, "cannot start a process: %s", strerror(errno));
        if (child->shared != MAP_FAILED)
            munmap(child->shared, size);
        close(ends[0]);
        close(ends[1]);
        return false;
    }
    if (child->pid == 0)
        be_child(self, child, ends[1], parent);
    /* No later child may scribble on this one's answer. */
    madvise(child->shared, size, MADV_DONTFORK);
    close(ends[1]);
    fcntl(child->pipe = ends[0], F_SETFL, O_NONBLOCK);
    self->started++;
    self->running++;
    return true;
}

/* Keeps the end of the output. False if there is none to read now. */
static bool take_output(job *child) {
    char *kept = child->ending.output, buffer[16384];
    const size_t room = sizeof child->ending.output - 1, had = strlen(kept);
    memcpy(buffer, kept, had + 1);
    const ssize_t got = child->pipe < 0 ? -1 : read(child->pipe, buffer + had, sizeof buffer - had);
    if (got == 0) {
        close(child->pipe);
        child->pipe = -1;
    }
    if (got <= 0)
        return false;
    const size_t all = had + (size_t)got, count = all < room ? all : room;
    for (size_t n = 0; n < count; n++)
        kept[n] = (char)(buffer[all - count + n] ? buffer[all - count + n] : ' ');
    kept[count] = '\0';
    return true;
}

static void reap(pool *self, job *child, int flags) {
    if (waitpid(child->pid, &child->ending.status, flags) == 0)
        return;
    /* Bounded, since a process that the child started may still be writing. */
    for (int n = 0; n < 8 && take_output(child); n++)
        continue;
    if (child->pipe >= 0)
        close(child->pipe);
    child->ending.returned = child->shared[self->jobs->answer_size];
    child->ending.milliseconds = now_ms() - child->started_ms;
    child->ending.process = child->pid;
    child->pid = 0;
    self->running--;
}

static void wait_for_news(pool *self) {
    nfds_t count = 0;
    bool dying = false;
    for (size_t n = self->handed_back; n < self->started; n++) {
        const job *child = &self->ring[n % self->size];
        if (child->pid)
            self->polls[count++] = (struct pollfd){child->pipe, POLLIN, 0};
        dying |= child->pid && child->pipe < 0;
    }
    poll(self->polls, count, dying ? 1 : POLL_MS);
    for (size_t n = self->handed_back; n < self->started; n++) {
        job *child = &self->ring[n % self->size];
        if (!child->pid)
            continue;
        take_output(child);
        reap(self, child, child->pipe < 0 && child->shared[self->jobs->answer_size] ? 0 : WNOHANG);
    }
}

/* Hands back the next job, which has ended, if `wanted`. Returns whether more are wanted. */
static bool hand_back(pool *self, bool wanted) {
    const vk_jobs *jobs = self->jobs;
    job *child = &self->ring[self->handed_back % self->size];
    /* After an interrupt, a child that did not return is not to blame for that. */
    if (wanted && (child->ending.returned || !caught))
        wanted = jobs->done(jobs->context, self->handed_back, child->shared, &child->ending);
    munmap(child->shared, jobs->answer_size + 1);
    self->handed_back++;
    return wanted;
}

bool vk_run_jobs(const vk_jobs *jobs, vk_error *error) {
    const size_t most = (size_t)LOOK_AHEAD * jobs->parallel;
    pool self = {.jobs = jobs, .size = jobs->count < most ? jobs->count + 1 : most};
    self.ring = vk_allocated(calloc(self.size, sizeof *self.ring));
    self.polls = vk_allocated(calloc(jobs->parallel, sizeof *self.polls));
    /* If it was inherited as ignored, children could not be waited for. */
    signal(SIGCHLD, SIG_DFL);
    bool ok = true, wanted = true;
    while (ok && wanted && !caught && self.handed_back < jobs->count) {
        if (self.started < jobs->count && self.running < jobs->parallel &&
            self.started - self.handed_back < self.size)
            ok = start(&self, error);
        else if (self.ring[self.handed_back % self.size].pid)
            wait_for_news(&self);
        else
            wanted = hand_back(&self, wanted);
    }
    for (size_t n = self.handed_back; n < self.started; n++) {
        job *child = &self.ring[n % self.size];
        if (child->pid) {
            kill(child->pid, SIGKILL);
            reap(&self, child, 0);
        }
    }
    for (wanted &= ok; self.handed_back < self.started;)
        wanted = hand_back(&self, wanted);
    free(self.ring);
    free(self.polls);
    return ok;
}
