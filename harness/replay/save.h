/* Writes a translated capture as a vector. Every edge keeps its time, so the vector gives the same
 * result; comments say what the edges mean. Each transfer is headed by its short form:
 *
 *     # i2c 38 w 80 00 r 2  # at 12.3 ms, read 12 34 */
#ifndef VK_REPLAY_SAVE_H
#define VK_REPLAY_SAVE_H

#include "io/output.h"
#include "vector/statement.h"

typedef struct vk_saver vk_saver;

/* `origin` says where the traffic came from. NULL on an error. */
vk_saver *vk_saver_open(const char *path, const vk_setup *setup, const char *origin,
                        vk_error *error);

void vk_saver_play(vk_saver *saver, const vk_statement *statement);
/* Takes the event of the edge whose statements came last. */
void vk_saver_hear(vk_saver *saver, const vk_model *listener, vk_time time);

/* Puts the file in place if `keep`, and frees the saver. False on an error. */
bool vk_saver_close(vk_saver *saver, bool keep, vk_error *error);

#endif
