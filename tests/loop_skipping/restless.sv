// Counts clocks modulo 5 and so never rests. A tick shows the count. The count is in an interface,
// whose state Verilator keeps outside the top.
// verilator lint_off DECLFILENAME
interface counter;
  logic [2:0] count_q;
endinterface
// verilator lint_on DECLFILENAME

module restless (
    input  logic        clk_i,
    input  logic        rst_ni,
    input  logic        osc_tick_i,
    output logic [15:0] seg_o
);
  counter clocks ();

  always_ff @(posedge clk_i) begin
    clocks.count_q <= !rst_ni || clocks.count_q == 3'd4 ? '0 : clocks.count_q + 3'd1;
    if (!rst_ni || osc_tick_i) seg_o <= rst_ni ? 16'(clocks.count_q) : '0;
  end
endmodule
