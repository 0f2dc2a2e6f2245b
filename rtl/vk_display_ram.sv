// Display RAM in flip-flops, not reset. It is written a word at a time and kept as bit planes,
// because a scan wants the same bit of every word at once.
module vk_display_ram #(
    parameter int WORDS = 16,
    parameter int WIDTH = 8
) (
    input  logic                   clk_i,
    input  logic                   write_i,
    input  logic [      WORDS-1:0] select_i,      // one-hot address
    input  logic [      WIDTH-1:0] data_i,
    output logic [WIDTH*WORDS-1:0] planes_o,      // bit b of word a is at b * WORDS + a
    input  logic [            5:0] probe_addr_i,
    output logic [      WIDTH-1:0] probe_data_o
);
  logic [WORDS-1:0] probe_select;

  assign probe_select = WORDS'(1) << probe_addr_i;

  for (genvar b = 0; b < WIDTH; b++) begin : g_plane
    logic [WORDS-1:0] plane_q;

    always_ff @(posedge clk_i) begin
      if (write_i) plane_q <= (plane_q & ~select_i) | ({WORDS{data_i[b]}} & select_i);
    end

    assign planes_o[b*WORDS+:WORDS] = plane_q;
    assign probe_data_o[b]          = |(plane_q & probe_select);
  end
endmodule
