#include "compile/plugin.h"

#include "compile/ports.h"
#include "compile/process.h"
#include "io/output.h"

#include <errno.h>
#include <ftw.h>
#include <inttypes.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

/* The C++ that goes into every plug-in, which the build copies into the program. */
static const struct {
    const char *name;
    const unsigned char *text;
} glue_files[] = {
#include "glue_files.inc"
};

/* Three units compile side by side. Only the first runs on every clock. */
enum { HOT, COLD, RUNTIME, UNITS };
static const struct {
    const char *name, *optimise, *first, *last;
} units[UNITS] = {
    [HOT] = {"hot", "-O2", "#include \"fast.hpp\"\n", "#include \"glue.cpp\"\n"},
    [COLD] = {"cold", "-O0", "", ""},
    [RUNTIME] = {"runtime", "-O0", "", "#include \"stop.cpp\"\n"},
};

/* Without the first two, a register with an asynchronous reset would keep its random value unless
 * the reset happened to move, and a design's assertions would fire on that random state. The
 * peephole pass is off because in Verilator 5.048 it changes what a design does. */
static const char verilator_options[] =
    "--x-initial-edge --no-assert --x-initial unique --x-assign unique --cc --prefix Vdut "
    "--flatten -O3 -fno-dfg-peephole --no-timing --timescale 1ns/1ps --no-MMD -Wno-fatal -Wno-lint "
    "-Wno-style "
    "--trace --trace-structs --no-trace-params --trace-max-array 64 "
    "-Wno-STMTDLY -Wno-ASSIGNDLY -Wno-TIMESCALEMOD -Wno-UNOPTFLAT -Wno-BLKANDNBLK";

/* What the design prints goes to stderr, so that it cannot spoil a report. */
static const char compiler_options[] =
    "-c -std=c++17 -w -fPIC -fvisibility=hidden -pthread -DVL_TIME_CONTEXT -DVL_USER_FATAL "
    "-DVL_USER_FINISH -DVL_PRINTF(...)=fprintf(stderr,__VA_ARGS__) "
    "-DVL_VPRINTF(...)=vfprintf(stderr,__VA_ARGS__) -DVK_MODEL=Vdut -DVK_SYMBOL=vkcosim_dut";

typedef struct build {
    const vk_design *design;
    vk_error *error;
    char folder[PATH_MAX / 2];
    char verilator_root[PATH_MAX];
} build;

typedef struct file_name {
    char text[PATH_MAX];
} file_name;

static file_name in_folder(const build *b, const char *name, const char *extension) {
    file_name path;
    (void)snprintf(path.text, sizeof path.text, "%s/%s%s", b->folder, name, extension);
    return path;
}

static const char *setting(const char *name, const char *otherwise) {
    const char *value = getenv(name);
    return value && value[strspn(value, " \t")] ? value : otherwise;
}

static bool start_verilator(const build *b, vk_process *process, const char *log) {
    return vk_process_start(process, in_folder(b, log, "").text, b->error) ||
           vk_fail(b->error, "cannot run '%s'; install Verilator 5, or set VERILATOR_ROOT",
                   process->words[0]);
}

static vk_process verilator(void) {
    vk_process process = {0};
    const char *root = setting("VERILATOR_ROOT", "");
    vk_process_add(&process, "%s%sverilator", root, *root ? "/bin/" : "");
    return process;
}

static bool find_verilator_root(build *b) {
    vk_process process = verilator();
    vk_process_add_words(&process, "--getenv VERILATOR_ROOT");
    bool started = start_verilator(b, &process, "root");
    bool ran = vk_process_finish(&process);
    if (!started)
        return false;
    vk_lines *lines = ran ? vk_lines_open(in_folder(b, "root", "").text, b->error) : NULL;
    char *line;
    if (lines && vk_lines_next(lines, &line, b->error) > 0)
        (void)snprintf(b->verilator_root, sizeof b->verilator_root, "%s", line);
    vk_lines_close(lines);
    return b->verilator_root[0] ||
           vk_fail(b->error, "Verilator does not run; check VERILATOR_ROOT");
}

static bool verilate(const build *b) {
    vk_process process = verilator();
    vk_process_add_words(&process, verilator_options);
    vk_process_add(&process, "--Mdir");
    vk_process_add(&process, "%s", b->folder);
    vk_process_add(&process, "--top-module");
    vk_process_add(&process, "%s", b->design->top);
    char *const *end = b->design->arguments + b->design->argument_count;
    for (char *const *word = b->design->arguments; word < end; word++) {
        /* Verilator takes the value of these three only in the same word. */
        bool apart =
            strlen(*word) == 2 && **word == '-' && strchr("GDI", word[0][1]) && word + 1 < end;
        vk_process_add(&process, "%s%s", word[0], apart ? word[1] : "");
        word += apart;
    }
    bool started = start_verilator(b, &process, "log");
    return vk_process_finish(&process) ||
           (started &&
            vk_fail(b->error, "Verilator could not compile '%s'; mend what it reports above",
                    b->design->top));
}

static bool check_ports(const build *b) {
    vk_lines *header = vk_lines_open(in_folder(b, "Vdut", ".h").text, b->error);
    bool fits = header && vk_check_ports(header, b->design->chip, b->design->top, b->error);
    vk_lines_close(header);
    return fits;
}

/* Verilator lists the files to compile under headings such as "VM_CLASSES_FAST += \". */
static bool include_listed_files(const build *b, int unit, FILE *out) {
    vk_lines *list = vk_lines_open(in_folder(b, "Vdut_classes", ".mk").text, b->error);
    if (!list)
        return false;
    int heading = UNITS, status;
    for (char *line; (status = vk_lines_next(list, &line, b->error)) > 0;) {
        const char *name = line + strspn(line, " \t");
        if (name == line)
            heading = strstr(line, "VM_GLOBAL_") ? RUNTIME : strstr(line, "_FAST") ? HOT : COLD;
        else if (heading == unit && *name)
            (void)fprintf(out, "#include \"%.*s.cpp\"\n", (int)strcspn(name, " \\"), name);
    }
    vk_lines_close(list);
    return status == 0;
}

static bool write_sources(const build *b) {
    vk_output out;
    for (size_t i = 0; i < sizeof glue_files / sizeof *glue_files; i++) {
        if (!vk_output_open(&out, in_folder(b, glue_files[i].name, "").text, b->error))
            return false;
        (void)fputs((const char *)glue_files[i].text, out.file);
        if (!vk_output_commit(&out, b->error))
            return false;
    }
    for (int unit = 0; unit < UNITS; unit++) {
        if (!vk_output_open(&out, in_folder(b, units[unit].name, ".cpp").text, b->error))
            return false;
        (void)fputs(units[unit].first, out.file);
        bool listed = include_listed_files(b, unit, out.file);
        (void)fputs(units[unit].last, out.file);
        if (!listed)
            vk_output_discard(&out);
        if (!listed || !vk_output_commit(&out, b->error))
            return false;
    }
    return true;
}

static vk_process compiler(const char *options) {
    vk_process process = {0};
    vk_process_add_words(&process, setting("CXX", "c++"));
    vk_process_add_words(&process, options);
    return process;
}

static bool compile_and_link(const build *b) {
    vk_process jobs[UNITS] = {0};
    vk_process link = compiler("-shared -pthread -Wl,-Bsymbolic -Wl,--no-undefined");
    bool started = true, made = true;
    for (int unit = 0; unit < UNITS && started; unit++) {
        vk_process *job = &jobs[unit];
        *job = compiler(compiler_options);
        vk_process_add(job, "%s", units[unit].optimise);
        vk_process_add(job, "-I%s/include", b->verilator_root);
        vk_process_add(job, "-I%s/include/vltstd", b->verilator_root);
        vk_process_add(job, "-DVK_CHIP=\"%s\"", b->design->chip->name);
        vk_process_add(job, "-DVK_PACKAGE=\"%s\"", b->design->package->name);
        vk_process_add(job, "-DVK_CLOCK_HZ=%" PRIu64, b->design->clock_hz);
        vk_process_add(job, "%s", in_folder(b, units[unit].name, ".cpp").text);
        vk_process_add(job, "-o%s", in_folder(b, units[unit].name, ".o").text);
        vk_process_add(&link, "%s", in_folder(b, units[unit].name, ".o").text);
        started = vk_process_start(job, NULL, b->error);
    }
    for (int unit = 0; unit < UNITS; unit++)
        made &= vk_process_finish(&jobs[unit]);
    vk_process_add(&link, "-o%s", in_folder(b, "plugin", ".so").text);
    vk_process_add_words(&link, "-Wl,--as-needed -latomic"); /* clang needs it at -O0 */
    if (made)
        (void)vk_process_start(&link, NULL, b->error);
    if (vk_process_finish(&link))
        return true;
    return vk_fail(b->error, "'%s' %s; install a C++17 compiler, or set CXX", setting("CXX", "c++"),
                   started ? "could not build Verilator's output" : "cannot be run");
}

static bool copy_out(const build *b, vk_output *output) {
    FILE *in = fopen(in_folder(b, "plugin", ".so").text, "rb");
    if (!in)
        return vk_fail(b->error, "the linker wrote no plug-in: %s", strerror(errno));
    char block[BUFSIZ];
    for (size_t size; (size = fread(block, 1, sizeof block, in)) > 0;)
        (void)fwrite(block, 1, size, output->file);
    bool whole = !ferror(in);
    (void)fclose(in);
    return whole ? vk_output_commit(output, b->error)
                 : vk_fail(b->error, "cannot read the linked plug-in");
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status, (void)kind, (void)place;
    return remove(path);
}

/* Ctrl-C reaches the tool that is running. Its failure then ends the build, which cleans up. */
static void outlast(int number) {
    (void)number;
}

bool vk_compile_plugin(const vk_design *design, const char *path, vk_error *error) {
    build b = {.design = design, .error = error};
    vk_output output;
    if (!vk_output_open(&output, path, error))
        return false;
    (void)snprintf(b.folder, sizeof b.folder, "%s/vkcosim-XXXXXX", setting("TMPDIR", "/tmp"));
    bool made = mkdtemp(b.folder) || vk_fail_at(error, setting("TMPDIR", "/tmp"), 0, 0,
                                                "cannot make a folder here: %s", strerror(errno));
    if (made) {
        struct sigaction before;
        sigaction(SIGINT, &(struct sigaction){.sa_handler = outlast, .sa_flags = SA_RESTART},
                  &before);
        made = find_verilator_root(&b) && verilate(&b) && check_ports(&b) && write_sources(&b) &&
               compile_and_link(&b) && copy_out(&b, &output);
        nftw(b.folder, remove_entry, 4, FTW_DEPTH | FTW_PHYS);
        sigaction(SIGINT, &before, NULL);
    }
    if (!made)
        vk_output_discard(&output);
    return made;
}
