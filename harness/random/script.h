/* A random vector while it is being written. For the files of this folder.
 *
 * Draw at most one random number in an expression: C leaves the order of evaluation open, and a
 * seed must mean the same to every compiler. */
#ifndef VK_RANDOM_SCRIPT_H
#define VK_RANDOM_SCRIPT_H

#include "io/error.h"
#include "io/units.h"
#include "vkcosim/detail/inspect.h"

/* One command. `bits` spells its byte, bit 7 first: 0 and 1 as they are; ? any; x don't-care;
 * a the address; H mostly 1; L mostly 0; w 0 unless the episode is wild; c the external clock. */
typedef struct vk_form {
    uint8_t prefix; /* the byte before it, or 0 */
    const char *bits;
} vk_form;

/* A family's commands. */
typedef struct vk_dialect {
    uint8_t group; /* of the chips that speak it */
    bool chained;  /* bit 7 says that another command follows */
    vk_form address;
    vk_form settings[6];  /* between them they set everything; NULL bits end a list */
    vk_form undefined[6]; /* and the forbidden */
    bool undefined_is_wild;
    vk_form blink, reset, read_keys;
} vk_dialect;

typedef struct vk_script {
    FILE *out;
    uint64_t state; /* of the generator */
    const vk_chip *chip;
    const vk_dialect *dialect;
    bool i2c;
    uint64_t oscin_hz;

    vk_model shadow; /* has had the whole bytes so far, and so knows what is in doubt */
    vk_time slowest; /* legal frame since the last look */
    uint32_t keys;
    bool wild;      /* the episode may use stimulus whose outcome is only assumed */
    bool lost;      /* something has happened that the shadow did not follow */
    bool tight;     /* the bus is at its AC limits */
    bool idles_low; /* the serial clock */
} vk_script;

typedef struct vk_transfer {
    uint8_t bytes[160];
    unsigned count, reads;
} vk_transfer;

/* --- script.c --- */

unsigned vk_below(vk_script *script, unsigned limit);
unsigned vk_between(vk_script *script, unsigned least, unsigned most);
bool vk_chance(vk_script *script, unsigned percent);

void vk_line(vk_script *script, const char *format, ...) VK_PRINTF(2, 3);
void vk_wait(vk_script *script, vk_time time);
void vk_send(vk_script *script, const vk_transfer *transfer);
/* Tells the shadow of a transfer that was written in pieces. */
void vk_sent(vk_script *script, const vk_transfer *transfer);
/* The first `count` clocks of these bytes as `bits`, with I2C's ACK clocks released. */
void vk_send_bits(vk_script *script, const uint8_t *bytes, unsigned count);
/* Returns an I2C bus to idle, whoever holds SDA. */
void vk_free_bus(vk_script *script);
/* The longest that a correct design's frame may be at the shadow's settings. */
vk_time vk_longest_frame(const vk_script *script);

/* --- firmware.c: transfers that a driver might send. Making one may send others first. --- */

const vk_dialect *vk_dialect_of(const vk_chip *chip);
const vk_form *vk_any_form(vk_script *script, const vk_form *forms);
/* `plain` takes H as 1, and L, w and c as 0. */
vk_transfer vk_command_in(vk_script *script, const vk_form *form, bool plain);
vk_transfer vk_any_setting(vk_script *script);
vk_transfer vk_any_undefined(vk_script *script);
vk_transfer vk_any_write(vk_script *script);
vk_transfer vk_any_read(vk_script *script);
vk_transfer vk_any_transfer(vk_script *script);
void vk_append_noise(vk_script *script, vk_transfer *transfer, unsigned count);

/* Writes again whatever is in doubt: settings, and then RAM. */
void vk_repair(vk_script *script);
/* Undoes the settings that hide RAM from view. */
void vk_reveal(vk_script *script);
/* Reads all RAM, or on a chip that cannot, all keys. */
void vk_read_back(vk_script *script);

/* --- bus_moves.c and chip_moves.c --- */

typedef void vk_move(vk_script *script);

vk_move vk_move_speed, vk_move_limits, vk_move_violation, vk_move_cut, vk_move_foreign,
    vk_move_habit, vk_move_spike, vk_move_collide, vk_move_noise;
vk_move vk_move_write, vk_move_read, vk_move_setting, vk_move_undefined, vk_move_pause,
    vk_move_power, vk_move_key;

/* Aims the Nth clock edge from here, or with 0 what follows, at or close to a tick. */
void vk_aim_at_tick(vk_script *script, unsigned edge);

#endif
