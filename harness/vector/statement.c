#include "vector/statement.h"

const char *const vk_warning_names[VK_WARNING_IDS] = {
    "wrong-address",  "display-never-enabled", "unwritten-ram-shown",
    "timing",         "partial-byte",          "sda-held",
    "no-strobe-edge", "packed-commands",       "address-out-of-range"};

const char *const vk_interval_names[VK_INTERVALS] = {
    "low", "high", "hold", "start-setup", "start-hold", "stop-setup", "free", "turn"};

vk_setup vk_setup_for(const vk_chip *chip) {
    /* The VLCD pin is tied so that the glass sees all of VDD. */
    const double vdd = 5, vlcd = vk_chip_has(chip, VK_SET_STEP) ? vdd : 0;
    return (vk_setup){.chip = chip, .package = chip->packages, .supply = {vdd, vlcd, false}};
}
