/* The 8x4 key matrix between KS1..8 and K0..3. It is on the board, not in the chip. */
#include "core.h"

static unsigned k_behind(uint32_t keys, uint32_t segs) {
    unsigned k = 0;
    for (unsigned ks = 0; ks < 8; ks++)
        if (segs >> ks & 1)
            k |= keys >> 4 * ks & 15;
    return k;
}

uint32_t vk_matrix_segs(uint32_t keys, bool no_diodes, uint32_t segs) {
    /* Without diodes a high K line feeds back into every SEG line that a key ties to it. */
    for (uint32_t last = 0; no_diodes && last != segs;) {
        last = segs;
        const unsigned k = k_behind(keys, segs);
        for (unsigned ks = 0; ks < 8; ks++)
            if (keys >> 4 * ks & k)
                segs |= UINT32_C(1) << ks;
    }
    return segs;
}

unsigned vk_matrix_k(uint32_t keys, bool no_diodes, uint32_t segs) {
    return k_behind(keys, vk_matrix_segs(keys, no_diodes, segs));
}

void vk_model_key(vk_model *model, unsigned ks, unsigned k, bool down) {
    if (ks < 1 || ks > 8 || k > 3)
        return;
    const uint32_t key = UINT32_C(1) << (4 * (ks - 1) + k);
    model->keys = down ? model->keys | key : model->keys & ~key;
}
