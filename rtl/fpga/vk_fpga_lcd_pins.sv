// Makes LCD levels from two-state pins, for an RC filter on each (docs/fpga.md).
//
// Every level has one first-order sigma-delta modulator, which all pins at that level share. Level
// k is high for exactly k times as long as level 1, so rounding puts no DC on the glass.
module vk_fpga_lcd_pins #(
    parameter int PINS    = 24,
    parameter int ALT_TOP = 4,    // N of the bias that is not 1/3
    // The voltage steps give VLCD = VDD x K / (K + step). These are 8 x K, by bias.
    parameter int THIRD_K = 135,
    parameter int ALT_K   = 180
) (
    input  logic              clk_i,       // 48 MHz
    input  logic              rst_ni,
    input  logic              alt_bias_i,
    input  logic [       3:0] step_i,
    input  logic [3*PINS-1:0] levels_i,
    output wire  [  PINS-1:0] pins_o       // floats at level 7
);
  localparam int Bits = 10;  // VDD is 2^Bits
  localparam int Top = ALT_TOP > 3 ? ALT_TOP : 3;

  // Level 1 by bias and step, rounded down so that the top level never passes VDD.
  logic [32*Bits-1:0] units;

  for (genvar step = 0; step < 16; step++) begin : g_step
    assign units[Bits*step+:Bits] = Bits'((THIRD_K << Bits) / (THIRD_K + 8 * step) / 3);
    assign units[Bits*(16+step)+:Bits] = Bits'((ALT_K << Bits) / (ALT_K + 8 * step) / ALT_TOP);
  end

  // The modulators run at 6 MHz: any faster, and a pad's unequal edges begin to shift the mean.
  logic [     2:0] divider_q;
  logic [Bits-1:0] unit_q;
  logic [     7:0] high;  // by level

  always_ff @(posedge clk_i) begin
    divider_q <= rst_ni ? divider_q + 3'd1 : '0;
    unit_q    <= units[Bits*{alt_bias_i, step_i}+:Bits];
  end

  assign high[0]       = 1'b0;
  assign high[7:Top+1] = '0;

  for (genvar level = 1; level <= Top; level++) begin : g_level
    logic [Bits:0] share_q, sum_q;

    always_ff @(posedge clk_i) begin
      share_q <= (Bits + 1)'(level * unit_q);
      if (!rst_ni) sum_q <= '0;
      else if (&divider_q) sum_q <= {1'b0, sum_q[Bits-1:0]} + share_q;
    end

    assign high[level] = sum_q[Bits];
  end

  for (genvar p = 0; p < PINS; p++) begin : g_pin
    logic [2:0] level;
    logic high_q;

    always_ff @(posedge clk_i) high_q <= high[level];

    assign level     = levels_i[3*p+:3];
    assign pins_o[p] = &level ? 1'bz : high_q;
  end
endmodule
