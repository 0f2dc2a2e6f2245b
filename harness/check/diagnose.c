/* What the way in which an LCD picture is wrong says about the cause. */
#include "check/shape.h"

/* Whether every wrong column shows its own nibble or a neighbour's upside down, as it does when a
 * nibble or a whole byte is taken from the wrong end. A stuck pixel changes how many are lit. */
static bool mirrored(const vk_forecast *forecast, const vk_picture *shown) {
    uint64_t judged = forecast->exists.row[0], wrong = 0;
    for (unsigned row = 0; row < 4; row++)
        judged &= ~forecast->unknown.row[row] & ~forecast->assumed.row[row];
    uint64_t own = judged, left = judged << 1, right = judged >> 1;
    int surplus = 0;
    for (unsigned row = 0; row < 4; row++) {
        const uint64_t lit = shown->row[row] & judged, on = forecast->on.row[row] & judged;
        const uint64_t opposite = forecast->on.row[3 - row];
        wrong |= lit ^ on;
        own &= ~(lit ^ opposite);
        left &= ~(lit ^ opposite << 1);
        right &= ~(lit ^ opposite >> 1);
        surplus += __builtin_popcountll(lit) - __builtin_popcountll(on);
    }
    return wrong && !surplus && (own == judged || !(wrong & ~left & ~right));
}

vk_rule vk_diagnose_picture(vk_display_check *check, const vk_picture *shown, vk_rule otherwise) {
    const vk_model *model = vk_display_model(check);
    const bool dark = vk_picture_empty(shown);
    /* It was right and has gone out by itself, or only in part; or it has not come back. */
    if ((check->pixels_matched > check->settled_at && (dark || model->set[VK_SET_BLINK])) ||
        (dark && check->blink.polled >= check->pixels_matched))
        return VK_RULE_BLINK_RATE;
    if (vk_rule_applies(model->chip, VK_RULE_NIBBLE_ORDER) &&
        mirrored(vk_display_forecast(check), shown))
        return VK_RULE_NIBBLE_ORDER;
    return otherwise;
}
