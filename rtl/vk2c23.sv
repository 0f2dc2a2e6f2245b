// VK2C23: a 56 x 4 or 52 x 8 LCD driver at I2C address 0x3E. docs/rtl.md describes the ports.
module vk2c23 #(
    parameter int CLK_HZ = 48_000_000,
    // verilator lint_off WIDTH
    parameter bit LQFP48 = 0  // always at 1/8 duty
    // verilator lint_on WIDTH
) (
    input  logic         clk_i,
    input  logic         rst_ni,
    input  logic         osc_tick_i,    // 32,768 Hz, one clock wide
    input  logic         scl_i,
    input  logic         sda_i,
    output logic         sda_oe_o,      // 1 pulls SDA low
    output logic [ 11:0] com_o,         // 3 bits a pin: its level
    output logic [167:0] seg_o,         // likewise, or 7 while the pin is VLCD
    output logic [  3:0] vlcd_step_o,
    output logic         alt_bias_o,    // the levels are those of 1/4 bias, not 1/3
    input  logic [  5:0] probe_addr_i,
    output logic [  7:0] probe_data_o
);
  vk2c2x_core #(
      .CLK_HZ      (CLK_HZ),
      .ADDRESS     (7'h3e),
      .SEGS        (56),
      .COMS        (8),
      .ALWAYS_EIGHT(LQFP48)
  ) u_core (
      .*
  );
endmodule
