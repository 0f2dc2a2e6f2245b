#include "board.h"

#include "vector/reader.h"

#include <criterion/criterion.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

const board_timing board_relaxed = {5000, 5000, 2500, 5000, 20000};
const board_timing board_i2c_limits = {1300, 1200, 100, 600, 1300};
const board_timing board_serial_limits = {600, 400, 100, 1000, 1000};

static board_timing timing;
static int64_t now, period;
static unsigned lines;
static bool serial, has_dout;
static char changes[1 << 22];
static size_t used;

static int64_t sample_time(void) {
    return period ? (now + period - 1) / period * period : now;
}

static void record(unsigned which) {
    cr_assert_lt(used, sizeof changes - 100);
    used += (size_t)sprintf(changes + used, "#%" PRId64, sample_time());
    for (unsigned n = 0; n < 4; n++)
        if (which >> n & 1)
            used += (size_t)sprintf(changes + used, " %u%c", lines >> n & 1, 'a' + n);
    changes[used++] = '\n';
}

void board_trigger(void) {
    used = 0;
    record(15);
}

void board_start(board_timing new_timing, int new_period) {
    timing = new_timing;
    period = new_period;
    now = 0;
    lines = 15;
    serial = has_dout = false;
    board_trigger();
    now = 100000;
}

void board_wait(int64_t ns) {
    now += ns;
}

void board_set(unsigned line, bool high) {
    lines = high ? lines | line : lines & ~line;
    record(line);
}

/* From the clock's fall to its rise. */
static void clock_in(unsigned line, bool level) {
    board_set(VK_CLK, false);
    board_wait(timing.low - timing.setup);
    board_set(line, level);
    board_wait(timing.setup);
    board_set(VK_CLK, true);
}

static void i2c_condition(bool stop, bool open) {
    if (open || stop) {
        clock_in(VK_SDA, !stop);
        board_wait(timing.condition);
    }
    board_set(VK_SDA, stop);
    board_wait(stop ? timing.free : timing.condition);
}

static void i2c_bit(bool level) {
    clock_in(VK_SDA, level);
    board_wait(timing.high);
}

void board_i2c(const char *script) {
    static bool open;
    open &= now > 100000;
    char word[16];
    for (int length; sscanf(script, "%15s%n", word, &length) == 1; script += length) {
        if (word[0] == 'S' || word[0] == 'P') {
            i2c_condition(word[0] == 'P', open);
            open = word[0] == 'S';
        } else if (strlen(word) == 3 && strchr("an", word[2])) {
            const unsigned long byte = strtoul((char[]){word[0], word[1], 0}, NULL, 16);
            for (int bit = 7; bit >= 0; bit--)
                i2c_bit(byte >> bit & 1);
            i2c_bit(word[2] == 'n');
        } else {
            for (const char *bit = word + 1; *bit; bit++)
                i2c_bit(*bit == '1');
        }
    }
}

void board_serial(const char *script, bool joined) {
    serial = true;
    has_dout = !joined;
    char word[16];
    for (int length; sscanf(script, "%15s%n", word, &length) == 1; script += length) {
        if (word[0] == '[' || word[0] == ']') {
            board_set(VK_STB, word[0] == ']');
            board_set(VK_DOUT, true);
            board_wait(word[0] == ']' ? timing.free : timing.condition);
            continue;
        }
        const bool read = word[0] == 'r';
        const unsigned long byte = strtoul(word + read, NULL, 16);
        for (int bit = 0; bit < 8; bit++) {
            clock_in(read && !joined ? VK_DOUT : VK_DIN, byte >> bit & 1);
            board_wait(bit == 7 ? timing.condition : timing.high);
        }
    }
}

const char *board_complaint(const vk_replay *replay) {
    const vk_warnings *warnings = &replay->result.warnings;
    for (unsigned n = 0; n < warnings->count; n++)
        if (warnings->list[n].id != VK_WARN_DISPLAY_NEVER_ENABLED)
            return warnings->list[n].detail;
    return NULL;
}

const vk_replay *replay_source(vk_source *source, const char *chip, const char *save,
                               vk_options options) {
    static vk_replay replay;
    vk_error error;
    replay = (vk_replay){.save = save};
    cr_assert(source && vk_setup_named(chip, NULL, &replay.setup, &error));
    const bool ran = vk_run_replay(source, &options, &replay, &error);
    cr_assert(ran, "line %lu: %s", error.line, error.cause);
    vk_source_close(source);
    return &replay;
}

const vk_replay *board_replay(const char *chip, const char *save, vk_options options) {
    static char text[sizeof changes + 400];
    char origin[80] = "$version Icarus Verilog $end";
    if (period)
        sprintf(origin, "$comment 4 channels at %.3f Hz $end", 1e9 / (double)period);
    record(0);
    const int size =
        sprintf(text, "%s $timescale 1ns $end %s %s $enddefinitions $end\n%.*s", origin,
                serial ? "$var wire 1 a CLK $end $var wire 1 b DIN $end $var wire 1 c STB $end"
                       : "$var wire 1 a SCL $end $var wire 1 b SDA $end",
                has_dout ? "$var wire 1 d DOUT $end" : "", (int)used, changes);
    return replay_source(vk_source_open_memory("board.vcd", text, (size_t)size), chip, save,
                         options);
}
