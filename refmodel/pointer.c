/* The address pointer of the I2C chips. */
#include "core.h"

static unsigned last_cell(const vk_model *model) {
    return model->chip->last_cell[model->set[VK_SET_ROWS] == 8];
}

static unsigned after(const vk_model *model, unsigned cell) {
    return cell < last_cell(model) ? cell + 1 : cell == last_cell(model) ? 0 : cell;
}

static bool holds_nibbles(const vk_model *model) {
    return model->chip->cell_bits == 4;
}

/* The first bit of a nibble on the wire is COM0, which is bit 0 in RAM. */
static uint8_t between_wire_and_ram(const vk_model *model, uint8_t bits) {
    if (!holds_nibbles(model))
        return bits;
    return (uint8_t)((bits & 1) << 3 | (bits & 2) << 1 | (bits & 4) >> 1 | (bits & 8) >> 3);
}

/* Notes the rules that an access to `cell` exercises, and returns what it rests on. */
static vk_basis access(vk_model *model, unsigned cell) {
    const vk_chip *chip = model->chip;
    if (!model->port.pointer_set)
        vk_hit(model, VK_RULE_POINTER_SURVIVES);
    if (!vk_model_display_on(model))
        vk_hit(model, VK_RULE_RAM_IN_STANDBY);
    if (cell > last_cell(model))
        vk_assume(model, VK_TOUCH_POINTER, VK_RULE_BEYOND_WRAP);
    else if (cell >= chip->sure_cells)
        vk_assume(model, VK_TOUCH_POINTER, VK_RULE_ADDRESS_SPACE);
    /* From the smaller duty's last address on, the duty decides where a byte goes. */
    if (cell >= chip->last_cell[0])
        vk_doubt(model, VK_TOUCH_POINTER, model->set_basis[VK_SET_ROWS]);
    return model->set_basis[VK_SET_POINTER];
}

/* Notes that a burst has come to `cell` by stepping. */
static void stepped_to(vk_model *model, unsigned cell, vk_rule increment) {
    vk_hit(model, increment);
    /* At 1/8 duty, the step past the other duty's last address tests the wrap too. */
    if (!holds_nibbles(model) &&
        (cell == 0 || cell == last_cell(model) || cell == model->chip->last_cell[0] + 1u))
        vk_hit(model, VK_RULE_POINTER_WRAP);
}

void vk_pointer_write(vk_model *model, uint8_t wire_bits) {
    const vk_chip *chip = model->chip;
    const unsigned cell = model->set[VK_SET_POINTER];
    const vk_basis basis = access(model, cell);
    /* With a pointer in doubt, another design could have written anywhere. */
    vk_doubt(model, VK_TOUCH_RAM, basis);
    if (cell > last_cell(model)) {
        model->port.assumed = VK_RULE_BEYOND_WRAP;
        return;
    }
    if (holds_nibbles(model)) {
        vk_hit(model, VK_RULE_NIBBLE_ORDER);
        if (model->port.command & 0x60) /* not an address command */
            vk_hit(model, VK_RULE_DATA_AFTER_COMMAND);
        if (cell < chip->first_seg || cell >= chip->first_seg + chip->segs)
            vk_hit(model, VK_RULE_PINLESS_ADDRESS);
        if (cell >= chip->sure_cells)
            model->port.assumed = VK_RULE_ADDRESS_SPACE;
    }
    if (model->port.burst)
        stepped_to(model, cell, VK_RULE_AUTO_INCREMENT);
    vk_store(model, cell, between_wire_and_ram(model, wire_bits), basis);
    model->set[VK_SET_POINTER] = (uint8_t)after(model, cell);
}

static uint8_t fetch_cell(vk_model *model, unsigned cell, vk_basis *basis) {
    const vk_chip *chip = model->chip;
    *basis = access(model, cell);
    if (cell > last_cell(model))
        return 0;
    if (model->ram_basis[cell] == VK_UNWRITTEN)
        vk_hit(model, VK_RULE_RAM_UNKNOWN);
    if (holds_nibbles(model) && *basis == VK_SURE) {
        const bool has_pin = cell >= chip->first_seg && cell < chip->first_seg + chip->segs;
        *basis = has_pin ? VK_RULE_READ_ORDER : VK_RULE_ADDRESS_SPACE;
        vk_hit(model, *basis);
    }
    *basis = vk_weaker(*basis, model->ram_basis[cell]);
    return between_wire_and_ram(model, model->ram[cell]);
}

void vk_pointer_fetch(vk_model *model) {
    vk_port *port = &model->port;
    const unsigned cell = model->set[VK_SET_POINTER];
    vk_hit(model, VK_RULE_READ);
    if (port->burst)
        stepped_to(model, cell, VK_RULE_READ_INCREMENT);
    if (cell <= last_cell(model))
        model->event.cell = (int8_t)cell;
    port->out = fetch_cell(model, cell, &port->out_basis[0]);
    port->out_basis[1] = port->out_basis[0];
    if (!holds_nibbles(model))
        return;
    const uint8_t first = port->out,
                  second = fetch_cell(model, after(model, cell), &port->out_basis[1]);
    port->out = (uint8_t)(first << 4 | second);
    /* 00, 66, 99 and ff read the same in either order of bits and of nibbles. */
    if (first == second && first == between_wire_and_ram(model, first) &&
        model->ram_basis[cell] == VK_SURE && model->ram_basis[after(model, cell)] == VK_SURE &&
        port->out_basis[0] == VK_RULE_READ_ORDER && port->out_basis[1] == VK_RULE_READ_ORDER)
        port->out_basis[0] = port->out_basis[1] = VK_SURE;
}

void vk_pointer_acked(vk_model *model) {
    for (unsigned bits = 0; bits < 8; bits += model->chip->cell_bits)
        model->set[VK_SET_POINTER] = (uint8_t)after(model, model->set[VK_SET_POINTER]);
}
