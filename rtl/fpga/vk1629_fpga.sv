// VK1629 on an iCE40 board. SEG and GRID are logic levels for LED drivers: see docs/fpga.md.
module vk1629_fpga (
    input  logic        clk_12mhz_i,
    input  logic        stb_i,
    input  logic        sclk_i,
    input  logic        din_i,
    output wire         dout_o,       // open drain
    input  logic [ 3:0] k_i,
    output logic [15:0] seg_o,        // 1 turns the driver on
    output logic [ 7:0] grid_o
);
  logic clk, rst_n, tick, dout_oe;
  logic [7:0] unused_probe;

  vk_fpga_clock #(
      .TICK_HZ(500_000)
  ) u_clock (
      .clk_12mhz_i,
      .clk_o (clk),
      .rst_no(rst_n),
      .tick_o(tick)
  );

  vk1629 u_chip (
      .clk_i       (clk),
      .rst_ni      (rst_n),
      .osc_tick_i  (tick),
      .stb_i,
      .sclk_i,
      .din_i,
      .dout_oe_o   (dout_oe),
      .k_i,
      .seg_o,
      .grid_o,
      .probe_addr_i(6'd0),
      .probe_data_o(unused_probe)
  );

  assign dout_o = dout_oe ? 1'b0 : 1'bz;
endmodule
