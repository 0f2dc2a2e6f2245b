/* The words of each warning: what happened, and the cure. `model` is as it was at that moment. */
#ifndef VK_WARN_ADVICE_H
#define VK_WARN_ADVICE_H

#include "warn/warning.h"

/* How well a slip of the programmer explains this address byte: 0 for not at all. */
unsigned vk_near_miss(const vk_chip *chip, uint8_t byte);

void vk_advise_address(vk_warning *warning, const vk_chip *chip, uint8_t byte);
void vk_advise_timing(vk_warning *warning);
/* Bit n is set for RAM address n. */
void vk_advise_unwritten(vk_warning *warning, uint64_t shown, uint64_t at_the_end);
void vk_advise_packed(vk_warning *warning, const vk_model *model, uint8_t byte);
/* Any other id. */
void vk_advise(vk_warning *warning, const vk_model *model);

#endif
