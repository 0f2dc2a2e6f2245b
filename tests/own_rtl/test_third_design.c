/* The same for third_lcd.sv, which is any of the four LCD chips. */
#include <criterion/criterion.h>
#include <criterion/parameterized.h>

#include "own_rtl/verdicts.h"

static const char *const chips[] = {"vk2c21", "vk2c22", "vk2c23", "vkl076"};

/* Each chip, with sets of habits in which any two meet in every way. */
ParameterizedTestParameters(third, every_legal_habit_passes) {
    static unsigned cases[16];
    for (unsigned n = 0; n < 16; n++)
        cases[n] = n;
    return cr_make_param_array(unsigned, cases, 16, NULL);
}

ParameterizedTest(const unsigned *n, third, every_legal_habit_passes) {
    static const unsigned habits[] = {0, 3, 5, 6};
    expect_status(0, "regress --dut third_%s.so --mutant %u --seed %u --seeds 4 --jobs 1",
                  chips[*n / 4], habits[*n % 4] << 8, *n + 1);
}

/* Criterion copies a parameter into another process, so it holds no pointer. */
typedef struct bug {
    unsigned number;
    char plugin[16], rule[40], name[48];
} bug;

ParameterizedTestParameters(third, a_bug_is_caught_shrunk_and_blamed) {
    static bug bugs[] = {
        {1, "third_vk2c22", "pointer-wrap", "wraps one address early"},
        {1, "third_vk2c23", "pointer-wrap", "wraps after 0x1b at either duty"},
        {2, "third_vkl076", "nibble-order", "the first bit is COM3"},
        {3, "third_vkl076", "pinless-address", "0x1c is SEG9"},
        {4, "third_vkl076", "@(soft-reset|data-after-command)", "the pointer resets to 0"},
        {5, "third_vkl076", "data-after-command", "data only after an address command"},
        {6, "third_vkl076", "frame-rate", "always 80 Hz"},
        {7, "third_vkl076", "soft-reset", "soft reset clears RAM"},
        {8, "third_vkl076", "blink-rate", "the blink codes of the VK2C21"},
        {9, "third_vk2c22", "byte-after-command", "a second command is obeyed"},
        {10, "third_vk2c23", "@(ram-write|ram-map)", "five address bits"},
        {11, "third_vkl076", "nibble-store", "stores whole bytes"},
        {12, "third_vk2c22", "pointer-survives-stop", "STOP clears the pointer"},
        {13, "third_vkl076", "all-pixels", "all-on wins over all-off"},
        {14, "third_vk2c23", "ram-map", "one dead pixel"},
        {15, "third_vkl076", "levels", "the VK2C22's levels at 1/2 bias"},
        {16, "third_vkl076", "frame-inversion", "never inverts"},
        {17, "third_vk2c23", "frame-rate", "half the rate at 1/8 duty"},
    };
    return cr_make_param_array(bug, bugs, sizeof bugs / sizeof *bugs, NULL);
}

ParameterizedTest(const bug *planted, third, a_bug_is_caught_shrunk_and_blamed) {
    expect_caught(planted->plugin, planted->number, planted->name, planted->rule);
}
