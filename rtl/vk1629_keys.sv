// Collects K0..3 over the eight strobes of a key scan, and publishes them together at its end.
module vk1629_keys (
    input  logic        clk_i,
    input  logic        rst_ni,
    input  logic [ 3:0] k_i,
    input  logic        strobe_end_i,
    input  logic        scan_end_i,
    output logic [31:0] keys_o         // a nibble a strobe from KS1, with K3 in its lowest bit
);
  logic [ 3:0] k;
  logic [27:0] collected_q;
  logic [31:0] collected;

  vk_synchroniser #(
      .WIDTH(4)
  ) u_k (
      .clk_i,
      .lines_i (k_i),
      .levels_o(k)
  );

  assign collected = {k[0], k[1], k[2], k[3], collected_q};

  always_ff @(posedge clk_i) begin
    if (strobe_end_i) collected_q <= collected[31:4];

    if (!rst_ni) keys_o <= '0;
    else if (scan_end_i) keys_o <= collected;
  end
endmodule
