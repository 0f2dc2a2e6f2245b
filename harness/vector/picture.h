/* A set of pixels, and their names. */
#ifndef VK_VECTOR_PICTURE_H
#define VK_VECTOR_PICTURE_H

#include "io/units.h"
#include "vkcosim/detail/inspect.h"

typedef struct vk_picture {
    uint64_t row[VK_MAX_ROWS]; /* by COM or GRID, from 0; bit n is the chip's nth SEG pin */
} vk_picture;

static inline bool vk_picture_has(const vk_picture *picture, unsigned row, unsigned seg) {
    return picture->row[row] >> seg & 1;
}

bool vk_picture_empty(const vk_picture *picture);

/* "SEG9/COM0" or "GRID1/SEG2". */
vk_label vk_pixel_name(const vk_chip *chip, unsigned row, unsigned seg);
/* "COM0", "GRID1" or "SEG9", for an index into vk_levels. */
vk_label vk_pin_name(const vk_chip *chip, unsigned pin);

/* Steps through the pixels in the order in which they are listed. Start with `*cursor` at 0. */
bool vk_picture_next(const vk_chip *chip, const vk_picture *picture, unsigned *cursor,
                     unsigned *row, unsigned *seg);

/* What the model says of a settled display. */
typedef struct vk_forecast {
    vk_picture exists, on;
    vk_picture unknown; /* neither on nor off for certain */
    vk_picture assumed; /* known, but on a class A rule */
} vk_forecast;

void vk_forecast_of(const vk_model *model, vk_forecast *forecast);

#endif
