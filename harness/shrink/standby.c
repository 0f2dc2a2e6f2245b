/* The one suspect that taking stimulus away cannot clear or convict: a display that is off. Every
 * short vector has that, so the way to tell is to switch it on. */
#include <string.h>

#include "shrink/trial.h"
#include "vkcosim/detail/inspect.h"
#include "vkcosim/model.h"

/* Asks the model for the first transfer, of one byte or two, that switches the display on. */
static size_t find_display_on(const vk_chip *chip, uint8_t bytes[2]) {
    vk_model fresh;
    vk_model_init(&fresh, chip->name, NULL);
    for (size_t count = 1; count <= 2; count++) {
        for (unsigned value = 0; value < 1u << 8 * count; value++) {
            vk_model model = fresh;
            bytes[0] = (uint8_t)(value >> 8 * (count - 1));
            bytes[1] = (uint8_t)value;
            if (chip->bus == &vk_i2c_bus)
                vk_i2c_write(&model, chip->address, bytes, count);
            else
                vk_serial_frame(&model, bytes, count, NULL, 0);
            if (vk_model_display_on(&model))
                return count;
        }
    }
    return 0;
}

void vk_suspect_standby(vk_shrinker *shrinker) {
    const vk_chip *chip = shrinker->best.setup.chip;
    vk_finding *finding = &shrinker->finding;
    const vk_rule suspect = finding->rule == VK_RULE_KEY_READ ? VK_RULE_KEYS_WHILE_OFF
                            : finding->rule == VK_RULE_READ || finding->rule == VK_RULE_RAM_MAP
                                ? VK_RULE_RAM_IN_STANDBY
                                : VK_NO_RULE;
    if (suspect == VK_NO_RULE || !vk_rule_applies(chip, suspect))
        return;
    uint8_t bytes[2];
    vk_statement on = {
        .op = VK_OP_TRANSFER, .address = chip->address, .writes = true, .bytes = bytes};
    on.count = find_display_on(chip, bytes);
    if (!vk_passes_after(shrinker, &on))
        return;
    const size_t length = strlen(finding->detail);
    snprintf(finding->detail + length, sizeof finding->detail - length,
             "with the display switched on first, the same vector passes\n");
    finding->rule = suspect;
}
