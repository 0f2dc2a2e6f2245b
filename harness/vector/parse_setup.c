/* The `chip` statement. */
#include <string.h>

#include "vector/parse.h"
#include "vector/reader.h"

static void append_name(char *list, size_t size, const char *name) {
    const size_t length = strlen(list);
    snprintf(list + length, size - length, "%s%s", length ? ", " : "", name);
}

bool vk_setup_named(const char *chip_name, const char *package, vk_setup *setup, vk_error *error) {
    char names[256] = "";
    const vk_chip *chip = vk_find_chip(chip_name);
    if (!chip) {
        for (const vk_chip *const *each = vk_chips; *each; each++)
            append_name(names, sizeof names, (*each)->name);
        return vk_fail(error, "unknown chip '%s'; the chips are %s", chip_name, names);
    }
    *setup = vk_setup_for(chip);
    setup->package = vk_find_package(chip, package);
    if (setup->package)
        return true;
    for (const vk_package *each = chip->packages; each->name; each++)
        append_name(names, sizeof names, each->name);
    return vk_fail(error, "%s has no package '%s'; it comes in %s", chip->name, package, names);
}

static bool take_named(vk_words *words, const char *chip, const char *package, vk_setup *setup) {
    vk_error unknown;
    if (!vk_setup_named(chip, package, setup, &unknown))
        return vk_words_fail(words, "%s", unknown.cause);
    vk_words_advance(words);
    return true;
}

static bool take_volts(vk_words *words, double min, double *volts) {
    if (!vk_words_join_unit(words))
        return false;
    if (!vk_parse_volts(words->word, volts))
        return vk_words_expected(words, "volts, such as 3.3");
    if (*volts < min || *volts > 5.5)
        return vk_words_fail(words, "%s is outside the operating range, %g to 5.5 V", words->word,
                             min);
    vk_words_advance(words);
    return true;
}

static bool take_option(vk_words *words, vk_setup *setup, bool *vlcd_given) {
    const vk_chip *chip = setup->chip;
    const bool keys = vk_chip_has(chip, VK_SET_READ_KEYS);
    const bool oscin = vk_chip_has(chip, VK_SET_EXTERNAL_CLOCK);
    if (vk_words_accept_name(words, "package")) {
        vk_setup named = *setup;
        const bool found = take_named(words, chip->name, words->word, &named);
        setup->package = named.package;
        return found;
    }
    if (vk_words_accept_name(words, "vdd"))
        return take_volts(words, 2.4, &setup->supply.vdd);
    if (!keys && vk_words_accept_name(words, "vlcd")) {
        *vlcd_given = true;
        return take_volts(words, 0, &setup->supply.vlcd);
    }
    if (vk_chip_has(chip, VK_SET_STEP) && vk_words_accept_name(words, "vcca2")) {
        if (!chip->vcca2_option && strcmp(words->word, "vlcd") == 0)
            return vk_words_fail(words, "on %s, VCCA2 is always bonded to VDD", chip->name);
        return vk_take_either(words, "vlcd", "vdd", &setup->supply.vcca2_vlcd);
    }
    if (oscin && vk_words_accept_name(words, "oscin"))
        return vk_words_accept(words, "none") || vk_take_hz(words, 1000, 300000, &setup->oscin_hz);
    if (keys && vk_words_accept_name(words, "diodes"))
        return vk_take_either(words, "no", "yes", &setup->no_diodes);

    return vk_words_fail(
        words, "'%s' is no option of %s, which has package=, vdd=, %s%s%s", words->word, chip->name,
        keys ? "diodes=" : "vlcd=", chip->vcca2_option ? ", vcca2=" : "", oscin ? ", oscin=" : "");
}

bool vk_parse_setup(vk_words *words, vk_setup *setup) {
    if (!vk_words_accept(words, "chip"))
        return vk_words_expected(words, "a first statement such as 'chip vk2c21'");
    if (!words->word[0])
        return vk_words_expected(words, "the chip's name");
    if (!take_named(words, words->word, NULL, setup))
        return false;
    bool vlcd_given = false;
    while (words->word[0])
        if (!take_option(words, setup, &vlcd_given))
            return false;
    if (!vlcd_given && setup->supply.vlcd > 0)
        setup->supply.vlcd = setup->supply.vdd;
    return true;
}
