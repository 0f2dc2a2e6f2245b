// A Yosys techmap rule: every flip-flop asserts that it keeps its value while the chip is quiet.
(* techmap_celltype = "$dff" *)
module watched_dff #(
    parameter WIDTH        = 1,
    parameter CLK_POLARITY = 1
) (
    input              CLK,
    input  [WIDTH-1:0] D,
    output [WIDTH-1:0] Q
);
  wire quiet;

  \$dff #(.WIDTH(WIDTH), .CLK_POLARITY(CLK_POLARITY)) _TECHMAP_REPLACE_ (.CLK(CLK), .D(D), .Q(Q));
  quiet_tap tap (.quiet_o(quiet));
  \$assert at_rest (.A(D == Q), .EN(quiet));
endmodule
