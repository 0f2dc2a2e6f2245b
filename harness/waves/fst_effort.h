/* Comes before the FST library's source. That packs its table of times at zlib's slowest level,
 * which on bus traffic takes longer than all the rest of writing a dump. */
#ifndef VK_WAVES_FST_EFFORT_H
#define VK_WAVES_FST_EFFORT_H

#include <zlib.h>

#define compress2(out, out_size, in, in_size, level) compress2(out, out_size, in, in_size, 2)

#endif
