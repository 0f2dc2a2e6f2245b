// All that the proofs take for granted: reset is low for the first three clocks. After that it is
// as free as every other input.
module environment (
    input  logic clk_i,
    input  logic rst_ni,
    output logic rst_no,
    output logic ready_o  // those clocks are over
);
  logic [2:0] age_q = '0;

  always_ff @(posedge clk_i) age_q <= {age_q[1:0], 1'b1};

  assign ready_o = age_q[2];
  assign rst_no  = rst_ni && ready_o;
endmodule
