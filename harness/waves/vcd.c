/* IEEE 1364's value change dump, with GTKWave's strings. */
#include <errno.h>
#include <inttypes.h>
#include <string.h>

#include "waves/writer.h"

typedef struct vcd {
    vk_writer writer;
    FILE *out;
    bool declared;
} vcd;

/* sigrok reads the code after a string as a word of its own, so none may look like a value. */
static void put_code(FILE *out, vk_wave wave) {
    static const char letters[] = "acdefgijkmnopqtvyACDEFGIJKMNOPQTVY";
    for (; wave; wave /= sizeof letters - 1)
        putc_unlocked(letters[wave % (sizeof letters - 1)], out);
}

static void scope(vk_writer *writer, const char *name) {
    FILE *out = ((vcd *)writer)->out;
    if (name)
        fprintf(out, "$scope module %s $end\n", name);
    else
        fputs("$upscope $end\n", out);
}

static void declare(vk_writer *writer, const char *name, vk_wave_kind kind, unsigned width,
                    vk_wave wave, bool again) {
    FILE *out = ((vcd *)writer)->out;
    (void)again;
    if (kind == VK_WAVE_BITS)
        fprintf(out, "$var wire %u ", width);
    else
        fputs(kind == VK_WAVE_REAL ? "$var real 64 " : "$var string 1 ", out);
    put_code(out, wave);
    fprintf(out, " %s $end\n", name);
}

static void put_time(vk_writer *writer, uint64_t units) {
    vcd *self = (vcd *)writer;
    if (!self->declared)
        fputs("$enddefinitions $end\n", self->out);
    self->declared = true;
    fprintf(self->out, "#%" PRIu64 "\n", units);
}

static void put_value(vk_writer *writer, vk_wave wave, vk_wave_kind kind, const char *data,
                      size_t size) {
    FILE *out = ((vcd *)writer)->out;
    if (kind == VK_WAVE_REAL) {
        double number;
        memcpy(&number, data, sizeof number);
        fprintf(out, "r%.10g ", number);
    } else if (kind == VK_WAVE_TEXT) {
        putc_unlocked('s', out);
        for (size_t n = 0; n < size; n++) {
            if (data[n] > ' ' && data[n] <= '~' && data[n] != '\\')
                putc_unlocked(data[n], out);
            else
                fprintf(out, "\\%03o", (unsigned char)data[n]);
        }
        putc_unlocked(' ', out);
    } else if (size == 1) {
        putc_unlocked(*data, out);
    } else {
        fprintf(out, "b%.*s ", (int)size, data);
    }
    put_code(out, wave);
    putc_unlocked('\n', out);
}

int vk_write_vcd(vk_output *output, unsigned unit_ns, vk_writer_job *job, void *context) {
    vcd self = {{scope, declare, put_time, put_value}, output->file, false};
    fprintf(self.out, "$version vkcosim " VKCOSIM_VERSION " $end\n$timescale %u ns $end\n",
            unit_ns);
    const int failure = job(&self.writer, context);
    return fflush(self.out) != 0 || ferror(self.out) ? (errno ? errno : EIO) : failure;
}
