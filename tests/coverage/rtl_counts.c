/* Verilator's line and toggle counts.
 *
 * Verilator counts a change in either direction as a toggle, and a register that starts from a
 * random value changes in reset for free. So here a bit has toggled only if it changed twice, which
 * is both ways, between one reset and the next. */
#include <stdlib.h>
#include <string.h>

#include "code.h"
#include "io/output.h"

extern const vk_dut counting_vk2c21, counting_vk2c22, counting_vk2c23, counting_vkl076,
    counting_vk1629;

static const vk_dut *const designs[] = {&counting_vk2c21, &counting_vk2c22, &counting_vk2c23,
                                        &counting_vkl076, &counting_vk1629, NULL};

/* One instance exists at a time. */
static struct {
    vk_ledger *ledger;
    vk_error *error;
    bool ok;
    vk_output line_points; /* of every instance, in Verilator's format */
    const vk_dut *design;
    vk_dut wrapper;
    bool in_reset;
} self;

typedef struct field {
    char text[200];
} field;

/* A point's key is a row of \1 NAME \2 VALUE. */
static field value_of(const char *point, const char *name) {
    char tag[16];
    field value = {""};
    snprintf(tag, sizeof tag, "\1%s\2", name);
    const char *found = strstr(point, tag);
    if (found)
        sscanf(found + strlen(tag), "%199[^\1']", value.text);
    return value;
}

/* "u_core.u_scan.com_o:2": brackets would get in the way of a waiver's pattern. */
static void count_toggle(const char *point, uint64_t changes) {
    const field scope = value_of(point, "h");
    const char *below = strchr(strstr(scope.text, self.design->chip), '.');
    char name[sizeof scope * 2], *end = name;
    snprintf(name, sizeof name, "%s%s%s", below ? below + 1 : "", below ? "." : "",
             value_of(point, "o").text);
    for (const char *next = name; *next; next++)
        if (*next != ']')
            *end++ = (char)(*next == '[' ? ':' : *next);
    *end = '\0';
    vk_ledger_count(self.ledger,
                    (vk_point){"toggle", self.design->chip, name, changes / 2, .waivable = true});
}

static void count_line(const char *point, uint64_t hits) {
    char name[4 * sizeof(field)];
    const field file = value_of(point, "f");
    snprintf(name, sizeof name, "%s:%s:%s %s", basename(file.text), value_of(point, "l").text,
             value_of(point, "n").text, value_of(point, "o").text);
    vk_ledger_count(self.ledger, (vk_point){"line", "rtl", name, .hits = hits});
    fprintf(self.line_points.file, "%s\n", point);
}

static void collect(bool toggles) {
    take_counts("counts.dat");
    vk_lines *lines = self.ok ? vk_lines_open("counts.dat", self.error) : NULL;
    int status = lines ? 1 : -1;
    for (char *line; status > 0 && (status = vk_lines_next(lines, &line, self.error)) > 0;) {
        if (*line != 'C')
            continue;
        const uint64_t count = strtoull(strrchr(line, ' '), NULL, 10);
        if (!strstr(line, "\2v_toggle/"))
            count_line(line, count);
        else if (toggles)
            count_toggle(line, count);
    }
    vk_lines_close(lines);
    self.ok = status == 0;
}

static void drive(void *instance, uint32_t inputs, vk_dut_outputs *outputs) {
    if (self.in_reset && inputs & VK_IN_RUN)
        collect(false);
    self.in_reset = !(inputs & VK_IN_RUN);
    self.design->drive(instance, inputs, outputs);
}

static void destroy(void *instance) {
    collect(true);
    self.design->destroy(instance);
}

bool rtl_counts_open(vk_ledger *ledger, vk_error *error) {
    self.ledger = ledger;
    self.error = error;
    return self.ok = vk_output_open(&self.line_points, "lines.dat", error);
}

const vk_dut *counting_dut(const vk_chip *chip, const vk_package *package) {
    for (const vk_dut *const *design = designs; *design; design++) {
        if (strcmp((*design)->chip, chip->name) == 0 &&
            strcmp((*design)->package, package->name) == 0) {
            self.design = *design;
            self.wrapper = **design;
            self.wrapper.drive = drive;
            self.wrapper.destroy = destroy;
            return &self.wrapper;
        }
    }
    return NULL;
}

bool rtl_counts_close(void) {
    const bool ok = self.ok && vk_output_commit(&self.line_points, self.error) &&
                    run_tool("verilator_coverage --write-info rtl.info lines.dat", self.error);
    vk_output_discard(&self.line_points);
    remove("counts.dat");
    remove("lines.dat");
    return ok;
}
