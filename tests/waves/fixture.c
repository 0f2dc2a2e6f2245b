#include "waves/fixture.h"

#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <unistd.h>

#include "dut/load.h"
#include "vector/reader.h"

const char *const dumps[] = {"run.fst", "run.vcd", NULL};

const char lit_lcd[] = "chip vk2c21 vdd=3.3\n"
                       "i2c 38 w 80 00 40 00\n"
                       "i2c 38 w 84 03\n"
                       "wait 50ms\n";

static char folder[] = VK_BUILD_DIR "/waves test XXXXXX";

void enter_folder(void) {
    cr_assert(mkdtemp(folder) && chdir(folder) == 0);
}

void leave_folder(void) {
    cr_assert(chdir(folder) == 0);
    shell("rm -rf \"$PWD\"");
}

const char *shell(const char *format, ...) {
    static char *output;
    static size_t capacity;
    char command[4096];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(command, sizeof command, format, arguments);
    va_end(arguments);
    FILE *pipe = popen(command, "r");
    cr_assert(pipe);
    const char *text = getdelim(&output, &capacity, '\0', pipe) > 0 ? output : "";
    cr_assert_eq(pclose(pipe), 0, "%s failed: %.2000s", command, text);
    return text;
}

const vk_result *dump_run(const char *vector, vk_waves_options waves) {
    const vk_result *result = run_text(vector, (vk_options){.waves = waves});
    assert_passed(waves.path, result);
    return result;
}

static const vk_dut *sound;
static unsigned ticks;

static uint64_t stuck_clock(void *instance, uint64_t count, bool tick, vk_dut_outputs *outputs) {
    enum { SEG2 = 6, STICKS_AT_TICK = 1000 };
    static vk_dut_outputs real;
    ticks += tick;
    const uint64_t ran =
        sound->clock(instance, count, tick, ticks < STICKS_AT_TICK ? outputs : &real);
    if (ticks < STICKS_AT_TICK) {
        real = *outputs;
    } else if (ran) {
        *outputs = real;
        outputs->seg[0] = (real.seg[0] & ~(UINT64_C(7) << SEG2)) | 1 << SEG2;
    }
    return ran;
}

const vk_result *dump_stuck_seg(vk_waves_options waves) {
    const vk_setup setup = vk_setup_for(vk_find_chip("vk2c21"));
    sound = vk_builtin_dut(&setup);
    ticks = 0;
    vk_dut dut = *sound;
    dut.clock = stuck_clock;
    const vk_result *result =
        run_text(lit_lcd, (vk_options){.dut = &dut, .match = VK_MATCH_EXACT, .waves = waves});
    cr_assert_eq(result->findings.failure.check, VK_CHECK_LEVEL);
    return result;
}

static char *next_word(char **text) {
    return strtok_r(NULL, " \t\n", text);
}

/* Reads up to the values. Gives the signal's code, and returns the unit of time. */
static vk_time read_header(char **text, const char *name, const char **code) {
    char path[1024] = "";
    vk_time unit = 0;
    for (char *word; (word = next_word(text)) && strcmp(word, "$enddefinitions") != 0;) {
        const size_t length = strlen(path);
        if (strcmp(word, "$timescale") == 0) {
            unit = strtol(next_word(text), &word, 10) * VK_NS;
            cr_assert_str_eq(*word ? word : next_word(text), "ns");
        } else if (strcmp(word, "$scope") == 0) {
            next_word(text);
            snprintf(path + length, sizeof path - length, ".%s", next_word(text));
        } else if (strcmp(word, "$upscope") == 0) {
            *strrchr(path, '.') = '\0';
        } else if (strcmp(word, "$var") == 0) {
            next_word(text), next_word(text);
            const char *its_code = next_word(text);
            snprintf(path + length, sizeof path - length, ".%s", next_word(text));
            if (strcmp(path + 1, name) == 0)
                *code = its_code;
            path[length] = '\0';
        }
    }
    return unit;
}

static void add_change(wave *signal, char kind, char *value) {
    cr_assert_lt(signal->count, sizeof signal->change / sizeof *signal->change);
    signal->change[signal->count].time = signal->end;
    signal->change[signal->count].number = kind == 'r'     ? strtod(value, NULL)
                                           : *value == 'x' ? NAN
                                                           : (double)strtoull(value, NULL, 2);
    char *text = signal->change[signal->count++].text;
    for (size_t n = 0; *value && n + 1 < sizeof signal->change->text; n++) {
        char octal[4] = "";
        if (*value == '\\')
            strncat(octal, value + 1, 3);
        text[n] = (char)(*octal ? strtol(octal, NULL, 8) : *value);
        value += 1 + strlen(octal);
    }
}

const wave *read_wave(const char *path, const char *name) {
    static wave waves[8];
    static unsigned turn;
    wave *signal = memset(&waves[turn++ % 8], 0, sizeof *signal);
    char *dump = strdup(shell("%s '%s'", strstr(path, ".fst") ? "fst2vcd" : "cat", path));
    char *text = dump;
    const char *code = "";
    const vk_time unit = read_header(&text, name, &code);
    cr_assert(*code, "%s has no %s", path, name);
    for (char *word; (word = next_word(&text));) {
        if (*word == '#') {
            cr_assert_geq(strtoll(word + 1, NULL, 10) * unit, signal->end);
            signal->end = strtoll(word + 1, NULL, 10) * unit;
        } else if (strchr("brs", *word)) {
            if (strcmp(next_word(&text), code) == 0)
                add_change(signal, *word, word + 1);
        } else if (*word != '$' && strcmp(word + 1, code) == 0) {
            add_change(signal, 'b', (char[]){*word, '\0'});
        }
    }
    free(dump);
    return signal;
}

static size_t change_at(const wave *signal, vk_time time) {
    size_t n = 0;
    while (n < signal->count && signal->change[n].time <= time)
        n++;
    cr_assert_gt(n, 0, "no value yet at %s", vk_time_text(time).text);
    return n - 1;
}

double number_at(const wave *signal, vk_time time) {
    return signal->change[change_at(signal, time)].number;
}

const char *text_at(const wave *signal, vk_time time) {
    return signal->change[change_at(signal, time)].text;
}

vk_time next_change_to(const wave *signal, double number, vk_time time) {
    size_t n = 0;
    while (n < signal->count &&
           (signal->change[n].time <= time || signal->change[n].number != number))
        n++;
    cr_assert_lt(n, signal->count, "no change to %g after %s", number, vk_time_text(time).text);
    return signal->change[n].time;
}
