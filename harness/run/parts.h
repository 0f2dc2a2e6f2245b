/* The inside of a bench, for the files of this folder. */
#ifndef VK_RUN_PARTS_H
#define VK_RUN_PARTS_H

#include "check/data_line.h"
#include "check/display.h"
#include "check/exact.h"
#include "cover/cover.h"
#include "decode/narrator.h"
#include "drive/controller.h"
#include "lockstep/engine.h"
#include "run/bench.h"
#include "warn/watch.h"

struct vk_bench {
    vk_options options;
    vk_engine *engine;
    vk_controller controller;
    unsigned power_cycles;
    vk_time started;
    vk_time arrival; /* by when the lines have followed the controller */
    bool out_of_time;
    vk_lockstep lockstep;
    vk_verdict verdict;
    vk_data_line data_line;
    vk_exact exact;
    vk_display_check display;
    vk_transcript transcript;
    vk_cover cover;
    vk_watch watch;
    vk_narrator narrator;
    vk_waves *waves;
};

/* Lets time pass, unless the run has failed. Returns the time then. */
vk_time vk_bench_wait_until(vk_bench *bench, vk_time time);
/* Waits until the display has settled and is visible. Gives the pixels lit on the board. */
void vk_bench_look(vk_bench *bench, vk_picture *lit);
/* What the key matrix makes of a picture on the chip's pins. */
void vk_bench_join_segs(vk_bench *bench, vk_picture *picture);

/* Runs an `expect` statement. */
void vk_bench_expect(vk_bench *bench, const vk_statement *statement);

#endif
