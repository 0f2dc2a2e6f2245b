// VK2C22 on an iCE40 board. Each COM and SEG pin needs an RC filter: see docs/fpga.md.
module vk2c22_fpga #(
    // verilator lint_off WIDTH
    parameter bit LQFP48 = 0
    // verilator lint_on WIDTH
) (
    input  logic        clk_12mhz_i,
    input  logic        scl_i,
    inout  wire         sda_io,
    output wire  [ 3:0] com_o,
    output wire  [43:0] seg_o
);
  logic clk, rst_n, tick, sda_oe, alt_bias;
  logic [  3:0] vlcd_step;
  logic [ 11:0] com_levels;
  logic [131:0] seg_levels;
  logic [  7:0] unused_probe;

  vk_fpga_clock u_clock (
      .clk_12mhz_i,
      .clk_o (clk),
      .rst_no(rst_n),
      .tick_o(tick)
  );

  vk2c22 #(
      .LQFP48(LQFP48)
  ) u_chip (
      .clk_i       (clk),
      .rst_ni      (rst_n),
      .osc_tick_i  (tick),
      .scl_i,
      .sda_i       (sda_io),
      .sda_oe_o    (sda_oe),
      .com_o       (com_levels),
      .seg_o       (seg_levels),
      .vlcd_step_o (vlcd_step),
      .alt_bias_o  (alt_bias),
      .probe_addr_i(6'd0),
      .probe_data_o(unused_probe)
  );

  assign sda_io = sda_oe ? 1'b0 : 1'bz;

  vk_fpga_lcd_pins #(
      .PINS   (4 + 44),
      .ALT_TOP(2),
      .THIRD_K(180),
      .ALT_K  (120)
  ) u_pins (
      .clk_i     (clk),
      .rst_ni    (rst_n),
      .alt_bias_i(alt_bias),
      .step_i    (vlcd_step),
      .levels_i  ({seg_levels, com_levels}),
      .pins_o    ({seg_o, com_o})
  );
endmodule
