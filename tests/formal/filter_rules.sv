// The spike filter at 48 MHz: it follows a line that holds for four clocks, and nothing shorter.
// This ties the rules on the filtered lines to the pins.
module filter_rules (
    input logic clk_i,
    input logic line_i,
    input logic level_i
);
  logic [4:0] line_q, known_q = '0;
  logic level_q, steady;

  always_ff @(posedge clk_i) begin
    line_q  <= {line_q[3:0], line_i};
    known_q <= {known_q[3:0], 1'b1};
    level_q <= level_i;
  end

  assign steady = line_q[4:1] == {4{line_q[1]}};

  always_comb begin
    if (known_q[4]) assert (level_i == (steady ? line_q[1] : level_q));
    cover (known_q[4] && line_q == 5'b01110 && !level_i);
  end
endmodule
