/* `vkcosim dut` as a user meets it, in a folder whose name has a space. */
#include <criterion/criterion.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#define DUT "vkcosim dut --chip vk2c21 --clock 1MHz --top t -o t.so "
#define INPUTS "input clk_i, rst_ni, scl_i, sda_i, "
#define OUTPUTS "output sda_oe_o, output [11:0] com_o, output [59:0] seg_o"
#define AT_REST "assign {com_o, seg_o} = {24{3'd3}}; assign sda_oe_o = 0;\n"

static char folder[] = "/tmp/vkcosim test XXXXXX";
static char printed[1 << 14];

/* Returns the exit status, and leaves stdout and stderr in `printed`. */
static int shell(const char *command) {
    char line[2048];
    (void)snprintf(line, sizeof line, "PATH='%s':$PATH; exec 2>&1; %s", VK_BUILD_DIR, command);
    FILE *out = popen(line, "r");
    printed[fread(printed, 1, sizeof printed - 1, out)] = '\0';
    const int status = pclose(out);
    return WEXITSTATUS(status);
}

static void write_file(const char *path, const char *text) {
    FILE *out = fopen(path, "w");
    (void)fputs(text, out);
    cr_assert_eq(fclose(out), 0);
}

static void enter(void) {
    cr_assert(mkdtemp(folder) && chdir(folder) == 0 && setenv("TMPDIR", folder, 1) == 0);
    write_file("idle.vec", "chip vk2c21\nwait 20ms\n");
}

static void leave(void) {
    shell("rm -r \"$PWD\"");
}

static void expect(const char *command, int status, const char *words) {
    const int actual = shell(command);
    cr_expect(actual == status && strstr(printed, words), "%s\ngave %d, and not '%s':\n%s", command,
              actual, words, printed);
}

TestSuite(dut, .init = enter, .fini = leave);

Test(dut, options_odd_names_delays_and_lint_warnings_all_work) {
    shell("mkdir 'my inc' && echo '`define B 1' >'my inc/b.vh' && echo 'module leaf; endmodule' "
          ">leaf.v && echo leaf.v >files.f");
    write_file(
        "a;touch x'.v",
        "`include \"b.vh\"\nmodule t #(parameter P = 0) (" INPUTS OUTPUTS ", output spare);\n"
        "leaf leaf(); reg [1:0] too_narrow; always @(posedge clk_i) too_narrow <= #1 8'd77;\n"
        "wire [2:0] level = P + `A + `B; assign #2 {com_o, seg_o} = {24{level}};\n"
        "assign sda_oe_o = 0; initial $display(\"hello\");\nendmodule\n");
    expect(DUT "\"a;touch x'.v\" -GP=1 -D A=1 -I 'my inc' -f files.f", 0, "");
    expect("vkcosim run idle.vec --dut t.so", 0, "PASS");
    expect("vkcosim run idle.vec --dut t.so --json 2>said | grep -c hello; cat said", 0,
           "0\nhello");
    expect("ls | grep -cE '^(x|vkcosim|t.so.)'", 1, "0");
    expect("echo chip vk2c22 >other.vec; vkcosim run other.vec --dut t.so", 2, "--chip vk2c22");
}

Test(dut, an_asynchronous_reset_works_without_an_edge_and_finish_is_no_pass) {
    write_file("t.sv", "module t (" INPUTS OUTPUTS ");\n"
                       "logic [71:0] rest; assign {com_o, seg_o} = rest; assign sda_oe_o = 0;\n"
                       "always @(negedge scl_i or negedge rst_ni)\n"
                       "  if (!rst_ni) rest <= {24{3'd3}}; else if (!scl_i) $finish;\nendmodule\n");
    expect(DUT "t.sv", 0, "");
    expect("vkcosim run idle.vec --dut t.so", 0, "PASS");
    write_file("probe.vec", "chip vk2c21\ni2c 12 w\n");
    cr_expect_neq(shell("vkcosim run probe.vec --dut t.so"), 0);
    cr_expect(strstr(printed, "t.sv:4: error: the design ended the simulation"), "%s", printed);
}

Test(dut, a_wrapper_serves_other_names_and_an_inout) {
    expect("cp -r '" VK_SOURCE_DIR
           "/examples/own-rtl/.' . && vkcosim dut --chip vk2c21 --clock 8MHz "
           "--top lcd_chip_wrapper -o t.so wrapper/*.sv -I.",
           0, "");
    write_file("read.vec", "chip vk2c21\ni2c 38 w 80 02 5a\ni2c 38 w 80 02 r 1\nexpect read 5a\n");
    expect("vkcosim run read.vec --dut t.so", 0, "PASS");
}

Test(dut, every_wrong_port_is_named_with_its_cure) {
    write_file("t.sv",
               "module t (input clk_i, scl_i, stb_i, test_en, inout sda_i, output sda_oe_o,\n"
               "output [2:0] com_o [4], output [19:0] seg_o, output [7:0] probe_data_o);\n"
               "endmodule\n");
    expect(DUT "t.sv", 2, "module 't' does not have the ports of a vk2c21");
    static const char *const cures[] = {"missing: add 'input rst_ni'",
                                        "missing: add 'input [5:0] probe_addr_i'",
                                        "'stb_i' is a port of another chip",
                                        "nothing would drive the input 'test_en'",
                                        "'sda_i' is an inout: make it 'input sda_i'",
                                        "unpacked array: make it 'output [11:0] com_o'",
                                        "'seg_o' has 20 bits: make it 'output [59:0] seg_o'"};
    for (size_t n = 0; n < sizeof cures / sizeof *cures; n++)
        cr_expect(strstr(printed, cures[n]), "no '%s' in:\n%s", cures[n], printed);
}

Test(dut, a_failed_build_says_why_and_keeps_the_old_plug_in) {
    write_file("t.so", "old");
    write_file("bad.sv", "module t;\n  wire = ;\nendmodule\n");
    write_file("t.sv", "module t (" INPUTS OUTPUTS ");\n" AT_REST "endmodule\n");
    expect(DUT "bad.sv", 2, "bad.sv:2:8");
    expect(DUT "t.sv --top other", 2, "'other' was not found");
    expect("CXX=false " DUT "t.sv", 2, "'false' could not build");
    expect("CXX=no-such-compiler " DUT "t.sv", 2, "install a C++17 compiler, or set CXX");
    expect("VERILATOR_ROOT=\"$PWD\" " DUT "t.sv", 2, "install Verilator 5, or set VERILATOR_ROOT");
    expect("cat t.so; ls -A | wc -l", 0, "old4");
}

Test(dut, bad_usage_is_refused) {
    write_file("t.sv", "");
    expect(DUT, 2, "no source was given");
    expect(DUT "gone.sv", 2, "gone.sv: error: cannot open");
    expect(DUT "t.sv -I", 2, "a value is missing after '-I'");
    expect(DUT "t.sv --clock 8", 2, "with its unit, not '8'");
    expect(DUT "t.sv --package dip8", 2, "ssop28");
    expect(DUT "t.sv -o ./t.sv", 2, "would overwrite this source");
    expect("vkcosim dut --chip vk2c21 t.sv", 2, "--top MODULE is missing");
}

Test(dut, a_plug_in_of_another_version_or_none_is_refused) {
    expect("echo 'const unsigned vkcosim_dut[32] = {99};' | cc -shared -fPIC -xc - -o t.so && "
           "vkcosim run idle.vec --dut t.so",
           2, "interface version 99");
    expect("vkcosim run idle.vec --dut idle.vec", 2, "not a vkcosim plug-in");
}
