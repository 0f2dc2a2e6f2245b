// Two flip-flops that bring unrelated lines into the clock domain. They keep running in reset.
module vk_synchroniser #(
    parameter int WIDTH = 1
) (
    input  logic             clk_i,
    input  logic [WIDTH-1:0] lines_i,
    output logic [WIDTH-1:0] levels_o
);
  logic [WIDTH-1:0] metastable_q;

  always_ff @(posedge clk_i) begin
    metastable_q <= lines_i;
    levels_o     <= metastable_q;
  end
endmodule
