#include "capture/wiring.h"

#include "capture/activity.h"
#include "capture/naming.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* A line's names, best first. Vague ones count only if no channel has a proper one. */
typedef struct line_names {
    const char *key; /* in --map */
    const char *proper[6], *vague[6];
} line_names;

typedef struct bus {
    const char *name, *example;
    unsigned needed; /* the first so many wires */
    line_names wires[VK_WIRES];
} bus;

static const bus i2c = {
    "SCL and SDA",
    "scl=NAME,sda=NAME",
    2,
    {{"scl", {"scl"}, {"sclk", "sck", "clk", "clock"}}, {"sda", {"sda"}, {"sdat", "data", "dat"}}}};
static const bus serial = {"STB, CLK and DIN",
                           "stb=NAME,clk=NAME,din=NAME[,dout=NAME]",
                           3,
                           {{"clk", {"sclk", "sck", "clk"}, {"clock", "scl"}},
                            {"din", {"din", "dio"}, {"mosi", "sdi", "sdio", "data", "sda"}},
                            {"stb", {"stb", "strobe"}, {"cs", "ncs", "csn", "ss", "enable"}},
                            {"dout", {"dout"}, {"miso", "sdo"}}}};

static const char *key_of(bool strobed, unsigned wire) {
    return (strobed ? &serial : &i2c)->wires[wire].key;
}

typedef struct search {
    vk_capture *capture;
    bool strobed;
    const bus *bus;
    vk_wiring mapped; /* a wire that --map leaves open has no signal */

    vk_channel pool[VK_MAX_SCANNED];
    size_t count;
    bool overflowed;
    uint64_t allowed[VK_WIRES]; /* the members of the pool that each wire may be */
    vk_activity activity;
} search;

static bool same(vk_channel a, vk_channel b) {
    return a.signal && b.signal && a.signal->key == b.signal->key && a.bit == b.bit;
}

static bool is_single(uint64_t mask) {
    return mask && !(mask & (mask - 1));
}

static unsigned first_of(uint64_t mask) {
    return (unsigned)__builtin_ctzll(mask);
}

static bool ask(const search *s, const char *doubt, vk_error *error) {
    enum { ROOM = 1000 };
    char list[ROOM + sizeof(vk_channel_label) + 64] = "";
    size_t count;
    const vk_signal *signals = vk_capture_signals(s->capture, &count);
    size_t used = 0;
    size_t listed = 0;
    for (; listed < count && used < ROOM; listed++)
        used += (size_t)snprintf(list + used, sizeof list - used, "%s%s", listed ? ", " : "",
                                 vk_channel_name((vk_channel){&signals[listed], 0}).text);
    if (listed < count)
        snprintf(list + used, sizeof list - used, " and %zu more", count - listed);
    return vk_fail_at(error, vk_capture_name(s->capture), 0, 0,
                      "%s\n  channels: %s\n  name the lines with --map %s", doubt, list,
                      s->bus->example);
}

static char *trim(char *text) {
    text += strspn(text, " ");
    for (size_t end = strlen(text); end > 0 && text[end - 1] == ' ';)
        text[--end] = '\0';
    return text;
}

static bool read_mapping(search *s, char *item, vk_error *error) {
    const char *key = trim(strsep(&item, "="));
    unsigned wire = 0;
    unsigned wires = s->strobed ? VK_WIRES : s->bus->needed;
    bool joined = s->strobed && strcasecmp(key, "dio") == 0;
    while (wire < wires && strcasecmp(joined ? "din" : key, key_of(s->strobed, wire)) != 0)
        wire++;
    if (!item || wire == wires || s->mapped.channels[wire].signal)
        return vk_fail(error, "--map: expected %s, each once; found '%.80s'", s->bus->example, key);
    const char *name = trim(item);
    vk_channel *channel = &s->mapped.channels[wire];
    unsigned found = vk_find_channel(s->capture, name, channel);
    char doubt[200];
    snprintf(doubt, sizeof doubt, "--map: %s channel is named '%.120s'",
             found ? "more than one" : "no", name);
    if (found != 1)
        return ask(s, doubt, error);
    if (joined)
        s->mapped.channels[VK_WIRE_DOUT] = *channel;
    return true;
}

static bool read_map(search *s, const char *map, vk_error *error) {
    char *copy = vk_allocated(strdup(map));
    bool ok = true;
    for (char *rest = copy; ok && rest;)
        ok = read_mapping(s, strsep(&rest, ","), error);
    free(copy);
    for (unsigned a = 0; ok && a < VK_WIRES; a++)
        for (unsigned b = a + 1; b < VK_WIRES; b++)
            if (same(s->mapped.channels[a], s->mapped.channels[b]) &&
                !(a == VK_WIRE_DATA && b == VK_WIRE_DOUT))
                return vk_fail(error, "--map: %s and %s are the same channel",
                               key_of(s->strobed, a), key_of(s->strobed, b));
    return ok;
}

/* The channel's bit in the pool, which it joins if need be. */
static uint64_t admit(search *s, vk_channel channel) {
    size_t slot = 0;
    while (slot < s->count && !same(s->pool[slot], channel))
        slot++;
    if (slot == VK_MAX_SCANNED) {
        s->overflowed = true;
        return 0;
    }
    if (slot == s->count)
        s->pool[s->count++] = channel;
    return UINT64_C(1) << slot;
}

static uint64_t admit_named(search *s, const char *const *words, uint64_t taken) {
    size_t count;
    const vk_signal *signals = vk_capture_signals(s->capture, &count);
    unsigned best = 0;
    for (size_t i = 0; i < count; i++) {
        unsigned fit = vk_name_fit(&signals[i], words);
        best = fit > best ? fit : best;
    }
    uint64_t named = 0;
    for (size_t i = 0; best && i < count; i++)
        if (vk_name_fit(&signals[i], words) == best)
            named |= admit(s, (vk_channel){&signals[i], 0});
    return named & ~taken;
}

/* The single lines; or without enough of those, the bits of wide signals too. Among the many bits
 * of a design's data paths, some pair always looks like a frame. */
static uint64_t admit_all(search *s) {
    size_t count;
    const vk_signal *signals = vk_capture_signals(s->capture, &count);
    size_t singles = 0;
    for (size_t i = 0; i < count; i++)
        singles += signals[i].width == 1;
    uint64_t all = 0;
    for (size_t i = 0; i < count; i++)
        if (signals[i].width == 1 || singles < s->bus->needed)
            for (unsigned bit = 0; bit < signals[i].width && !s->overflowed; bit++)
                all |= admit(s, (vk_channel){&signals[i], bit});
    return all;
}

/* Works out what each wire may be. Returns true if that leaves no choice. */
static bool gather(search *s, bool by_name) {
    uint64_t taken = 0;
    s->count = 0;
    s->overflowed = false;
    for (unsigned wire = 0; wire < VK_WIRES; wire++) {
        s->allowed[wire] = s->mapped.channels[wire].signal ? admit(s, s->mapped.channels[wire]) : 0;
        taken |= s->allowed[wire];
    }
    for (unsigned wire = 0; by_name && wire < VK_WIRES; wire++) {
        if (!s->allowed[wire])
            s->allowed[wire] = admit_named(s, s->bus->wires[wire].proper, taken);
        if (!s->allowed[wire])
            s->allowed[wire] = admit_named(s, s->bus->wires[wire].vague, taken);
        taken |= is_single(s->allowed[wire]) ? s->allowed[wire] : 0;
    }
    bool settled = true;
    bool data_is_open = !s->allowed[VK_WIRE_DATA];
    for (unsigned wire = 0; wire < s->bus->needed; wire++) {
        settled &= is_single(s->allowed[wire]);
        if (!s->allowed[wire])
            s->allowed[wire] = admit_all(s) & ~taken;
    }
    if (s->strobed && data_is_open && !s->allowed[VK_WIRE_DOUT])
        s->allowed[VK_WIRE_DOUT] = s->allowed[VK_WIRE_DATA];
    return settled;
}

static bool scan_pool(search *s, vk_pass *scan, vk_error *error) {
    scan->channels = s->pool;
    scan->count = s->count;
    return vk_capture_scan(s->capture, scan, error);
}

static bool watch(search *s, bool lenient, vk_wiring *wiring, vk_error *error) {
    memset(&s->activity, 0, sizeof s->activity);
    s->activity.strobed = s->strobed;
    s->activity.scanned = s->count ? UINT64_MAX >> (VK_MAX_SCANNED - s->count) : 0;
    vk_pass scan = {.lenient = lenient, .sink = vk_activity_watch, .context = &s->activity};
    if (!scan_pool(s, &scan, error))
        return false;
    wiring->length = scan.length;
    wiring->resolution = scan.resolution;
    return true;
}

static vk_wire framing_wire(const search *s) {
    return s->strobed ? VK_WIRE_STROBE : VK_WIRE_DATA;
}

/* Counts the pairs that carry frames. If there is just one, it is all that stays allowed. */
static unsigned narrow_by_frames(search *s) {
    uint64_t *framings = &s->allowed[framing_wire(s)];
    uint64_t *clocks = &s->allowed[VK_WIRE_CLOCK];
    uint64_t found[2] = {0};
    unsigned count = 0;
    VK_EACH_BIT (framing, vk_activity_distinct(&s->activity, *framings)) {
        VK_EACH_BIT (clock, vk_activity_distinct(&s->activity, *clocks)) {
            if (vk_activity_frames(&s->activity, (unsigned)framing, (unsigned)clock)) {
                found[0] = UINT64_C(1) << framing;
                found[1] = UINT64_C(1) << clock;
                count++;
            }
        }
    }
    if (count == 1) {
        *framings = found[0];
        *clocks = found[1];
    }
    return count;
}

static bool narrow_data_lines(search *s, vk_error *error) {
    uint64_t *din = &s->allowed[VK_WIRE_DATA];
    uint64_t *dout = &s->allowed[VK_WIRE_DOUT];
    uint64_t framing = s->allowed[VK_WIRE_STROBE] | s->allowed[VK_WIRE_CLOCK];
    vk_first_bytes first = {.strobe = first_of(s->allowed[VK_WIRE_STROBE]),
                            .clock = first_of(s->allowed[VK_WIRE_CLOCK])};
    vk_pass scan = {.lenient = true, .sink = vk_first_bytes_watch, .context = &first};
    if (!scan_pool(s, &scan, error))
        return false;
    if (!is_single(*dout) || (*dout & *din) == *dout)
        *dout &= vk_first_bytes_dout(&first) & ~framing;
    *din = vk_activity_distinct(&s->activity, *din & ~framing);
    if (!is_single(*din))
        *din &= vk_first_bytes_din(&first);
    return true;
}

static void settle(const search *s, vk_wiring *wiring) {
    uint64_t dout = s->allowed[VK_WIRE_DOUT];
    wiring->count = s->bus->needed + (is_single(dout) && dout != s->allowed[VK_WIRE_DATA]);
    for (unsigned wire = 0; wire < wiring->count; wire++)
        wiring->channels[wire] = s->pool[first_of(s->allowed[wire])];
}

/* Returns the number of buses among the allowed channels, 2 for more than one, or -1 on error. */
static int find_by_activity(search *s, vk_wiring *wiring, vk_error *error) {
    if (!watch(s, true, wiring, error))
        return -1;
    unsigned count = narrow_by_frames(s);
    if (count != 1)
        return count ? 2 : 0;
    if (s->strobed && !narrow_data_lines(s, error))
        return -1;
    if (!is_single(s->allowed[VK_WIRE_DATA]))
        return s->allowed[VK_WIRE_DATA] ? 2 : 0;
    settle(s, wiring);
    return 1;
}

/* Names that leave no choice stand, unless they show no frames and other channels do. */
static bool confirm(search *s, vk_wiring *wiring, vk_error *error) {
    settle(s, wiring);
    if (!watch(s, false, wiring, error))
        return false;
    unsigned clock = first_of(s->allowed[VK_WIRE_CLOCK]);
    if (s->activity.pairs[first_of(s->allowed[framing_wire(s)])][clock].whole > 0)
        return true;
    bool moved = s->activity.moved != 0;

    char named[VK_WIRING_TEXT];
    char doubt[2 * VK_WIRING_TEXT + 100];
    vk_wiring_text(wiring, named, sizeof named);
    vk_wiring other;
    int found = gather(s, false) || s->overflowed ? 0 : find_by_activity(s, &other, error);
    if (found == 1) {
        char active[sizeof named];
        vk_wiring_text(&other, active, sizeof active);
        snprintf(doubt, sizeof doubt, "the names say %s, but the traffic is on %s", named, active);
    } else {
        snprintf(doubt, sizeof doubt, "nothing to replay: no line of %s ever moves", named);
    }
    return found >= 0 && ((found != 1 && moved) || ask(s, doubt, error));
}

static bool find(search *s, vk_wiring *wiring, vk_error *error) {
    if (gather(s, true))
        return confirm(s, wiring, error);
    int found = s->overflowed ? 0 : find_by_activity(s, wiring, error);
    if (found == 0) {
        gather(s, false);
        if (s->overflowed)
            return ask(s, "the bus is not plain from the names, and there are too many to try",
                       error);
        found = find_by_activity(s, wiring, error);
    }
    char doubt[100];
    snprintf(doubt, sizeof doubt, "%s could be %s, by name or by activity",
             found ? "more than one set of channels" : "no channels", s->bus->name);
    if (found != 1)
        return found >= 0 && ask(s, doubt, error);

    /* The search passed over cells that hold no level. The bus's own must all hold one. */
    memcpy(s->pool, wiring->channels, wiring->count * sizeof *s->pool);
    s->count = wiring->count;
    return watch(s, false, wiring, error);
}

bool vk_find_wiring(vk_capture *capture, bool strobed, const char *map, vk_wiring *wiring,
                    vk_error *error) {
    search *s = vk_allocated(calloc(1, sizeof *s));
    s->capture = capture;
    s->strobed = strobed;
    s->bus = strobed ? &serial : &i2c;
    bool ok = (!map || read_map(s, map, error)) && find(s, wiring, error);
    free(s);
    return ok;
}

void vk_wiring_text(const vk_wiring *wiring, char *text, size_t size) {
    static const vk_wire order[] = {VK_WIRE_STROBE, VK_WIRE_CLOCK, VK_WIRE_DATA, VK_WIRE_DOUT};
    size_t used = 0;
    for (size_t i = 0; i < VK_WIRES && used < size; i++)
        if (order[i] < wiring->count)
            used += (size_t)snprintf(text + used, size - used, "%s%s=%s", used ? "," : "",
                                     key_of(wiring->count > 2, order[i]),
                                     vk_channel_name(wiring->channels[order[i]]).text);
}
