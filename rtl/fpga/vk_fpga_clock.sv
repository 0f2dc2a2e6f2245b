// What a chip has built in, made from an iCE40 board's 12 MHz: a 48 MHz clock, the power-on reset
// and the oscillator's tick.
module vk_fpga_clock #(
    parameter int TICK_HZ = 32_768
) (
    input  logic clk_12mhz_i,
    output logic clk_o,
    output logic rst_no,
    output logic tick_o
);
  localparam int TickClocks = (48_000_000 + TICK_HZ / 2) / TICK_HZ;
  localparam int Bits = $clog2(TickClocks);

  logic locked, locked_sync;

  // 12 MHz x (DIVF + 1) / (DIVR + 1) / 2^DIVQ, as `icepll -i 12 -o 48` gives it.
  SB_PLL40_CORE #(
      .FEEDBACK_PATH("SIMPLE"),
      .DIVR         (4'd0),
      .DIVF         (7'd63),
      .DIVQ         (3'd4),
      .FILTER_RANGE (3'd1)
  ) u_pll (
      .REFERENCECLK(clk_12mhz_i),
      .RESETB      (1'b1),
      .BYPASS      (1'b0),
      .PLLOUTGLOBAL(clk_o),
      .LOCK        (locked)
  );

  vk_synchroniser u_locked (
      .clk_i   (clk_o),
      .lines_i (locked),
      .levels_o(locked_sync)
  );

  // Reset ends 16 clocks after the PLL locks. Configuration gives this counter its first value.
  logic [4:0] locked_clocks_q = '0;
  logic [Bits-1:0] divider_q;

  assign rst_no = locked_clocks_q[4];

  always_ff @(posedge clk_o) begin
    if (!locked_sync) locked_clocks_q <= '0;
    else if (!rst_no) locked_clocks_q <= locked_clocks_q + 5'd1;

    divider_q <= !rst_no || tick_o ? '0 : divider_q + Bits'(1);
    tick_o    <= rst_no && divider_q == Bits'(TickClocks - 2);
  end
endmodule
