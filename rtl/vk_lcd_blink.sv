// The blinker: visible for half a period, then dark. A new rate starts a new period.
module vk_lcd_blink (
    input  logic       clk_i,
    input  logic       rst_ni,
    input  logic       run_i,   // low holds it at the start of a period; low in reset
    input  logic       tick_i,
    input  logic       set_i,
    input  logic [1:0] rate_i,  // 0: off; 1, 2, 3: a period of 16384, 32768, 65536 ticks
    output logic       dark_o
);
  logic [ 1:0] rate_q;
  logic [15:0] ticks_q;
  logic [ 3:0] dark_by_rate;

  assign dark_by_rate = {ticks_q[15:13], 1'b0};
  assign dark_o       = dark_by_rate[rate_q];

  always_ff @(posedge clk_i) begin
    if (!rst_ni) rate_q <= '0;
    else if (set_i) rate_q <= rate_i;

    if (!run_i || (set_i && rate_i != rate_q)) ticks_q <= '0;
    else if (tick_i) ticks_q <= ticks_q + 16'd1;
  end
endmodule
