#include "core.h"

/* Of two assumptions, the later one is the better guess at a difference. */
static void weaken(vk_basis *of, vk_basis basis) {
    if (vk_known(*of) || basis > *of)
        *of = basis;
}

void vk_doubt(vk_model *model, unsigned touched, vk_basis basis) {
    if (basis == VK_SURE)
        return;
    if (touched & (VK_TOUCH_RAM | VK_TOUCH_SETTINGS))
        model->event.flags |= VK_EVENT_CHANGE | VK_EVENT_COMMIT;
    if (touched & VK_TOUCH_RAM)
        for (unsigned cell = 0; cell < model->chip->cells; cell++)
            weaken(&model->ram_basis[cell], basis);
    if (touched & VK_TOUCH_POINTER)
        weaken(&model->set_basis[VK_SET_POINTER], basis);
    if (touched & VK_TOUCH_SETTINGS)
        for (vk_setting setting = VK_SET_POINTER + 1; setting < VK_SETTINGS; setting++)
            if (vk_chip_has(model->chip, setting) &&
                !(setting == VK_SET_ROWS && model->package->fixed_rows))
                weaken(&model->set_basis[setting], basis);
}

void vk_assume(vk_model *model, unsigned touched, vk_rule rule) {
    vk_hit(model, rule);
    vk_doubt(model, touched, (vk_basis)rule);
}

void vk_doubt_role(vk_model *model, vk_role role, vk_basis basis) {
    switch (role) {
    case VK_ROLE_NONE:
    case VK_ROLE_FOREIGN:
    case VK_ROLE_RELEASED: break;
    case VK_ROLE_READ: vk_doubt(model, VK_TOUCH_POINTER, basis); break;
    case VK_ROLE_DATA: vk_doubt(model, VK_TOUCH_POINTER | VK_TOUCH_RAM, basis); break;
    default: vk_doubt(model, VK_TOUCH_ALL, basis);
    }
}

void vk_set(vk_model *model, vk_setting setting, unsigned value) {
    const vk_basis basis = vk_weaker(model->port.assumed, model->port.garbled);
    if (setting == VK_SET_POINTER) {
        model->port.pointer_set = true;
    } else {
        model->commanded = true;
        model->event.flags |= VK_EVENT_COMMIT;
        if (VK_SHAPING_SETTINGS >> setting & 1)
            model->event.flags |= VK_EVENT_CHANGE;
    }
    model->set[setting] = (uint8_t)value;
    model->set_basis[setting] = basis;
    model->event.written |= UINT32_C(1) << setting;
}

void vk_store(vk_model *model, unsigned cell, uint8_t value, vk_basis basis) {
    basis = vk_weaker(basis, vk_weaker(model->port.assumed, model->port.garbled));
    if (model->ram[cell] != value || model->ram_basis[cell] != VK_SURE || basis != VK_SURE)
        model->event.flags |= VK_EVENT_CHANGE | VK_EVENT_COMMIT;
    model->ram[cell] = value;
    model->ram_basis[cell] = basis;
    model->event.cell = (int8_t)cell;
    vk_hit(model, VK_RULE_RAM_WRITE);
    if (vk_model_display_on(model))
        vk_hit(model, VK_RULE_SLOT_SAMPLING);
}
