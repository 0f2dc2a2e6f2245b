/* Judges SDA or DOUT: its level at every bit, and when it may move. */
#ifndef VK_CHECK_DATA_LINE_H
#define VK_CHECK_DATA_LINE_H

#include "check/transcript.h"
#include "check/verdict.h"

typedef struct vk_data_line {
    vk_observer observer;
    vk_verdict *verdict;
    vk_transcript *transcript;
    vk_time ready;                 /* after power-on */
    vk_time fell, stopped;         /* the clock's last fall; the last STOP or STB rise */
    int cell;                      /* being read */
    vk_time written[VK_MAX_CELLS]; /* when the transfer began that last wrote each cell */
    uint32_t keys, crowded;        /* crowded: pressed within 8 ms of another */
    uint32_t reported[2];          /* rightly, as down: with the display off, and on */
    vk_time key_moved[32];
    vk_time keys_read; /* when the last whole key read began */
} vk_data_line;

/* Attach it before the transcript, to which it gives the basis of each byte read. */
void vk_data_line_attach(vk_data_line *line, vk_verdict *verdict, vk_transcript *transcript);

/* Judges the level that the line has been left at. */
void vk_data_line_finish(vk_data_line *line);

/* Holds a real chip's level against the model's. */
void vk_data_line_recorded(vk_data_line *line, bool high);

#endif
