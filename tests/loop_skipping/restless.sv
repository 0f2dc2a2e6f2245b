// Counts clocks modulo 5 and so never rests. A tick shows the count.
module restless (
    input  logic        clk_i,
    input  logic        rst_ni,
    input  logic        osc_tick_i,
    output logic [15:0] seg_o
);
  logic [2:0] count_q;

  always_ff @(posedge clk_i) begin
    count_q <= !rst_ni || count_q == 3'd4 ? '0 : count_q + 3'd1;
    if (!rst_ni || osc_tick_i) seg_o <= rst_ni ? 16'(count_q) : '0;
  end
endmodule
