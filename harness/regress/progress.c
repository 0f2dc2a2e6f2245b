#include "regress/progress.h"

enum { WIDTH = 24, STEPS = 1000 };

void vk_progress(FILE *terminal, const char *what, size_t done, size_t all, size_t failed) {
    if (!terminal || (done && done * STEPS / all == (done - 1) * STEPS / all))
        return;
    if (done < all) {
        const int full = (int)(done * WIDTH / all);
        fprintf(terminal, "\r[%.*s%*s] %zu/%zu %s", full, "########################", WIDTH - full,
                "", done, all, what);
        if (failed)
            fprintf(terminal, ", %zu failed", failed);
    }
    fputs(done < all ? "\033[K" : "\r\033[K", terminal);
    fflush(terminal);
}
