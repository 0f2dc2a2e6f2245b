/* The signals of a dump: turns a recorder's tracks into their values. */
#ifndef VK_WAVES_SIGNALS_H
#define VK_WAVES_SIGNALS_H

#include "waves/dump.h"
#include "waves/view.h"

enum { VK_FRAME_BITS = 32 };

/* Reads the tracks, which have been rewound, to their ends. */
void vk_dump_signals(vk_dump *dump, const vk_view *view, vk_spool tracks[VK_TRACKS]);

#endif
