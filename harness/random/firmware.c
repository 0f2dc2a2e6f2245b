/* What drivers say to each family, from the datasheets' command tables. */
#include "random/script.h"

static const vk_dialect dialects[] = {
    {.group = VK_GROUP_PAIR,
     .address = {0x80, "xxaaaaaa"},
     .settings = {{0x82, "xxxxxx??"},
                  {0x86, "xxxxxxx?"},
                  {0x88, "xxxxxxLL"},
                  {0x8a, "xxH?????"},
                  {0x84, "xxxxxxHH"}},
     .undefined =
         {{0, "0???????"}, {0, "1000???1"}, {0, "100011?0"}, {0, "1??1????"}, {0, "1?10???0"}},
     .blink = {0x88, "xxxxxx??"}},
    {.group = VK_GROUP_VK2C22,
     .address = {0, "000aaaaa"},
     .settings = {{0, "01H?????"}, {0, "110000LL"}, {0, "100?HH0?"}},
     .undefined =
         {{0, "001?????"}, {0, "100???1?"}, {0, "1?1?????"}, {0, "110??1??"}, {0, "110?1???"}},
     .blink = {0, "110000??"}},
    {.group = VK_GROUP_VKL,
     .chained = true,
     .address = {0, "000aaaaa"},
     .settings =
         {{0, "01101w0c"}, {0, "001?????"}, {0, "011100LL"}, {0, "011111LL"}, {0, "010xH?xx"}},
     .undefined = {{0, "01100???"}, {0, "011101??"}, {0, "011110??"}},
     .undefined_is_wild = true,
     .blink = {0, "011100??"},
     .reset = {0, "01101w1?"}},
    {.group = VK_GROUP_LED,
     .address = {0, "11xxaaaa"},
     .settings = {{0, "01xxw?00"}, {0, "10xxH???"}},
     .undefined = {{0, "00??????"}, {0, "01?????1"}},
     .undefined_is_wild = true,
     .read_keys = {0, "01xxw?10"}},
};

/* The VK1629's data commands for writing. */
static const vk_form incrementing = {0, "01xx0000"}, fixed = {0, "01xx0100"};

const vk_dialect *vk_dialect_of(const vk_chip *chip) {
    const vk_dialect *dialect = dialects;
    while (!(dialect->group & chip->groups))
        dialect++;
    return dialect;
}

static void append(vk_script *script, vk_transfer *transfer, const vk_form *form, bool plain,
                   unsigned address) {
    const bool careless = vk_chance(script, 40);
    unsigned byte = 0;
    for (unsigned bit = 0; bit < 8; bit++) {
        unsigned percent = 0;
        switch (form->bits[7 - bit]) {
        case '1': percent = 100; break;
        case '?': percent = 50; break;
        case 'x': percent = careless ? 50 : 0; break;
        case 'a': percent = address >> bit & 1 ? 100 : 0; break;
        case 'H': percent = plain ? 100 : 75; break;
        case 'L': percent = plain ? 0 : 30; break;
        case 'w': percent = script->wild && !plain ? 30 : 0; break;
        case 'c': percent = plain ? 0 : script->oscin_hz ? 60 : script->wild ? 30 : 0; break;
        default: break;
        }
        byte |= (unsigned)vk_chance(script, percent) << bit;
    }
    if (transfer->count && script->dialect->chained)
        transfer->bytes[transfer->count - 1] |= 0x80;
    if (form->prefix)
        transfer->bytes[transfer->count++] = form->prefix;
    transfer->bytes[transfer->count++] = (uint8_t)byte;
}

const vk_form *vk_any_form(vk_script *script, const vk_form *forms) {
    unsigned count = 0;
    while (forms[count].bits)
        count++;
    return &forms[vk_below(script, count)];
}

vk_transfer vk_command_in(vk_script *script, const vk_form *form, bool plain) {
    vk_transfer transfer = {0};
    append(script, &transfer, form, plain, 0);
    return transfer;
}

void vk_append_noise(vk_script *script, vk_transfer *transfer, unsigned count) {
    while (count--)
        transfer->bytes[transfer->count++] = (uint8_t)vk_below(script, 256);
}

/* Mostly noise, but also full, empty and nearly empty pictures. */
static void append_pixels(vk_script *script, vk_transfer *transfer, unsigned count) {
    /* Only these bytes read back alike from a RAM of nibbles, whatever its bit order. */
    static const uint8_t symmetric[] = {0x00, 0x66, 0x99, 0xff};
    const bool mirrored = script->chip->cell_bits == 4 && vk_chance(script, 40);
    const unsigned style = vk_below(script, 12);
    vk_append_noise(script, transfer, count);
    for (uint8_t *byte = transfer->bytes + transfer->count - count; count--; byte++)
        *byte = (uint8_t)(mirrored     ? symmetric[*byte % 4]
                          : style == 0 ? 0xff
                          : style == 1 ? 0
                          : style == 2 ? 1 << *byte % 8
                                       : *byte);
}

/* The addresses that can be used at the present duty without resting on an assumption. */
static unsigned sure_cells(const vk_script *script) {
    const vk_chip *chip = script->chip;
    const unsigned cells = chip->last_cell[script->shadow.set[VK_SET_ROWS] == 8] + 1u;
    return chip->sure_cells && chip->sure_cells < cells ? chip->sure_cells : cells;
}

/* An address, and how many bytes to move from it. */
static unsigned any_span(vk_script *script, unsigned *address) {
    const vk_chip *chip = script->chip;
    const unsigned cells = sure_cells(script), per_byte = 8u / chip->cell_bits;
    const unsigned last = cells - per_byte, place = vk_below(script, 10);
    *address = place < 3 ? last - vk_below(script, 3) : vk_below(script, last + 1);
    if (script->wild && place >= 7)
        *address = place == 7 ? vk_below(script, 64) : chip->last_cell[vk_below(script, 2)] + 1u;
    const unsigned count = vk_between(script, 1, vk_chance(script, 75) ? 5 : cells / per_byte + 3);
    if (script->wild || vk_rule_applies(chip, VK_RULE_POINTER_WRAP))
        return count;
    const unsigned room = (cells - *address) / per_byte;
    return count < room ? count : room;
}

static void send_form(vk_script *script, const vk_form *form, bool plain) {
    const vk_transfer transfer = vk_command_in(script, form, plain);
    vk_send(script, &transfer);
}

/* In a chain, settings may come before what the transfer is for. */
static vk_transfer any_lead_in(vk_script *script) {
    vk_transfer transfer = {0};
    if (script->dialect->chained && vk_chance(script, 10))
        append(script, &transfer, &script->dialect->reset, false, 0);
    while (script->dialect->chained && transfer.count < 5 && vk_chance(script, 30))
        append(script, &transfer, vk_any_form(script, script->dialect->settings), false, 0);
    return transfer;
}

vk_transfer vk_any_setting(vk_script *script) {
    const vk_dialect *dialect = script->dialect;
    vk_transfer transfer = any_lead_in(script);
    const bool reset = dialect->reset.bits && vk_chance(script, 8);
    append(script, &transfer, reset ? &dialect->reset : vk_any_form(script, dialect->settings),
           false, 0);
    if (script->wild && vk_chance(script, 40))
        vk_append_noise(script, &transfer, vk_between(script, 1, 3));
    else if (vk_rule_applies(script->chip, VK_RULE_BYTE_AFTER_COMMAND) && vk_chance(script, 30))
        vk_append_noise(script, &transfer, 1);
    return transfer;
}

vk_transfer vk_any_undefined(vk_script *script) {
    const vk_dialect *dialect = script->dialect;
    if (dialect->undefined_is_wild && !script->wild)
        return vk_any_setting(script);
    vk_transfer transfer = any_lead_in(script);
    append(script, &transfer, vk_any_form(script, dialect->undefined), false, 0);
    if (script->wild && vk_chance(script, 40))
        append(script, &transfer, vk_any_form(script, dialect->settings), false, 0);
    else if (vk_chance(script, 80))
        vk_append_noise(script, &transfer, script->wild ? vk_between(script, 1, 4) : 1);
    return transfer;
}

vk_transfer vk_any_write(vk_script *script) {
    const uint8_t *set = script->shadow.set;
    vk_transfer transfer = any_lead_in(script);
    unsigned address, count = any_span(script, &address);
    if (vk_chip_has(script->chip, VK_SET_FIXED)) {
        const vk_form *mode = vk_chance(script, 30) ? &fixed : &incrementing;
        if (script->wild && vk_chance(script, 25))
            append(script, &transfer, mode, false, 0);
        else if ((set[VK_SET_READ_KEYS] && !script->wild) || vk_chance(script, 40))
            send_form(script, mode, false);
        if (set[VK_SET_FIXED] && !script->wild)
            count = 1;
    }
    append(script, &transfer, &script->dialect->address, false, address);
    /* Data follows any command that ends a chain, also in a later transfer. */
    if (script->dialect->chained && vk_chance(script, 25)) {
        if (vk_chance(script, 50)) {
            vk_send(script, &transfer);
            transfer.count = 0;
        }
        append(script, &transfer, vk_any_form(script, script->dialect->settings), true, 0);
    }
    append_pixels(script, &transfer, count);
    return transfer;
}

static vk_transfer read_of(vk_script *script, unsigned address, unsigned count) {
    vk_transfer transfer = {0};
    append(script, &transfer, &script->dialect->address, false, address);
    if (vk_chance(script, 50)) {
        vk_send(script, &transfer);
        transfer.count = 0;
    }
    transfer.reads = count;
    return transfer;
}

static bool pointer_is_sure(const vk_script *script) {
    return script->shadow.set_basis[VK_SET_POINTER] == VK_SURE;
}

vk_transfer vk_any_read(vk_script *script) {
    vk_transfer transfer = {0};
    if (script->dialect->read_keys.bits) {
        transfer = vk_command_in(script, &script->dialect->read_keys, false);
        transfer.reads = vk_chance(script, 50) ? 4 : vk_between(script, 1, script->wild ? 6 : 4);
    } else if ((script->wild || pointer_is_sure(script)) && vk_chance(script, 30)) {
        transfer.reads = vk_between(script, 1, 4);
    } else if (vk_chance(script, 20)) {
        /* From where a write leaves the pointer. */
        transfer = vk_any_write(script);
        transfer.reads = vk_between(script, 1, 3);
    } else {
        unsigned address;
        const unsigned count = any_span(script, &address);
        transfer = read_of(script, address, count);
    }
    return transfer;
}

vk_transfer vk_any_transfer(vk_script *script) {
    const unsigned kind = vk_below(script, 10);
    return kind < 5   ? vk_any_write(script)
           : kind < 8 ? vk_any_setting(script)
                      : vk_any_read(script);
}

void vk_read_back(vk_script *script) {
    vk_transfer transfer;
    if (script->dialect->read_keys.bits) {
        transfer = vk_command_in(script, &script->dialect->read_keys, true);
        transfer.reads = 4;
    } else {
        /* Nothing since the last write may have moved the pointer. */
        if (pointer_is_sure(script) && vk_chance(script, 50))
            vk_send(script, &(vk_transfer){.reads = 2});
        transfer = read_of(script, 0, sure_cells(script) * script->chip->cell_bits / 8);
    }
    vk_send(script, &transfer);
}

static bool any_in_doubt(const vk_basis *bases, unsigned count) {
    while (count && bases[count - 1] == VK_SURE)
        count--;
    return count;
}

void vk_repair(vk_script *script) {
    const vk_model *shadow = &script->shadow;
    const bool settings = script->lost || any_in_doubt(shadow->set_basis + VK_SET_POINTER + 1,
                                                       VK_SETTINGS - VK_SET_POINTER - 1);
    for (const vk_form *form = script->dialect->settings; settings && form->bits; form++)
        send_form(script, form, true);
    const unsigned bytes = sure_cells(script) * script->chip->cell_bits / 8;
    if (script->lost || any_in_doubt(shadow->ram_basis, bytes * 8 / script->chip->cell_bits)) {
        if (vk_chip_has(script->chip, VK_SET_FIXED))
            send_form(script, &incrementing, true);
        vk_transfer transfer = vk_command_in(script, &script->dialect->address, true);
        append_pixels(script, &transfer, bytes);
        vk_send(script, &transfer);
    }
    script->lost = false;
}

/* How many settings keep RAM from being seen steadily. */
static unsigned veils(const vk_script *script) {
    const uint8_t *set = script->shadow.set;
    return (unsigned)(!vk_model_display_on(&script->shadow) + !!set[VK_SET_BLINK] +
                      !!set[VK_SET_ALL_PIXELS] + (set[VK_SET_EXTERNAL_CLOCK] && !script->oscin_hz));
}

void vk_reveal(vk_script *script) {
    for (const vk_form *form = script->dialect->settings; form->bits && veils(script); form++) {
        const vk_transfer transfer = vk_command_in(script, form, true);
        vk_script trial = *script;
        vk_sent(&trial, &transfer);
        if (veils(&trial) < veils(script))
            vk_send(script, &transfer);
    }
}
