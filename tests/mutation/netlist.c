/* From the RTL to a plug-in with every mutant in it. */
#include <stdlib.h>
#include <string.h>

#include "compile/plugin.h"
#include "compile/process.h"
#include "dut/load.h"
#include "io/output.h"
#include "mutation.h"

bool run_yosys(const char *name, const char *script, vk_error *error) {
    char path[32], log[32];
    snprintf(path, sizeof path, "%s.ys", name);
    snprintf(log, sizeof log, "%s.log", name);
    if (!vk_write_file(path, script, error))
        return false;
    vk_process yosys = {0};
    vk_process_add_words(&yosys, "yosys -s");
    vk_process_add(&yosys, "%s", path);
    const bool started = vk_process_start(&yosys, log, error);
    return vk_process_finish(&yosys) ||
           (started && vk_fail(error, "Yosys failed; see %s in %s/mutate", log, VK_BUILD_DIR));
}

/* Only logic that reaches a pin is mutated: a fault in the RAM probe would be an easy catch. */
static bool list_mutations(const campaign *self) {
    char script[512];
    snprintf(script, sizeof script,
             "read_verilog -sv source/rtl/*.sv\n"
             "prep -flatten -top %s\n"
             "memory_map\n"
             "opt -nodffe -nosdff\n"
             "write_rtlil design.il\n"
             "select o:* o:probe_data_o %%d o:alt_bias_o %%d %%ci*\n"
             "mutate -list %d -seed 1 -o listed.ys\n",
             self->chip->name, MUTATIONS);
    return run_yosys("list", script, self->error);
}

/* Numbers the mutations. Those of a clock pin are left out: they make another clock domain, which
 * neither the bench's clock skipping nor the equivalence proof is meant for. */
static bool number_mutations(vk_error *error) {
    vk_lines *lines = vk_lines_open("listed.ys", error);
    vk_output output = {0};
    int status = lines && vk_output_open(&output, "mutations.ys", error) ? 1 : -1;
    unsigned count = 0;
    for (char *line; status > 0 && (status = vk_lines_next(lines, &line, error)) > 0;)
        if (!strstr(line, " -port CLK "))
            fprintf(output.file, "%s -ctrl mutant_i 9 %u\n", line, ++count);
    vk_lines_close(lines);
    if (status < 0)
        vk_output_discard(&output);
    return status == 0 && vk_output_commit(&output, error);
}

bool build_mutants(campaign *self) {
    static const char script[] =
        "read_rtlil design.il\n"
        "script mutations.ys\n"
        "opt_clean\n"
        "write_rtlil mutants.il\n"
        "iopadmap -widthparam WIDTH -inpad selector number_o:number_i w:mutant_i\n"
        "write_verilog -noattr mutants.v\n";
    char define[32];
    snprintf(define, sizeof define, "-DCHIP=%s", self->chip->name);
    char *const arguments[] = {define, "mutants.v", "source/tests/mutation/selector.sv"};
    const vk_design design = {.chip = self->chip,
                              .package = self->chip->packages,
                              .top = self->chip->name,
                              .clock_hz = 48000000,
                              .arguments = arguments,
                              .argument_count = 3};
    return list_mutations(self) && number_mutations(self->error) &&
           run_yosys("build", script, self->error) &&
           vk_compile_plugin(&design, "mutants.so", self->error);
}

/* The word after an option of a mutate command. */
static void argument(const char *command, const char *option, char word[static 160]) {
    const char *found = strstr(command, option);
    *word = '\0';
    if (found)
        sscanf(found + strlen(option), "%159s", word);
}

/* Such as "const1 at vk_lcd_scan.sv:51 logic_or B[0], u_core.frame_end[0]". */
static void describe(const char *command, mutant *out) {
    char mode[160], cell[160], port[160], bit[160], wire[160], wire_bit[160];
    argument(command, " -mode ", mode);
    argument(command, " -cell ", cell);
    argument(command, " -port ", port);
    argument(command, " -portbit ", bit);
    argument(command, " -wire ", wire);
    argument(command, " -wirebit ", wire_bit);
    /* A cell is named $flatten\instance.$type$source/rtl/file:line$number, or has no place. */
    char *type = strstr(cell, ".$") ? strstr(cell, ".$") + 2 : cell + 1;
    for (const char *name = cell; (name = strstr(name, "\\u_")); name++)
        sscanf(name + 3, "%23[^.]", out->block);
    const char *place = strrchr(type, '/') ? strrchr(type, '/') + 1 : "";
    const int length = snprintf(out->what, sizeof out->what, "%.8s on %.4s[%.4s] of %.*s%s%.*s",
                                mode, port, bit, (int)strcspn(type, "$"), type,
                                *place ? " at " : "", (int)strcspn(place, "$"), place);
    if (*wire && (size_t)length < sizeof out->what)
        snprintf(out->what + length, sizeof out->what - (size_t)length, ", %.80s[%.4s]", wire,
                 wire_bit);
}

bool load_mutants(campaign *self) {
    vk_lines *lines = vk_lines_open("mutations.ys", self->error);
    int status = lines ? 1 : -1;
    for (char *line; status > 0 && self->count < MUTATIONS &&
                     (status = vk_lines_next(lines, &line, self->error)) > 0;)
        describe(line, &self->mutants[++self->count]);
    vk_lines_close(lines);
    return status >= 0 && (self->dut = vk_load_dut("mutants.so", self->error));
}
