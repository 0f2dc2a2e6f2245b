// Our VK2C21 on a wired-AND bus. Clock and oscillator are made here, which cocotb does far slower.
`timescale 1ns / 1ps
module board (
    input  logic        rst_ni,
    input  logic        scl,
    input  logic        sda_controller,
    output logic        sda,
    output logic [11:0] com,
    output logic [59:0] seg
);
  localparam int ClocksPerTick = 48_000_000 / 32_768;

  logic clk = 0;
  logic pull;
  int   count = 0;

  initial forever #10.417 clk = !clk;
  always_ff @(posedge clk) count <= count == ClocksPerTick ? 0 : count + 1;

  assign sda = sda_controller && !pull;

  // verilator lint_off PINMISSING
  vk2c21 u_chip (
      .clk_i       (clk),
      .rst_ni,
      .osc_tick_i  (count == 0),
      .scl_i       (scl),
      .sda_i       (sda),
      .sda_oe_o    (pull),
      .com_o       (com),
      .seg_o       (seg),
      .probe_addr_i('0)
  );
  // verilator lint_on PINMISSING
endmodule
