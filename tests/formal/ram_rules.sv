// No write leaves the RAM: every write lands on an address that exists, and no other word changes.
module ram_rules #(
    parameter int WORDS = 16,
    parameter int WIDTH = 8
) (
    input logic                   clk_i,
    input logic                   ready_i,
    input logic                   write_i,
    input logic [            5:0] pointer_i,
    input logic [            5:0] last_i,     // the datasheet's last address in this mode
    input logic [      WIDTH-1:0] data_i,
    input logic [WIDTH*WORDS-1:0] planes_i
);
  // The solver picks the word, so what holds for it holds for all.
  (* anyconst *) logic [5:0] watched;
  logic [WIDTH-1:0] word, expected_q;

  for (genvar b = 0; b < WIDTH; b++) begin : g_bit
    logic [63:0] plane;

    assign plane   = 64'(planes_i[b*WORDS+:WORDS]);
    assign word[b] = plane[watched];
  end

  always_ff @(posedge clk_i) expected_q <= write_i && pointer_i == watched ? data_i : word;

  logic ready_q = 1'b0;

  always_ff @(posedge clk_i) ready_q <= ready_i;

  always_comb begin
    if (ready_i && write_i) assert (pointer_i <= last_i);
    if (ready_q) assert (word == expected_q);

    cover (ready_i && write_i && pointer_i == last_i && word != data_i && watched == last_i);
  end
endmodule
