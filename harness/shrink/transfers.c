/* Changes to what a transfer sends. They know a bus's framing, but no chip's commands. */
#include <stdlib.h>
#include <string.h>

#include "shrink/trial.h"

/* An address is among the first bytes. Only short transfers are tidied byte by byte. */
enum { ADDRESS_PLACES = 3, TIDIED_BYTES = 8 };

static const vk_statement *statement_at(const vk_shrinker *shrinker, size_t at, vk_op op) {
    const vk_draft *best = &shrinker->best;
    return at < best->count && best->statements[at].op == op ? &best->statements[at] : NULL;
}

static bool on_i2c(const vk_shrinker *shrinker) {
    return shrinker->best.setup.chip->bus == &vk_i2c_bus;
}

static size_t clocks_per_byte(const vk_shrinker *shrinker) {
    return on_i2c(shrinker) ? 9 : 8;
}

/* Gives a statement its own copy of its bytes, with room for more. The caller frees it. */
static uint8_t *editable(vk_statement *statement, size_t more) {
    uint8_t *bytes = vk_allocated(calloc(statement->count + more + 1, 1));
    statement->bytes = memcpy(bytes, statement->bytes, statement->count);
    return bytes;
}

/* `w ADDRESS` and then `r N`, as one transfer with a repeated START. */
static void join_write_and_read(vk_shrinker *shrinker, size_t at) {
    const vk_statement *write = statement_at(shrinker, at, VK_OP_TRANSFER);
    const vk_statement *read = statement_at(shrinker, at + 1, VK_OP_TRANSFER);
    if (!write || !read || write->number || read->writes || write->address != read->address)
        return;
    vk_statement both = *write;
    both.number = read->number;
    vk_try_splice(shrinker, at, 2, &both, 1);
}

static bool join_bits(vk_shrinker *shrinker, size_t at) {
    const vk_statement *first = statement_at(shrinker, at, VK_OP_BITS);
    const vk_statement *second = statement_at(shrinker, at + 1, VK_OP_BITS);
    if (!first || !second)
        return false;
    vk_statement both = *first;
    uint8_t *bits = editable(&both, second->count);
    memcpy(bits + both.count, second->bytes, second->count);
    both.count += second->count;
    const bool kept = vk_try_splice(shrinker, at, 2, &both, 1);
    free(bits);
    return kept;
}

/* `start`, `bits` and perhaps `stop`, as a transfer of the bytes in them. */
static void join_into_transfer(vk_shrinker *shrinker, size_t at) {
    const vk_statement *bits = statement_at(shrinker, at + 1, VK_OP_BITS);
    const bool i2c = on_i2c(shrinker);
    if (!statement_at(shrinker, at, VK_OP_START) || !bits || bits->count < 7)
        return;
    const size_t clocks = clocks_per_byte(shrinker), count = (bits->count + 1 + i2c) / clocks;
    uint8_t *bytes = vk_allocated(calloc(count + 1, 1));
    for (size_t n = 0; n < bits->count; n++)
        if (n % clocks < 8)
            bytes[n / clocks] |= (uint8_t)(bits->bytes[n] << (i2c ? 7 - n % clocks : n % clocks));
    const bool reads = i2c && bytes[0] & 1;
    const vk_statement transfer = {.op = VK_OP_TRANSFER,
                                   .address = bytes[0] >> 1,
                                   .writes = !reads,
                                   .bytes = bytes + i2c,
                                   .count = reads ? 0 : count - i2c,
                                   .number = reads ? count : 0};
    vk_try_splice(shrinker, at, statement_at(shrinker, at + 2, VK_OP_STOP) ? 3 : 2, &transfer, 1);
    free(bytes);
}

void vk_join_pieces(vk_shrinker *shrinker, size_t at) {
    join_write_and_read(shrinker, at);
    while (join_bits(shrinker, at) || join_bits(shrinker, at + 1))
        continue;
    join_into_transfer(shrinker, at);
}

/* Tries a transfer that has lost bytes, and again with a spike or `align` before it moved up by as
 * many clocks. */
static bool try_shorter(vk_shrinker *shrinker, size_t at, vk_statement transfer, size_t lost) {
    if (vk_try_splice(shrinker, at, 1, &transfer, 1))
        return true;
    const vk_statement *aim = statement_at(shrinker, at - 1, VK_OP_SPIKE);
    aim = aim ? aim : statement_at(shrinker, at - 1, VK_OP_ALIGN);
    const size_t edges = 2 * clocks_per_byte(shrinker) * lost;
    if (!aim || aim->number <= edges || transfer.op != VK_OP_TRANSFER)
        return false;
    vk_statement both[] = {*aim, transfer};
    both[0].number -= edges;
    return vk_try_splice(shrinker, at - 1, 2, both, 2);
}

/* Drops `count` bytes or bits from `from` on, and adds `step` to the byte before them. */
static bool drop_bytes(vk_shrinker *shrinker, size_t at, size_t from, size_t count, size_t step) {
    vk_statement statement = shrinker->best.statements[at];
    if (from + count > statement.count)
        return false;
    uint8_t *bytes = editable(&statement, 0);
    memmove(bytes + from, bytes + from + count, statement.count - from - count);
    statement.count -= count;
    if (step)
        bytes[from - 1] = (uint8_t)(bytes[from - 1] + step);
    const bool kept = try_shorter(shrinker, at, statement, count);
    free(bytes);
    return kept;
}

/* Reads `count` bytes fewer, and adds `step` to the last byte written. */
static bool drop_reads(vk_shrinker *shrinker, size_t at, size_t count, size_t step) {
    vk_statement statement = shrinker->best.statements[at];
    if (count + (step || !statement.writes) > statement.number || (step && !statement.count))
        return false;
    uint8_t *bytes = editable(&statement, 0);
    statement.number -= count;
    if (step)
        bytes[statement.count - 1] = (uint8_t)(bytes[statement.count - 1] + step);
    const bool kept = try_shorter(shrinker, at, statement, count);
    free(bytes);
    return kept;
}

static size_t count_at(const vk_shrinker *shrinker, size_t at) {
    return shrinker->best.statements[at].count;
}

static size_t top_bit(size_t value) {
    size_t bit = 1;
    while (bit <= value / 2)
        bit *= 2;
    return bit;
}

static void drop_tail(vk_shrinker *shrinker, size_t at) {
    for (size_t size = top_bit(count_at(shrinker, at)); size; size /= 2)
        if (size <= count_at(shrinker, at))
            drop_bytes(shrinker, at, count_at(shrinker, at) - size, size, 0);
}

static void shorten_transfer(vk_shrinker *shrinker, size_t at) {
    const size_t cells = 8u / shrinker->best.setup.chip->cell_bits; /* addresses in a byte */
    for (size_t size = top_bit(shrinker->best.statements[at].number); size; size /= 2)
        if (!drop_reads(shrinker, at, size, 0))
            drop_reads(shrinker, at, size, size * cells);
    drop_tail(shrinker, at);
    /* A burst that starts later, at the same addresses. */
    for (size_t from = 1; from <= ADDRESS_PLACES; from++)
        for (size_t size = top_bit(count_at(shrinker, at)); size; size /= 2)
            if (from + size < count_at(shrinker, at))
                drop_bytes(shrinker, at, from, size, size * cells);
    for (size_t size = top_bit(count_at(shrinker, at)) / 2; size; size /= 2)
        for (size_t from = 0; from + size < count_at(shrinker, at) && from < TIDIED_BYTES;)
            from += !drop_bytes(shrinker, at, from, size, 0);
}

/* A write that runs over the wrap and reads on cannot lose a byte without reading elsewhere. Tries
 * its first two data bytes, read back by a transfer of their own. */
static void read_back_apart(vk_shrinker *shrinker, size_t at) {
    shrinker->reason = VK_SHARPER_REASON;
    for (size_t head = 1; head <= ADDRESS_PLACES; head++) {
        const vk_statement *transfer = statement_at(shrinker, at, VK_OP_TRANSFER);
        if (!transfer || !transfer->number || transfer->count < head + 2)
            break;
        vk_statement both[] = {*transfer, *transfer};
        both[0].count = head + 2;
        both[0].number = 0;
        both[1].count = head;
        both[1].number = 2;
        vk_try_splice(shrinker, at, 1, both, 2);
    }
    shrinker->reason = VK_SAME_REASON;
}

void vk_shorten_traffic(vk_shrinker *shrinker, size_t at) {
    read_back_apart(shrinker, at);
    if (statement_at(shrinker, at, VK_OP_TRANSFER))
        shorten_transfer(shrinker, at);
    if (!statement_at(shrinker, at, VK_OP_BITS))
        return;
    const size_t clocks = clocks_per_byte(shrinker);
    for (size_t from = 0; from + clocks < count_at(shrinker, at) && from < TIDIED_BYTES * clocks;)
        from += drop_bytes(shrinker, at, from, clocks, 0) ? 0 : clocks;
    drop_tail(shrinker, at);
}

/* Masks `count` bytes from `from` on. */
static bool mask_bytes(vk_shrinker *shrinker, size_t at, size_t from, size_t count, unsigned mask) {
    vk_statement statement = shrinker->best.statements[at];
    uint8_t *bytes = editable(&statement, 0);
    for (size_t n = from; n < from + count && n < statement.count; n++)
        bytes[n] &= (uint8_t)mask;
    const bool kept = vk_try_splice(shrinker, at, 1, &statement, 1);
    free(bytes);
    return kept;
}

/* Masks a byte here and in every later transfer that starts alike: the address of a write and of
 * the read that shows it. */
static void mask_everywhere(vk_shrinker *shrinker, size_t at, size_t place, unsigned mask) {
    const uint8_t *start = shrinker->best.statements[at].bytes;
    vk_draft draft = vk_draft_sketch(shrinker);
    uint8_t **copies = vk_allocated(calloc(draft.count, sizeof *copies));
    for (size_t n = at; n < draft.count; n++) {
        vk_statement *other = &draft.statements[n];
        if (other->op == VK_OP_TRANSFER && other->count > place &&
            memcmp(other->bytes, start, place + 1) == 0)
            (copies[n] = editable(other, 0))[place] &= (uint8_t)mask;
    }
    vk_try_draft(shrinker, &draft);
    for (size_t n = 0; n < draft.count; n++)
        free(copies[n]);
    free(copies);
    free(draft.statements);
}

void vk_simplify_bytes(vk_shrinker *shrinker, size_t at) {
    if (!statement_at(shrinker, at, VK_OP_TRANSFER))
        return;
    const size_t count = count_at(shrinker, at);
    for (size_t size = top_bit(count); size; size /= 2)
        for (size_t from = 1; from < count; from += size)
            mask_bytes(shrinker, at, from, size, 0);
    for (size_t place = 0; place < count && count <= TIDIED_BYTES; place++)
        for (unsigned bit = 0x80; bit; bit >>= 1)
            if (!mask_bytes(shrinker, at, place, 1, ~bit) && place < ADDRESS_PLACES)
                mask_everywhere(shrinker, at, place, ~bit);
}

/* Commands that were chained, each in a transfer of its own. */
static void unchain(vk_shrinker *shrinker, size_t at) {
    const vk_statement whole = shrinker->best.statements[at];
    for (size_t head = 1; head < whole.count && head <= ADDRESS_PLACES; head++) {
        vk_statement both[] = {whole, whole};
        both[0].count = head;
        both[0].number = 0;
        both[1].bytes += head;
        both[1].count -= head;
        if (vk_try_splice(shrinker, at, 1, both, 2))
            return;
    }
}

/* A read without the write before it, and so without a repeated START. */
static void read_alone(vk_shrinker *shrinker, size_t at) {
    vk_statement read = shrinker->best.statements[at];
    read.writes = false;
    read.count = 0;
    if (read.number && on_i2c(shrinker))
        vk_try_splice(shrinker, at, 1, &read, 1);
}

/* A field of zeros can be unusual stimulus too: a low-power mode, an address without a pin. */
static void set_bits(vk_shrinker *shrinker, size_t at) {
    for (size_t n = 0; n / 8 < count_at(shrinker, at) && n / 8 < ADDRESS_PLACES; n++) {
        vk_statement statement = shrinker->best.statements[at];
        uint8_t *bytes = editable(&statement, 0);
        bytes[n / 8] |= (uint8_t)(1u << n % 8);
        vk_try_splice(shrinker, at, 1, &statement, 1);
        free(bytes);
    }
}

void vk_acquit_bytes(vk_shrinker *shrinker, size_t at) {
    if (!statement_at(shrinker, at, VK_OP_TRANSFER) ||
        !vk_rule_on(shrinker->best.setup.chip, shrinker->finding.rule).rank)
        return;
    shrinker->reason = VK_SHARPER_REASON;
    read_alone(shrinker, at);
    unchain(shrinker, at);
    set_bits(shrinker, at);
    shrinker->reason = VK_SAME_REASON;
}
