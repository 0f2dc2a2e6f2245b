#include "workloads.h"

#include "io/error.h"
#include "random/random.h"

typedef struct dialect {
    const char *chip, *write, *display_on;
    unsigned bytes;
} dialect;

static const dialect dialects[] = {{"vk2c21", "i2c 38 w 80 00", "i2c 38 w 84 03", 10},
                                   {"vk2c22", "i2c 3f w 00", "i2c 3f w 8c", 22},
                                   {"vk2c23", "i2c 3e w 80 00", "i2c 3e w 84 03", 28},
                                   {"vkl076", "i2c 3e w 09", "i2c 3e w c8", 10},
                                   {"vk1629", "ser c0", "ser 8c", 16}};

static char *workload(const vk_chip *chip, unsigned bytes, unsigned milliseconds) {
    const dialect *words = dialects;
    while (vk_find_chip(words->chip) != chip)
        words++;
    char *text = NULL;
    size_t size;
    FILE *out = vk_allocated(open_memstream(&text, &size));
    fprintf(out, "chip %s\nspeed %uHz\n%s", chip->name, chip->bus->rated_hz, words->display_on);
    for (unsigned n = 0; n < bytes || n % words->bytes; n++) {
        if (n % words->bytes == 0)
            fprintf(out, "\n%s", words->write);
        fprintf(out, " %02x", (n + 1) * 2654435761u >> 24);
    }
    fprintf(out, "\nwait %ums\n", milliseconds);
    fclose(out);
    return text;
}

char *lit_at_rest(const vk_chip *chip, unsigned milliseconds) {
    return workload(chip, 1, milliseconds);
}

char *continuous_writes(const vk_chip *chip, unsigned bytes) {
    return workload(chip, bytes, 0);
}

char *random_test(const vk_chip *chip) {
    return vk_random_vector(chip, chip->packages, vk_scenario_of(chip, 0), 1);
}
