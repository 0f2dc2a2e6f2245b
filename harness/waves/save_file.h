/* GTKWave's save file: which signals of a dump to show, how, and when. */
#ifndef VK_WAVES_SAVE_FILE_H
#define VK_WAVES_SAVE_FILE_H

#include "waves/dump.h"
#include "waves/view.h"

/* `dump_name` is the dump's, without its folder: the two files stay side by side. `rtl` is the
 * track of the DUT's inner signals, at its first record. */
void vk_write_save_file(FILE *out, const vk_view *view, const char *dump_name,
                        vk_dump_format format, const vk_spool *rtl);

#endif
