#include "capture/naming.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* Orders matches of one quality by depth. */
static unsigned score(unsigned quality, const vk_signal *signal) {
    return quality ? quality * (VK_MAX_NAME_BYTES + 1) + VK_MAX_NAME_BYTES - signal->depth : 0;
}

vk_channel_label vk_channel_name(vk_channel channel) {
    enum { KEPT = 100 };
    const vk_signal *signal = channel.signal;
    size_t length = strlen(signal->name);
    vk_channel_label label;
    int used = snprintf(label.text, sizeof label.text, "%s%s", length > KEPT ? "..." : "",
                        signal->name + (length > KEPT ? length - KEPT : 0));
    if (signal->width > 1)
        snprintf(label.text + used, sizeof label.text - (size_t)used, "[%ld]",
                 signal->right + (signal->ascending ? -(long)channel.bit : (long)channel.bit));
    return label;
}

static unsigned match(const vk_signal *signal, const char *name, size_t length) {
    size_t full = strlen(signal->name);
    if (length == 0 || length > full)
        return 0;
    const char *tail = signal->name + full - length;
    if (strncasecmp(tail, name, length) != 0)
        return 0;
    if (tail == signal->name || tail[-1] == '.')
        return strncmp(tail, name, length) == 0 ? 3 : 2;
    return strspn(name, "0123456789") == length && !isdigit((unsigned char)tail[-1]);
}

unsigned vk_find_channel(const vk_capture *capture, const char *name, vk_channel *channel) {
    const char *bracket = strrchr(name, '[');
    long index = bracket ? strtol(bracket + 1, NULL, 10) : 0;
    if (index < INT32_MIN || index > INT32_MAX)
        bracket = NULL;
    size_t count;
    const vk_signal *signals = vk_capture_signals(capture, &count);
    unsigned best = 0;
    unsigned found = 0;
    for (const vk_signal *signal = signals; signal < signals + count; signal++) {
        long bit = 0;
        unsigned fit = 0;
        if (signal->width == 1) {
            fit = score(match(signal, name, strlen(name)), signal);
        } else if (bracket) {
            bit = signal->ascending ? signal->right - index : index - signal->right;
            if (bit >= 0 && bit < (long)signal->width)
                fit = score(match(signal, name, (size_t)(bracket - name)), signal);
        }
        if (fit > best) {
            best = fit;
            found = 1;
            *channel = (vk_channel){signal, (unsigned)bit};
        } else if (fit > 0 && fit == best && signal->key != channel->signal->key) {
            found = 2;
        }
    }
    return found;
}

/* Whether `word` is a run of letters in `name`, or follows "I2C" there. */
static bool has_word(const char *name, const char *word) {
    size_t length = strlen(word);
    for (const char *at = name; (at = strcasestr(at, word)); at++) {
        bool starts = at == name || !isalpha((unsigned char)at[-1]) ||
                      (at - name >= 3 && strncasecmp(at - 3, "i2c", 3) == 0);
        if (starts && !isalpha((unsigned char)at[length]))
            return true;
    }
    return false;
}

unsigned vk_name_fit(const vk_signal *signal, const char *const *words) {
    enum { MOST_WORDS = 32 };
    if (signal->width != 1)
        return 0;
    /* An output enable is not the line that it drives. */
    bool enable = has_word(signal->leaf, "oe") || has_word(signal->leaf, "oen");
    unsigned best = 0;
    for (unsigned i = 0; words[i]; i++) {
        unsigned quality = 0;
        if (strcasecmp(signal->leaf, words[i]) == 0)
            quality = 2 * MOST_WORDS - i;
        else if (!enable && has_word(signal->leaf, words[i]))
            quality = MOST_WORDS - i;
        best = quality > best ? quality : best;
    }
    return score(best, signal);
}
