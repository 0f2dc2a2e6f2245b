/* Sequential equivalence of a mutant and mutant 0, by induction and PDR in Yosys's ABC.
 *
 * Both are the same gates with mutant_i tied to different values. `write_aiger -zinit` gives each
 * register an input for its first value, and the miter shares those inputs: so the two start from
 * the same state, and it may be any. */
#include <stdlib.h>
#include <string.h>

#include "compile/process.h"
#include "mutation.h"

typedef enum proof { FAILED, PROVED, REFUTED, UNDECIDED } proof;

static bool is_open(const mutant *candidate) {
    return candidate->fate == ALIVE && !candidate->refuted;
}

static bool write_circuits(const campaign *self, unsigned control) {
    char *script;
    size_t size;
    FILE *out = vk_allocated(open_memstream(&script, &size));
    fprintf(out,
            "read_rtlil mutants.il\n"
            "read_verilog -sv -DCHIP=%s -D%s source/tests/mutation/environment.sv\n"
            "hierarchy -top environment\nproc\nflatten\ntechmap\ndffunmap\naigmap\n"
            "connect -nomap -set mutant 9'd0\nsetundef -undriven -zero\n",
            self->chip->name, self->chip->name);
    for (unsigned n = 0; n <= self->count; n++)
        if (n == 0 || n == control || is_open(&self->mutants[n]))
            fprintf(out, "connect -nomap -set mutant 9'd%u\nwrite_aiger -zinit %u.aig\n", n, n);
    fclose(out);
    const bool ok = run_yosys("circuits", script, self->error);
    free(script);
    return ok;
}

static proof prove(unsigned number, bool thorough, vk_error *error) {
    vk_process abc = {0};
    vk_process_add_words(&abc, "yosys-abc -c");
    /* Each flag of dprove turns one of its engines off. */
    vk_process_add(&abc, "miter -n 0.aig %u.aig; scorr; dprove -r -m -j -V 0 %s", number,
                   thorough ? "-T 10" : "-b -f -i -p");
    const bool started = vk_process_start(&abc, "proof.log", error);
    if (!vk_process_finish(&abc) && started)
        vk_fail(error, "ABC failed on mutant %u", number);
    vk_lines *log = started ? vk_lines_open("proof.log", error) : NULL;
    proof outcome = FAILED;
    for (char *line; log && vk_lines_next(log, &line, error) > 0;)
        if (strstr(line, "Networks are equivalent") || strstr(line, "UNSATISFIABLE"))
            outcome = PROVED;
        else if (strcasestr(line, "not equivalent") || strstr(line, "SATISFIABLE"))
            outcome = REFUTED;
        else if (strcasestr(line, "undecided"))
            outcome = UNDECIDED;
    if (log && outcome == FAILED)
        vk_fail(error, "ABC gave no verdict on mutant %u; see proof.log", number);
    vk_lines_close(log);
    return outcome;
}

bool prove_equivalence(campaign *self, bool thorough) {
    unsigned control = 0, open = 0;
    for (unsigned n = self->count; n > 0; n--) {
        open += is_open(&self->mutants[n]);
        if (self->mutants[n].fate == CAUGHT)
            control = n;
    }
    if (open && !write_circuits(self, control))
        return false;
    for (unsigned n = 1; open && n <= self->count; n++) {
        mutant *tried = &self->mutants[n];
        if (!is_open(tried) && n != control)
            continue;
        const proof outcome = prove(n, thorough, self->error);
        if (outcome == FAILED)
            return false;
        if (outcome == PROVED && n == control)
            return vk_fail(self->error, "the prover accepts mutant %u, which %s caught", n,
                           tried->by.name);
        if (outcome == PROVED)
            tried->fate = EQUIVALENT;
        tried->refuted = outcome == REFUTED;
    }
    return true;
}
