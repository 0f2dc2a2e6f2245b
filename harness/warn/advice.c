#include "warn/advice.h"

#include <stdio.h>
#include <string.h>

#include "decode/describe.h"

#define DETAIL(...) snprintf(warning->detail, sizeof warning->detail, __VA_ARGS__)
#define CURE(...) snprintf(warning->cure, sizeof warning->cure, __VA_ARGS__)

/* --- wrong-address --- */

/* From the least telling to the most. */
typedef enum slip { NO_SLIP, ONE_BIT, OTHER_CHIP, REVERSED, DECIMAL, UNSHIFTED, EIGHT_BIT } slip;

static const vk_chip *chip_at(unsigned address) {
    const vk_chip *const *chip = vk_chips;
    while (*chip && (!address || (address != (*chip)->address && address != (*chip)->address * 2u)))
        chip++;
    return *chip;
}

static unsigned reversed(unsigned byte) {
    unsigned result = 0;
    for (unsigned bit = 0; bit < 8; bit++)
        result = result << 1 | (byte >> bit & 1);
    return result;
}

/* True if `value` has the same digits in decimal as `meant` has in hex. */
static bool lost_its_0x(unsigned value, unsigned meant) {
    return value < 100 && (value / 10 << 4 | value % 10) == meant;
}

unsigned vk_near_miss(const vk_chip *chip, uint8_t byte) {
    const unsigned own = chip->address, address = byte >> 1;
    if (address >> 1 == own)
        return EIGHT_BIT;
    if (address == own >> 1)
        return UNSHIFTED;
    if (lost_its_0x(address, own) || lost_its_0x(address, own << 1) || lost_its_0x(byte, own << 1))
        return DECIMAL;
    if (reversed(byte) >> 1 == own)
        return REVERSED;
    if (chip_at(address))
        return OTHER_CHIP;
    return __builtin_popcount(address ^ own) == 1 ? ONE_BIT : NO_SLIP;
}

void vk_advise_address(vk_warning *warning, const vk_chip *chip, uint8_t byte) {
    static const char *const slips[] = {
        [NO_SLIP] = "",
        [ONE_BIT] = "; it is one bit off, and the chip has no address pins",
        [OTHER_CHIP] = "; it belongs to the ",
        [REVERSED] = "; the right byte was sent with its lowest bit first",
        [DECIMAL] = "; the right digits were taken as decimal",
        [UNSHIFTED] = "; the 7-bit address was sent as the whole byte, without a shift",
        [EIGHT_BIT] = "; it is the datasheet's 8-bit form, given where seven bits are wanted"};
    const unsigned address = byte >> 1, kind = vk_near_miss(chip, byte);
    DETAIL("address 0x%02X was NACKed, and the %s's own never appeared%s%s", address, chip->name,
           slips[kind], kind == OTHER_CHIP ? chip_at(address)->name : "");
    CURE("use the 7-bit address 0x%02X; on the wire it is the byte 0x%02X to write, 0x%02X to read",
         chip->address, chip->address * 2u, chip->address * 2u + 1);
}

/* --- timing --- */

static vk_label rate_text(vk_time period) {
    const double khz = (double)VK_MS / (double)(period > 0 ? period : 1);
    vk_label label;
    snprintf(label.text, sizeof label.text, "%.4g %s", khz < 1000 ? khz : khz / 1000,
             khz < 1000 ? "kHz" : "MHz");
    return label;
}

void vk_advise_timing(vk_warning *warning) {
    const vk_limit_info *limit = &vk_limits[warning->limit];
    const vk_label least = vk_time_text(limit->least);
    const vk_label shortest = vk_time_text(warning->measured);
    const char *measured = shortest.text;
    if (warning->limit == VK_LIMIT_SCL_PERIOD || warning->limit == VK_LIMIT_CLK_PERIOD) {
        DETAIL("%s is %s (%s); the limit is %s (%s, %s)", limit->what, measured,
               rate_text(warning->measured).text, least.text, limit->symbol,
               rate_text(limit->least).text);
        CURE("slow the clock to %s or less", rate_text(limit->least).text);
    } else {
        DETAIL("%s is %s; the limit is %s (%s%s)", limit->what, measured, least.text, limit->symbol,
               limit->borrowed ? ", borrowed: the datasheet gives no figure for this" : "");
        CURE("make it at least %s longer", vk_time_text(limit->least - warning->measured).text);
    }
}

/* --- The display --- */

typedef struct ranges {
    char text[56];
} ranges;

static ranges ranges_of(uint64_t cells) {
    ranges list = {""};
    for (unsigned listed = 0; cells && listed < 5; listed++) {
        const int first = __builtin_ctzll(cells), count = __builtin_ctzll(~(cells >> first));
        const size_t length = strlen(list.text);
        snprintf(list.text + length, sizeof list.text - length,
                 listed == 4 ? "%s..."
                 : count > 1 ? "%s0x%02X..0x%02X"
                             : "%s0x%02X",
                 listed ? ", " : "", first, first + count - 1);
        cells &= ~UINT64_C(0) << (first + count);
    }
    return list;
}

void vk_advise_unwritten(vk_warning *warning, uint64_t shown, uint64_t at_the_end) {
    const bool fewer = at_the_end && at_the_end != shown;
    DETAIL("a whole frame showed random, unwritten RAM: %s%s%s", ranges_of(shown).text,
           fewer        ? "; still unwritten at the end: "
           : at_the_end ? ""
                        : "; none is left at the end",
           fewer ? ranges_of(at_the_end).text : "");
    CURE("write all of the display RAM before turning the display on");
}

/* Asks the chip's own decoder for a command that turns the display on. It gives the one that
 * changes the fewest other settings. */
static vk_label enabling_command(const vk_model *model) {
    vk_label best = {""};
    unsigned fewest = VK_SETTINGS;
    for (unsigned code = 0; code <= 0xffff; code++) {
        vk_model trial = *model;
        trial.port.role = VK_ROLE_COMMAND;
        trial.chip->decode(&trial, (uint8_t)(code >> 8));
        const bool pair = trial.port.role == VK_ROLE_ARGUMENT;
        if (pair)
            trial.chip->decode(&trial, (uint8_t)code);
        else
            code |= 0xff;
        unsigned changes = trial.port.role == VK_ROLE_DATA; /* what follows it must not be RAM */
        for (vk_setting setting = 0; setting < VK_SETTINGS; setting++)
            changes += trial.set[setting] != model->set[setting];
        if (vk_model_display_on(&trial) && changes < fewest) {
            fewest = changes;
            snprintf(best.text, sizeof best.text, pair ? "0x%02X 0x%02X" : "0x%02X", code >> 8,
                     code & 0xff);
        }
    }
    return best;
}

static void advise_never_enabled(vk_warning *warning, const vk_model *model) {
    DETAIL("RAM holds pixels, and the display has never been on%s",
           model->set[VK_SET_DISPLAY] ? ": its enable bit is set, but the oscillator is off" : "");
    CURE("send the command %s to turn it on; a capture must start before the firmware does that",
         enabling_command(model).text);
}

/* --- Transfers --- */

static void advise_partial_byte(vk_warning *warning, const vk_model *model) {
    const vk_event *event = &model->event;
    const bool strobed = model->chip->bus->lines & VK_STB;
    DETAIL("%s came %u bit%s into a byte, %s",
           strobed                        ? "STB's rise"
           : event->flags & VK_EVENT_STOP ? "a STOP"
                                          : "a START",
           event->spare_bits, event->spare_bits == 1 ? "" : "s",
           event->role >= VK_ROLE_READ                       ? "in a read"
           : vk_rule_in(&event->rules, VK_RULE_NIBBLE_STORE) ? "whose first nibble alone is stored"
                                                             : "which the chip drops");
    CURE("send whole bytes; if the firmware does, look for %s",
         strobed ? "ringing or interference on CLK: one stray edge shifts every bit after it"
                 : "a missing ACK clock, interference on SCL, or SDA moving while SCL is high");
}

void vk_advise_packed(vk_warning *warning, const vk_model *model, uint8_t byte) {
    const bool strobed = model->chip->bus->lines & VK_STB;
    const char *name = vk_command_name(model, byte);
    DETAIL("a second command, 0x%02X (%s), came in the same %s; %s", byte,
           name ? name : "undefined", strobed ? "STB frame" : "transfer",
           model->event.role == VK_ROLE_IGNORED ? "the model ignores it"
                                                : "the datasheet does not promise that it works");
    CURE("%s between commands", strobed ? "raise STB and lower it again"
                                        : "send STOP, START and the chip's address again");
}

static void advise_out_of_range(vk_warning *warning, const vk_model *model) {
    const vk_chip *chip = model->chip;
    const unsigned rows = model->set[VK_SET_ROWS], last = chip->last_cell[rows == 8];
    const unsigned pointer = model->set[VK_SET_POINTER];
    const bool fits_other_duty = pointer <= chip->last_cell[1];
    char duty[24] = "";
    if (vk_chip_has(chip, VK_SET_ROWS))
        snprintf(duty, sizeof duty, " at 1/%u duty", rows);
    DETAIL("data was %s address 0x%02X, and the RAM ends at 0x%02X%s",
           model->port.reading ? "read from" : "sent to", pointer, last, duty);
    CURE("keep within 0x00..0x%02X%s", last,
         fits_other_duty ? ", or set 1/8 duty before the data is sent" : "");
}

void vk_advise(vk_warning *warning, const vk_model *model) {
    switch (warning->id) {
    case VK_WARN_DISPLAY_NEVER_ENABLED: advise_never_enabled(warning, model); break;
    case VK_WARN_PARTIAL_BYTE: advise_partial_byte(warning, model); break;
    case VK_WARN_ADDRESS_OUT_OF_RANGE: advise_out_of_range(warning, model); break;
    case VK_WARN_SDA_HELD:
        DETAIL("the chip has pulled SDA low for 25 ms with no clock, %s, so no START or STOP can "
               "be sent",
               model->port.bits < 8 ? "in the middle of a read" : "to ACK a byte");
        CURE("at start-up, release SDA and pulse SCL until SDA is high (nine times at most), then "
             "send STOP; NACK the last byte of every read");
        break;
    default:
        DETAIL("CLK pulsed before STB had ever fallen, so the chip took none of those bits");
        CURE("set STB high at start-up, lower it before each command and raise it afterwards");
    }
}
