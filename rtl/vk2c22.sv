// VK2C22: a 44 x 4 LCD driver at I2C address 0x3F. docs/rtl.md describes the ports.
module vk2c22 #(
    parameter int CLK_HZ = 48_000_000,
    // verilator lint_off WIDTH
    parameter bit LQFP48 = 0  // SEG39 is the VLCD pin, and SEG40..43 have no pins
    // verilator lint_on WIDTH
) (
    input  logic         clk_i,
    input  logic         rst_ni,
    input  logic         osc_tick_i,    // 32,768 Hz, one clock wide
    input  logic         scl_i,
    input  logic         sda_i,
    output logic         sda_oe_o,      // 1 pulls SDA low
    output logic [ 11:0] com_o,         // 3 bits a pin: its level
    output logic [131:0] seg_o,         // likewise, or 7 while the pin is VLCD
    output logic [  3:0] vlcd_step_o,
    output logic         alt_bias_o,    // the levels are those of 1/2 bias, not 1/3
    input  logic [  5:0] probe_addr_i,
    output logic [  7:0] probe_data_o
);
  vk2c2x_core #(
      .CLK_HZ  (CLK_HZ),
      .ADDRESS (7'h3f),
      .SEGS    (44),
      .COMS    (4),
      .VLCD_SEG(LQFP48 ? 39 : 43)
  ) u_core (
      .*
  );
endmodule
